import { optionsOf, startOfChain, valuesOf, withInner, type Routine, type Slot, type Term } from '../../facts/facts';
import { fetchesByKey, managesKey } from '../../known/questions/values';
import type { Evaluator } from './evaluator';
import { methodsOf, type Mutations } from './mutations';
import { methodCalledBy, methodOf, stepsOf } from './steps';
import { Tracing } from './trail';
import { routineOf, type Type, type Value } from './values';

/** The one shared object that a function returns. */
export interface HandedOut {
  readonly home: Slot;
  /** It is one of several that the slot holds. */
  readonly keyed: boolean;
  /** The function creates it when it is missing. */
  readonly lazy: boolean;
}

/** A function that fetches from a container by a key that its caller gives. */
export interface Lookup {
  readonly container: Slot;
  readonly yields: Type;
}

const MAX_FORWARDS = 4;
/** Where an entry of a hand-written registry keeps its service. */
const ENTRY_CONTENTS: readonly string[] = ['instance', 'value', 'service'];

/** Recognises, by what they do, the functions that hand out a shared object or look one up. */
export class Accessors extends Tracing {
  constructor(
    private readonly values: Evaluator,
    private readonly mutations: Mutations,
  ) {
    super(values.trail);
  }

  readonly handedOutBy = this.trail.memoize((routine: Routine): HandedOut | undefined => {
    const { home, part, given } = this.values.returned(routine);
    if (!home || given) return undefined;
    const lazy = withInner(routine).some(({ uses }) => uses.some((use) => this.mutations.fills(use, home)));
    const always = routine.returns.flatMap(optionsOf).every((term) => this.values.of(term).home === home);
    return always || lazy ? { home, keyed: part === true, lazy } : undefined;
  });

  readonly lookupIn = this.trail.memoize((routine: Routine): Lookup | undefined => {
    const container = runsItsArgument(routine) ? undefined : this.fetchedFrom(routine, MAX_FORWARDS);
    return container && { container, yields: this.yieldOf(routine, container) };
  });

  /** The lookup that finds what this function stores, tests for or removes by key. */
  readonly registrationIn = this.trail.memoize((routine: Routine): Lookup | undefined => {
    const keyed = new Set<Slot | undefined>();
    for (const use of routine.uses) {
      for (const step of stepsOf(use, this.values)) {
        const stores = !step.next && (use.mode === 'write' || managesKey(methodOf(step)));
        if (stores) keyed.add(this.keyedContainer(step.term, routine));
      }
    }
    keyed.delete(undefined);
    const lookups = keyed.size ? this.siblingsOf(routine).map(this.lookupIn) : [];
    return lookups.find((lookup) => lookup && keyed.has(lookup.container));
  });

  private siblingsOf({ receiver, unit, parent }: Routine): Routine[] {
    const { definition, side } = receiver;
    const methods = methodsOf(side === 'static' ? definition?.statics : definition?.members);
    return methods.length ? methods : (parent?.inner.filter((sibling) => sibling.unit.file === unit.file) ?? []);
  }

  private fetchedFrom(routine: Routine, forwards: number): Slot | undefined {
    if (!routine.parameters.length) return undefined;
    const pending = new Set(routine.returns.flatMap(optionsOf));
    for (const term of pending) {
      const container = managesKey(methodCalledBy(term)) ? undefined : this.keyedContainer(term, routine);
      if (container) return container;
      const forwarded = forwards > 0 ? this.forwardedTo(term, routine) : undefined;
      const behind = forwarded && this.fetchedFrom(forwarded, forwards - 1);
      if (behind) return behind;
      for (const entry of possibleEntriesBehind(term)) pending.add(entry);
    }
    return undefined;
  }

  /** The function to which a call passes the key on. */
  private forwardedTo(term: Term, routine: Routine): Routine | undefined {
    if (term.kind !== 'call' && term.kind !== 'new') return undefined;
    const callee = routineOf(this.values.of(term.of));
    return callee && term.args.some((argument) => isKey(argument, routine)) ? callee : undefined;
  }

  /** The container in `container[key]` or `container.get(key)`, if the key comes from a parameter. */
  private keyedContainer(term: Term, routine: Routine): Slot | undefined {
    const method = methodCalledBy(term);
    const isCall = term.kind === 'call' && (fetchesByKey(method) || managesKey(method));
    const access = isCall ? term.of : term;
    const key = isCall ? term.args[0] : term.kind === 'member' ? term.key : undefined;
    if (access.kind !== 'member' || !key || !isKey(key, routine)) return undefined;
    const container = this.values.of(access.of);
    if (isCall && routineOf(this.values.of(access))) return undefined;
    return containerSlot(container, routine);
  }

  private yieldOf(routine: Routine, container: Slot): Type {
    const declared = routine.annotation && this.values.of(routine.annotation).type;
    if (declared) return declared;
    const { type } = this.values.inSlot(container);
    const element = type.kind === 'collection' ? type.element : undefined;
    return element ? this.values.of(element).type : { kind: 'open' };
  }
}

function possibleEntriesBehind(term: Term): readonly Term[] {
  if (term.kind === 'name') return term.slot?.storage === 'local' ? valuesOf(term.slot).flatMap(optionsOf) : [];
  if (term.kind === 'member') return ENTRY_CONTENTS.includes(term.name ?? '') ? [term.of] : [];
  // The entry may be a class or a factory that the lookup runs.
  const isInvoked = term.kind === 'call' || term.kind === 'new';
  return isInvoked && (term.of.kind !== 'member' || term.of.name === undefined) ? [term.of] : [];
}

function containerSlot({ slot, home, field, localRoot }: Value, routine: Routine): Slot | undefined {
  const captured = typeof localRoot === 'object' && localRoot.routine !== routine ? localRoot : undefined;
  if (localRoot === 'this') return slot?.storage === 'static' ? slot : (field ?? home);
  return field && home ? field : (home ?? captured);
}

/** A parameter, a member of one, or a local made from one. */
function isKey(term: Term, routine: Routine, depth = 0): boolean {
  return optionsOf(term).some((option) => {
    if (option.kind === 'call' && option.args.some((argument) => isKey(argument, routine, depth))) return true;
    const root = startOfChain(option);
    const slot = root.kind === 'name' ? root.slot : undefined;
    if (slot?.routine !== routine) return false;
    return (
      slot.storage === 'parameter' || (depth < 2 && valuesOf(slot).some((value) => isKey(value, routine, depth + 1)))
    );
  });
}

/** `remember(key, compute)` is a cache of its caller's own results. */
function runsItsArgument({ uses, parameters }: Routine): boolean {
  return uses.some(
    ({ term }) => term.kind === 'call' && parameters.some((slot) => term.of.kind === 'name' && term.of.slot === slot),
  );
}
