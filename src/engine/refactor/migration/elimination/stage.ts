import type ts from 'typescript';
import type { Edit } from '../../../model/actions';
import type { Steps } from '../../../model/progress';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import { Draft } from '../../text/draft';
import { editsBetween, textsAfter } from '../../text/edits';

/** The workspace part of the way through a change of several edits. Only the last stage has to compile. */
export class Stage {
  constructor(
    readonly code: Code,
    private readonly exact: boolean,
    private readonly changed: readonly string[] = [],
    /** Files whose errors the edits so far can affect. */
    readonly affected: readonly string[] = [],
  ) {}

  /** This stage stays as it is, so that another edit can be tried on it. */
  *after(edit: (draft: Draft) => void): Steps<Stage> {
    const draft = new Draft(this.code, this.exact);
    edit(draft);
    const texts = textsAfter(this.code.snapshot, draft.finish().edits);
    const code = this.code.after(this.code.snapshot.withTexts(texts));
    yield* code.prepare();
    // Asking for the checker binds every file, which the guards rely on.
    void code.checker;
    const affected = [...this.affected, ...[...draft.affected].map(({ fileName }) => fileName)];
    return new Stage(code, this.exact, [...new Set([...this.changed, ...texts.keys()])], affected);
  }

  file(path: string): ts.SourceFile {
    return this.code.snapshot.file(path) ?? refuse(`${path} would not be among the project's sources.`);
  }

  /** The sum of all edits since `start`. */
  editsSince(start: Code): Edit[] {
    return this.changed.flatMap((file) => editsBetween(file, start.snapshot, this.code.snapshot));
  }
}
