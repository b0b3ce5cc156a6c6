import type { TokenFacts } from '../questions/carriers';

export const ANGULAR_TOKENS: TokenFacts = {
  module: '@angular/core',
  scope: '@angular',
  carrier: {
    handover: { style: 'factory', word: 'InjectionToken', factoryWord: 'factory' },
    askedBy: ['inject', 'Inject', 'get'],
    ownFolders: ['tokens'],
    commonFolders: ['core', 'shared'],
    lifecycleMembers: ['ngOnDestroy'],
    names: ({ constant }) => ({ key: constant }),
    fileName: ({ camel }) => ({ words: camel, suffix: '.token' }),
    declare: ({ key, description, value, type, quoted, imported }) =>
      `export const ${key} = new ${imported('InjectionToken')}<${type}>(${description}, {
  providedIn: ${quoted('root')},
  factory: () => ${value},
});`,
  },
  decorators: ['Inject'],
  fieldCall: { name: 'inject', since: 14, optional: '{ optional: true }' },
  bareInjectors: ['Injector.create', 'ReflectiveInjector.resolveAndCreate'],
  autoMockers: { functions: ['MockBuilder'], packages: [] },
};
