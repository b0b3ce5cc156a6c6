import { isShared, valuesOf, type Member, type Slot, type Term } from '../../facts/facts';
import { namesSeams } from '../../facts/seams';
import { apiNamed, isFollowed } from '../../known/questions/ambient';
import { libraryRole } from '../../known/questions/state';
import type { Evaluator } from './evaluator';
import { BLANK, isKnown, merge, UNKNOWN_TYPE, type Type, type Value } from './values';

/** What reading a slot gives. */
export function valueInSlot(slot: Slot, values: Evaluator): Value {
  if (slot.storage === 'binding') return slot.initial ? values.of(slot.initial) : BLANK;
  const terms = valuesOf(slot);
  const assigned = typedBy(merge(terms.map((term) => values.of(term))), slot.annotation, values);
  const type = readOnce(assigned.type, slot) ? UNKNOWN_TYPE : assigned.type;
  const home = isPlaceholder(assigned, slot, values) ? undefined : assigned.home;
  const content = { ...assigned, type, home };
  return isShared(slot) ? inSharedSlot(slot, content) : inUnsharedSlot(slot, content);
}

/** A variable or field that holds a shared placeholder at times mostly holds something else when it is changed. */
function isPlaceholder({ home, part }: Value, slot: Slot, values: Evaluator): boolean {
  if (!home) return false;
  const mayVary = slot.storage === 'instance' || (slot.storage === 'local' && !part && !home.assigned);
  const terms = valuesOf(slot);
  return mayVary && terms.length > 1 && terms.some((term) => term.kind !== 'nothing' && !values.of(term).home);
}

function inSharedSlot(slot: Slot, content: Value): Value {
  const { type, home, part } = content;
  const isFixed = !slot.assigned && slot.storage !== 'global';
  if (isFixed && isOnlyName(content)) return { ...BLANK, type, slot, named: true };
  const isAlias = isFixed && home && !part && type.kind !== 'primitive';
  return { ...BLANK, type, slot, home: isAlias ? home : slot, named: true };
}

function inUnsharedSlot(slot: Slot, content: Value): Value {
  const { type, home, part, field } = content;
  if (slot.storage === 'parameter' && !slot.routine?.immediate) {
    return { ...BLANK, type, slot, home, part, localRoot: slot, given: true };
  }
  // A field that its class never fills is filled from outside.
  const given = content.given || (slot.storage === 'instance' && !valuesOf(slot).length);
  const localRoot = content.localRoot ?? (home ? undefined : slot);
  const named = isOnlyName(content) && content.named;
  const receiver = named ? content.receiver : undefined;
  return { ...BLANK, type, slot, home, part, field, localRoot, given, named, receiver };
}

function isOnlyName({ home, given, type }: Value): boolean {
  return !home && !given && isNameLike(type);
}

/** What is assigned is more exact than the annotation, except that only the annotation describes elements. */
export function typedBy(value: Value, annotation: Term | undefined, values: Evaluator): Value {
  const { kind } = value.type;
  if (!annotation || kind === 'instance' || kind === 'external') return value;
  const { type } = values.of(annotation);
  if (!isKnown(value.type)) return { ...value, type };
  const refines =
    type.kind === 'primitive' || (type.kind === 'collection' && (kind !== 'static' || isEmpty(value.type)));
  return refines || (kind === 'library' && type.kind === 'instance') ? { ...value, type } : value;
}

function isEmpty(type: Type): boolean {
  return type.kind === 'static' && !type.definition.statics;
}

/** Modules, classes and top-level functions have no state of their own, only slots. */
function isNameLike(type: Type): boolean {
  if (type.kind === 'static') return type.definition.form !== 'object' && type.definition.single;
  return type.kind === 'module' || type.kind === 'external';
}

function readOnce(type: Type, slot: Slot): boolean {
  const api = type.kind === 'external' ? apiNamed(type.name) : undefined;
  return api !== undefined && !isFollowed(api, slot.storage === 'module');
}

/** A seam serves its own class, or its own module. To anyone else it is one more way to the global. */
export function isSeamAt(member: Value, term: Member, values: Evaluator): boolean {
  const { slot } = member;
  if (!slot?.seam) return false;
  if (slot.storage === 'instance') return true;
  const own = slot.storage === 'static' ? slot.unit === term.unit : slot.unit.file === term.unit.file;
  if (!own || slot.seam === 'provider' || !slot.initial) return own;
  const { type, home } = values.ofInitialiser(slot.initial);
  if (type.kind === 'library') {
    return home !== undefined || namesSeams(slot.owner?.name ?? '') || libraryRole(type.name, []) === 'container';
  }
  return home ? home.unit !== slot.unit : isNameLike(type);
}

/** A slot as messages name it: `Flags.verbose`. */
export function slotLabel(slot: Slot): string {
  return slot.owner?.name ? `${slot.owner.name}.${slot.name}` : slot.name;
}
