import { isContainerLookup } from '../../known/questions/containers';
import type { Solution } from '../solve/solution';
import { methodOf, routineRunBy, stepsOf, type Step } from '../solve/steps';
import { isReference, type Adviser, type Service } from './services';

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
function isFixedLookup(step: Step, service: Service, { state, accessors }: Solution): boolean {
  const { term, use } = step;
  if (term.kind !== 'call' || term.of.kind !== 'member' || !isReference(term.of.of, service)) return false;
  const root = term.args[0]?.kind === 'member' ? term.args[0].of : term.args[0];
  const isRunTime = root?.kind === 'name' && (root.slot?.storage === 'parameter' || root.slot?.storage === 'local');
  if (!root || isRunTime || root.kind === 'this') return false;
  if (state.roleOf(service.type, use.unit.file) === 'container') return isContainerLookup(methodOf(step) ?? '');
  const routine = routineRunBy(step);
  return routine !== undefined && accessors.lookupIn(routine)?.yields.kind === 'open';
}
