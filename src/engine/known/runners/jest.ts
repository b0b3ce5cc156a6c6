import type { Subject } from '../subject';

export const jest: Subject = {
  name: 'Jest',
  aliases: {
    configFiles: ['jest*.config.*', 'jest.config.*', 'config/jest.config.*', 'package.json'],
    options: [
      { key: 'moduleNameMapper', holds: 'patterns', forTests: true },
      { key: 'modulePaths', holds: 'folders', forTests: true },
      { key: 'moduleDirectories', holds: 'folders', forTests: true },
    ],
    root: { key: 'rootDir', placeholder: '<rootDir>' },
  },
  runner: {
    foldersBesideSources: ['__tests__'],
    writing: {
      module: '@jest/globals',
      packageName: 'jest',
      command: /jest/,
      names: ['describe', 'it', 'test', 'expect', 'afterEach', 'jest'],
      spies: { object: 'jest', create: 'fn' },
      hasExpect: true,
      todo: 'todo',
      moduleTypes: 'bundled',
      types: 'jest',
      prefersGlobals: true,
      nativeModules: {
        configPrefix: 'jest.config.',
        signs: ['--experimental-vm-modules', 'extensionsToTreatAsEsm', 'useESM', 'default-esm'],
      },
      toolkit: {
        configPrefixes: ['jest.config.'],
        mock: 'jest.mock($module, () => ($exports));',
        actual: '⟦(⟧jest.requireActual($module)⟦ as object)⟧',
        virtualMock: 'jest.mock($module, () => ($exports), { virtual: true });',
        nativeMock: 'jest.unstable_mockModule($module, () => ($exports));',
        typedActual: '⟦(⟧jest.requireActual($module)⟦ as typeof import($module))⟧',
        olderTimers: { before: 27, argument: "'modern'" },
        loadsCommonJs: true,
        domComments: { 'jest-environment-jsdom': '/** @jest-environment jsdom */' },
        realProcess: { module: 'vm', name: 'runInThisContext', text: "runInThisContext('process')" },
      },
    },
  },
};
