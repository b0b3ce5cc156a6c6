import { isChain, type Chain, type Routine, type Term, type Use } from '../../facts/facts';
import type { Evaluator } from './evaluator';
import { functionOf, type Value } from './values';

/** One prefix of a chain: `a`, `a.b` or `a.b()` in `a.b().c`. */
export interface Step {
  readonly use: Use;
  readonly term: Chain;
  readonly value: Value;
  readonly previous?: Step;
  next?: Step;
}

export function stepsOf(use: Use, values: Evaluator): Step[] {
  const terms: Chain[] = [];
  for (let term: Term | undefined = use.term; term && isChain(term); term = 'of' in term ? term.of : undefined) {
    terms.push(term);
  }
  const steps: Step[] = [];
  let previous: Step | undefined;
  for (const term of terms.reverse()) {
    const value = previous && 'of' in term ? values.advance(previous.value, term) : values.of(term);
    const step: Step = { use, term, value, previous, next: undefined };
    if (previous) previous.next = step;
    steps.push((previous = step));
  }
  return steps;
}

export function isWritten(step: Step): boolean {
  return !step.next && step.use.mode === 'write';
}

/** The workspace function that this step runs: as a call, a getter or a setter. */
export function routineRunBy(step: Step): Routine | undefined {
  if (step.term.kind === 'call') return step.previous && functionOf(step.previous.value);
  const { slot } = step.value;
  return isWritten(step) ? slot?.setter : slot?.getter;
}

/** The step that names what a call, getter or setter runs. */
export function calleeOf(step: Step): Step {
  return step.term.kind === 'call' || step.term.kind === 'new' ? (step.previous ?? step) : step;
}

/** The name of the method that a call step calls. */
export function methodOf({ term }: Step): string | undefined {
  return term.kind === 'call' && term.of.kind === 'member' ? term.of.name : undefined;
}
