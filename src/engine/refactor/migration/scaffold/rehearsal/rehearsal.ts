import type ts from 'typescript';
import type { Code } from '../../../code/code';
import { either, UNDEFINED, unproved, type Scope, type Value } from './values';

const MOST_STEPS = 200_000;
const DEEPEST = 60;

/**
 * One walk through the code that a generated test would run, with what is known of each value in place of the value.
 * It follows only what is known to be harmless, and throws `Unproved` at the rest. No workspace code is run.
 */
export class Rehearsal {
  readonly modules = new Map<ts.SourceFile, Scope>();
  readonly frozen = new Set<Value>();
  /** The callbacks of promises, which run after everything else. */
  readonly later: (() => void)[] = [];
  /** Whether the code at hand may be skipped in the real run. */
  isUncertain = false;
  private steps = 0;
  private depth = 0;

  constructor(readonly code: Code) {}

  step(node: ts.Node): void {
    if (++this.steps > MOST_STEPS) unproved(node);
  }

  /** Walks a function's body or a module, whose early return says nothing of the code after it. */
  enter<T>(node: ts.Node, walk: () => T): T {
    const { isUncertain } = this;
    if (++this.depth > DEEPEST) unproved(node);
    const result = walk();
    this.depth--;
    this.isUncertain = isUncertain;
    return result;
  }

  /** Walks code that may or may not run. */
  perhaps<T>(walk: () => T): T {
    const { isUncertain } = this;
    this.isUncertain = true;
    const result = walk();
    this.isUncertain = isUncertain;
    return result;
  }

  store(slots: Map<string, Value>, name: string, value: Value): void {
    slots.set(name, this.isUncertain ? either(slots.get(name) ?? UNDEFINED, value) : value);
  }
}
