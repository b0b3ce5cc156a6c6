import type { Subject } from '../subject';

export const tsyringe: Subject = {
  name: 'tsyringe',
  container: {
    exports: ['tsyringe#container', 'tsyringe#DependencyContainer'],
    lookups: ['resolve', 'resolveAll'],
    registrations: ['isRegistered'],
    registrationPrefixes: ['register'],
    injection: {
      module: 'tsyringe',
      classDecorators: ['injectable', 'singleton', 'scoped'],
      inject: 'inject',
      declaredAs: 'parameter',
      injectsByType: true,
      locatorPackages: ['tsyringe'],
      plainLookups: ['resolve'],
      askedBy: ['isRegistered'],
      resets: ['reset', 'clearInstances'],
      disposalHook: 'dispose',
      registry: {
        style: 'global',
        singletonDecorator: 'singleton',
        registerClass: ['register', 'registerSingleton', 'registerType'],
        classKeys: ['useClass', 'useToken'],
      },
    },
  },
};
