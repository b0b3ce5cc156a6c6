import type { Term } from '../../facts/facts';
import { isContainerLookup } from '../../known/questions/containers';
import type { Solution } from '../solve/solution';
import { methodOf, routineRunBy, stepsOf, type ChainStep } from '../solve/steps';
import { namesService, type Adviser, type Service } from './services';

export const injectedLocator: Adviser = ({ definition, services, uses, solution }) =>
  services.flatMap((service) =>
    uses
      .flatMap((use) => stepsOf(use, solution.values))
      .filter((step) => isFixedLookup(step, service, solution))
      .map(({ term }) => ({
        at: term,
        message: `${definition.name} looks a service up in the injected ${service.parameter.name}, which hides what it needs. Inject that service instead.`,
      })),
  );

/** A key that is only known at run time makes the class a factory, which is a fair use of a container. */
function isFixedLookup(step: ChainStep, service: Service, { state, accessors }: Solution): boolean {
  const { term, use } = step;
  if (term.kind !== 'call' || term.of.kind !== 'member' || !namesService(term.of.of, service)) return false;
  if (!isFixedKey(term.args[0])) return false;
  if (state.roleOf(service.type, use.unit.file) === 'container') return isContainerLookup(methodOf(step) ?? '');
  const routine = routineRunBy(step);
  return routine !== undefined && accessors.lookupIn(routine)?.yields.kind === 'open';
}

function isFixedKey(key: Term | undefined): boolean {
  const root = key?.kind === 'member' ? key.of : key;
  if (!root || root.kind === 'this') return false;
  const storage = root.kind === 'name' ? root.slot?.storage : undefined;
  return storage !== 'parameter' && storage !== 'local';
}
