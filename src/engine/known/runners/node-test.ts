import type { Subject } from '../subject';

export const nodeTest: Subject = {
  name: 'node:test',
  runner: {
    writing: {
      module: 'node:test',
      command: / --test\b/,
      names: ['describe', 'it', 'test', 'afterEach'],
      todo: 'todo',
      moduleTypes: 'ambient',
      types: 'node',
      typesFile: 'test.d.ts',
    },
  },
};
