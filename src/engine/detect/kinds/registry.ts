import { isShared, staticsOf, type Routine, type Slot } from '../../facts/facts';
import type { Lookup } from '../solve/accessors';
import { containerCalledAt } from '../solve/containers';
import type { Solution } from '../solve/solution';
import type { State } from '../solve/state';
import { routineRunBy, spell, type ChainStep } from '../solve/steps';
import type { Value } from '../solve/values';
import type { Access, Reached } from './access';

/** `Registry.get('name')`, `services.bind('name', value)`, `lookUp(key)`. */
export function registryAt(step: ChainStep, solution: Solution): Access | undefined {
  const callee = step.previous?.value;
  const routine = step.term.kind === 'call' ? routineRunBy(step) : undefined;
  if (!callee || !routine) return containerCallAt(step, solution.state);
  if (callee.given) return undefined;
  const registry = registryBehind(callee, routine, solution);
  if (!registry || !isFilledAtRunTime(registry, solution)) return undefined;
  return { kind: 'registry', step, global: describe(registry, callee), spelling: spell(step), home: registry.home };
}

interface Registry {
  readonly home: Slot;
  /** The shared object that keeps the entries in a field. Absent where their table is shared itself. */
  readonly object?: Value;
}

function registryBehind(callee: Value, routine: Routine, solution: Solution): Registry | undefined {
  const { receiver } = callee;
  const object = receiver?.home && !receiver.part ? receiver : undefined;
  const lookup = object || callee.named ? keyedUseIn(routine, solution) : undefined;
  if (!lookup) return undefined;
  if (isShared(lookup.container))
    return holdsServices(lookup, undefined, solution) ? { home: lookup.container } : undefined;
  const home = object?.home ?? callee.home;
  return home && holdsServices(lookup, object, solution) ? { home, object } : undefined;
}

function isFilledAtRunTime({ home, object }: Registry, { mutations, state }: Solution): boolean {
  return mutations.writesTo(home).length > 0 || (object !== undefined && state.hasState(object.type, home));
}

function describe({ home, object }: Registry, callee: Value): Reached {
  const { owner } = home;
  if (owner?.name) return { label: owner.name, declared: owner, slots: staticsOf(owner) };
  const facade = object ? undefined : callee.slot?.owner?.name;
  return { label: facade || home.name, key: home.name, declared: home, slots: [home] };
}

/** A lookup or registration on the container of a dependency injection library. */
function containerCallAt(step: ChainStep, state: State): Access | undefined {
  const container = containerCalledAt(step, state);
  if (!container) return undefined;
  const { label, exported, home } = container;
  const global = home ? { label, declared: home, slots: [home] } : { label, key: exported };
  return { kind: 'registry', step, global, spelling: spell(step), home };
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
