import { staticsOf, valuesOf, type Definition, type Routine, type Slot } from '../../facts/facts';
import { isMemoizer, isRememberedResult } from '../../known/questions/values';
import type { HandedOut } from '../solve/accessors';
import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { isConstantName } from '../solve/state';
import { calleeOf, isWritten, routineRunBy, spell, type ChainStep } from '../solve/steps';
import { routineOf, type Type, type Value } from '../solve/values';
import type { Access, Reached } from './access';
import { isStateful } from './shared-instance';

/** `Db.getInstance()`, `Pool.shared`, `Bus.main`, `theCache()`. */
export function singletonAt(step: ChainStep, solution: Solution): Access | undefined {
  const callee = calleeOf(step).value;
  if (!callee.named || callee.given || isWritten(step)) return undefined;
  const found = fromAccessor(step, solution) ?? fromClosure(step, solution) ?? fromField(step, solution);
  if (!found) return undefined;
  const { home, type } = found;
  return { kind: 'singleton', step, global: describeSingleton(home, type, solution), spelling: spell(step), home };
}

interface Instance {
  readonly home: Slot;
  readonly type: Type;
}

function fromAccessor(step: ChainStep, solution: Solution): Instance | undefined {
  const { type } = step.value;
  const routine = step.term.kind === 'new' && type.kind === 'instance' ? type.definition.routine : routineRunBy(step);
  const handedOut = routine && solution.accessors.handedOutBy(routine);
  if (!handedOut) return undefined;
  if (handedOut.keyed) return fromTable(step, handedOut, solution);
  const { home, lazy } = handedOut;
  if (computesInto(home, routine, solution)) return undefined;
  const isLazyGetter = lazy && !routine.parameters.length;
  const isOne = isSingleton(step, home, solution) || isObjectOfUnseenClass({ home, type }, isLazyGetter, solution);
  return isOne ? { home, type } : undefined;
}

function fromTable(step: ChainStep, { home, lazy }: HandedOut, solution: Solution): Instance | undefined {
  const { type } = step.value;
  if (isOwnInstance(type, home, solution) || isLazyProperty(step.value, solution)) return { home, type };
  return lazy ? fromInheritedTable(step, home) : undefined;
}

/** A function that computes into a scratch object and returns it is no accessor. */
function computesInto(home: Slot, { parameters, uses }: Routine, { mutations }: Solution): boolean {
  return (
    parameters.length > 0 && uses.some((use) => mutations.changesShared(use, home)) && !mutations.isReassigned(home)
  );
}

/** Where the type is out of sight, a lazy `new` or factory call tells an object from a remembered answer. */
function isObjectOfUnseenClass({ home, type }: Instance, isLazyGetter: boolean, { mutations }: Solution): boolean {
  if (type.kind === 'library' && isRememberedResult(type.name)) return false;
  const isUnseen = type.kind === 'unknown' || type.kind === 'open' || type.kind === 'library';
  const isLiteral = type.kind === 'static' && type.definition.form === 'object';
  if (!(isUnseen || isLiteral) || !mutations.isReassigned(home)) return false;
  return isLazyGetter || valuesOf(home).some((term) => term.kind === 'new' || term.kind === 'definition');
}

/** `this.instance ??= new Db()` in an object literal. */
function isLazyProperty({ field, type }: Value, { values }: Solution): boolean {
  const kept = field?.storage === 'property' && field.assigned ? values.inSlot(field).type : undefined;
  return kept?.kind === 'instance' && type.kind === 'instance' && kept.definition === type.definition;
}

/** `instances.get(this)` in a base class. */
function fromInheritedTable({ term, previous }: ChainStep, home: Slot): Instance | undefined {
  const asked = previous?.value.receiver?.type;
  const isClass = asked?.kind === 'static' && asked.definition.form === 'class';
  return isClass && term.kind === 'call' && !term.args.length
    ? { home, type: { kind: 'instance', definition: asked.definition } }
    : undefined;
}

/** `getDb()`, after `const getDb = once(() => new Db())`. */
function fromClosure(step: ChainStep, { values, mutations }: Solution): Instance | undefined {
  const callee = step.previous?.value;
  const home = callee?.home;
  if (step.term.kind !== 'call' || !callee || !home || callee.part || home.initial?.kind !== 'call') return undefined;
  const routine = routineOf(callee);
  const remembers = routine
    ? mutations.changesItself(routine) && step.value.home === home
    : callee.type.kind === 'library' && isMemoizer(callee.type.name);
  if (!remembers) return undefined;
  const factories = home.initial.args.map((argument) => routineOf(values.of(argument)));
  const types = [step.value.type, ...factories.map((factory) => factory && values.returned(factory).type)];
  const type = types.find((it) => it?.kind === 'instance' || (it?.kind === 'library' && it.made === 'new'));
  return type && { home, type };
}

/** A static field, or a module-level name for what an accessor returned. */
function fromField(step: ChainStep, solution: Solution): Instance | undefined {
  const { slot, home, type, part } = step.value;
  if (!slot || !home || part || slot.getter) return undefined;
  const reassigned = solution.mutations.isReassigned(slot);
  if (home.storage !== 'static')
    return slot !== home && slot.initial?.kind === 'call' && isSingleton(step, home, solution)
      ? { home, type }
      : undefined;
  if (reassigned && !isOwnInstance(type, home, solution)) return undefined;
  return isSingleton(step, home, solution) ? { home, type } : undefined;
}

function isSingleton(step: ChainStep, home: Slot, solution: Solution): boolean {
  const { type } = step.value;
  if (isStateful(step, home, solution)) return true;
  if (type.kind !== 'instance' || !isOnlyInstance(type.definition, home)) return false;
  const { state, values } = solution;
  if (state.isValueClass(type.definition) || isConstantName(home.name)) return false;
  const unseenBase = values.lineage(type.definition).at(-1)?.kind !== 'static';
  return (
    unseenBase || [...(type.definition.members?.values() ?? [])].some((field) => field.writable && !isMethod(field))
  );
}

function isMethod({ initial }: Slot): boolean {
  return initial?.kind === 'definition' && initial.definition.form === 'function';
}

/** A class that keeps several of its own instances, or builds one from arguments, is listing constants. */
function isOnlyInstance(definition: Definition, home: Slot): boolean {
  const made = [...(definition.statics?.values() ?? [])].flatMap(valuesOf).filter((term) => term.kind === 'new');
  const plain = made.every((term) => term.kind === 'new' && term.args.every(({ kind }) => kind !== 'primitive'));
  return home.owner === definition && made.length <= 1 && plain;
}

function isOwnInstance(type: Type, home: Slot, { values }: Solution): boolean {
  return (
    type.kind === 'instance' && values.classAndBases(type.definition).some((definition) => definition === home.owner)
  );
}

/** A singleton is known by its class. One of a library's or of an unknown class is known by its slot. */
export function describeSingleton(home: Slot, type: Type, solution: Solution): Reached {
  const slots = [home];
  const isKnownByClass = type.kind === 'instance' && (home.storage !== 'static' || isOwnInstance(type, home, solution));
  if (isKnownByClass && type.definition.name) return describeClass(type.definition, home);
  const { owner } = home;
  const fields = staticsOf(owner).filter((slot) => !slot.getter && !isMethod(slot));
  const isOnlyField = home.hidden && fields.length === 1;
  if (!isKnownByClass && owner && isOnlyField) return { label: owner.name, declared: owner, slots };
  return { label: slotLabel(home), declared: home, slots };
}

function describeClass(definition: Definition, home: Slot): Reached {
  const isKeptElsewhere = home.storage === 'module' && definition.unit.file !== home.unit.file;
  return {
    label: definition.name,
    key: home.owner ? definition.name : `${definition.name}@${home.name}`,
    declared: isKeptElsewhere ? home : definition,
    code: definition,
    slots: home.owner?.statics ? staticsOf(home.owner) : [home],
  };
}
