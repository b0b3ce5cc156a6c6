import type { Subject } from '../subject';

export const TIMERS: Subject = {
  name: 'timers',
  state: {
    ambient: {
      timers: {
        functions: [
          'setTimeout',
          'setInterval',
          'setImmediate',
          'clearTimeout',
          'clearInterval',
          'clearImmediate',
          'requestAnimationFrame',
          'cancelAnimationFrame',
          'requestIdleCallback',
          'cancelIdleCallback',
          'AbortSignal.timeout',
        ],
      },
    },
  },
  globals: {
    names: ['queueMicrotask', 'scheduler'],
  },
};
