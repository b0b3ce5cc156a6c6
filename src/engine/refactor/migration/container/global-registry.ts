import type ts from 'typescript';
import type { GlobalRegistry } from '../../../known/questions/containers';
import { labelOf } from '../../../syntax/functions';
import { quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Lookup } from './lookup';
import { managerOf } from './managed';
import { callWith, listsOf, placesOfToken } from './mentions';
import { firstUnknown, notShared, replaced, unseen, type Registrations } from './registrations';

/** For a package that exports one container. Only a decorator is sure to have registered a class in time. */
export function globalRegistrations(code: Code, lookup: Lookup, registry: GlobalRegistry): Registrations {
  const isRegistered = (place: ts.Node): boolean => !!callWith(code, place, registry.registerClass);
  return {
    leavesToContainer: (place) =>
      isRegistered(place) || listsOf([place], registry.classKeys).some((provider) => isRegistered(provider)),
    provisionFor(need) {
      const cls = code.hierarchy.classNamed(need.token);
      const decorator = cls && managerOf(code, cls)?.decoratorName;
      const isSingleton = decorator === registry.singletonDecorator;
      const registration = firstUnknown(code, lookup, placesOfToken(code, need.token), () => false);
      if (registration && isSingleton) return replaced(need, registration);
      if (registration) {
        return {
          risk: `${where(registration)} must have run before ${labelOf(lookup.cls)} is resolved, and must register one shared ${quote(need.token)}.`,
        };
      }
      if (!decorator) return unseen(lookup, need);
      return isSingleton || need.of !== lookup.cls ? { builds: cls } : notShared(need);
    },
  };
}
