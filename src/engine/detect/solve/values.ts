import type { Definition, FileFacts, Routine, Slot, Term } from '../../facts/facts';
import { isCollectionClass, isPrimitiveClass } from '../../known/questions/values';

export type Type =
  | { readonly kind: 'module'; readonly facts: FileFacts }
  /** A class, function, object literal or namespace itself. */
  | { readonly kind: 'static'; readonly definition: Definition }
  /** `ofThis` comes from `new this()`, so it is an instance of whichever subclass was asked. */
  | { readonly kind: 'instance'; readonly definition: Definition; readonly ofThis?: boolean }
  /** A name that the platform or a library provides, such as `Date.now` or `fs#readFile`. */
  | { readonly kind: 'external'; readonly name: string }
  /** What an external class or function made. `part` is anything got from that object. */
  | { readonly kind: 'library'; readonly name: string; readonly made: 'new' | 'call' | 'declared' | 'part' }
  | { readonly kind: 'collection'; readonly element?: Term }
  | { readonly kind: 'primitive' | 'nothing' | 'open' | 'unknown' };

/** What is known about the value of a term. */
export interface Value {
  readonly type: Type;
  /** The slot that the term names. */
  readonly slot?: Slot;
  /** The shared slot that holds this object, or the object that it is a part of. */
  readonly home?: Slot;
  /** What it is, or is a part of, inside its function. */
  readonly localRoot?: 'this' | Slot;
  /** The instance field or object property that it was reached through. */
  readonly field?: Slot;
  /** It is inside the object of `home` or `localRoot`, rather than that object itself. */
  readonly part?: boolean;
  /** The object that it is a member of. */
  readonly receiver?: Value;
  /** A caller or a test can replace it: it comes from a parameter or a seam. */
  readonly given?: boolean;
  /** It is reached from a module-level name through members alone. */
  readonly named?: boolean;
}

export const UNKNOWN_TYPE: Type = { kind: 'unknown' };
/** Every value is a copy of this one, because values with one layout are read about twice as fast. */
export const BLANK: Value = {
  type: UNKNOWN_TYPE,
  slot: undefined,
  home: undefined,
  localRoot: undefined,
  field: undefined,
  part: undefined,
  receiver: undefined,
  given: undefined,
  named: undefined,
};

/** The code that runs when the value is called. */
export function routineOf({ type }: Value): Routine | undefined {
  return type.kind === 'static' && type.definition.form === 'function' ? type.definition.routine : undefined;
}

export function isKnown(type: Type): boolean {
  return type.kind !== 'unknown' && type.kind !== 'nothing' && type.kind !== 'open';
}

/** One value for several that a term may have: the first known type, and the first shared origin. */
export function merge(values: readonly Value[]): Value {
  const [first = BLANK] = values;
  if (values.length < 2) return first;
  const typed =
    values.find(({ type }) => type.kind === 'instance') ??
    values.find(({ type }) => isKnown(type) && type.kind !== 'primitive') ??
    values.find(({ type }) => type.kind === 'open' || type.kind === 'primitive');
  const origin = values.find(({ home }) => home) ?? values.find(({ localRoot }) => localRoot) ?? first;
  const given = values.some((value) => value.given);
  return { ...origin, type: typed?.type ?? UNKNOWN_TYPE, slot: undefined, named: false, given };
}

/** An unnamed member or element of a value. */
export function partOf(value: Value, type: Type = UNKNOWN_TYPE): Value {
  const { home, localRoot, field, given } = value;
  return { type, slot: undefined, home, localRoot, field, part: true, receiver: value, given, named: undefined };
}

export function instanceType(of: Type, made: 'new' | 'declared', element?: Term): Type {
  if (of.kind === 'static' && of.definition.form !== 'object') return { kind: 'instance', definition: of.definition };
  if (of.kind !== 'external')
    return made === 'declared' && (of.kind === 'open' || of.kind === 'primitive') ? of : UNKNOWN_TYPE;
  if (isCollectionClass(of.name)) return { kind: 'collection', element };
  return isPrimitiveClass(of.name) ? { kind: 'primitive' } : { kind: 'library', name: of.name, made };
}
