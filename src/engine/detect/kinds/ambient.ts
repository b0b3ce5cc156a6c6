import { ambientImpact } from '../harm/impact';
import { shownLabel } from '../harm/library-uses';
import { ambientUseAt } from '../solve/ambient';
import { spell, type ChainStep } from '../solve/steps';
import type { Access } from './access';

/** `process.env.PORT`, `Date.now()`, `fs.existsSync(path)`, `new WebSocket(url)`. */
export function ambientAt(step: ChainStep): Access | undefined {
  const use = ambientUseAt(step);
  if (!use) return undefined;
  const { group } = use;
  const label = shownLabel(use.label);
  const global = { label, key: use.label, formerLabel: use.label, impact: ambientImpact(group, label) };
  const { type } = step.value;
  const isImported = type.kind === 'external' && type.name.includes('#');
  const spelling = isImported ? spell(step) : use.spelling;
  return { kind: 'ambient', group, step: use.step, global, spelling, aliases: [use.label, use.spelling] };
}
