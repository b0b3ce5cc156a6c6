import type { Subject } from '../subject';

export const SERIALISING: Subject = {
  name: 'serialising and printing',
  calls: {
    listsDeeply: [
      'stringify',
      'structuredClone',
      'postMessage',
      'setItem',

      'console.*',
      'inspect',
      'format',
      'dump',
      'isDeepStrictEqual',
    ],
    calledByRuntime: ['toJSON'],
  },
};
