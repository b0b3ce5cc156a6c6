import type { Solution } from '../solve/solution';
import { spell, type ChainStep } from '../solve/steps';
import type { Access } from './access';

/** `globalThis.appMode`, `window.session`, or a name from `declare var`. */
export function globalObjectAt(step: ChainStep, { state }: Solution): Access | undefined {
  const { slot } = step.value;
  if (slot?.storage !== 'global' || state.slotAt(step) !== slot) return undefined;
  // Asking whether some other script has set a name is feature detection.
  const { mode, tested, written } = step.use;
  if (!slot.unit.file && (mode === 'probe' || (tested && !step.next))) return undefined;
  // A function under a computed name is a polyfill.
  if (slot.name === '*' && written?.kind === 'definition' && written.definition.form !== 'object') return undefined;
  const label = slot.name === '*' ? 'globalThis' : slot.name;
  const global = { label, declared: slot.unit.file ? slot : undefined, slots: [slot] };
  return { kind: 'global-object', step, global, spelling: spell(step), home: slot };
}
