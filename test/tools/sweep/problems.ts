import ts from 'typescript';
import type { Edit } from '../../../src/engine/model/actions';
import { editsIn } from './changes';

/** A compile error, as plain data. `file` is empty for an error of the whole program. */
export interface Problem {
  file: string;
  start: number;
  end: number;
  line: number;
  code: number;
  message: string;
}

export function problemsOf(diagnostics: readonly ts.Diagnostic[]): Problem[] {
  return diagnostics
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ file, start = 0, length = 0, code, messageText }) => ({
      file: file?.fileName ?? '',
      start,
      end: start + length,
      line: file ? file.getLineAndCharacterOfPosition(start).line + 1 : 0,
      code,
      message: typeof messageText === 'string' ? messageText : messageText.messageText,
    }));
}

/** Where the character at `offset` is after one file's sorted edits. Undefined if it was replaced. */
function moved(offset: number, edits: readonly Edit[]) {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start) break;
    if (offset < end) return undefined;
    shift += text.length - (end - start);
  }
  return offset + shift;
}

function touchesNewText(problem: Problem, edits: readonly Edit[]) {
  let shift = 0;
  return edits.some(({ start, end, text }) => {
    const at = start + shift;
    shift += text.length - (end - start);
    return problem.start <= at + text.length && problem.end >= at;
  });
}

/**
 * The errors of `after` that no error of `before` accounts for. Each old error accounts for one new one at most:
 * one with its code at the place its text has moved to, or, if an action rewrote that text, one with its code and
 * message in what the same action wrote. An error that goes in one place cannot excuse one that comes in another.
 */
export function addedProblems(before: readonly Problem[], after: readonly Problem[], actions: (readonly Edit[])[]) {
  const owners = new Map<string, { action: number; edits: Edit[] }>();
  actions.forEach((edits, action) => {
    for (const { file } of edits) if (!owners.has(file)) owners.set(file, { action, edits: editsIn(edits, file) });
  });
  const editsOf = (problem: Problem) => owners.get(problem.file)?.edits ?? [];
  let old = [...before];
  let added = [...after];

  const cancel = (oldKey: (problem: Problem) => unknown, newKey: (problem: Problem) => unknown) => {
    const waiting = new Map<unknown, Problem[]>();
    for (const problem of old) {
      const key = oldKey(problem);
      if (key) waiting.set(key, [...(waiting.get(key) ?? []), problem]);
    }
    const used = new Set<Problem>();
    added = added.filter((problem) => {
      const match = waiting.get(newKey(problem))?.pop();
      if (match) used.add(match);
      return !match;
    });
    old = old.filter((problem) => !used.has(problem));
  };
  const place = (problem: Problem, side: string, offset?: number) =>
    offset !== undefined && `${problem.file} ${problem.code} ${side} ${offset}`;
  const wording = (problem: Problem) => `${owners.get(problem.file)?.action} ${problem.code} ${problem.message}`;

  cancel(
    (problem) => place(problem, 'from', moved(problem.start, editsOf(problem))),
    (problem) => place(problem, 'from', problem.start),
  );
  cancel(
    (problem) => place(problem, 'to', moved(problem.end - 1, editsOf(problem))),
    (problem) => place(problem, 'to', problem.end - 1),
  );
  cancel(
    (problem) =>
      editsOf(problem).some((edit) => problem.start <= edit.end && problem.end >= edit.start) && wording(problem),
    (problem) => touchesNewText(problem, editsOf(problem)) && wording(problem),
  );
  return added;
}

const MISSING_MODULE = 2307;
const MISSING_NAME = [2304, 2503];
/** "Cannot find name 'process'. Do you need to install type definitions for node?", and the same for test runners. */
const MISSING_TYPES = [2580, 2582, 2591, 2593];

/**
 * Whether the error only says that a package is not installed, as none of the corpus's dependencies are:
 * the project already fails to find that very name or package, or a new test file names its runner.
 */
export function blamesMissingPackage(problem: Problem, before: readonly Problem[], inNewFile: boolean) {
  const repeats = (old: Problem) => old.code === problem.code && old.message === problem.message;
  if (MISSING_NAME.includes(problem.code)) return before.some((old) => old.file === problem.file && repeats(old));
  const isPackage = problem.code === MISSING_MODULE && !problem.message.includes("module '.");
  if (!isPackage && !MISSING_TYPES.includes(problem.code)) return false;
  const namesRunner = /'(vitest|@jest\/globals|mocha|node:(test|assert)[\w/]*)'|for a test runner/.test(
    problem.message,
  );
  return (inNewFile && namesRunner) || before.some(repeats);
}
