import type { AmbientGroup } from '../../model/findings';
import { SUBJECTS } from '../subjects';
import type { AmbientApis } from './ambient';
import { containerNames } from './containers';
import { withoutSpecifierPrefix } from './globals';
import type { Names } from './name-lists';

/**
 * A finding that rests on these tables counts as one of edition 1, and fails a baseline of that edition that lacks it.
 * So a further library goes under `services`.
 */
export interface StateFacts {
  /** What any code can reach without building anything, by the group that reports it. */
  readonly ambient?: Readonly<Partial<Record<AmbientGroup, AmbientApis>>>;
  /** Members of ambient modules and namespaces that give the same answer everywhere. */
  readonly fixedMembers?: Names;
  /** Classes that read the clock when they are called, or constructed without arguments. */
  readonly clockClasses?: Names;
  /** Classes and factories whose objects do I/O. docs/findings.md lists them. */
  readonly io?: Names;
  /** Classes and factories whose objects have state. docs/findings.md lists them. */
  readonly stateful?: Names;
}

export type LibraryRole = 'io' | 'state' | 'container';

const ROLES: ReadonlyMap<string, LibraryRole> = new Map([
  ...SUBJECTS.flatMap(({ state }) => state?.io ?? []).map((name) => [name, 'io'] as const),
  ...SUBJECTS.flatMap(({ state }) => state?.stateful ?? []).map((name) => [name, 'state'] as const),
  ...containerNames().map((name) => [name, 'container'] as const),
]);

/** Every class and factory that has a role without a setting. */
export function namesWithRole(): Names {
  return [...ROLES.keys()];
}

/** `extra` is the `statefulClasses` setting. An entry also covers the package's subpaths. */
export function libraryRole(name: string, extra: readonly string[]): LibraryRole | undefined {
  const fromRoot = name.replace(/^((?:@[^/]+\/)?[^/#]+)\/[^#]*#/, '$1#');
  const listed = (entry: string): boolean =>
    [name, fromRoot].includes(withoutSpecifierPrefix(entry).replace(/#default$/, '#'));
  return ROLES.get(name) ?? ROLES.get(fromRoot) ?? (extra.some(listed) ? 'io' : undefined);
}
