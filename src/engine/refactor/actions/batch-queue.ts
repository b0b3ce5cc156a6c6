import type { Batch } from '../../model/actions';
import type { Finding } from '../../model/findings';
import type { Code } from '../code/code';

/** The findings of one file that a batch has still to do, and what became of the others. */
export class FileQueue {
  readonly applied: Batch['applied'][number][] = [];
  readonly skipped: Batch['skipped'][number][] = [];
  /** The files that its actions have changed, and those whose errors they can affect besides. */
  readonly edited = new Set<string>();
  readonly affected = new Set<string>();
  isDone = false;
  private readonly originals: readonly Finding[];
  private steps = 0;

  constructor(
    readonly file: string,
    private readonly belongs: (finding: Finding) => boolean,
    start: Code,
  ) {
    this.originals = this.findingsIn(start);
  }

  next(code: Code): Finding | undefined {
    const finding = this.steps < this.originals.length ? this.toDo(code)[0] : undefined;
    this.isDone = !finding;
    return finding;
  }

  skip(code: Code, finding: Finding, reason: string): void {
    this.skipped.push({ at: this.originalPlaceOf(finding, code), consumer: finding.consumer, reason });
    this.steps++;
  }

  /** Notes the action that served the finding, on the way from one code to the other. */
  record(before: Code, after: Code, finding: Finding, title: string): void {
    for (const served of servedAlongWith(finding, this.findingsIn(before), this.findingsIn(after))) {
      this.applied.push({ at: this.originalPlaceOf(served, before), consumer: served.consumer, title });
    }
    this.steps++;
    this.isDone = !this.next(after);
  }

  private findingsIn(code: Code): Finding[] {
    return code.analysis.findingsIn(this.file).filter(this.belongs);
  }

  /** Findings that were passed over stay in the file, ahead of those still to do. */
  private toDo(code: Code): Finding[] {
    return this.findingsIn(code).slice(this.skipped.length);
  }

  /** Where a finding stood before any edit. Its like are done in order, so it is counted from their end. */
  private originalPlaceOf(finding: Finding, code: Code): Batch['applied'][number]['at'] {
    const isAlike = ({ consumerId, globalId }: Finding): boolean =>
      consumerId === finding.consumerId && globalId === finding.globalId;
    const fromEnd = this.toDo(code).filter(isAlike).length;
    const original = this.originals.filter(isAlike).at(-fromEnd) ?? this.originals[0] ?? finding;
    const { file, start, end, line, column, endLine, endColumn } = original;
    return { file, start, end, line, column, endLine, endColumn };
  }
}

/** The finding, and the first of each other global that its consumer has lost in the same step. */
function servedAlongWith(finding: Finding, before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const isGone = ({ globalId }: Finding): boolean => !after.some((each) => each.globalId === globalId);
  const others = before.filter((each) => each.globalId !== finding.globalId && isGone(each));
  return [finding, ...others.filter((each) => others.find(({ globalId }) => globalId === each.globalId) === each)];
}
