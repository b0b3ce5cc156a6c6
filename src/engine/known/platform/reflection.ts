import type { Subject } from '../subject';

export const REFLECTION: Subject = {
  name: 'Object and Reflect',
  values: {
    returnArgument: ['Object.freeze', 'Object.seal', 'Object.assign'],
    freezeArgument: ['Object.freeze', 'Object.seal'],
    returnCollection: ['Object.create', 'Object.keys', 'Object.values', 'Object.entries', 'Object.fromEntries'],
    changeArgument: [
      'Object.assign',
      'Object.defineProperty',
      'Object.defineProperties',
      'Reflect.set',
      'Reflect.deleteProperty',
      'Reflect.defineProperty',
    ],
    methods: {
      copiesMembers: ['assign'],
    },
  },
  globals: {
    names: ['Object', 'Reflect', 'hasOwnProperty', 'toString'],
  },
};
