import type { Subject } from '../subject';

export const PLATFORM_INJECTION: Subject = {
  name: 'the platform',
  injection: {
    timers: [
      'setTimeout',
      'clearTimeout',
      'setInterval',
      'clearInterval',
      'setImmediate',
      'clearImmediate',
      'requestAnimationFrame',
      'cancelAnimationFrame',
      'requestIdleCallback',
      'cancelIdleCallback',
    ],
    calledByOwnName: ['eval', 'require'],
    independentFunctionOwners: ['Date', 'Math', 'performance'],
    neverReturningCallee: /\b(exit|abort|fail|throw\w*)$/,
    environmentObject: /\benv$/,
    globalObjectAliases: ['globalThis', 'global', 'self'],
    ownerNames: new Map([['fetch', 'network']]),
    factoryNames: new Map([['Date', ['currentDate', 'createDate']]]),
  },
};
