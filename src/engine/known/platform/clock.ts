import type { Subject } from '../subject';

export const CLOCK: Subject = {
  name: 'the clock',
  state: {
    ambient: {
      clock: {
        functions: ['Date.now', 'performance.now'],
        modules: ['Temporal.Now'],
      },
    },
    clockClasses: ['Date'],
  },
  values: {
    returnPrimitive: ['Date.now'],
    dataClasses: ['Date'],
    changedBySetters: ['Date'],
  },
  globals: {
    names: ['Date', 'performance'],
  },
};
