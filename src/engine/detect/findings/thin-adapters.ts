import type { Routine } from '../../facts/facts';
import type { Access } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { isInvocation, routineRunBy, stepsOf, type ChainStep } from '../solve/steps';
import { routineOf } from '../solve/values';

/**
 * Whether the access is all that its function does, so that there is nothing to test but the access. It is asked only
 * of what edition 1 did not report, since a gate must go on catching that.
 */
export function isThinAdapter(access: Access, solution: Solution): boolean {
  const { routine, term } = access.step.use;
  if (!routine.onlyReturns || routine.returns[0] !== term) return false;
  return (forwardsToNamesake(access) || handsToOtherModules(access)) && !isUsedInOwnFile(routine, solution);
}

/** `stop() { return stop(); }`. The function behind it has findings of its own. */
function forwardsToNamesake({ kind, step, runs }: Access): boolean {
  const { routine } = step.use;
  const isWholeCall = kind === 'static-call' && isInvocation(step) && !step.next;
  const runsOtherCode =
    routine.inner.length > 0 || routine.uses.some((use) => use !== step.use && use.term.kind === 'call');
  return isWholeCall && !runsOtherCode && routine.name !== '' && runs?.name === routine.name;
}

/** `isMac() { return env.isMac; }`, or a factory of a library's clients. Their callers are reported. */
function handsToOtherModules({ kind, group, global, step }: Access): boolean {
  const { routine, unit } = step.use;
  const isTopLevelFunction = unit.type === 'function' && routine.parent?.once === true && routine.name === unit.name;
  const buildsClient = kind === 'hardwired-new' && !global.code;
  const readsHost = group === 'host' && !isInvocation(step);
  return isTopLevelFunction && !step.next && (buildsClient || readsHost);
}

/** A call within one module is not reported, so the adapter is the only place that can be. */
function isUsedInOwnFile(routine: Routine, { modules, values }: Solution): boolean {
  const uses = modules.factsOf(routine.unit.file)?.uses ?? [];
  return uses.some((use) => stepsOf(use, values).some((step) => runsOrPasses(step, routine)));
}

function runsOrPasses(step: ChainStep, routine: Routine): boolean {
  const isPassed = step.use.mode === 'read' && !step.use.routine.atLoad && routineOf(step.value) === routine;
  return isPassed || routineRunBy(step) === routine;
}
