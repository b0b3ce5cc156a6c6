import { spell, type Access } from '../access';
import { nameOf } from '../solve/effects';
import type { Solution } from '../solve/solution';
import type { Step } from '../solve/steps';

/** A top-level variable that is reassigned, or whose object is mutated, after its module has loaded. */
export function moduleStateAt(step: Step, { state }: Solution): Access | undefined {
  const home = state.slotAt(step);
  if (!home || step.value.slot?.storage === 'global') return undefined;
  const global = { label: nameOf(home), declared: home, slots: [home] };
  return { kind: 'module-state', step, global, subject: spell(step), home };
}
