import { startOfChain, type FileFacts, type Slot, type Use } from '../../facts/facts';
import { targetOf } from '../solve/mutations';
import type { Solution } from '../solve/solution';
import { calleeOf, routineRunBy, stepsOf } from '../solve/steps';
import { routineOf } from '../solve/values';

/** How code outside a module's functions comes by its state. */
export type OutsideUse = 'direct' | 'call';

/** The first such use of a slot, in its own file's classes or in the files that import it. */
export function outsideUses(solution: Solution): (slot: Slot) => OutsideUse | undefined {
  const { modules, fileAnswers, allowsNothing } = solution;
  const question = allowsNothing ? 'outside uses, if nothing were allowed' : 'outside uses';
  const usesIn = fileAnswers.about(question, (facts) => firstUsesIn(facts, solution));
  return modules.trail.memoize((slot: Slot) => {
    const target = targetOf(slot);
    for (const client of modules.clientsOf(slot.unit.file)) {
      const found = usesIn(client).find(([used]) => used === target);
      if (found) return found[1];
    }
    return undefined;
  });
}

function firstUsesIn({ file, uses }: FileFacts, solution: Solution): [target: string, how: OutsideUse][] {
  const first = new Map<Slot, OutsideUse>();
  for (const use of uses) {
    const onlyLoads = use.routine.atLoad && !use.seam;
    if (onlyLoads || !startsFromModuleOrVariable(use)) continue;
    for (const [slot, how] of stateReachedBy(use, solution)) {
      const isOutside = slot.unit.file !== file || use.unit.type === 'class';
      if (isOutside && !first.has(slot)) first.set(slot, how);
    }
  }
  return [...first].map(([slot, how]) => [targetOf(slot), how]);
}

function stateReachedBy(use: Use, { values, effects, state }: Solution): [Slot, OutsideUse][] {
  const reached: [Slot, OutsideUse][] = [];
  for (const step of stepsOf(use, values)) {
    if (!calleeOf(step).value.named) break;
    const named = step.term.kind === 'call' ? undefined : state.slotAt(step);
    if (named && named.unit.file !== use.unit.file) reached.push([named, 'direct']);
    const callee = routineRunBy(step) ?? (use.injected || use.seam ? routineOf(step.value) : undefined);
    if (!callee || callee.unit.type === 'class') continue;
    for (const { slot } of effects.ownStateOf(callee)) if (slot) reached.push([slot, 'call']);
  }
  return reached;
}

function startsFromModuleOrVariable({ term }: Use): boolean {
  const root = startOfChain(term);
  return (
    root.kind === 'module' || (root.kind === 'name' && root.slot !== undefined && root.slot.storage !== 'parameter')
  );
}
