import {
  isShared,
  optionsOf,
  type Call,
  type Definition,
  type FileFacts,
  type Member,
  type Routine,
  type Slot,
  type Term,
  type This,
} from '../../facts/facts';
import {
  isGlobalObjectName,
  isWindowMember,
  moduleName,
  nameOfMember,
  nameOfWindowMember,
} from '../../known/questions/globals';
import { called, constructed, runOn } from './calls';
import { CyclicMemo } from './cyclic-memo';
import type { Modules } from './modules';
import { isSeamAt, typedBy, valueInSlot } from './slots';
import { Tracing } from './trail';
import { BLANK, instanceType, merge, partOf, UNKNOWN_TYPE, type Type, type Value } from './values';

/** A routine stands for what it returns. */
type Valued = Slot | Routine | Term;

/** Gives terms their values across files, from declarations and annotations alone. */
export class Evaluator extends Tracing {
  /** A definition stands for its lineage. A cycle can run through lineages and values, so both are in one memo. */
  private readonly memo = new CyclicMemo<Valued | Definition, Value | readonly Type[]>(
    this.trail,
    (key) => ('form' in key ? this.findLineage(key) : this.compute(key)),
    (key) => ('form' in key ? [{ kind: 'static', definition: key }] : this.inCycle(key)),
  );

  constructor(readonly modules: Modules) {
    super(modules.trail);
  }

  of(term: Term): Value {
    switch (term.kind) {
      case 'name':
        return term.slot ? this.remembered(term.slot) : this.free(term.name);
      case 'member':
      case 'call':
      case 'new':
        return this.advance(this.of(term.of), term);
      case 'this':
      case 'super':
        return this.receiver(term);
      case 'definition':
        return { ...BLANK, type: { kind: 'static', definition: term.definition } };
      case 'either':
        return merge(term.options.map((option) => this.of(option)));
      case 'instance':
        return { ...BLANK, type: instanceType(this.of(term.of).type, 'declared') };
      case 'module':
        return this.module(term.specifier, term.from, term.required);
      case 'export':
        return this.named(this.module(term.specifier, term.from, false), term.name);
      case 'exports':
        return this.ownExports(term.file);
      default:
        return { ...BLANK, type: term };
    }
  }

  /** The value of one more step of a chain. */
  advance(value: Value, term: Member | Call): Value {
    if (term.kind !== 'member') return (term.kind === 'new' ? constructed : called)(value, term, this);
    const member = this.named(value, term.name ?? constantKey(value, term));
    return member.slot?.seam && isSeamAt(member, term, this) ? { ...member, given: true } : member;
  }

  inSlot(slot: Slot): Value {
    return this.remembered(slot);
  }

  /** Like `of`, for a term that may lead back to itself without passing through a slot's value. */
  ofInitialiser(term: Term): Value {
    return this.remembered(term);
  }

  returned(routine: Routine): Value {
    return this.remembered(routine);
  }

  /** The class and its bases. The last may be a library's. */
  lineage(definition: Definition): readonly Type[] {
    return this.memo.get(definition) as readonly Type[];
  }

  classAndBases(definition: Definition): Definition[] {
    return definition.base
      ? this.lineage(definition).flatMap((type) => (type.kind === 'static' ? type.definition : []))
      : [definition];
  }

  private remembered(key: Valued): Value {
    return this.memo.get(key) as Value;
  }

  private compute(key: Valued): Value {
    if ('storage' in key) return valueInSlot(key, this);
    return 'kind' in key ? this.of(key) : this.returnedBy(key);
  }

  private findLineage(definition: Definition): readonly Type[] {
    const base = definition.base && this.of(definition.base).type;
    const bases = base?.kind === 'static' ? this.lineage(base.definition) : base ? [base] : [];
    return [{ kind: 'static', definition }, ...bases];
  }

  private named(value: Value, name: string | undefined): Value {
    const { type } = value;
    switch (type.kind) {
      case 'module':
        return this.exported(value, type.facts, name);
      case 'static':
      case 'instance':
        return this.memberOf(value, type.definition, name);
      case 'external':
        if (isGlobalObjectName(type.name)) return { ...this.onGlobalObject(name), given: value.given };
        return {
          ...partOf(value, { kind: 'external', name: nameOfMember(type.name, name ?? '*') }),
          named: value.named,
        };
      case 'library':
        return partOf(value, { ...type, made: 'part' });
      case 'collection':
        return partOf(value, name === undefined && type.element ? this.of(type.element).type : UNKNOWN_TYPE);
      case 'primitive':
        return { ...BLANK, type, given: value.given };
      default:
        return partOf(value);
    }
  }

  private exported(module: Value, facts: FileFacts, name: string | undefined): Value {
    const slot = name === undefined ? undefined : this.modules.exportOf(facts, name);
    if (slot) return { ...this.through(slot, module), receiver: undefined };
    const whole = facts.exported && this.inSlot(facts.exported);
    if (name === 'default') return whole ?? module;
    return whole && whole.type.kind !== 'module' ? this.named(whole, name) : BLANK;
  }

  /** The member that the definition declares or inherits. */
  private slotNamed(name: string, definition: Definition, side: 'statics' | 'members'): Slot | undefined {
    const own = definition[side]?.get(name);
    if (own || !definition.base) return own;
    return this.classAndBases(definition)
      .find((base) => base[side]?.has(name))
      ?.[side]?.get(name);
  }

  private memberOf(value: Value, definition: Definition, name: string | undefined): Value {
    if (name === undefined) return partOf(value);
    const isStatic = value.type.kind === 'static';
    if (name === 'prototype' && isStatic) return { ...BLANK, type: { kind: 'instance', definition } };
    if (name === 'constructor' && !isStatic)
      return { ...BLANK, type: { kind: 'static', definition }, named: value.localRoot === 'this' };
    const slot = this.slotNamed(name, definition, isStatic ? 'statics' : 'members');
    if (slot) return this.through(slot, value);
    return isStatic && definition.form === 'function' && (name === 'call' || name === 'apply') ? value : partOf(value);
  }

  private through(slot: Slot, receiver: Value): Value {
    const own = slot.getter ? runOn(slot.getter, receiver, [], this) : this.inSlot(slot);
    const given = receiver.given || own.given;
    if (slot.storage === 'binding') return { ...own, given };
    if (slot.getter && own.type.kind === 'external')
      return { ...own, type: UNKNOWN_TYPE, slot, receiver, given, named: receiver.named };
    if (slot.getter || isShared(slot)) return { ...own, slot, receiver, given, named: receiver.named };
    return {
      type: own.type,
      slot,
      home: own.home ?? receiver.home,
      localRoot: receiver.localRoot,
      field: receiver.field ?? slot,
      part: own.home ? own.part : true,
      receiver,
      given,
      named: slot.storage === 'property' ? receiver.named : own.named,
    };
  }

  private free(name: string): Value {
    const ours = this.modules.hasGlobal(name) && !isWindowMember(name) && this.modules.isOwnGlobal(name);
    return ours
      ? this.inSlot(this.modules.globalSlot(name))
      : { ...BLANK, type: { kind: 'external', name }, named: true };
  }

  private onGlobalObject(name = '*'): Value {
    if (isWindowMember(name))
      return { ...BLANK, type: { kind: 'external', name: nameOfWindowMember(name) }, named: true };
    return this.modules.isOwnGlobal(name) ? this.inSlot(this.modules.globalSlot(name)) : this.free(name);
  }

  private receiver({ kind, receiver }: This): Value {
    if (receiver.exportsOf) return this.ownExports(receiver.exportsOf);
    const definition =
      kind === 'super' && receiver.definition ? this.classAndBases(receiver.definition)[1] : receiver.definition;
    if (!definition) return { ...BLANK, localRoot: 'this' };
    const type = { kind: receiver.side, definition };
    if (receiver.side === 'instance') return { ...BLANK, type, localRoot: 'this' };
    const home = definition.form === 'object' ? definition.keptIn : undefined;
    return { ...BLANK, type, localRoot: 'this', home, named: definition.single };
  }

  private ownExports(file: string): Value {
    const facts = this.modules.factsOf(file);
    return facts ? { ...BLANK, type: { kind: 'module', facts }, named: true } : BLANK;
  }

  private module(specifier: string, from: string, required: boolean): Value {
    const facts = this.modules.resolve(specifier, from);
    if (!facts) return { ...BLANK, type: { kind: 'external', name: moduleName(specifier) }, named: true };
    return required && facts.exported
      ? this.inSlot(facts.exported)
      : { ...BLANK, type: { kind: 'module', facts }, named: true };
  }

  private returnedBy(routine: Routine): Value {
    const options = routine.returns.flatMap(optionsOf).map((term) => this.of(term));
    const result = typedBy(merge(options), routine.annotation, this);
    const { home, part } = result;
    // One answer among others, such as an empty default. What callers then change is nearly always one of the others.
    const isSentinel = home?.initial && !home.assigned && !part && options.some((option) => option.home !== home);
    return isSentinel ? { ...result, home: undefined } : result;
  }

  private inCycle(key: Valued): Value {
    if (!('storage' in key)) return BLANK;
    const shared = isShared(key);
    const made = [key.initial, ...(key.assigned ?? [])].find((term) => term?.kind === 'collection');
    const type = made?.kind === 'collection' ? made : UNKNOWN_TYPE;
    const given = key.storage === 'parameter';
    return {
      ...BLANK,
      type,
      slot: key,
      home: shared ? key : undefined,
      localRoot: shared ? undefined : key,
      named: shared,
      given,
    };
  }
}

/** `this[KEY]` is the member that is declared as `[KEY]`. */
function constantKey({ type }: Value, { key }: Member): string | undefined {
  if (key?.kind !== 'name' || (type.kind !== 'instance' && type.kind !== 'static')) return undefined;
  const slots = type.kind === 'instance' ? type.definition.members : type.definition.statics;
  return slots?.get(`[${key.name}]`)?.name;
}
