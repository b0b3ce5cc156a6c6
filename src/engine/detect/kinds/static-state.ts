import type { Access } from '../access';
import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { spell, type Step } from '../solve/steps';

/** `Flags.verbose`, where something assigns or mutates it after load. */
export function staticStateAt(step: Step, { state }: Solution): Access | undefined {
  const home = state.slotAt(step);
  if (home?.storage !== 'static') return undefined;
  const global = { label: slotLabel(home), declared: home, slots: [home] };
  return { kind: 'static-state', step, global, subject: step.value.slot === home ? global.label : spell(step), home };
}
