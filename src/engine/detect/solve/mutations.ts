import {
  definitionOf,
  isChain,
  isShared,
  valuesOf,
  withInner,
  type Definition,
  type FileFacts,
  type Routine,
  type Slot,
  type Use,
} from '../../facts/facts';
import { changesArgument, changesCollection, isChangedBySetters } from '../../known/questions/values';
import type { Range } from '../../model/location';
import type { Evaluator } from './evaluator';
import { memoize } from './memo';
import { nearest, type Expansion } from './search';
import { isWritten, methodOf, routineRunBy, stepsOf, type ChainStep } from './steps';
import { Tracing } from './trail';
import { isKnown, routineOf, type Value } from './values';

/** A function stands for its `this` and its captured variables, a parameter or a field for the object in it. */
type Changeable = Routine | Slot;

interface Change {
  readonly target: Value;
  /** The change happens only if this is changed in turn. */
  readonly through?: Changeable;
  readonly reassigns?: boolean;
  /** The member that changes, where the code names it. */
  readonly key?: string;
}

export interface Write extends Range {
  /** The slot, as `targetOf` names it. */
  readonly target: string;
  readonly file: string;
  readonly reassigns: boolean;
  /** The member of the object that changes. Absent if it may be any. */
  readonly field?: string;
}

/** As a `field`: whichever members the object's own methods change. */
export const BY_METHOD = '';

/** Who changes what, across the workspace. */
export class Mutations extends Tracing {
  private readonly writes = new Map<string, Write[]>();
  /** Spares most slots the making of their target. */
  private readonly writtenNames = new Set<string>();
  private readonly search = nearest<Changeable, true>(this.trail, (changeable) => this.expand(changeable, true));
  private readonly searchShallow = nearest<Changeable, true>(this.trail, (changeable) =>
    this.expand(changeable, false),
  );

  constructor(private readonly values: Evaluator) {
    super(values.trail);
  }

  /** A file's writes to shared slots. A module that fills its own tables while it loads changes no state. */
  writesIn({ file, mutations }: FileFacts): Write[] {
    const writes: Write[] = [];
    for (const use of mutations) {
      for (const change of this.changesIn(use)) {
        const slot = sharedSlotOf(change);
        if (!slot || (use.routine.atLoad && slot.storage !== 'global' && slot.unit.file === file)) continue;
        const { through, reassigns = false } = change;
        if (through && !(isFlat(slot) ? this.searchShallow : this.search)(through)) continue;
        const { start, end } = use.term;
        writes.push({ target: targetOf(slot), file, start, end, reassigns, field: fieldOf(change) });
      }
    }
    return writes;
  }

  add(write: Write): void {
    this.writtenNames.add(write.target.split('\0').slice(-1).join());
    const known = this.writes.get(write.target);
    if (known) known.push(write);
    else this.writes.set(write.target, [write]);
  }

  /**
   * The places, outside tests, that reassign the slot or change its object after its module has loaded. They leave no
   * trail: `affectedBy` drops what rests on the slot's file when the kinds of write change. So no answer that is kept
   * may hold their places or their number.
   */
  writesTo(slot: Slot): readonly Write[] {
    return this.writtenNames.has(slot.name) ? this.writesToSlot(slot) : [];
  }

  private readonly writesToSlot = memoize((slot: Slot): readonly Write[] => this.writesToTarget(targetOf(slot)));

  writesToTarget(target: string): readonly Write[] {
    return this.writes.get(target) ?? [];
  }

  isReassigned(slot: Slot): boolean {
    return this.writesTo(slot).some((write) => write.reassigns);
  }

  /** Whether running it changes its `this` or a variable that it has captured. */
  changesItself(routine: Routine): boolean {
    return this.search(routine) === true;
  }

  changesShared(use: Use, slot: Slot): boolean {
    return this.changesIn(use).some(
      ({ target, through, reassigns }) =>
        (reassigns ? target.slot : target.home) === slot && (!through || this.search(through)),
    );
  }

  /** Whether the use itself assigns the slot, or an entry of the table in it. */
  fills(use: Use, slot: Slot): boolean {
    return this.changesIn(use).some(({ target, through, reassigns }) =>
      reassigns
        ? target.slot === slot
        : target.home === slot && !through && target.type.kind !== 'instance' && !target.field,
    );
  }

  private changesIn(use: Use): Change[] {
    const changes: Change[] = [];
    for (const step of stepsOf(use, this.values)) {
      const { term, previous } = step;
      const routine = routineRunBy(step);
      if (term.kind === 'call' || term.kind === 'new') {
        if (previous) this.addCall(step, previous.value, routine, changes);
      } else if (routine) {
        if (step.value.receiver) changes.push({ target: step.value.receiver, through: routine });
      } else if (!isWritten(step) || this.definesMember(step)) {
        continue;
      } else if (!previous || (step.value.slot && isShared(step.value.slot))) {
        changes.push({ target: step.value, reassigns: true });
      } else {
        changes.push({ target: previous.value, key: term.kind === 'member' ? term.name : undefined });
      }
    }
    return changes;
  }

  private addCall(step: ChainStep, callee: Value, called: Routine | undefined, changes: Change[]): void {
    const args = 'args' in step.term ? step.term.args : [];
    const { type, receiver } = callee;
    const routine = step.term.kind === 'new' && type.kind === 'static' ? type.definition.routine : called;
    if (called) changes.push({ target: receiver ?? callee, through: called });
    else if (receiver && isBuiltInChange(receiver, methodOf(step) ?? '')) {
      changes.push({ target: receiver });
    } else if (type.kind === 'external' && args[0] && changesArgument(type.name)) {
      changes.push({ target: this.values.of(args[0]) });
    }
    routine?.parameters.forEach((parameter, index) => {
      const argument = args[index];
      if (argument && isChain(argument)) changes.push({ target: this.values.of(argument), through: parameter });
    });
  }

  /** `Geometry.area = require('./area')` in top-level code assembles a namespace. */
  definesMember({ use, term, value, previous }: ChainStep): boolean {
    const owner = previous?.value.type;
    if (
      !use.routine.atLoad ||
      !use.written ||
      (value.slot && (isShared(value.slot) || !routineOf(value))) ||
      term.kind !== 'member' ||
      !term.name
    )
      return false;
    if (owner?.kind !== 'static' || !owner.definition.statics) return false;
    const { type } = this.values.of(use.written);
    return type.kind === 'module' || (type.kind === 'static' && type.definition.single);
  }

  private expand(changeable: Changeable, deep: boolean): Expansion<Changeable, true> {
    const next: Changeable[] = 'storage' in changeable ? this.fieldsKeeping(changeable) : [];
    for (const routine of routinesOf(changeable)) {
      for (const use of routine.uses) {
        if (use.mode !== 'write' && use.term.kind === 'name') continue;
        for (const change of this.changesIn(use)) {
          if (!concerns(change, changeable, routine) || (!deep && isInside(change, changeable))) continue;
          if (!change.through) return { found: true, next };
          next.push(change.through);
        }
      }
    }
    return { next };
  }

  private fieldsKeeping(parameter: Slot): Slot[] {
    const owner = parameter.routine?.receiver.definition;
    if (!owner || owner.routine !== parameter.routine) return [];
    return [...(owner.members?.values() ?? [])].filter((field) =>
      valuesOf(field).some((term) => term.kind === 'name' && term.slot === parameter),
    );
  }
}

function sharedSlotOf({ target, reassigns }: Change): Slot | undefined {
  const slot = reassigns ? target.slot : target.home;
  if (!slot || (reassigns && !isShared(slot))) return undefined;
  // The method of an object literal may be mixed into another object. It changes this one when it is called on it.
  return target.localRoot === 'this' && definitionOf(slot)?.form === 'object' ? undefined : slot;
}

function fieldOf({ target, key, through }: Change): string | undefined {
  const isByMethod = through !== undefined && !('storage' in through);
  return target.field?.name ?? key ?? (isByMethod ? BY_METHOD : undefined);
}

/** A name for a slot that holds while its file is unchanged. A property of the global object belongs to no file. */
export function targetOf({ storage, unit, at, name }: Slot): string {
  return storage === 'global' ? name : [unit.file, at.start, storage, name].join('\0');
}

/** The file or the global's name by which a trail knows a target. */
export function sourceOfTarget(target: string): string {
  return target.split('\0', 1).join();
}

function isBuiltInChange({ type }: Value, method: string): boolean {
  if (type.kind === 'library') return isChangedBySetters(type.name) && method.startsWith('set');
  const isPlainData = type.kind === 'collection' || !isKnown(type);
  return isPlainData && changesCollection(method);
}

/** A literal of primitives has no inner objects, so code that changes those must be meant for other arguments. */
function isFlat(slot: Slot): boolean {
  const definition = slot.assigned ? undefined : definitionOf(slot);
  const slots = definition?.form === 'object' ? [...(definition.statics?.values() ?? [])] : [];
  return slots.length > 0 && slots.every(({ initial, assigned }) => initial?.kind === 'primitive' && !assigned);
}

function isInside({ target }: Change, changeable: Changeable): boolean {
  return target.part === true && target.slot !== changeable;
}

function routinesOf(changeable: Changeable): Routine[] {
  if (!('storage' in changeable)) return withInner(changeable);
  if (changeable.storage !== 'instance') return changeable.routine ? withInner(changeable.routine) : [];
  const construction = changeable.owner?.routine;
  return [...(construction ? [construction] : []), ...methodsOf(changeable.owner?.members)].flatMap(withInner);
}

function concerns({ target, reassigns }: Change, changeable: Changeable, inside: Routine): boolean {
  if ('storage' in changeable) {
    return (
      !reassigns && (changeable.storage === 'instance' ? target.field === changeable : target.localRoot === changeable)
    );
  }
  const changed = reassigns ? target.slot : target.localRoot;
  if (changed === 'this') return inside.receiver === changeable.receiver;
  for (let outer = changeable.parent; changed && outer && !outer.once; outer = outer.parent) {
    if (changed.routine === outer) return true;
  }
  return false;
}

export function methodsOf(slots: Definition['members']): Routine[] {
  return [...(slots?.values() ?? [])].flatMap(({ getter, setter, initial }) => {
    const method =
      initial?.kind === 'definition' && initial.definition.form === 'function' ? initial.definition.routine : undefined;
    return [method, getter, setter].filter((routine) => routine !== undefined);
  });
}
