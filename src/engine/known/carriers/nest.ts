import type { CarrierFacts, TokenFacts } from '../questions/carriers';

const PROVIDER: CarrierFacts = {
  handover: { style: 'listed', word: 'useValue', keyWord: 'provide' },
  askedBy: ['Inject', 'get'],
  ownFolders: [],
  commonFolders: ['common', 'shared', 'core', 'utils'],
  lifecycleMembers: [
    'then',
    'onModuleInit',
    'onApplicationBootstrap',
    'onModuleDestroy',
    'beforeApplicationShutdown',
    'onApplicationShutdown',
  ],
  names: ({ constant, camel }) => ({ key: constant, access: `${camel}Provider` }),
  fileName: ({ camel }) => ({ words: camel, suffix: '.provider' }),
  declare: ({ key, access, description, value, imported }) => `export const ${key} = Symbol(${description});

export const ${access}: ${imported('Provider', 'type')} = { provide: ${key}, useValue: ${value} };`,
};

const GLOBAL_MODULE: CarrierFacts = {
  ...PROVIDER,
  names: ({ constant, pascal }) => ({ key: constant, access: `${pascal}Module` }),
  fileName: ({ camel }) => ({ words: camel, suffix: '.module' }),
  declare: ({ key, access, description, value, imported }) => `export const ${key} = Symbol(${description});

@${imported('Global')}()
@${imported('Module')}({
  providers: [{ provide: ${key}, useValue: ${value} }],
  exports: [${key}],
})
export class ${access} {}`,
};

export const NEST_TOKENS: TokenFacts = {
  module: '@nestjs/common',
  scope: '@nestjs',
  carrier: PROVIDER,
  decorators: ['Optional', 'Inject'],
  declareBareToken: (key, description) => `export const ${key} = Symbol(${description})`,
  setsProperties: true,
  inheritsParameterTokens: true,
  // `useMocker` is asked before `@Optional()` is.
  autoMockers: { functions: ['useMocker'], packages: ['@automock/jest', '@automock/sinon', '@suites/unit'] },
  // `overrideProvider` passes over a token that no module provides, without an error.
  modules: {
    decorator: 'Module',
    providersKey: 'providers',
    importsKey: 'imports',
    constructedKeys: ['providers', 'controllers'],
    classKey: 'useClass',
    namingKeys: ['provide', 'exports', 'inject', 'useExisting'],
    namingCalls: ['get', 'resolve', 'overrideProvider'],
    deferrer: 'forwardRef',
    testingModule: 'createTestingModule',
    globalCarrier: GLOBAL_MODULE,
  },
};
