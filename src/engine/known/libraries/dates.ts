import type { Subject } from '../subject';

export const DATES: Subject = {
  name: 'date libraries',
  state: {
    ambient: {
      clock: {
        functions: ['luxon#DateTime.now'],
      },
    },
  },
};
