import type ts from 'typescript';
import type { Range } from '../model/location';
import { componentOf } from '../syntax/components';
import type { Chain, Definition, FileFacts, Name, Receiver, Routine, Slot, Storage, Term, Unit, Use } from './facts';
import type { HandedOver } from './handovers';

export interface Scope {
  readonly parent?: Scope;
  names?: Map<string, Slot>;
  /** `var` declarations rise to here. */
  readonly hoists: boolean;
}

/** What the walk gathers for the steps that follow it. */
export interface Walk {
  readonly source: ts.SourceFile;
  readonly facts: FileFacts;
  readonly javascript: boolean;
  /** Names are resolved after the walk, when every declaration has been seen. */
  readonly names: { readonly term: Name; readonly place: Place }[];
  readonly uses: Use[];
  readonly routines: Routine[];
  readonly units: Map<string, Unit>;
  /** Values that leave their function other than by `return`. */
  readonly handedOn: Term[];
  /** The uses on the right of `x ?? ...`, which are a default if `x` turns out to be a parameter. */
  readonly fallbacks: { readonly tested: Term; readonly uses: readonly Use[] }[];
  /** The tokens and contexts that the file declares. */
  readonly handedOver: readonly HandedOver[];
  isModule: boolean;
}

/** Where the walk stands. */
export interface Place {
  readonly walk: Walk;
  readonly scope: Scope;
  readonly routine: Routine;
  readonly receiver: Receiver;
  readonly unit: Unit;
  readonly injected: boolean;
  /** The namespace whose exports are being declared. */
  readonly namespace?: Definition;
}

export function rangeOf(node: ts.Node, place: Place): Range {
  return { start: node.getStart(place.walk.source), end: node.end };
}

export function inBlock(place: Place): Place {
  return { ...place, scope: { parent: place.scope, names: undefined, hoists: false } };
}

export function newSlot(
  name: string,
  at: Range,
  storage: Storage,
  unit: Unit,
  owner?: Definition,
  routine?: Routine,
): Slot {
  return {
    name,
    at,
    unit,
    storage,
    owner,
    routine,
    annotation: undefined,
    initial: undefined,
    assigned: undefined,
    getter: undefined,
    setter: undefined,
    seam: undefined,
    writable: false,
    hidden: false,
    reads: undefined,
    mentions: 0,
  };
}

export function declare(name: ts.Identifier, storage: Storage, place: Place, hoisted = false): Slot {
  let scope = place.scope;
  while (hoisted && !scope.hoists && scope.parent) scope = scope.parent;
  const known = scope.names?.get(name.text);
  if (known && known.storage !== 'binding') return known;
  const slot = newSlot(name.text, rangeOf(name, place), storage, place.unit, place.namespace, place.routine);
  (scope.names ??= new Map()).set(name.text, slot);
  return slot;
}

export function variableStorage(place: Place): Storage {
  return place.routine.once ? 'module' : 'local';
}

export function memberSlot(definition: Definition, side: Receiver['side'], name: string, at: Range): Slot {
  const slots = side === 'static' ? (definition.statics ??= new Map()) : (definition.members ??= new Map());
  const known = slots.get(name);
  if (known) return known;
  const own = definition.form === 'object' || !definition.single ? 'property' : 'static';
  const slot = newSlot(name, at, side === 'static' ? own : 'instance', definition.unit, definition);
  slots.set(name, slot);
  return slot;
}

export function newDefinition(form: Definition['form'], name: string, at: Range, place: Place): Definition {
  return {
    form,
    name,
    at,
    unit: place.unit,
    single: place.routine.once,
    keptIn: undefined,
    statics: undefined,
    members: undefined,
    base: undefined,
    decorators: undefined,
    routine: undefined,
  };
}

export function newRoutine(name: string, receiver: Receiver, place: Place, runs?: 'once' | 'immediately'): Routine {
  const routine: Routine = {
    name,
    unit: place.unit,
    parent: place.routine,
    receiver,
    parameters: [],
    returns: [],
    onlyReturns: false,
    annotation: undefined,
    uses: [],
    inner: [],
    immediate: runs !== undefined,
    atLoad: runs !== undefined && place.routine.atLoad,
    once: runs === 'once' && place.routine.once,
  };
  place.routine.inner.push(routine);
  place.walk.routines.push(routine);
  return routine;
}

export function nameTerm(node: ts.Identifier, place: Place): Name {
  const start = node.getStart(place.walk.source);
  const subscribes = componentOf(place.walk.source)?.subscriptions.has(node);
  const term: Name = { kind: 'name', start, end: node.end, name: node.text, slot: undefined, subscribes };
  place.walk.names.push({ term, place });
  return term;
}

export function record(term: Chain, mode: Use['mode'], place: Place, written?: Term): void {
  const { routine, unit, injected } = place;
  place.walk.uses.push({ term, mode, routine, unit, injected, seam: undefined, written, decides: false });
}

/** The uses in top-level code that were recorded after the first `count`. */
export function readsSince(count: number, { walk, routine }: Place): readonly Use[] | undefined {
  return routine.once && walk.uses.length > count
    ? walk.uses.slice(count).filter((use) => use.routine.atLoad)
    : undefined;
}

/** Starts a consumer if the walk is in top-level code. Statements that extend an earlier one join it. */
export function inUnit(
  name: string,
  at: ts.Node,
  body: ts.Node,
  type: Unit['type'],
  place: Place,
  joins = false,
): Place {
  if (!place.routine.once || place.unit.type !== 'module') return place;
  const { units, facts } = place.walk;
  const known = units.get(name);
  if (known && joins) {
    if (type === 'class') known.type = type;
    known.body = { start: known.body.start, end: Math.max(known.body.end, body.end) };
    return { ...place, unit: known };
  }
  let key = name;
  for (let count = 2; units.has(key); count++) key = `${name}~${count}`;
  const unit: Unit = { file: facts.file, key, name, type, at: rangeOf(at, place), body: rangeOf(body, place) };
  units.set(key, unit);
  facts.units.push(unit);
  return { ...place, unit };
}
