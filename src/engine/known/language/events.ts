import type { Subject } from '../subject';

export const EVENTS: Subject = {
  name: 'events',
  calls: {
    onlyInspects: ['removeEventListener'],
    calledByRuntime: ['handleEvent'],
    effectFreeClass: ['EventTarget', 'EventEmitter'],
    callbacks: {
      addEventListener: { passed: 1, plainArguments: 3, keepsIdentity: true },
      requestAnimationFrame: { passed: 1, plainArguments: 1, keepsIdentity: true },
    },
  },
  framework: { baseClasses: [{ names: ['*EventEmitter', 'EventTarget'], callsNoOverride: true, members: ['domain'] }] },
};
