import ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Verdict } from './verify';

interface Rejection {
  readonly file: string;
  /** The end of an import that does not resolve, or else the whole text. */
  readonly text: string;
  readonly error: string;
}

/** The new files that did not compile. In a batch, each consumer that needs one would try to write it again. */
export class RejectedFiles {
  private readonly rejections: Rejection[] = [];

  /** `creation` is the edit that writes the file, and `verdict` is about the action that has it. */
  learn(creation: Edit, { problem, error }: Verdict): void {
    if (!error || problem?.source.fileName !== creation.file) return;
    const specifier = problem.source.statements
      .filter(ts.isImportDeclaration)
      .map(({ moduleSpecifier }) => moduleSpecifier)
      .find((each) => each.getStart() === problem.start);
    const text = specifier ? `from ${specifier.getText()}` : creation.text;
    this.rejections.push({ file: creation.file, text, error });
  }

  errorIn(creation: Edit): string | undefined {
    return this.rejections.find(({ file, text }) => file === creation.file && creation.text.includes(text))?.error;
  }
}
