import type { Subject } from '../subject';

export const RANDOMNESS: Subject = {
  name: 'randomness',
  state: {
    ambient: {
      randomness: {
        functions: ['Math.random', 'crypto.randomUUID', 'crypto.getRandomValues'],
      },
    },
  },
  globals: {
    names: ['crypto'],
  },
};
