import type { Subject } from '../subject';

export const NODE_ASSERT: Subject = {
  name: 'node:assert and the mocks of node:test',
  calls: {
    onlyInspects: ['assert', 'assert.*'],
    mocksModule: ['mock.module'],
    listsDeeply: [
      'deepEqual',
      'deepStrictEqual',
      'notDeepEqual',
      'notDeepStrictEqual',
      'partialDeepStrictEqual',
      'assert.snapshot',
    ],
    replacesMember: ['method', 'getter'],
  },
};
