import type { Subject } from '../subject';

/** `new Class({ Extends: Base, initialize() {} })`, as MooTools, Backbone and Phaser write a class. */
export const CLASS_BUILDERS: Subject = {
  name: 'class libraries',
  values: {
    constructorKeys: ['initialize', 'constructor'],
    baseKeys: ['Extends'],
  },
};
