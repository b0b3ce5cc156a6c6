import { REACT_HOOKS_WITH_DEPENDENCIES } from '../frameworks/react-hooks';
import { SUBJECTS } from '../subjects';
import type { ContextFacts } from './carriers';

/** A framework whose hooks, or composables, work only while it runs a component. */
export interface HookFacts {
  /** The package that its own hooks come from. */
  readonly module: string;
  /** What it calls a hook. */
  readonly word: string;
  /** When a hook may be called, as the end of a sentence. */
  readonly moment: string;
  /** Whether a component is a function that it calls at each render. */
  readonly rendersFunctions?: boolean;
  /** The method of a component that may call hooks. */
  readonly setUpMethod?: string;
  /** Functions that make a component from such a method, or that run a hook as a component would. */
  readonly hosts: readonly string[];
  /** The first major version that is sure to have contexts which a hook reads. */
  readonly since: number;
  readonly context: ContextFacts;
}

export interface HookFramework extends HookFacts {
  readonly name: string;
}

const FRAMEWORKS: readonly HookFramework[] = SUBJECTS.flatMap(({ name, hooks }) => (hooks ? { name, ...hooks } : []));

export function hookFrameworks(): readonly HookFramework[] {
  return FRAMEWORKS;
}

/** Linters and compilers know a hook by its name alone. */
export function isHookName(name: string | undefined): boolean {
  return /^use[A-Z\d]/.test(name ?? '');
}

/** The place of a hook's callback among its arguments. Its dependency array comes next. Undefined for other functions. */
export function hookCallbackPlace(name: string): number | undefined {
  return Object.hasOwn(REACT_HOOKS_WITH_DEPENDENCIES, name) ? REACT_HOOKS_WITH_DEPENDENCIES[name] : undefined;
}
