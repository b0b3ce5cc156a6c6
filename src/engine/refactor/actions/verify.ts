import type ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Snapshot } from '../../project/snapshot';
import { fileMention } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { editsByFile, textsAfter } from '../text/edits';
import { addedError, keepsItsErrors } from './checks/added-errors';
import { brokenComponent } from './checks/components';
import { addedEarlyRead } from './checks/early-reads';
import { rejectedByOwnCompiler } from './checks/own-compiler';
import { reachOf } from './checks/reach';
import { partsReached } from './checks/reached-parts';
import { compiledIn, type Problem, type Trial } from './checks/trial';
import { withFileNames } from './file-names';

export interface Verdict {
  readonly after: Snapshot;
  /** The first error that the edits would add. */
  readonly error?: string;
  readonly problem?: Problem;
}

/** One file's share of a check. */
interface Checked {
  readonly problem: Problem | undefined;
  readonly done: number;
  readonly total: number;
}

/** Applies the edits in memory, and checks the edited and the affected files as their own projects would. */
export function verify(code: Code, edits: readonly Edit[], affected: Iterable<ts.SourceFile>): Verdict {
  const { after } = unverified(code, edits);
  const files = [...affected].map(({ fileName }) => fileName);
  for (const { problem } of checkEachFile({ code, after, edits: editsByFile(edits) }, files)) {
    if (problem) return { after, error: withFileNames(code, describe(problem)), problem };
  }
  return { after };
}

/** Only applies the edits. For a step of a change whose sum is compiled. */
export function unverified({ snapshot }: Code, edits: readonly Edit[]): Verdict {
  return { after: snapshot.withTexts(textsAfter(snapshot, edits)) };
}

/** The edited files come first. */
export function* checkEachFile(trial: Trial, affected: readonly string[]): Generator<Checked> {
  const edited = [...trial.edits.keys()];
  for (const [done, file] of edited.entries()) {
    const compiled = compiledIn(trial.after, file);
    const problem =
      compiled &&
      (brokenComponent(trial, compiled) ??
        addedError(trial, compiled) ??
        rejectedByOwnCompiler(trial, compiled) ??
        addedEarlyRead(trial, compiled));
    yield { problem, done, total: edited.length };
  }
  const reach = reachOf(trial);
  const others = [...new Set([...affected, ...reach.keys()])].filter((file) => !trial.edits.has(file));
  for (const [done, file] of others.entries()) {
    const changed = affected.includes(file) ? undefined : reach.get(file);
    yield { problem: problemInUnedited(trial, file, changed), done, total: others.length };
  }
}

/** The whole file is checked only if the parts that use the changed names have gained an error, or are not known. */
function problemInUnedited(trial: Trial, file: string, changed: ReadonlySet<string> | undefined): Problem | undefined {
  const compiled = compiledIn(trial.after, file);
  if (!compiled) return undefined;
  const parts = changed && partsReached(trial.code, compiled, changed);
  return parts && keepsItsErrors(trial, compiled, parts) ? undefined : addedError(trial, compiled);
}

function describe({ source, start, message }: Problem): string {
  return `${fileMention(source.fileName)}:${source.getLineAndCharacterOfPosition(start).line + 1}: ${message}`;
}
