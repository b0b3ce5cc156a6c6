import { isInputField } from '../known/questions/values';
import {
  definitionOf,
  isChain,
  isShared,
  startOfChain,
  valuesOf,
  withInner,
  type Member,
  type Receiver,
  type Routine,
  type Slot,
  type Term,
  type Use,
} from './facts';
import type { Walk } from './place';

/** In `const db = (() => { const made = new Db(); ...; return made; })()`, it is `db` that holds the object. */
export function demoteTemporaries({ routines, names }: Walk): void {
  const results = new Set<Slot | undefined>();
  for (const routine of routines.filter(({ once }) => once)) {
    for (const term of routine.returns)
      if (term.kind === 'name' && term.slot?.routine === routine) results.add(term.slot);
  }
  if (!results.size) return;
  for (const { term, place } of names) if (!place.routine.atLoad) results.delete(term.slot);
  for (const slot of results) if (slot?.storage === 'module' && !definitionOf(slot)) slot.storage = 'local';
}

/** Marks the uses in `given ?? fallback` and `{ given = fallback } = props`: they are a parameter's default. */
export function markDefaults(walk: Walk): void {
  for (const { tested, uses } of walk.fallbacks) {
    const whole = uses.at(-1);
    if (isOptionalInput(tested)) for (const use of uses) use.injected = true;
    else if (whole && isFromParameter(tested)) whole.fallback = true;
  }
}

function isFromParameter(term: Term): boolean {
  if (term.kind === 'call') return term.of.kind === 'name' && term.args.some(isFromParameter);
  return term.kind === 'member'
    ? term.name !== undefined && isFromParameter(term.of)
    : term.kind === 'name' && term.slot?.storage === 'parameter';
}

function isOptionalInput(term: Term): boolean {
  if (term.kind === 'name') {
    const initial = term.slot?.initial;
    return term.slot?.storage === 'parameter' || (initial?.kind === 'member' && isDestructuredParameter(initial));
  }
  return term.kind === 'member' && isMemberOfInput(term);
}

function isMemberOfInput(term: Member): boolean {
  let root: Term = term;
  while (root.kind === 'member') root = root.of;
  if (term.destructured && root.kind === 'this') return term.of.kind === 'member' && isInputField(term.of.name ?? '');
  if (root.kind !== 'name' || root.slot?.storage !== 'parameter') return false;
  return term.destructured === true || (term.of === root && root.slot.routine?.name === 'constructor');
}

function isDestructuredParameter(term: Term): boolean {
  const root = startOfChain(term);
  return root.kind === 'name' && root.name === '';
}

/** Marks each `new` whose object is returned, thrown or kept in a global. */
export function markHandedOn(walk: Walk): void {
  const pending = new Set(walk.handedOn);
  for (const routine of walk.routines) for (const term of routine.returns) pending.add(term);
  for (const { term, written } of walk.uses) {
    if (written && term.kind === 'name' && term.slot && isShared(term.slot)) pending.add(written);
  }
  const statics = walk.facts.classes.flatMap((definition) => [...(definition.statics?.values() ?? [])]);
  for (const slot of [...statics, ...walk.facts.globals]) for (const value of valuesOf(slot)) pending.add(value);
  for (const term of pending) {
    if (term.kind === 'new') term.handedOn = true;
    for (const part of partsOf(term)) pending.add(part);
  }
}

function partsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'new':
      return term.args;
    case 'call':
      return term.of.kind === 'member' ? term.args : [];
    case 'either':
      return term.options;
    case 'collection':
      return term.items ?? [];
    case 'name':
      return term.slot?.storage === 'local' ? valuesOf(term.slot) : [];
    case 'definition':
      return term.definition.form === 'object' ? [...(term.definition.statics?.values() ?? [])].flatMap(valuesOf) : [];
    default:
      return [];
  }
}

/** A private function that only top-level code calls has finished when the module has loaded, like that code. */
export function markLoadHelpers(walk: Walk): void {
  const otherMentions = new Map<Slot, number>([...walk.facts.exports.values()].map((slot) => [slot, Infinity]));
  const pending = walk.isModule ? walk.routines.filter((routine) => routine.atLoad) : [];
  for (const { uses } of pending) {
    for (const { term } of uses) {
      const slot = moduleFunctionCalledBy(term);
      const count = slot && (otherMentions.get(slot) ?? slot.mentions);
      const helper = definitionOf(slot)?.routine;
      if (!count || !helper) continue;
      otherMentions.set(slot, count - 1);
      if (count === 1) pending.push(...markAtLoad(helper));
    }
  }
}

function moduleFunctionCalledBy(term: Term): Slot | undefined {
  const slot = term.kind === 'call' && term.of.kind === 'name' ? term.of.slot : undefined;
  return slot?.storage === 'module' && !slot.owner ? slot : undefined;
}

/** Marks the helper and the callbacks that finish with it, and returns them. */
function markAtLoad(helper: Routine): Routine[] {
  const routines = withInner(helper);
  for (const routine of routines) {
    routine.atLoad = routine === helper || (routine.immediate && routine.parent?.atLoad === true);
  }
  return routines.filter(({ atLoad }) => atLoad);
}

/** A plain read of a local or a parameter tells nothing that its initialiser has not told. */
export function matters({ term, mode }: Use): boolean {
  if (mode === 'write') return true;
  if (term.kind === 'this') return false;
  return term.kind !== 'name' || (term.slot?.storage !== 'local' && term.slot?.storage !== 'parameter');
}

/** Whether the use writes to, calls a method of, or passes on something that may outlive its function. */
export function mayMutateShared({ term, mode }: Use, outlives: (term: Term) => boolean): boolean {
  if (mode === 'write') return term.kind === 'name' ? isOuterName(term.slot) : outlives(term);
  for (let step: Term = term; step.kind === 'member' || step.kind === 'call' || step.kind === 'new'; step = step.of) {
    if (step.kind !== 'member' && (outlives(step.of) || step.args.some(outlives))) return true;
  }
  return false;
}

/** `this.field` may be shared if the field is ever given something shared. */
function isSharedField({ name }: Member, { definition }: Receiver, holdsShared: (slot: Slot) => boolean): boolean {
  const field = definition?.members?.get(name ?? '');
  return name === 'constructor' || (field !== undefined && holdsShared(field));
}

function isOuterName(slot: Slot | undefined): boolean {
  return slot?.storage !== 'local' && slot?.storage !== 'parameter';
}

/** Tells whether a term may start from a module-level name, also through locals and fields. */
export function sharedRoots(): (term: Term) => boolean {
  const known = new Map<Slot, boolean>();
  const holdsShared = (slot: Slot): boolean => {
    if (!known.has(slot)) {
      known.set(slot, false);
      known.set(slot, valuesOf(slot).some(outlives));
    }
    return known.get(slot) === true;
  };
  const outlives = (term: Term): boolean => {
    if (term.kind === 'either') return term.options.some(outlives);
    if (!isChain(term)) return term.kind === 'module' || provided(term).some(outlives);
    switch (term.kind) {
      case 'name':
        return isOuterName(term.slot) || (term.slot !== undefined && holdsShared(term.slot));
      case 'new':
        return false;
      case 'call':
        return outlives(term.of);
      case 'member':
        if (term.of.kind !== 'this' || term.of.receiver.side === 'static') return outlives(term.of);
        return isSharedField(term, term.of.receiver, holdsShared);
      default:
        return term.receiver.side === 'static';
    }
  };
  return outlives;
}

/** What an injected `() => state` hands out. */
function provided(term: Term): readonly Term[] {
  const routine = term.kind === 'definition' ? term.definition.routine : undefined;
  return routine && !routine.parameters.length ? routine.returns.filter((value) => value.kind === 'name') : [];
}
