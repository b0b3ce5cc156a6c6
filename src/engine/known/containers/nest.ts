import type { Subject } from '../subject';

export const nest: Subject = {
  name: 'NestJS',
  container: {
    exports: ['@nestjs/core#ModuleRef'],
    lookups: ['get', 'resolve'],
    injection: {
      module: '@nestjs/common',
      classDecorators: ['Injectable', 'Controller'],
      inject: 'Inject',
      declaredAs: 'parameter',
      injectsByType: true,
      locatorPackages: ['@nestjs/core', '@nestjs/common'],
      plainLookups: ['get'],
      askedBy: ['resolve', 'overrideProvider'],
      loadsAlone: true,
      scopedLookups: ['resolve'],
      searchOption: 'strict',
      registry: {
        style: 'modules',
        providersKey: 'providers',
        exportsKey: 'exports',
        importsKey: 'imports',
        constructedKeys: ['providers', 'controllers'],
        tokenKey: 'provide',
        classKey: 'useClass',
        factoryArgumentsKey: 'inject',
        valueKey: 'useValue',
        testingModule: 'createTestingModule',
        scopeOption: 'scope',
      },
    },
  },
};
