import ts from 'typescript';
import { ChangedDeclarations } from './changed-declarations';
import type { Trial } from './trial';

/** Up to this many characters, checking every file that imports the change is quicker than choosing among them. */
const SMALL_REACH = 150_000;

/** By file, the names in it whose types have changed. Undefined where any may have. */
export type Reach = Map<string, ReadonlySet<string> | undefined>;

/** The files that an edit can upset: all that import it, or among many those that a changed declaration reaches. */
export function reachOf(trial: Trial): Reach {
  const { snapshot, modules } = trial.code;
  const edited = [...trial.edits.keys()].flatMap((file) => snapshot.file(file) ?? []);
  const importers = new Set(edited);
  let size = 0;
  for (const source of importers) {
    size += source.text.length;
    if (size > SMALL_REACH) break;
    for (const importer of modules.importersOf(source)) importers.add(importer);
  }
  // A script's declarations are global, so its users need not import it.
  const isComplete = size <= SMALL_REACH && edited.every(ts.isExternalModule);
  const whole = size <= SMALL_REACH ? [...importers].map(({ fileName }) => [fileName, undefined] as const) : [];
  const reached = isComplete ? [] : new ChangedDeclarations(trial).reachFrom(edited);
  return new Map<string, ReadonlySet<string> | undefined>([...whole, ...reached, ...whole]);
}
