import type { Subject } from '../subject';

export const angular: Subject = {
  name: 'Angular',
  container: {
    exports: ['@angular/core#Injector'],
    lookups: ['get'],
    injection: {
      module: '@angular/core',
      classDecorators: ['Injectable', 'Component', 'Directive', 'Pipe'],
      inject: 'inject',
      declaredAs: 'field',
      injectsByType: true,
      locatorPackages: ['@angular/core'],
      plainLookups: ['get'],
      testHarness: 'TestBed',
      registry: {
        style: 'root',
        scopeOption: 'providedIn',
        rootScope: 'root',
        substitutePrefix: 'use',
        overrideKeys: ['providers', 'viewProviders', 'provide'],
      },
    },
  },
};
