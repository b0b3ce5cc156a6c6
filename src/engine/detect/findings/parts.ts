import { startOfChain, withInner } from '../../facts/facts';
import type { Definition, Routine, Slot, Term, Unit, Use } from '../../facts/facts';
import { memoize } from '../solve/memo';
import type { ChainStep } from '../solve/steps';
import type { Detection } from './findings';

/** Code that runs as a whole: the body of a function, the default of a parameter, or a consumer's top-level code. */
export type Part = Routine | Slot | { readonly unit: Unit };

export interface PartSummary {
  readonly consumerId: string;
  /** Its consumer can be given something else in its place. */
  readonly isReplaceable: boolean;
  readonly runs: Set<Part>;
  /** The ids of the globals that it holds as a default. These are no findings. */
  readonly defaults: Set<string>;
}

/** The parts of one file. */
export interface FileParts {
  readonly summaries: ReadonlyMap<Part, PartSummary>;
  /** The part around each step of a chain, by the offset at which the step starts. */
  readonly byOffset: ReadonlyMap<number, Part>;
}

interface Default {
  readonly slot: Slot;
  /** The position of the argument that replaces it. */
  readonly index: number;
  /** Set for a property of a destructured parameter. */
  readonly property?: string;
}

/** Collects what each part of one file runs. */
export class PartCollector {
  readonly parts = { summaries: new Map<Part, PartSummary>(), byOffset: new Map<number, Part>() };
  private readonly defaultsOf = memoize(defaultsOf);
  private readonly topLevelOf = memoize((unit: Unit): Part => ({ unit }));

  constructor(private readonly detection: Detection) {}

  /** `injected` is the id of the global that the use is a default or a seam for. */
  add(use: Use, steps: readonly ChainStep[], injected: string | undefined): void {
    const slot = use.injected ? this.defaultAround(use) : undefined;
    if (!slot && (use.injected || injected !== undefined)) return;
    const { runs, defaults } = slot ? this.summaryOf(slot, true) : this.summaryOfBody(use.routine, use.unit);
    if (injected !== undefined) defaults.add(injected);
    for (const step of steps) {
      this.parts.byOffset.set(step.term.start, slot ?? this.bodyOf(use.routine, use.unit));
      for (const part of this.runBy(step)) runs.add(part);
    }
    // Which methods the function calls on a default object is not known.
    const type = slot && steps.at(-1)?.value.type;
    if (type?.kind === 'instance') for (const method of this.methodsOf(type.definition)) runs.add(method);
  }

  private summaryOf(part: Part, isReplaceable: boolean): PartSummary {
    const consumerId = this.detection.catalogue.consumerId(part.unit);
    const summary = this.parts.summaries.get(part) ?? {
      consumerId,
      isReplaceable,
      runs: new Set(),
      defaults: new Set(),
    };
    this.parts.summaries.set(part, summary);
    return summary;
  }

  /** A function is taken to run the callbacks written in it. A module does not run the functions that it declares. */
  private summaryOfBody(routine: Routine, unit: Unit): PartSummary {
    const { parent } = routine;
    const body = this.bodyOf(routine, unit);
    const isNew = !this.parts.summaries.has(body);
    if (isNew && parent && (routine.immediate || !parent.once)) this.summaryOfBody(parent, unit).runs.add(body);
    return this.summaryOf(body, false);
  }

  /** A static field's initialiser runs with its module, but belongs to its class. */
  private bodyOf(routine: Routine, unit: Unit): Part {
    return routine.unit === unit ? routine : this.topLevelOf(unit);
  }

  private defaultAround({ routine, term }: Use): Slot | undefined {
    for (let around: Routine | undefined = routine; around; around = around.parent) {
      const nearest = this.defaultsOf(around).findLast(({ slot }) => slot.at.end <= term.start);
      if (nearest) return nearest.slot;
    }
    return undefined;
  }

  private runBy(step: ChainStep): Part[] {
    const { term, next, use } = step;
    const isWholeUse = !next && (use.mode === 'render' || use.mode === 'extend');
    const routines = isWholeUse ? this.wholeOf(step) : this.detection.solution.effects.runBy(step);
    const args = term.kind === 'call' || term.kind === 'new' ? term.args : [];
    // Of a class and its bases, the first with parameters takes the arguments. It passes on its own through `super`.
    const receiver = routines.find(({ parameters }) => parameters.length > 0);
    const left = receiver ? this.defaultsOf(receiver).filter((each) => !isPassed(each, args)) : [];
    return [...routines, ...left.map(({ slot }) => slot)];
  }

  /** A framework may call any method of a component that it renders, and a subclass has all those of its base. */
  private wholeOf({ value: { type, given } }: ChainStep): Routine[] {
    if (given || !('definition' in type) || !type.definition.routine) return [];
    return [type.definition.routine, ...this.methodsOf(type.definition)];
  }

  private methodsOf(definition: Definition): readonly Routine[] {
    return this.detection.solution.state.methodsOf(definition);
  }
}

/** In source order. The default of a whole pattern stands after those of its properties. */
function defaultsOf(routine: Routine): Default[] {
  return routine.parameters.flatMap((parameter, index) => {
    const properties = parameter.name ? [] : propertiesOf(parameter, routine);
    const own = parameter.initial ? [{ slot: parameter, index }] : [];
    return [...properties.map((slot) => ({ slot, index, property: slot.name })), ...own];
  });
}

/** The variables of a destructured parameter that the function uses. */
function propertiesOf({ at }: Slot, routine: Routine): Slot[] {
  const roots = withInner(routine).flatMap(({ uses }) => uses.map(({ term }) => startOfChain(term)));
  const named = new Set(roots.flatMap((root) => (root.kind === 'name' && root.slot?.name ? [root.slot] : [])));
  const inPattern = [...named].filter(
    (slot) => slot.routine === routine && at.start < slot.at.start && slot.at.end < at.end,
  );
  return inPattern.sort((a, b) => a.at.start - b.at.start);
}

/** An object that is not written out at the call may lack the property. */
function isPassed({ index, property }: Default, args: readonly Term[]): boolean {
  const argument = args[index];
  if (!argument || argument.kind === 'nothing') return false;
  if (property === undefined) return true;
  return argument.kind === 'definition' && argument.definition.statics?.has(property) === true;
}
