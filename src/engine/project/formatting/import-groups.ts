import { isBuiltin } from 'node:module';
import { IMPORT_SORTING } from '../../known/questions/formatting';
import type { ImportGroups } from '../snapshot';
import type { Data } from './config-files';

/** The groups that a Prettier config lists for a plugin. Undefined if it has none, or one that cannot be read. */
export function importGroupsIn(config: Data): ImportGroups | undefined {
  const { list, separation, sortsNames, others, builtIns } = IMPORT_SORTING;
  const written: unknown = config[list];
  if (!Array.isArray(written) || !written.length || !written.every(isPattern)) return undefined;
  const entries = written.includes(others) ? written : [others, ...written];
  const takes = (entry: string, specifier: string): boolean =>
    entry === builtIns ? isBuiltin(specifier) : entry !== '' && new RegExp(entry).test(specifier);
  return {
    sortsNames: config[sortsNames] === true,
    groupOf(specifier) {
      const index = entries.findIndex((entry) => takes(entry, specifier));
      return index < 0 ? entries.indexOf(others) : index;
    },
    separates: (a, b) =>
      a !== b && (config[separation] === true || entries.slice(Math.min(a, b), Math.max(a, b)).includes('')),
  };
}

function isPattern(entry: unknown): entry is string {
  try {
    return typeof entry === 'string' && !!new RegExp(entry);
  } catch {
    return false;
  }
}
