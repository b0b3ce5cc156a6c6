interface Entry<Result> {
  result?: Result;
  /** The depth of the outermost unfinished computation that this one depends on. */
  low: number;
  cyclic: boolean;
}

/**
 * Remembers results that depend on each other. Every member of a cycle gets its fallback, whichever was asked for
 * first, so an answer never depends on the order of the questions.
 */
export class CyclicMemo<Key, Result> {
  private readonly entries = new Map<Key, Entry<Result>>();
  private readonly stack: Entry<Result>[] = [];
  /** Finished members of cycles whose first member is still being computed. */
  private readonly waiting: Entry<Result>[] = [];

  constructor(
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
    return entry.result ?? this.fallback(key);
  }

  private start(key: Key): Entry<Result> {
    const depth = this.stack.length;
    const before = this.waiting.length;
    const entry: Entry<Result> = { result: undefined, low: depth, cyclic: false };
    this.entries.set(key, entry);
    this.stack.push(entry);
    try {
      const result = this.compute(key);
      entry.result = entry.cyclic ? this.fallback(key) : result;
    } finally {
      this.stack.length = depth;
      this.waiting.push(entry);
      if (entry.low >= depth) for (const member of this.waiting.splice(before)) member.low = Infinity;
    }
    return entry;
  }
}

export function memoize<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined && !known.has(key)) known.set(key, (result = compute(key)));
    return result as Result;
  };
}
