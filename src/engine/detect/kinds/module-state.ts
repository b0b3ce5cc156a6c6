import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { spell, type ChainStep } from '../solve/steps';
import type { Access } from './access';

/** A top-level variable that is reassigned, or whose object is mutated, after its module has loaded. */
export function moduleStateAt(step: ChainStep, { state }: Solution): Access | undefined {
  const home = state.slotAt(step);
  if (!home || step.value.slot?.storage === 'global') return undefined;
  const global = { label: slotLabel(home), declared: home, slots: [home] };
  return { kind: 'module-state', step, global, spelling: spell(step), home };
}
