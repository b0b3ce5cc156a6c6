import type { Slot } from '../../facts/facts';
import type { Access } from '../access';
import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { isConstantName } from '../solve/state';
import { routineRunBy, spell, type Step } from '../solve/steps';
import { functionOf } from '../solve/values';

/** `mailer`, after `export const mailer = new Mailer()`. */
export function sharedInstanceAt(step: Step, solution: Solution): Access | undefined {
  const { slot, home, type, named, given, part } = step.value;
  if (!slot || !home || !named || given || slot.getter || solution.mutations.isReassigned(slot)) return undefined;
  const holder = part ? slot : home;
  if (holder.storage === 'static' || (part && type.kind === 'static') || !isStateful(step, holder, solution))
    return undefined;
  // Code knows an instance that is parked on the global object by its class, not by the property.
  const definition = holder.storage === 'global' && type.kind === 'instance' ? type.definition : undefined;
  const global = {
    label: definition?.name ?? slotLabel(holder),
    key: slotLabel(holder),
    declared: definition ?? holder,
    slots: [holder],
  };
  return { kind: 'shared-instance', step, global, subject: spell(step), home: holder };
}

/** Whether the object that a step yields has state or does I/O, or is asked here to reach for some. */
export function isStateful({ value: { type }, next }: Step, home: Slot, { state, effects }: Solution): boolean {
  if (state.hasState(type, home)) return true;
  if (type.kind !== 'instance') return false;
  const effect = effects.ofInstances(type.definition);
  if (!effect && state.isValueClass(type.definition)) return false;
  const method = next && (routineRunBy(next) ?? functionOf(next.value));
  if (method && effects.of(method)) return effect !== undefined || !isConstantName(home.name);
  return effect !== undefined && (!effect.slot || !isConfigured(home)) && !isConstantName(home.name);
}

/** Built from a literal of options, as the entries of a table of commands are. */
function isConfigured({ initial }: Slot): boolean {
  return initial?.kind === 'new' && initial.args.some(({ kind }) => kind === 'definition');
}
