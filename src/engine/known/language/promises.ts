import type { Subject } from '../subject';

export const PROMISES: Subject = {
  name: 'promises',
  calls: {
    returnsArgument: ['Promise.resolve'],
    collectsElements: ['Promise.all'],
    unwrapsPromise: ['then', 'catch', 'finally'],
    returnsResult: ['then', 'catch'],
    visitsElements: ['then'],
    calledByRuntime: ['then'],
    containerType: ['Promise'],
    callbacks: {
      then: { passed: 1, plainArguments: 2 },
      catch: { passed: 1, plainArguments: 1 },
      finally: { passed: 0, plainArguments: 1 },
      setTimeout: { passed: 0, plainArguments: 2 },
      setInterval: { passed: 0, plainArguments: 2 },
      queueMicrotask: { passed: 0, plainArguments: 1 },
    },
  },
  framework: { baseClasses: [{ names: ['Promise'], constructedBy: 'the methods of *' }] },
};
