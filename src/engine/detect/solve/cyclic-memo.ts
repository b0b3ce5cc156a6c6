import type { Basis, Trail } from './trail';

interface Remembered<Key, Result> {
  readonly key: Key;
  /** How many were `waiting` when its computation began. */
  readonly waitingBefore: number;
  result?: Result;
  source?: Basis;
  /** The depth of the outermost unfinished computation that this one depends on. */
  low: number;
  cyclic: boolean;
}

/** How many computations may be on the call stack at once. */
const MOST_NESTED = 50;

/**
 * Remembers results that depend on each other. Every member of a cycle gets its fallback, whichever was asked for
 * first, so an answer never depends on the order of the questions.
 *
 * A chain may be longer than the call stack allows. Its computations are then interrupted, stay unfinished in `stack`,
 * and are run again from the innermost outwards. So `compute` must be safe to repeat.
 */
export class CyclicMemo<Key, Result> {
  private readonly entries = new Map<Key, Remembered<Key, Result>>();
  private readonly stack: Remembered<Key, Result>[] = [];
  /** Finished members of cycles whose first member is still being computed. */
  private readonly waiting: Remembered<Key, Result>[] = [];
  private readonly interruption = new Error('The computation goes on from the bottom of the call stack.');
  private nested = 0;

  constructor(
    private readonly trail: Trail,
    private readonly compute: (key: Key) => Result,
    private readonly fallback: (key: Key) => Result,
  ) {}

  get(key: Key): Result {
    const entry = this.entries.get(key) ?? this.start(key);
    const asker = this.stack[this.stack.length - 1];
    if (asker && asker !== entry && entry.low !== Infinity) {
      asker.low = Math.min(asker.low, entry.low);
      asker.cyclic = true;
    }
    this.trail.note(entry.source);
    return entry.result ?? this.fallback(key);
  }

  private start(key: Key): Remembered<Key, Result> {
    const [low, waitingBefore] = [this.stack.length, this.waiting.length];
    const entry = { key, waitingBefore, result: undefined, source: undefined, low, cyclic: false };
    this.entries.set(key, entry);
    this.stack.push(entry);
    if (this.nested >= MOST_NESTED) throw this.interruption;
    try {
      if (this.nested > 0) this.finish(entry);
      else this.finishAll();
    } catch (error) {
      if (error !== this.interruption) this.abandon(low, waitingBefore);
      throw error;
    }
    return entry;
  }

  private finishAll(): void {
    for (let entry = this.stack.at(-1); entry; entry = this.stack.at(-1)) {
      try {
        this.finish(entry);
      } catch (error) {
        if (error !== this.interruption) throw error;
      }
    }
  }

  private finish(entry: Remembered<Key, Result>): void {
    const mark = this.trail.open();
    let source: Basis | undefined;
    this.nested++;
    try {
      const result = this.compute(entry.key);
      entry.result = entry.cyclic ? this.fallback(entry.key) : result;
    } finally {
      this.nested--;
      source = this.trail.close(mark);
    }
    entry.source = source;
    this.stack.pop();
    if (entry.low < this.stack.length) this.waiting.push(entry);
    else this.settle(entry);
  }

  /** The members of a cycle rest on all that its first member rests on. */
  private settle(first: Remembered<Key, Result>): void {
    first.low = Infinity;
    if (this.waiting.length === first.waitingBefore) return;
    for (const member of this.waiting.splice(first.waitingBefore))
      Object.assign(member, { low: Infinity, source: first.source });
  }

  /** What a failure left unfinished must not pass for an answer. */
  private abandon(depth: number, waitingBefore: number): void {
    for (const { key } of [...this.stack.splice(depth), ...this.waiting.splice(waitingBefore)])
      this.entries.delete(key);
  }
}
