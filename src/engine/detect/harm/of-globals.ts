import type { Definition, Slot } from '../../facts/facts';
import type { Kind } from '../../model/findings';
import type { Access, Reached } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { routineRunBy } from '../solve/steps';
import { isOutside, type Impact } from './impact';

/** What a test suffers from a global, whichever way it is used. */
export function impactOfGlobal(kind: Kind, global: Reached, solution: Solution): Impact {
  const { impacts } = solution;
  const { label, code, slots = [] } = global;
  const unknown: Impact = { harm: 'state', label };
  if (global.impact) return global.impact;
  if (!code) return slots.length === 1 && slots[0] ? ofSlot(slots[0], solution) : unknown;
  if (!('form' in code)) return impacts.ofRoutine(code) ?? unknown;
  const impact = kind === 'static-call' ? impacts.ofOwner(code) : ofInstances(code, solution);
  const isSharedObject = kind === 'singleton' || kind === 'shared-instance';
  const keepsOnlyState = isSharedObject && !isOutside(impact) && !solution.loggers.isLogger(code);
  return impact && !keepsOnlyState ? asOwnThing(impact) : unknown;
}

/** What this one access leads to. A static method may do less than the others of its class. */
export function impactOfAccess({ kind, step, global, runs }: Access, solution: Solution): Impact | undefined {
  const routine = kind === 'static-call' ? (runs ?? routineRunBy(step)) : undefined;
  if (routine && global.code) return solution.impacts.ofRoutine(routine);
  if (kind === 'hardwired-new' && global.code && 'form' in global.code) return ofInstances(global.code, solution);
  return impactOfGlobal(kind, global, solution);
}

function ofInstances(definition: Definition, { impacts, touches }: Solution): Impact | undefined {
  return touches.modelBehind({ kind: 'instance', definition }) ?? impacts.ofInstances(definition);
}

function ofSlot(slot: Slot, { impacts, values }: Solution): Impact {
  const impact = impacts.ofShared(slot);
  return values.inSlot(slot).type.kind === 'instance' ? asOwnThing(impact) : impact;
}

/** A class of the workspace is a thing of its own to a user, unless it only stands for the database. */
function asOwnThing(impact: Impact): Impact {
  return impact.harm === 'database' ? impact : { ...impact, library: undefined };
}
