import type { Settings } from '../../model/settings';

/** An entry allows a global and all its members: `Logger` covers `Logger.level`. */
export function isAllowed(names: readonly string[], { allow }: Settings): boolean {
  return allow.some((entry) => names.some((name) => name === entry || name.startsWith(`${entry}.`)));
}
