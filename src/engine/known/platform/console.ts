import type { Subject } from '../subject';

export const CONSOLE: Subject = {
  name: 'the console',
  state: {
    ambient: {
      console: {
        objects: ['console'],
      },
    },
  },
};
