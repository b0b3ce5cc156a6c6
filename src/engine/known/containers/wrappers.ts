import type { Subject } from '../subject';

/** A project's subclass or wrapper of a container often spells the variants of `get` with `resolve`. */
export const wrappers: Subject = {
  name: 'a wrapper of a container',
  container: {
    exports: [],
    lookups: ['resolveMany', 'resolveAsync', 'resolveAllAsync', 'resolveNamed', 'resolveTagged'],
  },
};
