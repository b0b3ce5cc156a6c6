import type { Subject } from '../subject';

export const inversify: Subject = {
  name: 'Inversify',
  container: {
    exports: ['inversify#Container', 'inversify#interfaces.Container'],
    lookups: ['get', 'getAll', 'getAsync', 'getAllAsync', 'getNamed', 'getTagged', 'resolve'],
    registrations: ['bind', 'rebind', 'unbind', 'isBound'],
    injection: {
      module: 'inversify',
      classDecorators: ['injectable'],
      inject: 'inject',
      declaredAs: 'parameter',
      injectsByType: false,
      locatorPackages: ['inversify', '@inversifyjs'],
      plainLookups: ['get', 'resolve'],
      askedBy: ['isBound'],
      optionsCanRegister: true,
      resets: ['unbindAll', 'unbindAllAsync', 'restore'],
      registry: {
        style: 'bindings',
        bind: 'bind',
        toClass: 'to',
        toSelf: 'toSelf',
        toValue: 'toConstantValue',
        asSingleton: 'inSingletonScope',
        asTransient: 'inTransientScope',
      },
    },
  },
};
