import { isShared, type Routine } from '../../facts/facts';
import type { Access, Reached } from '../access';
import type { Lookup } from '../solve/accessors';
import { containerCalledAt } from '../solve/containers';
import type { Solution } from '../solve/solution';
import type { State } from '../solve/state';
import { routineRunBy, spell, type Step } from '../solve/steps';
import type { Value } from '../solve/values';

/** `Registry.get('name')`, `services.bind('name', value)`, `lookUp(key)`. */
export function registryAt(step: Step, solution: Solution): Access | undefined {
  const callee = step.previous?.value;
  const routine = step.term.kind === 'call' ? routineRunBy(step) : undefined;
  if (!callee || !routine) return containerCallAt(step, solution.state);
  if (callee.given) return undefined;
  const { receiver } = callee;
  const object = receiver?.home && !receiver.part ? receiver : undefined;
  const lookup = object || callee.named ? keyedUseIn(routine, solution) : undefined;
  if (!lookup) return undefined;
  const onObject = isShared(lookup.container) ? undefined : object;
  const home = isShared(lookup.container) ? lookup.container : (object?.home ?? callee.home);
  if (!holdsServices(lookup, onObject, solution)) return undefined;
  if (
    !home ||
    (!solution.mutations.writesTo(home).length && !(onObject && solution.state.hasState(onObject.type, home)))
  ) {
    return undefined;
  }
  const { owner } = home;
  const global: Reached = owner?.name
    ? { label: owner.name, declared: owner, slots: [...(owner.statics?.values() ?? [])] }
    : { label: (!onObject && callee.slot?.owner?.name) || home.name, key: home.name, declared: home, slots: [home] };
  return { kind: 'registry', step, global, subject: spell(step), home };
}

/** A lookup or registration on the container of a dependency injection library. */
function containerCallAt(step: Step, state: State): Access | undefined {
  const container = containerCalledAt(step, state);
  if (!container) return undefined;
  const { label, exported, home } = container;
  const global = home ? { label, declared: home, slots: [home] } : { label, key: exported };
  return { kind: 'registry', step, global, subject: spell(step), home };
}

function keyedUseIn(routine: Routine, { accessors }: Solution): Lookup | undefined {
  return accessors.lookupIn(routine) ?? accessors.registrationIn(routine);
}

/**
 * A table of numbers or of listeners is plain state. An object with a keyed method among many is a store of records,
 * unless the method can return anything at all.
 */
function holdsServices({ yields, container }: Lookup, object: Value | undefined, { state, values }: Solution): boolean {
  if (yields.kind === 'primitive' || yields.kind === 'collection' || yields.kind === 'nothing') return false;
  if (object?.type.kind !== 'instance') return true;
  const fields = [...(container.owner?.members?.values() ?? [])];
  // An object that also keeps a changing number or string is more than a container.
  if (fields.some((field) => !field.getter && field.assigned && values.inSlot(field).type.kind === 'primitive'))
    return false;
  const data = fields.length - state.methodsOf(object.type.definition).length;
  return yields.kind === 'open' ? data <= 3 : data <= 1 && object.home?.storage === 'module';
}
