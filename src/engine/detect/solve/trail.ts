import { memoize } from './memo';

/** What an answer was worked out from: a file's path, the name of a global, or several such sources. */
export type Basis = string | { readonly parts: readonly Basis[]; visit: number };

export interface Traced<Result> {
  readonly result: Result;
  readonly sources: readonly string[];
}

/** Records which files each answer rests on, so that the next snapshot can keep the answers that an edit left alone. */
export class Trail {
  private readonly noted: Basis[] = [];
  private depth = 0;
  private visits = 0;

  note(source: Basis | undefined): void {
    if (source !== undefined && this.depth > 0) this.noted.push(source);
  }

  open(): number {
    this.depth++;
    return this.noted.length;
  }

  /** Everything noted since `open` returned this mark. */
  close(mark: number): Basis | undefined {
    this.depth--;
    const count = this.noted.length - mark;
    if (count < 2) return count ? this.noted.pop() : undefined;
    return { parts: this.noted.splice(mark), visit: 0 };
  }

  /** Like `memoize`, but an answer that is reused brings its sources along. */
  memoize<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
    const entryOf = memoize((key: Key) => this.follow(() => compute(key)));
    return (key) => {
      const { result, source } = entryOf(key);
      this.note(source);
      return result;
    };
  }

  trace<Result>(work: () => Result): Traced<Result> {
    const { result, source } = this.follow(work);
    const visit = ++this.visits;
    const sources = new Set<string>();
    const pending = [source];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next === 'string') sources.add(next);
      else if (next.visit !== visit) {
        next.visit = visit;
        for (const part of next.parts) pending.push(part);
      }
    }
    return { result, sources: [...sources] };
  }

  follow<Result>(work: () => Result): { result: Result; source: Basis | undefined } {
    const mark = this.open();
    try {
      const result = work();
      return { result, source: this.close(mark) };
    } catch (error) {
      this.close(mark);
      throw error;
    }
  }
}

/** A part of the solution. Its fields may use `trail`, which parameter properties of its own would set too late. */
export abstract class Tracing {
  constructor(readonly trail: Trail) {}
}
