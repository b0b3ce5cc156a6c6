import type { Routine, Slot } from '../../facts/facts';
import { isOutside, type Impact } from '../harm/impact';
import { isComponent } from '../harm/impacts';
import type { Access, Reached } from '../kinds/access';
import { describeFunction, describeOwner, ownerOf } from '../kinds/static-call';
import type { Solution } from '../solve/solution';
import { calleeOf, routineRunBy, spell, type ChainStep } from '../solve/steps';

/** The host and shared state are all around an application's code, so they mark only the calls closest to them. */
const MAX_CALLS_TO_HOST = 1;

/** `notify(address)` from another module, which posts a mail, or `User.findAll()` on an ORM's model. */
export function serviceCallAt(step: ChainStep, solution: Solution): Access | undefined {
  const { named, given, slot } = calleeOf(step).value;
  if (!named || given || !slot) return undefined;
  const routine = calledOrPassedAt(step, solution);
  if (!routine) return modelCallAt(step, solution);
  if (routine.unit.file === step.use.unit.file) return undefined;
  const impact = solution.impacts.ofRoutine(routine);
  const blocks = (impact && blocksCaller(impact, slot)) || solution.configuration.isGetter(routine);
  if (!blocks) return undefined;
  const owner = ownerOf(routine, step);
  const global = owner ? describeOwner(owner) : describe(routine, slot, solution);
  return { kind: 'static-call', step, global, spelling: spell(step), leadsTo: impact?.label, runs: routine };
}

function calledOrPassedAt(step: ChainStep, { impacts }: Solution): Routine | undefined {
  const { term, next, use } = step;
  if (term.kind === 'call') return impacts.codeBehind(calleeOf(step).value);
  if (term.kind === 'new') return undefined;
  const passed =
    !next && use.mode === 'read' && step.value.type.kind === 'static' ? impacts.codeBehind(step.value) : undefined;
  return passed && !isComponent(passed) ? passed : routineRunBy(step);
}

/** A function that an object or namespace offers counts as its static method, so state behind it counts too. */
function blocksCaller(impact: Impact, { owner }: Slot): boolean {
  const isClose = (impact.distance ?? 0) <= MAX_CALLS_TO_HOST;
  if (impact.harm === 'state') return isClose && owner !== undefined;
  // The DOM that a test runs in brings its own storage.
  if (impact.group === 'storage') return false;
  return isOutside(impact) && (isClose || impact.harm !== 'host');
}

/** A function without a name goes by that of its variable. */
function describe(routine: Routine, slot: Slot, { effects }: Solution): Reached {
  const global = describeFunction(routine, effects.ownStateOf(routine));
  return global.label ? global : { label: slot.name, declared: slot, code: routine };
}

function modelCallAt(step: ChainStep, { touches }: Solution): Access | undefined {
  const { type } = step.value;
  const impact = touches.modelAt(step);
  const call = step.next?.next;
  if (!impact || !call || type.kind !== 'static' || type.definition.unit === step.use.unit) return undefined;
  const global = describeOwner(type.definition);
  return { kind: 'static-call', step: call, global, spelling: spell(call), leadsTo: impact.library };
}
