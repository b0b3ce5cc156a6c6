import type { Definition, Routine } from '../../facts/facts';
import type { Effect } from '../solve/effects';
import type { Solution } from '../solve/solution';
import { calleeOf, routineRunBy, spell, type ChainStep } from '../solve/steps';
import type { Access, Reached } from './access';

/** `Api.answer()`, which counts its calls, or `signIn(name)`, which writes its module's variable. */
export function staticCallAt(step: ChainStep, solution: Solution): Access | undefined {
  const routine = routineRunBy(step);
  const { named, given, slot, home } = calleeOf(step).value;
  if (!routine || !named || given || !slot) return undefined;
  const spelling = spell(step);
  if (home && !routine.parent?.once && solution.mutations.changesItself(routine)) {
    const global = { label: home.name, declared: home, slots: [home] };
    return { kind: 'static-call', step, global, spelling, leadsTo: 'the variables of its closure', home };
  }
  const owner = ownerOf(routine, step);
  const effect = owner ? solution.effects.of(routine) : solution.effects.ownStateOf(routine)[0];
  if (!effect) return undefined;
  const global = owner ? describeOwner(owner) : describeFunction(routine, solution.effects.ownStateOf(routine));
  return { kind: 'static-call', step, global, spelling, leadsTo: effect.label, home: effect.slot };
}

export function describeOwner(owner: Definition): Reached {
  const slots = owner.form === 'object' && owner.keptIn ? [owner.keptIn] : [...(owner.statics?.values() ?? [])];
  return {
    label: owner.name || owner.unit.name,
    declared: owner.form === 'object' ? (owner.keptIn ?? owner) : owner,
    slots,
    code: owner,
  };
}

export function describeFunction(routine: Routine, effects: readonly Effect[]): Reached {
  const { unit } = routine;
  const slots = [...new Set(effects.flatMap(({ slot }) => slot ?? []))];
  return {
    label: [...new Set([unit.type === 'module' ? '' : unit.name, routine.name])].filter(Boolean).join('.'),
    declared: { name: unit.name, at: unit.at, unit },
    slots,
    code: routine,
  };
}

/** The class, namespace or object that declares the function as its method. A list of functions is none. */
export function ownerOf(routine: Routine, step: ChainStep): Definition | undefined {
  const { slot } = calleeOf(step).value;
  const declaresIt = slot?.getter === routine || slot?.setter === routine || slot?.initial?.kind === 'definition';
  if (slot?.owner && declaresIt) return slot.owner;
  return routine.receiver.side === 'static' ? routine.receiver.definition : undefined;
}
