import type { Source, Trail } from './trail';

interface Remembered<Result> {
  result?: Result;
  source?: Source;
  /** The depth of the outermost unfinished computation that this one depends on. */
  low: number;
  cyclic: boolean;
}

/**
 * Remembers results that depend on each other. Every member of a cycle gets its fallback, whichever was asked for
 * first, so an answer never depends on the order of the questions.
 */
export class CyclicMemo<Key, Result> {
  private readonly entries = new Map<Key, Remembered<Result>>();
  private readonly stack: Remembered<Result>[] = [];
  /** Finished members of cycles whose first member is still being computed. */
  private readonly waiting: Remembered<Result>[] = [];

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

  private start(key: Key): Remembered<Result> {
    const depth = this.stack.length;
    const before = this.waiting.length;
    const entry: Remembered<Result> = { result: undefined, source: undefined, low: depth, cyclic: false };
    this.entries.set(key, entry);
    this.stack.push(entry);
    const mark = this.trail.open();
    try {
      const result = this.compute(key);
      entry.result = entry.cyclic ? this.fallback(key) : result;
    } finally {
      this.stack.pop();
      entry.source = this.trail.close(mark);
      if (entry.low < depth) this.waiting.push(entry);
      else this.settle(entry, before);
    }
    return entry;
  }

  /** The members of a cycle rest on all that its first member rests on. */
  private settle(first: Remembered<Result>, from: number): void {
    first.low = Infinity;
    if (this.waiting.length === from) return;
    for (const member of this.waiting.splice(from)) Object.assign(member, { low: Infinity, source: first.source });
  }
}
