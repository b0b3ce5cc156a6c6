import type { Subject } from '../subject';

export const mocha: Subject = {
  name: 'Mocha',
  runner: {
    writing: {
      module: 'mocha',
      packageName: 'mocha',
      command: /mocha/,
      names: ['describe', 'it', 'afterEach'],
      moduleTypes: 'imported',
      types: 'mocha',
      prefersGlobals: true,
      defaultFolder: 'test',
    },
  },
};
