import { isShared, valuesOf, type Member, type Slot, type Term } from '../../facts/facts';
import { apiNamed, isFollowed } from '../../known/questions/ambient';
import { libraryRole } from '../../known/questions/state';
import type { Evaluator } from './evaluator';
import { BLANK, isKnown, merge, UNKNOWN_TYPE, type Type, type Value } from './values';

/** What reading a slot gives. */
export function held(slot: Slot, values: Evaluator): Value {
  if (slot.storage === 'binding') return slot.initial ? values.of(slot.initial) : BLANK;
  const terms = valuesOf(slot);
  const content = typedBy(merge(terms.map((term) => values.of(term))), slot.annotation, values);
  const type = readOnce(content.type, slot) ? UNKNOWN_TYPE : content.type;
  const { part, field } = content;
  // A variable or field that holds a shared placeholder at times mostly holds something else when it is changed.
  const isPlaceholder =
    (slot.storage === 'instance' || (slot.storage === 'local' && !part && !content.home?.assigned)) &&
    content.home &&
    terms.length > 1 &&
    terms.some((term) => term.kind !== 'nothing' && !values.of(term).home);
  const home = isPlaceholder ? undefined : content.home;
  const isName = !home && !content.given && isNameLike(type);
  if (isShared(slot)) {
    if (isName && !slot.assigned && slot.storage !== 'global') return { ...BLANK, type, slot, named: true };
    const isAlias = home && !part && !slot.assigned && type.kind !== 'primitive' && slot.storage !== 'global';
    return { ...BLANK, type, slot, home: isAlias ? home : slot, named: true };
  }
  const named = isName && content.named;
  if (slot.storage === 'parameter' && !slot.routine?.immediate) {
    return { ...BLANK, type, slot, home, part, subject: slot, given: true };
  }
  // A field that its class never fills is filled from outside.
  const given = content.given || (slot.storage === 'instance' && !terms.length);
  const subject = content.subject ?? (home ? undefined : slot);
  return {
    ...BLANK,
    type,
    slot,
    home,
    part,
    field,
    subject,
    given,
    named,
    receiver: named ? content.receiver : undefined,
  };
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
  if (type.kind === 'library') return home !== undefined || libraryRole(type.name, []) === 'container';
  return home ? home.unit !== slot.unit : isNameLike(type);
}

/** A slot as messages name it: `Flags.verbose`. */
export function slotLabel(slot: Slot): string {
  return slot.owner?.name ? `${slot.owner.name}.${slot.name}` : slot.name;
}
