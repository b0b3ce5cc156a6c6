import path from 'node:path';
import ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Snapshot } from '../../project/snapshot';
import type { Code } from '../code/code';
import { editsByFile, offsetAfter, textsAfter } from '../text/edits';

/** Up to this many characters, checking every file that imports the change is quick, so none is left out. */
const SMALL_REACH = 150_000;

const CANNOT_FIND_NAME = 2304;
const CANNOT_FIND_NAME_DID_YOU_MEAN = 2552;

export interface Verdict {
  readonly after: Snapshot;
  /** The first error that the edits would add. */
  readonly error?: string;
}

/** Applies the edits in memory, and compiles the edited and the affected files as their own projects would. */
export function verify(code: Code, edits: readonly Edit[], affected: Iterable<ts.SourceFile>): Verdict {
  const byFile = editsByFile(edits);
  const after = code.snapshot.withTexts(textsAfter(code.snapshot, edits));
  const edited = [...byFile.keys()].flatMap((file) => code.snapshot.file(file) ?? []);
  const others = [...affected, ...importersIfFew(code, edited)].map((source) => source.fileName);
  for (const file of new Set([...byFile.keys(), ...others])) {
    const errors = errorsIn(after, file);
    const added = errors.length ? firstAdded(errorsIn(code.snapshot, file), errors, byFile.get(file) ?? []) : undefined;
    if (added) return { after, error: describe(added) };
  }
  return { after };
}

function importersIfFew(code: Code, edited: readonly ts.SourceFile[]): Iterable<ts.SourceFile> {
  const found = new Set(edited);
  let size = 0;
  for (const source of found) {
    size += source.text.length;
    if (size > SMALL_REACH) return [];
    for (const importer of code.modules.importersOf(source)) found.add(importer);
  }
  return found;
}

function errorsIn(snapshot: Snapshot, file: string): ts.Diagnostic[] {
  if (!snapshot.file(file)) return [];
  const own = snapshot.programFor(file);
  const program = own.getSourceFile(file) ? own : snapshot.program;
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is in no program, so an edit to it cannot be checked.`);
  const { declaration, composite } = snapshot.optionsFor(file);
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
    ...(declaration || composite ? program.getDeclarationDiagnostics(source) : []),
  ].filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

/** An old error is known by its place, where its wording may change, or by its wording, where its code has moved. */
function firstAdded(before: ts.Diagnostic[], after: ts.Diagnostic[], edits: Edit[]): ts.Diagnostic | undefined {
  const unmatched = new Map(before.map((old) => [old, offsetAfter(old.start ?? 0, edits)]));
  const claim = (error: ts.Diagnostic, same: (old: ts.Diagnostic, start: number) => boolean): boolean => {
    for (const [old, start] of unmatched)
      if (codeOf(old) === codeOf(error) && same(old, start)) return unmatched.delete(old);
    return false;
  };
  return after
    .filter((error) => !claim(error, (_, start) => start === error.start))
    .find((error) => !claim(error, (old) => headline(old) === headline(error)));
}

function headline({ messageText }: ts.Diagnostic): string {
  return (typeof messageText === 'string' ? messageText : messageText.messageText).replace(/ Did you mean '.*/, '');
}

/** A checker suggests spellings only for its first few unknown names, so one error can come with either code. */
function codeOf({ code }: ts.Diagnostic): number {
  return code === CANNOT_FIND_NAME_DID_YOU_MEAN ? CANNOT_FIND_NAME : code;
}

function describe(error: ts.Diagnostic): string {
  const line = (error.file?.getLineAndCharacterOfPosition(error.start ?? 0).line ?? 0) + 1;
  return `${path.posix.basename(error.file?.fileName ?? '')}:${line}: ${headline(error)} (TS${error.code})`;
}
