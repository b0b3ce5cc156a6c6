import type { Subject } from '../subject';

export const vitest: Subject = {
  name: 'Vitest',
  aliases: {
    configFiles: ['vitest.*'],
    options: [{ key: 'alias', holds: 'names', forTests: true }],
  },
  runner: {
    writing: {
      module: 'vitest',
      packageName: 'vitest',
      command: /vitest/,
      names: ['describe', 'it', 'test', 'expect', 'afterEach', 'assert', 'vi'],
      spies: { object: 'vi', create: 'fn' },
      hasExpect: true,
      todo: 'todo',
      moduleTypes: 'bundled',
      needsImportSyntax: true,
      toolkit: {
        configPrefixes: ['vitest.config.', 'vite.config.', 'vitest.workspace.'],
        mock: 'vi.mock($module, () => ($exports));',
        actual: '(await vi.importActual⟦<object>⟧($module))',
        typedActual: '(await import($module))',
        loadsAssets: true,
        domComments: { jsdom: '// @vitest-environment jsdom', 'happy-dom': '// @vitest-environment happy-dom' },
      },
    },
  },
};
