import type ts from 'typescript';
import type { Edit } from '../../model/actions';
import type { Snapshot } from '../../project/snapshot';
import { fileMention } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { editsByFile, textsAfter } from '../text/edits';
import { addedError } from './checks/added-errors';
import { brokenComponent } from './checks/components';
import { addedEarlyRead } from './checks/early-reads';
import { rejectedByOwnCompiler } from './checks/own-compiler';
import { filesToCheck } from './checks/reach';
import { compiledIn, type Problem, type Trial } from './checks/trial';
import { withFileNames } from './file-names';

export interface Verdict {
  readonly after: Snapshot;
  /** The first error that the edits would add. */
  readonly error?: string;
}

/** Applies the edits in memory, and checks the edited and the affected files as their own projects would. */
export function verify(code: Code, edits: readonly Edit[], affected: Iterable<ts.SourceFile>): Verdict {
  const after = code.snapshot.withTexts(textsAfter(code.snapshot, edits));
  const problem = firstProblem({ code, after, edits: editsByFile(edits) }, affected);
  return problem ? { after, error: withFileNames(code, describe(problem)) } : { after };
}

function firstProblem(trial: Trial, affected: Iterable<ts.SourceFile>): Problem | undefined {
  for (const file of trial.edits.keys()) {
    const compiled = compiledIn(trial.after, file);
    const problem =
      compiled &&
      (brokenComponent(trial, compiled) ??
        addedError(trial, compiled) ??
        rejectedByOwnCompiler(trial, compiled) ??
        addedEarlyRead(trial, compiled));
    if (problem) return problem;
  }
  for (const file of new Set([...[...affected].map(({ fileName }) => fileName), ...filesToCheck(trial)])) {
    const compiled = trial.edits.has(file) ? undefined : compiledIn(trial.after, file);
    const problem = compiled && addedError(trial, compiled);
    if (problem) return problem;
  }
  return undefined;
}

function describe({ source, start, message }: Problem): string {
  return `${fileMention(source.fileName)}:${source.getLineAndCharacterOfPosition(start).line + 1}: ${message}`;
}
