import { apiLabel } from '../../known/questions/ambient';
import type { Solution } from '../solve/solution';
import { spell, type ChainStep } from '../solve/steps';
import type { Access } from './access';

/** `new FileLog(path)` in code that goes on to use the log. */
export function hardwiredNewAt(step: ChainStep, { state, effects, values, clients }: Solution): Access | undefined {
  const { term, value, previous, use } = step;
  if (term.kind !== 'new' || !previous?.value.named || previous.value.given) return undefined;
  const { type } = value;
  const spelling = `new ${spell(previous)}`;
  const doesIo = state.roleOf(type, use.unit.file) === 'io';
  if (type.kind === 'library' && doesIo) {
    const label = apiLabel(type.name);
    const impact = clients.listed(type.name, use.unit.file);
    return { kind: 'hardwired-new', step, global: { label: label.replace(/^.*\./, ''), key: label, impact }, spelling };
  }
  if (type.kind !== 'instance' || !type.definition.single) return undefined;
  const base = values.lineage(type.definition).at(-1);
  if (base?.kind === 'external' && base.name.endsWith('Error')) return undefined;
  const effect = effects.ofInstances(type.definition);
  if (!effect && !doesIo) return undefined;
  const global = { label: type.definition.name, declared: type.definition, code: type.definition };
  return { kind: 'hardwired-new', step, global, spelling, leadsTo: effect?.label };
}
