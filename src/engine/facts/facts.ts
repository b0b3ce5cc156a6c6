import type { Range } from '../model/location';

/** What one file says, with its own names resolved and nothing known about other files. */
export interface FileFacts {
  readonly file: string;
  /** The first one is the module's top-level code. */
  readonly units: Unit[];
  readonly uses: Use[];
  /** The uses that may change something outside the function they stand in. */
  readonly mutations: Use[];
  readonly specifiers: Set<string>;
  readonly exports: Map<string, Slot>;
  /** Specifiers of `export *`. */
  readonly reexports: string[];
  /** `module.exports = ...` or `export = ...`. */
  exported?: Slot;
  /** What the file puts on the global object, or says is there. */
  readonly globals: Slot[];
  readonly classes: Definition[];
}

/** The code of one consumer. */
export interface Unit {
  readonly file: string;
  /** Unique in the file. */
  readonly key: string;
  readonly name: string;
  type: 'class' | 'function' | 'module';
  at: Range;
  body: Range;
}

export type Storage =
  | 'module'
  | 'static'
  | 'global'
  | 'property'
  | 'instance'
  | 'local'
  | 'parameter'
  /** An import or an export list entry: another name for what `initial` names. */
  | 'binding';

/** A named place that holds a value. */
export interface Slot {
  readonly name: string;
  readonly at: Range;
  readonly unit: Unit;
  storage: Storage;
  readonly owner?: Definition;
  /** The function that declares a local or a parameter. */
  readonly routine?: Routine;
  annotation?: Term;
  initial?: Term;
  /** What its own file assigns to it later. */
  assigned?: Term[];
  getter?: Routine;
  setter?: Routine;
  /** It has the form of a replaceable default: the dependency itself, or a function that fetches it. */
  seam?: 'value' | 'provider';
  /** A field that code outside its class may assign, or a global from `declare var`. */
  writable?: boolean;
  /** A field that only its class can read. */
  hidden?: boolean;
  /** What the code that fills it uses while its module loads. */
  reads?: readonly Use[];
  /** How often its file names it. */
  mentions?: number;
}

/** A class, function, object literal or namespace. */
export interface Definition {
  form: 'class' | 'function' | 'object' | 'namespace';
  name: string;
  at: Range;
  readonly unit: Unit;
  /** One exists for the whole program, because loading the module creates it. */
  readonly single: boolean;
  /** The variable that an object literal initialises. */
  keptIn?: Slot;
  statics?: Map<string, Slot>;
  members?: Map<string, Slot>;
  base?: Term;
  decorators?: readonly Term[];
  /** A function's body, or a class's constructor with its field initialisers. */
  routine?: Routine;
}

/** What `this` means. `F.prototype.m = function` settles it only after the function has been read. */
export interface Receiver {
  definition?: Definition;
  side: 'static' | 'instance';
  /** The file, in a method of `module.exports = { ... }`. */
  readonly exportsOf?: string;
}

export interface Routine {
  name: string;
  readonly unit: Unit;
  readonly parent?: Routine;
  receiver: Receiver;
  readonly parameters: Slot[];
  readonly returns: Term[];
  /** Its body is one expression, or one `return`. */
  onlyReturns?: boolean;
  annotation?: Term;
  readonly uses: Use[];
  readonly inner: Routine[];
  /** It has finished when the call that it is passed to returns. */
  readonly immediate: boolean;
  /** It runs only while its module loads. */
  atLoad: boolean;
  /** It runs once, so its variables live as long as the module's. */
  readonly once: boolean;
}

/** A whole chain of names, members and calls, such as `a.b().c`. */
export interface Use {
  readonly term: Chain;
  /** `alias` initialises a variable; `probe` only asks what is there, as `typeof` does; `render` is a JSX tag. */
  readonly mode: 'read' | 'write' | 'alias' | 'probe' | 'render' | 'extend';
  readonly routine: Routine;
  readonly unit: Unit;
  /** It stands in the default of a parameter. */
  injected: boolean;
  /** It is what an option falls back to, as in `options.store ?? store`. */
  fallback?: boolean;
  /** Only its truth is asked for, as in `!!a.b` and `a.b && c`. */
  tested?: boolean;
  /** It stands in a condition or a comparison. */
  decides?: boolean;
  /** It is the tag of a template, which calls it. */
  isTag?: boolean;
  /** The seam of which this is the whole content. */
  seam?: Slot;
  /** The value of a write. */
  readonly written?: Term;
  /** What the value of a write uses while its module loads. */
  reads?: readonly Use[];
}

export interface Name extends Range {
  readonly kind: 'name';
  readonly name: string;
  /** Absent when the file does not declare the name. */
  slot?: Slot;
  /** It stands for the changing value of the store that it names. */
  readonly subscribes?: boolean;
}

export interface This extends Range {
  readonly kind: 'this' | 'super';
  readonly receiver: Receiver;
}

export interface Member extends Range {
  readonly kind: 'member';
  readonly of: Term;
  /** Absent when the key is computed, and for the elements of a loop. */
  readonly name?: string;
  readonly key?: Term;
  readonly unit: Unit;
  /** It is an element of a destructuring pattern, so its range does not include `of`. */
  readonly destructured?: boolean;
}

export interface Call extends Range {
  readonly kind: 'call' | 'new';
  readonly of: Term;
  readonly args: readonly Term[];
  /** Where the argument list opens. */
  readonly open: number;
  /** The last type argument: the `V` of `new Map<K, V>()`. */
  readonly element?: Term;
  /** The function that it stands in. */
  readonly routine: Routine;
  /** Its result is awaited, or is what an async function returns, which may as well be no promise. */
  readonly waited?: 'awaited' | 'returned';
  /** The new object is returned, thrown or kept as a global, rather than used here. */
  handedOn?: boolean;
}

export type Chain = Name | This | Member | Call;

/** An expression or a type annotation, reduced to what decides which object it means. */
export type Term =
  | Chain
  | { readonly kind: 'definition'; readonly definition: Definition }
  | { readonly kind: 'module'; readonly specifier: string; readonly from: string; readonly required: boolean }
  | { readonly kind: 'export'; readonly specifier: string; readonly from: string; readonly name: string }
  /** The file's own CommonJS exports. */
  | { readonly kind: 'exports'; readonly file: string }
  | { readonly kind: 'either'; readonly options: readonly Term[] }
  | { readonly kind: 'instance'; readonly of: Term }
  | { readonly kind: 'collection'; readonly element?: Term; readonly items?: readonly Term[] }
  /** `open` is a type that admits any service: `any`, `unknown`, a type parameter, a function or constructor type. */
  | { readonly kind: 'primitive' | 'nothing' | 'open' | 'unknown' };

export const PRIMITIVE: Term = { kind: 'primitive' };
export const NOTHING: Term = { kind: 'nothing' };
export const OPEN: Term = { kind: 'open' };
export const UNKNOWN: Term = { kind: 'unknown' };

export function isChain(term: Term): term is Chain {
  const { kind } = term;
  return (
    kind === 'name' || kind === 'member' || kind === 'call' || kind === 'new' || kind === 'this' || kind === 'super'
  );
}

export function extendsChain(term: Term): term is Member | Call {
  return term.kind === 'member' || term.kind === 'call' || term.kind === 'new';
}

/** The term that a chain starts from. */
export function startOfChain(term: Term): Term {
  let root = term;
  while (extendsChain(root)) root = root.of;
  return root;
}

export function optionsOf(term: Term): readonly Term[] {
  return term.kind === 'either' ? term.options.flatMap(optionsOf) : term.kind === 'nothing' ? [] : [term];
}

export function valuesOf(slot: Slot): readonly Term[] {
  return slot.initial ? [slot.initial, ...(slot.assigned ?? [])] : (slot.assigned ?? []);
}

export function definitionOf(slot: Slot | undefined): Definition | undefined {
  return slot?.initial?.kind === 'definition' ? slot.initial.definition : undefined;
}

export function staticsOf(definition: Definition | undefined): Slot[] {
  return [...(definition?.statics?.values() ?? [])];
}

/** The function with all the functions written inside it. */
export function withInner(routine: Routine): Routine[] {
  const all = [routine];
  for (const next of all) all.push(...next.inner);
  return all;
}

/** The method or top-level function that a callback is written in. */
export function outermost(routine: Routine): Routine {
  let outer = routine;
  while (outer.parent && !outer.parent.once) outer = outer.parent;
  return outer;
}

export function isShared(slot: Slot): boolean {
  return slot.storage === 'module' || slot.storage === 'static' || slot.storage === 'global';
}
