import type { Subject } from '../subject';

export const DENO: Subject = {
  name: 'Deno',
  state: {
    ambient: {
      environment: {
        objects: ['Deno.env'],
        values: ['Deno.args'],
      },
      process: {
        functions: ['Deno.exit'],
      },
    },
  },
};
