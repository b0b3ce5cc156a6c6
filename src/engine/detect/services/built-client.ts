import type { Definition, Use } from '../../facts/facts';
import { isOutside } from '../harm/impact';
import { isAwaitedFrom } from '../harm/library-uses';
import type { Access } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { spell, stepsOf, type ChainStep } from '../solve/steps';

/** `new Resend(key)`, `createTransport(options)`, or `new` of a class of the workspace that uses such a client. */
export function builtClientAt(step: ChainStep, solution: Solution): Access | undefined {
  const { term, previous } = step;
  if ((term.kind !== 'new' && term.kind !== 'call') || !previous || previous.value.given) return undefined;
  const { type } = previous.value;
  const impact = solution.clients.madeBy(term, previous.value);
  if (isOutside(impact)) {
    const spelling = term.kind === 'new' ? `new ${spell(previous)}` : spell(previous);
    const global = { label: impact.label.replace(/^.*\.(?=.*[A-Z])/, ''), key: impact.label, impact };
    return { kind: 'hardwired-new', step, global, spelling };
  }
  if (term.kind !== 'new' || !previous.value.named || type.kind !== 'static') return undefined;
  const { definition } = type;
  const spelling = `new ${spell(previous)}`;
  const global = { label: definition.name, declared: definition, code: definition };
  const model = solution.touches.modelBehind(type);
  if (model && isSaved(definition, step.use, solution)) {
    return { kind: 'hardwired-new', step, global, spelling };
  }
  const reached = definition.single ? solution.impacts.ofInstances(definition) : undefined;
  return isOutside(reached) ? { kind: 'hardwired-new', step, global, spelling, leadsTo: reached.label } : undefined;
}

/** A new row is data, until its function awaits one of its methods. */
function isSaved(model: Definition, { routine }: Use, { values }: Solution): boolean {
  return routine.uses
    .flatMap((use) => stepsOf(use, values))
    .some((step) => {
      const type = isAwaitedFrom(step.next) ? step.value.type : undefined;
      return type?.kind === 'instance' && type.definition === model;
    });
}
