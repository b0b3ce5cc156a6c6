import type { Subject } from '../subject';

export const BUN: Subject = {
  name: 'Bun',
  state: {
    ambient: {
      environment: {
        objects: ['Bun.env'],
      },
    },
  },
};
