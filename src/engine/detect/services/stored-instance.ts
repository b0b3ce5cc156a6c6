import { isShared, optionsOf, valuesOf, type Routine, type Slot, type Term } from '../../facts/facts';
import { isRememberedResult } from '../../known/questions/values';
import type { Access } from '../kinds/access';
import { describeSingleton } from '../kinds/singleton';
import type { Evaluator } from '../solve/evaluator';
import type { Solution } from '../solve/solution';
import { routineRunBy } from '../solve/steps';
import type { Type } from '../solve/values';

/**
 * `const cart = current ?? new Cart(); current = cart; return cart;` is an accessor. The variable and the shared slot
 * lead to each other, so neither has a value in `solve`, and edition 1 took the call for a `static-call`.
 */
export function asStoredInstance({ kind, step, spelling }: Access, solution: Solution): Access | undefined {
  const { values } = solution;
  const routine = kind === 'static-call' ? routineRunBy(step) : undefined;
  const variable = routine?.returns.flatMap(optionsOf).map(localNamedBy).find(Boolean);
  const home = routine && variable && slotFilledFrom(variable, routine, values);
  if (!home) return undefined;
  const isHome = (term: Term): boolean => values.of(term).slot === home;
  const sources = valuesOf(variable).flatMap(optionsOf);
  const always = routine.returns.flatMap(optionsOf).every((term) => localNamedBy(term) === variable || isHome(term));
  const type = sources.map((term) => values.of(term).type).find(isObject);
  if (!always || !type || !sources.some(isHome)) return undefined;
  return { kind: 'singleton', step, global: describeSingleton(home, type, solution), spelling, home };
}

function localNamedBy(term: Term): Slot | undefined {
  return term.kind === 'name' && term.slot?.storage === 'local' ? term.slot : undefined;
}

function slotFilledFrom(variable: Slot, { uses }: Routine, values: Evaluator): Slot | undefined {
  const stores = uses.filter(({ written }) => written && localNamedBy(written) === variable);
  return stores.map(({ term }) => values.of(term).slot).find((slot) => slot && isShared(slot));
}

function isObject(type: Type): boolean {
  return type.kind === 'instance' || (type.kind === 'library' && !isRememberedResult(type.name));
}
