import { extendsChain, isChain, type Chain, type Routine, type Term, type Use } from '../../facts/facts';
import type { Evaluator } from './evaluator';
import { routineOf, type Value } from './values';

/** One prefix of a chain: `a`, `a.b` or `a.b()` in `a.b().c`. */
export class ChainStep {
  readonly previous?: ChainStep;
  private known?: Value;

  constructor(
    readonly use: Use,
    readonly term: Chain,
    readonly next: ChainStep | undefined,
    private readonly values: Evaluator,
  ) {
    if (extendsChain(term) && isChain(term.of)) this.previous = new ChainStep(use, term.of, this, values);
  }

  /** Worked out on demand: the result of the last call in a chain is costly and seldom needed. */
  get value(): Value {
    const { previous, term, values } = this;
    return (this.known ??= previous && extendsChain(term) ? values.advance(previous.value, term) : values.of(term));
  }
}

/** From the shortest prefix to the whole chain. */
export function stepsOf(use: Use, values: Evaluator): ChainStep[] {
  const steps: ChainStep[] = [];
  for (let step: ChainStep | undefined = new ChainStep(use, use.term, undefined, values); step; step = step.previous)
    steps.push(step);
  return steps.reverse();
}

export function isInvocation({ term }: ChainStep): boolean {
  return term.kind === 'call' || term.kind === 'new';
}

/** Whether a later step of the chain is a call or `new`. */
export function leadsToInvocation({ next }: ChainStep): boolean {
  return next !== undefined && (isInvocation(next) || leadsToInvocation(next));
}

export function isWritten(step: ChainStep): boolean {
  return !step.next && step.use.mode === 'write';
}

/** The workspace function that this step runs: as a call, a getter or a setter. */
export function routineRunBy(step: ChainStep): Routine | undefined {
  if (step.term.kind === 'call') return step.previous && routineOf(step.previous.value);
  if (step.term.kind !== 'member') return undefined;
  const { slot } = step.value;
  return isWritten(step) ? slot?.setter : slot?.getter;
}

/** The step that names what a call, getter or setter runs. */
export function calleeOf(step: ChainStep): ChainStep {
  return step.term.kind === 'call' || step.term.kind === 'new' ? (step.previous ?? step) : step;
}

/** The name of the method that a call step calls. */
export function methodOf({ term }: ChainStep): string | undefined {
  return methodCalledBy(term);
}

export function methodCalledBy(term: Term): string | undefined {
  return term.kind === 'call' && term.of.kind === 'member' ? term.of.name : undefined;
}

/** A short spelling of the chain up to a step, without arguments. */
export function spell(step: ChainStep): string {
  const { term, previous } = step;
  if (term.kind === 'name') return term.name;
  if (term.kind !== 'member') return previous ? spell(previous) : term.kind;
  const owner = previous && `${spell(previous)}${previous.term.kind === 'call' ? '()' : ''}`;
  if (term.name === undefined) return `${owner ?? ''}[…]`;
  return owner ? `${owner}.${term.name}` : term.name;
}
