import type { Slot } from '../../facts/facts';
import { spell, type Access } from '../access';
import { nameOf } from '../solve/effects';
import type { Solution } from '../solve/solution';
import type { Step } from '../solve/steps';
import type { Type } from '../solve/values';

/** `mailer`, after `export const mailer = new Mailer()`. */
export function sharedInstanceAt(step: Step, solution: Solution): Access | undefined {
  const { slot, home, type, named, given, part } = step.value;
  if (!slot || !home || !named || given || slot.getter || solution.mutations.isReassigned(slot)) return undefined;
  const holder = part ? slot : home;
  if (holder.storage === 'static' || (part && type.kind === 'static') || !isStateful(type, holder, solution))
    return undefined;
  const global = { label: nameOf(holder), declared: holder, slots: [holder] };
  return { kind: 'shared-instance', step, global, subject: spell(step), home: holder };
}

/** Whether the object in a slot has state or does I/O. */
export function isStateful(type: Type, home: Slot, { state, effects }: Solution): boolean {
  if (state.hasState(type, home)) return true;
  return type.kind === 'instance' && !state.isValueClass(type.shape) && effects.ofInstances(type.shape) !== undefined;
}
