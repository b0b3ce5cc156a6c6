import type ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Finding } from '../../model/findings';
import type { Steps } from '../../model/progress';
import { writtenText } from '../../syntax/components';
import type { Code } from '../code/code';
import type { Target } from '../plan';
import { editsByFile } from '../text/edits';
import { compose } from '../text/layout/changes';
import { FileQueue } from './batch-queue';
import { Round } from './batch-round';
import { injectOne } from './batch-step';
import { RejectedFiles } from './rejected-files';
import { checkEachFile, unverified, verify } from './verify';

export interface BatchRequest {
  readonly files: readonly string[];
  /** Picks the findings, again after every step. */
  readonly belongs: (finding: Finding) => boolean;
  readonly extent: Target['extent'];
}

interface Taken {
  readonly queue: FileQueue;
  readonly finding: Finding;
  readonly title: string;
}

/** One try at a batch, round after round. */
export class BatchRun {
  /** The code after the rounds so far. */
  code: Code;
  readonly queues: readonly FileQueue[];
  /** By file, as edits of the text at the start. */
  private readonly sum = new Map<string, Edit[]>();
  private readonly rejected = new RejectedFiles();

  /** The actions for the findings in `doubted` files are compiled singly. With `each`, all are, and a round has only one. */
  constructor(
    private readonly start: Code,
    private readonly request: BatchRequest,
    private readonly doubted: ReadonlySet<string> | 'each',
  ) {
    this.code = start;
    this.queues = request.files.map((file) => new FileQueue(file, request.belongs, start));
  }

  *inject(): Steps<void> {
    for (let open = this.queues; open.length;) {
      const round = new Round(this.code);
      const taken: Taken[] = [];
      for (const queue of open) {
        const done = this.queues.length - open.length + taken.length;
        const step = yield* this.stepIn(queue, round, done);
        if (step) taken.push(step);
        if (step && this.doubted === 'each') break;
      }
      if (taken.length) yield* this.advance(round, taken);
      // An action that was planned in vain goes first, so that it is not planned a third time.
      const turnOf = ({ file }: FileQueue): number => (round.turnedAway.has(file) ? 0 : 1);
      open = open.filter(({ isDone }) => !isDone).sort((a, b) => turnOf(a) - turnOf(b));
    }
  }

  /** Undefined if the sum compiles, and else the files whose actions may be to blame. */
  *compileSum(): Steps<string[] | undefined> {
    const trial = { code: this.start, after: this.code.snapshot, edits: this.sum };
    const affected = this.queues.flatMap((queue) => [...queue.affected]);
    const failing: ts.SourceFile[] = [];
    for (const { problem, done, total } of checkEachFile(trial, affected)) {
      if (problem) failing.push(problem.source);
      yield { phase: 'Compiling the change', done, total };
    }
    return failing.length ? failing.flatMap((source) => this.suspectsFor(source)) : undefined;
  }

  /** Adds the file's next action to the round, unless it has to wait. Findings without one are passed over. */
  private *stepIn(queue: FileQueue, round: Round, done: number): Steps<Taken | undefined> {
    const { code } = this;
    const source = code.snapshot.file(queue.file);
    if (source && !round.isOpenTo(source)) return undefined;
    for (let finding; (finding = queue.next(code));) {
      yield { phase: 'injecting', done, total: this.queues.length };
      const outcome = injectOne(code, finding, this.request.extent, this.checkFor(queue));
      if (typeof outcome === 'string') {
        queue.skip(code, finding, outcome);
        continue;
      }
      if (!round.take(outcome.edits, outcome.after)) {
        round.turnedAway.add(queue.file);
        return undefined;
      }
      for (const { file } of outcome.edits) queue.edited.add(file);
      return { queue, finding, title: outcome.title };
    }
    return undefined;
  }

  /** An action that creates a file is compiled at once, because later ones build on it. */
  private checkFor(queue: FileQueue): typeof verify {
    const isDoubted = this.doubted === 'each' || this.doubted.has(queue.file);
    return (code, edits, affected) => {
      const created = edits.filter(({ file }) => !code.snapshot.file(file));
      const error = created.map((edit) => this.rejected.errorIn(edit)).find(Boolean);
      if (error) return { after: code.snapshot, error };
      for (const { fileName } of affected) queue.affected.add(fileName);
      const verdict = isDoubted || created.length ? verify(code, edits, affected) : unverified(code, edits);
      for (const edit of created) this.rejected.learn(edit, verdict);
      return verdict;
    };
  }

  private *advance(round: Round, taken: readonly Taken[]): Steps<void> {
    const after = this.code.after(round.snapshot);
    yield* after.prepare();
    for (const { queue, finding, title } of taken) queue.record(this.code, after, finding, title);
    const textIn = ({ snapshot }: Code, file: string): string => writtenText(snapshot.file(file)) ?? '';
    for (const [file, edits] of editsByFile(round.edits)) {
      const changes = compose(textIn(this.start, file), this.sum.get(file) ?? [], edits, textIn(after, file));
      this.sum.set(
        file,
        changes.map((change) => ({ file, ...change })),
      );
    }
    this.code = after;
  }

  /** Whoever has edited or affected the file itself, or else a file that it imports. */
  private suspectsFor(source: ts.SourceFile): string[] {
    const { modules } = this.code;
    const imported = modules.requestsIn(source).flatMap((request) => modules.targetOf(request)?.fileName ?? []);
    const { fileName } = source;
    const isDoubted = ({ file }: FileQueue): boolean => this.doubted === 'each' || this.doubted.has(file);
    const trusted = this.queues.filter((queue) => !isDoubted(queue));
    const own = trusted.filter(({ edited, affected }) => edited.has(fileName) || affected.has(fileName));
    const near = trusted.filter(({ edited }) => imported.some((file) => edited.has(file)));
    return (own.length ? own : near).map(({ file }) => file);
  }
}
