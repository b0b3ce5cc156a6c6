import type { Subject } from '../subject';

export const CHAI: Subject = {
  name: 'Chai',
  calls: {
    startsAssertion: ['should'],
    onlyInspects: [
      'instanceOf',
      'instanceof',
      'notInstanceOf',
      'throws',
      'rejectedWith',
      'lengthOf',
      // Alone, these are also the names of functions that send a response.
      ...['to', 'not', 'should'].flatMap((word) => [`${word}.throw`, `${word}.exist`]),
      ...['be', 'not'].flatMap((word) => [`${word}.ok`, `${word}.null`, `${word}.undefined`]),
      't.ok',
    ],
    listsDeeply: [
      'deep',
      'eql',
      'deepInclude',
      'deepOwnInclude',
      'deepNestedInclude',
      'deepPropertyVal',
      'sameDeepMembers',
      'sameDeepOrderedMembers',
      'includeDeepMembers',
      'hasAllKeys',
      'assert.isEmpty',
    ],
  },
};
