import { isGlobalObjectName } from '../known/questions/globals';
import { copiesMembers } from '../known/questions/values';
import {
  definitionOf,
  type Definition,
  type Member,
  type Name,
  type Receiver,
  type Slot,
  type Term,
  type Use,
} from './facts';
import { memberSlot, newSlot, type Walk } from './place';

/** Adds each value that the file assigns to the slot that takes it. In JavaScript this is what declares members. */
export function applyAssignments(walk: Walk): void {
  const writes = walk.uses.filter((use) => use.mode === 'write');
  // Methods get their `this` first, because the other assignments depend on it.
  for (const use of walk.uses) if (use.routine.once) definePrototype(use, walk);
  for (const use of writes) if (use.routine.once) assign(use, walk);
  for (const use of writes) if (!use.routine.once) assign(use, walk);
}

function assign(use: Use, walk: Walk): void {
  const { written } = use;
  const slot = targetOf(use, walk);
  if (!slot || !written || slot.storage === 'binding') return;
  if (use.reads) slot.reads = [...(slot.reads ?? []), ...use.reads];
  if (slot.initial || !use.routine.once || !slot.owner) {
    (slot.assigned ??= []).push(written);
    return;
  }
  slot.initial = written;
  if (written.kind !== 'definition') return;
  written.definition.keptIn ??= slot;
  if (slot.storage !== 'instance') adopt(written.definition, { definition: slot.owner, side: 'static' });
}

function targetOf(use: Use, walk: Walk): Slot | undefined {
  const { term } = use;
  if (term.kind === 'name') return term.slot ?? implicitGlobal(term, use, walk);
  return term.kind === 'member' ? memberOf(term, walk) : undefined;
}

function implicitGlobal(term: Name, { unit }: Use, { javascript, facts }: Walk): Slot | undefined {
  if (!javascript) return undefined;
  const slot = newSlot(term.name, term, 'global', unit);
  facts.globals.push(slot);
  return slot;
}

function memberOf(term: Member, walk: Walk): Slot | undefined {
  const { name, of } = term;
  if (name === undefined || name === 'prototype') return undefined;
  if (isGlobalObject(of)) {
    const slot = newSlot(name, term, 'global', term.unit);
    walk.facts.globals.push(slot);
    return slot;
  }
  if (isExportsObject(of)) {
    const slot = walk.facts.exports.get(name) ?? newSlot(name, term, 'module', term.unit);
    walk.facts.exports.set(name, slot);
    return slot;
  }
  const receiver = of.kind === 'this' ? of.receiver : undefined;
  const definition = receiver ? receiver.definition : definitionNamedBy(of);
  const at = { start: Math.max(term.start, term.end - name.length), end: term.end };
  return definition && memberSlot(definition, receiver?.side ?? 'static', name, at);
}

/** `F.prototype.m = ...`, `F.prototype = { ... }` and `Object.assign(F.prototype, { ... })`. */
function definePrototype({ term, written }: Use, walk: Walk): void {
  if (term.kind === 'member' && written) {
    const whole = prototypeOwner(term, walk);
    const owner = prototypeOwner(term.of, walk);
    if (whole) mixIn(whole, written);
    else if (owner && term.name) defineMethod(memberSlot(owner, 'instance', term.name, term), owner, written);
  } else if (term.kind === 'call' && term.of.kind === 'member' && copiesMembers(term.of.name) && term.args[0]) {
    const owner = prototypeOwner(term.args[0], walk);
    if (owner) for (const source of term.args.slice(1)) mixIn(owner, source);
  }
}

function prototypeOwner(term: Term, walk: Walk): Definition | undefined {
  const definition = term.kind === 'member' && term.name === 'prototype' ? definitionNamedBy(term.of) : undefined;
  if (definition?.form === 'function') {
    definition.form = 'class';
    walk.facts.classes.push(definition);
  }
  return definition;
}

function mixIn(owner: Definition, source: Term): void {
  const parent = source.kind === 'call' ? source.args[0] : undefined;
  if (parent?.kind === 'member' && parent.name === 'prototype') owner.base = parent.of;
  if (source.kind !== 'definition') return;
  for (const { name, at, initial } of source.definition.statics?.values() ?? []) {
    if (initial) defineMethod(memberSlot(owner, 'instance', name, at), owner, initial);
  }
}

function defineMethod(slot: Slot, owner: Definition, value: Term): void {
  slot.initial = value;
  if (value.kind === 'definition') adopt(value.definition, { definition: owner, side: 'instance' });
}

function adopt(method: Definition, receiver: Receiver): void {
  const { routine } = method;
  // An arrow function shares the receiver of the code around it.
  if (method.form === 'function' && routine && routine.receiver !== routine.parent?.receiver) {
    Object.assign(routine.receiver, receiver);
  }
}

function definitionNamedBy(term: Term): Definition | undefined {
  if (term.kind === 'name') return definitionOf(term.slot);
  if (term.kind !== 'member' || !term.name) return undefined;
  if (term.name === 'constructor' && term.of.kind === 'this') return term.of.receiver.definition;
  return definitionOf(definitionNamedBy(term.of)?.statics?.get(term.name));
}

function isGlobalObject(term: Term): boolean {
  if (term.kind !== 'name') return false;
  const alias = term.slot?.initial;
  return term.slot ? alias?.kind === 'name' && !alias.slot && isGlobalObject(alias) : isGlobalObjectName(term.name);
}

function isExportsObject(term: Term): boolean {
  if (term.kind === 'this') return term.receiver.exportsOf !== undefined;
  if (term.kind === 'name') return term.slot?.initial?.kind === 'exports';
  return term.kind === 'member' && term.name === 'exports' && term.of.kind === 'name' && term.of.name === 'module';
}
