import type { Settings } from '../../model/settings';
import { memoize } from './memo';

/** An entry allows a global and all its members: `Logger` covers `Logger.level`. */
export function isAllowed(names: readonly string[], { allow }: Settings): boolean {
  return allow.some((entry) => names.some((name) => name === entry || name.startsWith(`${entry}.`)));
}

export type SettingsOfFile = (file: string) => Settings;

export function withoutAllowList(settingsFor: SettingsOfFile): SettingsOfFile {
  return memoize((file: string) => ({ ...settingsFor(file), allow: [] }));
}
