import ts from 'typescript';
import type { RootRegistry } from '../../../known/questions/containers';
import { nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Lookup } from './lookup';
import { managerOf } from './managed';
import { callWith, listingAt, placesOf, placesOfToken } from './mentions';
import { built, firstUnknown, replaced, unseen, type Registrations } from './registrations';

/** For a container in which a class registers itself for the whole application. */
export function rootRegistrations(code: Code, lookup: Lookup, registry: RootRegistry): Registrations {
  return {
    leavesToContainer: (place) => reachesFramework(code, place, registry, []),
    provisionFor(need) {
      const cls = code.hierarchy.classNamed(need.token);
      const options = (cls && managerOf(code, cls)?.decorator.getText()) ?? '';
      const isInRoot = new RegExp(`${registry.scopeOption}: ['"]${registry.rootScope}['"]`).test(options);
      const isSubstituted = new RegExp(`\\b${registry.substitutePrefix}[A-Z]`).test(options);
      if (!isInRoot || isSubstituted) return unseen(lookup, need);
      const override = firstUnknown(code, lookup, placesOfToken(code, need.token), () => false);
      return override ? replaced(need, override) : built(code, lookup, need);
    },
  };
}

/** Whether the value goes to the framework and nowhere else, as an argument or within its configuration. */
function reachesFramework(code: Code, place: ts.Node, registry: RootRegistry, around: readonly ts.Node[]): boolean {
  if (callWith(code, place, registry.configuredBy)) return true;
  const object = listingAt(place)?.object;
  if (!object || around.includes(object)) return false;
  const spellsArguments = object.properties.some((each) => nameOf(each) === registry.argumentsKey);
  return (
    !spellsArguments &&
    placesOf(code, [object]).every((next) => reachesFramework(code, next, registry, [...around, object]))
  );
}
