import type { Subject } from '../subject';

export const OBJECTS: Subject = {
  name: 'objects and reflection',
  calls: {
    listsOwnProperties: [
      'keys',
      'values',
      'entries',
      'assign',
      'ownKeys',
      'getOwnPropertyNames',
      'getOwnPropertyDescriptors',
      'freeze',
      'seal',
      'preventExtensions',
    ],
    copiesIntoFirst: ['assign', 'defineProperties'],
    proxiesOrClones: ['Proxy', 'Proxy.revocable', 'Object.create', 'getPrototypeOf', 'setPrototypeOf'],
    traps: ['Proxy', 'revocable'],
    borrowsMethods: ['create', 'getOwnPropertyDescriptor', 'getOwnPropertyDescriptors'],
    replacesMember: ['defineProperty', 'set', 'deleteProperty'],
    onlyInspects: [
      'Object.keys',
      'Object.freeze',
      'captureStackTrace',
      'Object.is',
      'Object.hasOwn',
      'Array.isArray',
      'Boolean',
      'String',
      'Number',
    ],
    runsNoMethod: ['captureStackTrace', 'call', 'apply'],
    reflects: ['Object.*', 'Reflect.*'],
    returnsArgument: ['Object.freeze', 'Object.seal', 'Object.assign', 'Proxy'],
    setsReceiver: ['call', 'apply', 'bind'],
    functionMember: ['call', 'apply', 'bind', 'length', 'prototype', 'constructor', '__proto__'],
    calledByRuntime: ['toString', 'valueOf'],
    effectFreeCall: ['Symbol', 'Symbol.for', 'Object.freeze', 'Object.create'],
    effectFreeClass: ['Object', 'RegExp'],
  },
  framework: {
    baseClasses: [
      {
        names: ['Object', '*Error'],
        callsNoOverride: true,
        ignoresUndefined: true,
        members: ['name', 'length', 'prototype', 'constructor'],
      },
      { names: ['RegExp'], constructedBy: 'the methods of *' },
    ],
  },
};
