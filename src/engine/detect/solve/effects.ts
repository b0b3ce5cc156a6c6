import type { Definition, Routine, Slot } from '../../facts/facts';
import { apiLabel } from '../../known/questions/ambient';
import { libraryOf } from '../../known/questions/services';
import type { AmbientGroup } from '../../model/findings';
import type { Settings } from '../../model/settings';
import { isAllowed, type SettingsOfFile } from './allow';
import { ambientUseAt, type AmbientUse } from './ambient';
import { containerCalledAt } from './containers';
import type { Evaluator } from './evaluator';
import { nearest } from './search';
import { slotLabel } from './slots';
import type { State } from './state';
import { calleeOf, routineRunBy, spell, stepsOf, type ChainStep } from './steps';
import { Tracing } from './trail';
import { routineOf, type Type, type Value } from './values';

/** Mutable state or I/O that some code touches itself. */
export interface Effect {
  readonly label: string;
  readonly slot?: Slot;
  readonly group?: AmbientGroup;
}

interface Summary {
  readonly effects: readonly Effect[];
  readonly runs: readonly Routine[];
}

/** What running a function leads to, through every call that cannot be replaced from outside. */
export class Effects extends Tracing {
  constructor(
    private readonly values: Evaluator,
    private readonly state: State,
    private readonly settingsFor: SettingsOfFile,
  ) {
    super(values.trail);
  }

  readonly of = nearest<Routine, Effect>(this.trail, (routine) => {
    const { effects, runs } = this.summaryOf(routine);
    return { found: effects[0], next: runs };
  });

  /** The state of its own module that a function touches, also through other functions of that module. */
  readonly ownStateOf = this.trail.memoize((start: Routine): readonly Effect[] => {
    const { file } = start.unit;
    const reached = new Set([start]);
    const found: Effect[] = [];
    for (const routine of reached) {
      const { effects, runs } = this.summaryOf(routine);
      found.push(
        ...effects.filter(
          ({ slot }) => slot?.storage === 'module' && slot.unit.file === file && this.state.isSeenToChange(slot),
        ),
      );
      for (const next of runs) if (next.unit.file === file && next.unit.type !== 'class') reached.add(next);
    }
    return found;
  });

  /**
   * What using an instance of the class leads to. Its seams lead nowhere. In a large code base one method or another
   * of nearly every class leads somewhere, so what lies behind other code counts only if it is typical of the class.
   */
  readonly ofInstances = this.trail.memoize((definition: Definition): Effect | undefined => {
    const constructors = this.values.classAndBases(definition).flatMap(({ routine }) => routine ?? []);
    const routines = [...constructors, ...this.state.methodsOf(definition)].filter((routine) => !isSeam(routine));
    const own = routines.flatMap((routine) => this.summaryOf(routine).effects);
    // A point that can also make a random point is still a value. A client that can make a copy of itself is not.
    if (this.state.isValueClass(definition))
      return own.find(({ slot, group }) => !slot && group !== 'randomness' && group !== 'clock');
    if (own.length) return own[0];
    const reached = routines.map(this.of).map((effect) => (effect && this.isService(effect) ? effect : undefined));
    const found = reached.filter((effect) => effect !== undefined);
    return reached.slice(0, constructors.length).some(Boolean) || found.length * 3 >= routines.length
      ? found[0]
      : undefined;
  });

  /** I/O or a shared object, rather than a counter or a scratch variable. */
  private isService({ slot }: Effect): boolean {
    const kind = slot && this.values.inSlot(slot).type.kind;
    return !slot || slot.storage !== 'module' || kind === 'instance' || kind === 'library' || kind === 'collection';
  }

  /** The functions that a step runs, or hands to someone who will. */
  runBy(step: ChainStep): readonly Routine[] {
    const { term, next, use } = step;
    if (calleeOf(step).value.given) return [];
    if (term.kind === 'new' || (term.kind === 'call' && term.of.kind === 'super')) {
      const made = calleeOf(step).value.type;
      return 'definition' in made
        ? this.values.classAndBases(made.definition).flatMap(({ routine }) => routine ?? [])
        : [];
    }
    const passed = next ? next.term.kind === 'member' && next.term.name === 'bind' : use.mode === 'read';
    const routine = routineRunBy(step) ?? (passed && term.kind !== 'call' ? routineOf(step.value) : undefined);
    return routine ? [routine] : [];
  }

  private readonly summaryOf = this.trail.memoize((routine: Routine): Summary => {
    const effects: Effect[] = [];
    const { type } = this.values.returned(routine);
    const returnsCode =
      type.kind === 'static' &&
      !type.definition.single &&
      (type.definition.routine ?? this.state.methodsOf(type.definition)[0]);
    // Whoever gets the function or object runs its code, not the factory.
    const runs = routine.inner.filter((inner) => !isSeam(inner) && (inner.immediate || !returnsCode));
    for (const use of routine.uses) {
      if (use.injected || use.seam?.seam === 'value') continue;
      for (const step of stepsOf(use, this.values)) {
        const effect = this.effectAt(step);
        if (effect === 'allowed') break;
        if (effect) effects.push(effect);
        if (effect) break;
        if (step.term.kind !== 'new' || !step.term.handedOn) runs.push(...this.runBy(step));
      }
    }
    return { effects, runs };
  });

  private effectAt(step: ChainStep): Effect | 'allowed' | undefined {
    const { use, value } = step;
    const settings = this.settingsFor(use.unit.file);
    const slot = this.state.slotAt(step);
    if (settings.allow.length && isAllowed(namesOf(value), settings)) return 'allowed';
    if (slot) return stateEffect(slot, value.type);
    const ambient = ambientUseAt(step);
    if (ambient) return ambientEffect(ambient, settings);
    const container = containerCalledAt(step, this.state);
    if (container) return isAllowed([container.label, spell(step)], settings) ? 'allowed' : { label: container.label };
    return this.libraryIoAt(step);
  }

  private libraryIoAt({ value: { type, given }, use, next }: ChainStep): Effect | undefined {
    const doesIo = type.kind === 'library' && !given && this.state.roleOf(type, use.unit.file) === 'io';
    return doesIo && next ? { label: apiLabel(type.name) } : undefined;
  }
}

export function isSeam(routine: Routine): boolean {
  return routine.uses.at(-1)?.seam?.seam === 'provider';
}

/** The names under which `allow` may list a value: its variable's, and its library's. */
function namesOf({ named, slot, type }: Value): string[] {
  const ofSlot = named && slot ? [slot.name, slotLabel(slot)] : [];
  return type.kind === 'library' ? [...ofSlot, libraryOf(type.name)] : ofSlot;
}

function stateEffect(slot: Slot, type: Type): Effect {
  const isKnownByClass = slot.storage === 'global' && type.kind === 'instance';
  return { label: isKnownByClass ? type.definition.name : slotLabel(slot), slot };
}

function ambientEffect({ group, label, step, spelling }: AmbientUse, settings: Settings): Effect | 'allowed' {
  if (settings.ambient[group] === 'off' || isAllowed([label, spelling], settings)) return 'allowed';
  return { label: step.term.kind === 'new' ? `new ${label}()` : label, group };
}
