import { isOutside } from '../harm/impact';
import type { Access } from '../kinds/access';
import { describeSingleton } from '../kinds/singleton';
import type { Solution } from '../solve/solution';
import { calleeOf, routineRunBy, spell, type ChainStep } from '../solve/steps';

/** `Billing.getInstance()`, where the one instance has no state but talks to a service. */
export function serviceAccessorAt(step: ChainStep, solution: Solution): Access | undefined {
  const { named, given } = calleeOf(step).value;
  const routine = named && !given ? routineRunBy(step) : undefined;
  const handedOut = routine && solution.accessors.handedOutBy(routine);
  if (!handedOut || handedOut.keyed) return undefined;
  const { home } = handedOut;
  if (!isOutside(solution.impacts.ofShared(home))) return undefined;
  const global = describeSingleton(home, step.value.type, solution);
  return { kind: 'singleton', step, global, spelling: spell(step), home };
}
