import type { Slot } from '../../facts/facts';
import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { isConstantName } from '../solve/state';
import { routineRunBy, spell, type ChainStep } from '../solve/steps';
import { routineOf, type Value } from '../solve/values';
import type { Access } from './access';

/** `mailer`, after `export const mailer = new Mailer()`. */
export function sharedInstanceAt(step: ChainStep, solution: Solution): Access | undefined {
  const { type, part } = step.value;
  const home = fixedSlotOf(step.value, solution);
  if (!home || home.storage === 'static' || (part && type.kind === 'static')) return undefined;
  if (!isStateful(step, home, solution)) return undefined;
  // Code knows an instance that is parked on the global object by its class, not by the property.
  const definition = home.storage === 'global' && type.kind === 'instance' ? type.definition : undefined;
  const key = slotLabel(home);
  const global = { label: definition?.name ?? key, key, declared: definition ?? home, slots: [home] };
  return { kind: 'shared-instance', step, global, spelling: spell(step), home };
}

/** The shared slot that keeps the value, if nothing reassigns it and no caller can replace it. */
function fixedSlotOf({ slot, home, named, given, part }: Value, { mutations }: Solution): Slot | undefined {
  if (!slot || !home || !named || given || slot.getter || mutations.isReassigned(slot)) return undefined;
  return part ? slot : home;
}

/** Whether the object that a step yields has state or does I/O, or is asked here to reach for some. */
export function isStateful({ value: { type }, next }: ChainStep, home: Slot, { state, effects }: Solution): boolean {
  if (state.hasState(type, home)) return true;
  if (type.kind !== 'instance') return false;
  const effect = effects.ofInstances(type.definition);
  if (!effect && state.isValueClass(type.definition)) return false;
  const method = next && (routineRunBy(next) ?? routineOf(next.value));
  if (method && effects.of(method)) return effect !== undefined || !isConstantName(home.name);
  return effect !== undefined && (!effect.slot || !isConfigured(home)) && !isConstantName(home.name);
}

/** Built from a literal of options, as the entries of a table of commands are. */
function isConfigured({ initial }: Slot): boolean {
  return initial?.kind === 'new' && initial.args.some(({ kind }) => kind === 'definition');
}
