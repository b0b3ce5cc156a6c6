import { REACT_HOOKS_WITH_DEPENDENCIES } from '../frameworks/react-hooks';

/** The place of a hook's callback among its arguments. Its dependency array comes next. Undefined for other functions. */
export function hookCallbackPlace(name: string): number | undefined {
  return Object.hasOwn(REACT_HOOKS_WITH_DEPENDENCIES, name) ? REACT_HOOKS_WITH_DEPENDENCIES[name] : undefined;
}
