import { isShared, withInner, type Definition, type Routine, type Slot } from '../../facts/facts';
import { libraryRole, type LibraryRole } from '../../known/questions/state';
import type { Evaluator } from './evaluator';
import { BY_METHOD, methodsOf, type Mutations } from './mutations';
import { isWritten, type ChainStep } from './steps';
import { Tracing } from './trail';
import { routineOf, type Type } from './values';

/** Decides which objects and slots hold state. It looks at mutation only; `Effects` builds on it. */
export class State extends Tracing {
  constructor(
    private readonly values: Evaluator,
    private readonly mutations: Mutations,
  ) {
    super(values.trail);
  }

  /** The slot whose changing state this step of a chain reads or writes. */
  slotAt(step: ChainStep): Slot | undefined {
    const slot = slotNamedBy(step);
    if (!slot) return undefined;
    const { home, type, part, given } = step.value;
    if (slot.storage === 'global' || (isShared(slot) && this.mutations.isReassigned(slot))) return slot;
    if (!home || part || given) return undefined;
    if (this.hasState(type, home)) return home;
    return this.isMutatedAt(home, step) ? home : undefined;
  }

  /** Whether an object of this type, kept in this slot, can differ from one test to the next. */
  hasState(type: Type, home: Slot): boolean {
    const role = this.roleOf(type, home.unit.file);
    if (role) return true;
    if (type.kind === 'static')
      return type.definition.form === 'object' && !type.definition.single && this.isChangeable(type.definition);
    if (type.kind !== 'instance') return false;
    if (this.mutations.writesTo(home).length) return true;
    // Nothing is seen to change it. It may still change where it is passed to, unless it is meant as a constant.
    return !isConstantName(home.name) && this.isChangeable(type.definition) && !this.isValueClass(type.definition);
  }

  /** Not merely able to change, as a logger with a level is. A library's objects change out of sight. */
  isSeenToChange(slot: Slot): boolean {
    return (
      this.mutations.writesTo(slot).length > 0 ||
      this.roleOf(this.values.inSlot(slot).type, slot.unit.file) !== undefined
    );
  }

  /** The table's entry for a library object, or for the library class that a workspace class extends. */
  roleOf(type: Type, file: string): LibraryRole | undefined {
    const library = type.kind === 'instance' ? this.values.lineage(type.definition).at(-1) : type;
    const isBase = type.kind === 'instance' && library?.kind === 'external';
    if (!library || !(isBase || (library.kind === 'library' && library.made !== 'part')) || !('name' in library)) {
      return undefined;
    }
    return libraryRole(library.name, this.values.modules.snapshot.settingsFor(file).statefulClasses);
  }

  /** The methods of the class's instances, inherited ones too, or of an object literal. */
  methodsOf(definition: Definition): Routine[] {
    if (definition.form === 'object') return methodsOf(definition.statics);
    return this.values.classAndBases(definition).flatMap((owner) => methodsOf(owner.members));
  }

  /** A class that answers with new instances of itself, as points and amounts of money do. */
  readonly isValueClass = this.trail.memoize((definition: Definition): boolean =>
    [
      ...this.methodsOf(definition),
      ...methodsOf(definition.statics).filter(({ parameters }) => parameters.length),
    ].some((method) =>
      method.returns.some((term) => {
        const made = term.kind === 'new' ? this.values.of(term).type : undefined;
        return made?.kind === 'instance' && made.definition === method.receiver.definition;
      }),
    ),
  );

  private readonly hasFunctions = this.trail.memoize((definition: Definition): boolean =>
    [...(definition.statics?.values() ?? [])].some((slot) => slot.getter ?? routineOf(this.values.inSlot(slot))),
  );

  private readonly isChangeable = this.trail.memoize((definition: Definition): boolean => {
    const { routine } = definition;
    const callbacks = routine ? withInner(routine).filter((inner) => inner !== routine && !inner.immediate) : [];
    return [...this.methodsOf(definition), ...callbacks].some((method) => this.mutations.changesItself(method));
  });

  /** An object of functions is a namespace: only its changing members are state, and its methods speak for themselves. */
  private isMutatedAt(home: Slot, { value, next }: ChainStep): boolean {
    const writes = this.mutations.writesTo(home).filter((write) => !write.reassigns);
    if (!writes.length) return false;
    const { type } = value;
    if (type.kind !== 'static') return true;
    if (type.definition.form !== 'object') return next?.term.kind === 'member';
    const key = next?.term.kind === 'member' ? next.term.name : undefined;
    if (!next || key === undefined || !this.hasFunctions(type.definition)) return true;
    const changes = (name: string | undefined): boolean => {
      const slot = type.definition.statics?.get(name ?? '');
      const isFixed = slot?.initial?.kind === 'primitive' && !slot.assigned;
      return writes.some(({ field }) => field === undefined || field === name || (field === BY_METHOD && !isFixed));
    };
    const method = next.value.slot?.getter ?? routineOf(next.value);
    if (!method) return changes(key);
    if (writes.some(({ field }) => field === key) || this.mutations.changesItself(method)) return true;
    return withInner(method).some(({ uses }) =>
      uses.some(({ term }) => {
        const read = term.kind === 'call' ? this.values.of(term.of) : this.values.of(term);
        return read.home === home && !routineOf(read) && changes(read.field?.name);
      }),
    );
  }
}

/** The slot that a step names from module level, where no caller can put another in its place. */
function slotNamedBy(step: ChainStep): Slot | undefined {
  const { slot, named } = step.value;
  if (!slot || !named || slot.getter || step.previous?.value.given) return undefined;
  // A computed key that is only read may as well name a part of the platform.
  return slot.name === '*' && !isWritten(step) ? undefined : slot;
}

export function isConstantName(name: string): boolean {
  return /^[A-Z][A-Z\d_]+$/.test(name);
}
