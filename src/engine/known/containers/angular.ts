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
      // Until then, inject() throws NG0203 in a component, directive or pipe.
      older: { before: 14, inject: 'Inject', declaredAs: 'parameter' },
      hasOwnCompiler: true,
      // A test that compiles just in time may have no metadata.
      injectsByType: false,
      locatorPackages: ['@angular/core'],
      plainLookups: ['get'],
      askedBy: ['ViewChild', 'ViewChildren', 'ContentChild', 'ContentChildren', 'directive'],
      disposalHook: 'ngOnDestroy',
      testHarness: 'TestBed',
      registry: {
        style: 'root',
        scopeOption: 'providedIn',
        rootScope: 'root',
        substitutePrefix: 'use',
        configuredBy: [
          'NgModule',
          'Component',
          'Directive',
          'bootstrapApplication',
          'createComponent',
          'configureTestingModule',
          'provideRouter',
          'forRoot',
          'forChild',
        ],
        argumentsKey: 'deps',
      },
    },
  },
};
