import type { Subject } from '../subject';

export const IDS: Subject = {
  name: 'id generators',
  state: {
    ambient: {
      randomness: {
        functions: ['uuid#v1', 'uuid#v4', 'uuid#v7', 'nanoid#nanoid'],
      },
    },
  },
};
