import ts from 'typescript';
import type { Edit } from '../../../model/actions';
import { isCheckedByProject, semanticErrorsIn } from '../../../project/parsing/compiler-internals';
import { offsetAfter } from '../../text/edits';
import { isMisreading } from './components';
import { familyOf, UNKNOWN_NAME } from './error-codes';
import { compiledIn, type Compiled, type Problem, type Trial } from './trial';
import { breaksUncheckedCode, subjectOf } from './unchecked-code';

/** The first compile error that the file did not have before the edit. */
export function addedError(trial: Trial, compiled: Compiled): Problem | undefined {
  const { source, options } = compiled;
  const isChecked = isCheckedByProject(source, options);
  const syntaxErrors = compiled.program.getSyntacticDiagnostics(source);
  const counts = (error: ts.Diagnostic): boolean =>
    isChecked || syntaxErrors.some((each) => each === error) || breaksUncheckedCode(trial, source, error);
  const errors = errorsIn(compiled);
  if (!errors.some(counts)) return undefined;

  const edits = trial.edits.get(source.fileName) ?? [];
  const isNewFile = !trial.code.snapshot.file(source.fileName);
  const before = isNewFile ? errorsThatLeft(trial) : errorsBefore(trial, source.fileName);
  const unmatched = withoutOld(errors, before, edits).filter(counts);
  const added = isChecked ? unmatched[0] : unmatched.find((error) => !isCopied(trial, source, error));
  return added && { source, start: added.start ?? 0, message: `${headline(added)} (TS${added.code})` };
}

/** Whether these parts of an unedited file have no error that they did not have before. */
export function keepsItsErrors({ code }: Trial, { program, source }: Compiled, parts: readonly ts.Node[]): boolean {
  const errors = semanticErrorsIn(program, source, parts);
  if (!errors.length) return true;
  const before = compiledIn(code.snapshot, source.fileName);
  return before?.source === source && !withoutOld(errors, semanticErrorsIn(before.program, source, parts), []).length;
}

function errorsBefore({ code }: Trial, file: string): ts.Diagnostic[] {
  const compiled = compiledIn(code.snapshot, file);
  return compiled ? errorsIn(compiled) : [];
}

/** The errors that the edited files have lost. Code that moves to a new file takes them along. */
function errorsThatLeft(trial: Trial): ts.Diagnostic[] {
  return [...trial.edits.keys()].flatMap((file) => {
    const compiled = compiledIn(trial.after, file);
    const kept = compiled ? errorsIn(compiled).map(wordingOf) : [];
    return errorsBefore(trial, file)
      .filter((old) => !kept.includes(wordingOf(old)))
      .map((old) => ({ ...old, start: Infinity }));
  });
}

function errorsIn({ source, program, options }: Compiled): ts.Diagnostic[] {
  const emitsDeclarations = (options.declaration || options.composite) && isCheckedByProject(source, options);
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
    ...(emitsDeclarations ? program.getDeclarationDiagnostics(source) : []),
  ].filter((error) => error.category === ts.DiagnosticCategory.Error && !isMisreading(source, error));
}

/** An old error is known by its place, where its wording may change, or by its wording, where its code has moved. */
function withoutOld(after: ts.Diagnostic[], before: ts.Diagnostic[], edits: readonly Edit[]): ts.Diagnostic[] {
  const unmatched = new Map(before.map((old) => [old, offsetAfter(old.start ?? 0, edits)]));
  const claim = (error: ts.Diagnostic, same: (old: ts.Diagnostic, start: number) => boolean): boolean => {
    for (const [old, start] of unmatched) {
      if (familyOf(old.code) === familyOf(error.code) && same(old, start)) return unmatched.delete(old);
    }
    return false;
  };
  return after
    .filter((error) => !claim(error, (_, start) => start === error.start))
    .filter((error) => !claim(error, (old) => wordingOf(old) === wordingOf(error)));
}

/** Where nobody sees the errors, an edit may repeat code that had one: `process.env` without its types runs anywhere. */
function isCopied(trial: Trial, source: ts.SourceFile, error: ts.Diagnostic): boolean {
  const isSame = (old: ts.Diagnostic): boolean =>
    familyOf(old.code) === familyOf(error.code) && subjectOf(old) === subjectOf(error);
  return [source.fileName, ...trial.edits.keys()].some((file) => errorsBefore(trial, file).some(isSame));
}

function wordingOf(error: ts.Diagnostic): string {
  return UNKNOWN_NAME.includes(error.code) ? subjectOf(error) : headline(error);
}

function headline({ messageText }: ts.Diagnostic): string {
  return (typeof messageText === 'string' ? messageText : messageText.messageText).replace(/ Did you mean .*/, '');
}
