import type ts from 'typescript';
import type { Edit } from '../../../model/actions';
import type { Snapshot } from '../../../project/snapshot';
import type { Code } from '../../code/code';

/** The workspace before and after an edit that is being checked. */
export interface Trial {
  readonly code: Code;
  readonly after: Snapshot;
  /** By file. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
}

/** A reason to withhold the edit, at a place in the code after it. */
export interface Problem {
  readonly source: ts.SourceFile;
  readonly start: number;
  readonly message: string;
}

/** A file in the program that checks it as its own project would. */
export interface Compiled {
  readonly source: ts.SourceFile;
  readonly program: ts.Program;
  readonly options: ts.CompilerOptions;
}

/** Undefined if the snapshot has no such source. */
export function compiledIn(snapshot: Snapshot, file: string): Compiled | undefined {
  if (!snapshot.file(file)) return undefined;
  const own = snapshot.programFor(file);
  const program = own.getSourceFile(file) ? own : snapshot.program;
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is in no program, so an edit to it cannot be checked.`);
  return { source, program, options: snapshot.optionsFor(file) };
}
