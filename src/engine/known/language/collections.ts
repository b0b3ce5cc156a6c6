import type { Subject } from '../subject';

const VISITORS = [
  'map',
  'flatMap',
  'forEach',
  'filter',
  'find',
  'findIndex',
  'findLast',
  'findLastIndex',
  'some',
  'every',
];
const VISITS = { passed: 3, plainArguments: 1 };
const COMPARES = { passed: 2, plainArguments: 1 };

export const COLLECTIONS: Subject = {
  name: 'collections',
  calls: {
    insertsElement: ['push', 'unshift', 'add', 'set'],
    returnsCollection: ['add', 'set'],
    takesElement: ['get', 'at', 'pop', 'shift', 'find', 'findLast'],
    keepsElements: [
      'filter',
      'slice',
      'concat',
      'sort',
      'toSorted',
      'reverse',
      'toReversed',
      'values',
      'keys',
      'entries',
      'flat',
      'splice',
      'toSpliced',
      // An iterator's result has the element as a member.
      'next',
    ],
    visitsElements: [...VISITORS, 'reduce', 'reduceRight', 'sort', 'toSorted'],
    visitsPairs: ['reduce', 'reduceRight', 'sort', 'toSorted'],
    onlyOnCollections: ['push', 'unshift', 'indexOf', 'lastIndexOf', 'includes'],
    givesNoElement: [
      'length',
      'size',
      'has',
      'delete',
      'clear',
      'includes',
      'indexOf',
      'lastIndexOf',
      'join',
      'hasOwnProperty',
    ],
    collectsElements: ['Map', 'Set', 'Array.from', 'Object.values', 'Object.entries', 'Object.fromEntries'],
    collectsArguments: ['Array.of'],
    returnsResult: ['reduce', 'reduceRight'],
    collectsResults: ['map', 'flatMap', 'from'],
    runsNoMethod: ['set', 'add', 'push'],
    effectFreeClass: ['Map', 'Set', 'WeakMap', 'WeakSet', 'Array'],
    calledByRuntime: ['next', 'return', 'throw'],
    containerType: ['Array', 'ReadonlyArray', 'ReadonlyMap', 'ReadonlySet', 'Map', 'Set', 'WeakMap', 'WeakSet'],
    callbacks: {
      ...Object.fromEntries(VISITORS.map((name) => [name, VISITS])),
      reduce: { passed: 4, plainArguments: 2, firstOnly: true },
      sort: COMPARES,
      toSorted: COMPARES,
    },
  },
  framework: {
    baseClasses: [
      // Their methods build results with `new this.constructor(...)`.
      { names: ['*Array', 'ArrayBuffer'], constructedBy: 'the methods of *' },
      { names: ['Map', 'Set', 'WeakMap', 'WeakSet'], ignoresUndefined: true },
    ],
  },
};
