import type { Subject } from '../subject';

export const tsd: Subject = {
  name: 'tsd',
  runner: { nonUnitTests: { folders: [], suffixes: ['test-d'] } },
};
