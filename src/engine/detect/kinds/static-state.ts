import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { spell, type ChainStep } from '../solve/steps';
import type { Access } from './access';

/** `Flags.verbose`, where something assigns or mutates it after load. */
export function staticStateAt(step: ChainStep, { state }: Solution): Access | undefined {
  const home = state.slotAt(step);
  if (home?.storage !== 'static') return undefined;
  const global = { label: slotLabel(home), declared: home, slots: [home] };
  return { kind: 'static-state', step, global, spelling: step.value.slot === home ? global.label : spell(step), home };
}
