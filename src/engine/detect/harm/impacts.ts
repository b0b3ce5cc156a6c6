import { staticsOf, type Definition, type Routine, type Slot } from '../../facts/facts';
import type { Settings } from '../../model/settings';
import { isAllowed, type SettingsOfFile } from '../solve/allow';
import { isSeam, type Effects } from '../solve/effects';
import type { Evaluator } from '../solve/evaluator';
import { memoize } from '../solve/memo';
import { slotLabel } from '../solve/slots';
import type { State } from '../solve/state';
import { calleeOf, isInvocation, spell, stepsOf, type ChainStep } from '../solve/steps';
import { Tracing } from '../solve/trail';
import { routineOf, type Value } from '../solve/values';
import type { Clients } from './clients';
import { isOutside, worstOf, type Impact } from './impact';
import type { Loggers } from './loggers';
import type { Touches } from './touches';

/** Beyond this many calls nearly all of a large application leads everywhere, and an edit would touch every answer. */
const MAX_CALLS = 5;

interface Summary {
  readonly touched?: Impact;
  readonly runs: readonly Routine[];
}

/** The worst that a function, a class or a shared object does to a test, through calls that no test can replace. */
export class Impacts extends Tracing {
  constructor(
    private readonly values: Evaluator,
    private readonly state: State,
    private readonly effects: Effects,
    private readonly clients: Clients,
    private readonly touches: Touches,
    private readonly loggers: Loggers,
    private readonly settingsFor: SettingsOfFile,
  ) {
    super(values.trail);
  }

  ofRoutine(routine: Routine): Impact | undefined {
    return this.within(MAX_CALLS)(routine);
  }

  /** Of the functions that a class, namespace or object offers. */
  readonly ofOwner = this.trail.memoize((owner: Definition): Impact | undefined => {
    if (this.loggers.isLogger(owner)) return { harm: 'logging', label: owner.name };
    const routines = staticsOf(owner).flatMap((slot) => slot.getter ?? routineOf(this.values.inSlot(slot)) ?? []);
    const model = this.touches.modelBehind({ kind: 'static', definition: owner });
    return worstOf([model, ...routines.map((routine) => this.ofRoutine(routine))]);
  });

  /** What lies behind other code counts only if the constructor or a third of the methods lead there. */
  readonly ofInstances = this.trail.memoize((definition: Definition): Impact | undefined => {
    if (this.loggers.isLogger(definition)) return { harm: 'logging', label: definition.name };
    const constructors = this.values.classAndBases(definition).flatMap(({ routine }) => routine ?? []);
    const methods = this.state.methodsOf(definition).filter((routine) => !isSeam(routine));
    const own = [...constructors, ...methods].map((routine) => this.summaryOf(routine).touched);
    const reached = methods.map((method) => this.ofRoutine(method)).filter((it) => it && it.harm !== 'logging');
    const typical = reached.length * 3 >= methods.length ? reached : [];
    return worstOf([this.ofBase(definition), ...own, ...constructors.map((it) => this.ofRoutine(it)), ...typical]);
  });

  ofShared(slot: Slot): Impact {
    const { type } = this.values.inSlot(slot);
    const shared = this.touches.ofShared(slot);
    const used = type.kind === 'instance' ? this.ofInstances(type.definition) : undefined;
    return isOutside(used) ? used : shared;
  }

  /** The code that calling a value runs: its own, or the function that it wraps, as in `cache(async () => ...)`. */
  codeBehind(callee: Value): Routine | undefined {
    const initial = callee.slot?.initial;
    const wrapped = initial?.kind === 'call' && callee.named && !callee.part ? initial.args[0] : undefined;
    const isWrapper = callee.type.kind !== 'instance' && callee.type.kind !== 'primitive';
    return (wrapped && isWrapper ? routineOf(this.values.of(wrapped)) : undefined) ?? routineOf(callee);
  }

  /** Of the library's client that the class extends. */
  ofBase(definition: Definition): Impact | undefined {
    const base = this.values.lineage(definition).at(-1);
    return base?.kind === 'external' ? this.clients.listed(base.name, definition.unit.file) : undefined;
  }

  /** One memo for each number of calls that are left, so recursion ends and no answer depends on who asked first. */
  private readonly within: (calls: number) => (routine: Routine) => Impact | undefined = memoize((calls: number) =>
    this.trail.memoize((routine: Routine): Impact | undefined => {
      const { touched, runs } = this.summaryOf(routine);
      const behind = calls > 0 ? worstOf(runs.map(this.within(calls - 1)).map(asSeenByCaller)) : undefined;
      return worstOf([touched, behind]);
    }),
  );

  private readonly summaryOf = this.trail.memoize((routine: Routine): Summary => {
    if (this.loggers.isLoggingCode(routine)) return { touched: { harm: 'logging', label: routine.name }, runs: [] };
    const settings = this.settingsFor(routine.unit.file);
    const touched: Impact[] = [];
    const runs = new Set<Routine>();
    const routines = [routine];
    for (const { uses, inner } of routines) {
      routines.push(...inner.filter((callback) => !isSeam(callback)));
      for (const use of uses) {
        if (use.injected || use.seam?.seam === 'value') continue;
        for (const step of stepsOf(use, this.values)) {
          const impact = this.touches.at(step);
          if (isLeftAlone(step, impact, settings)) break;
          if (impact) touched.push(impact);
          // The methods of an object with state may do worse than keep it.
          if (impact && impact.harm !== 'state') break;
          for (const next of this.runBy(step)) runs.add(next);
        }
      }
    }
    return { touched: worstOf(touched), runs: [...runs] };
  });

  private runBy(step: ChainStep): readonly Routine[] {
    const callee = calleeOf(step).value;
    const wrapped = step.term.kind === 'call' && !callee.given ? this.codeBehind(callee) : undefined;
    if (wrapped) return [wrapped];
    return this.effects.runBy(step).filter((routine) => isInvocation(step) || !isComponent(routine));
  }
}

function asSeenByCaller(impact: Impact | undefined): Impact | undefined {
  const distance = (impact?.distance ?? 0) + 1;
  return impact && (impact.isIdle ? { harm: 'state', label: impact.label, distance } : { ...impact, distance });
}

/** A function with a capital is handed on to be rendered or constructed, which its receiver may never do. */
export function isComponent({ name }: Routine): boolean {
  return /^[A-Z]/.test(name);
}

/** Whether the user has allowed the global, or switched its group off. */
function isLeftAlone(step: ChainStep, impact: Impact | undefined, settings: Settings): boolean {
  const group = impact?.group ?? (impact?.harm === 'host' ? 'host' : undefined);
  if (group && group !== 'logging' && settings.ambient[group] === 'off') return true;
  return settings.allow.length > 0 && isAllowed(namesOf(step, impact), settings);
}

/** A library is allowed wherever its objects are kept, and a global where code names it. */
function namesOf(step: ChainStep, impact: Impact | undefined): string[] {
  const { slot, named } = step.value;
  const ofGlobal =
    named && !isInvocation(step) ? [impact?.label, slot?.name, slot && slotLabel(slot), spell(step)] : [];
  return [impact?.library, ...ofGlobal].filter((name) => name !== undefined);
}
