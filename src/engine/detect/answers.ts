import type { FactStore } from '../facts/fact-store';
import type { Advice } from '../model/findings';
import type { Snapshot, Source } from '../project/snapshot';
import type { Detected } from './findings/findings';
import type { Linked } from './findings/links';
import type { AnswersByQuestion } from './solve/file-answers';
import { sourceOfTarget, type Write } from './solve/mutations';
import type { Traced } from './solve/trail';

export interface Indexed {
  /** The version of the file that the answers are about. Absent if the file has changed since a record was made. */
  readonly source?: Source;
  readonly globals: readonly string[];
  readonly imports: readonly string[];
  readonly writes: readonly Write[];
  readonly failure?: string;
}

/** The results for each file of one snapshot. They hold on to no snapshot, so the next one can take them over. */
export interface Answers {
  readonly indexed: Map<string, Traced<Indexed>>;
  readonly detected: Map<string, Traced<readonly Detected[]>>;
  readonly advised: Map<string, Traced<readonly Advice[]>>;
  readonly linked: Map<string, Traced<Linked>>;
  readonly asked: AnswersByQuestion;
}

const NO_FILE: Indexed = { globals: [], imports: [], writes: [] };

export function noAnswers(): Answers {
  return { indexed: new Map(), detected: new Map(), advised: new Map(), linked: new Map(), asked: new Map() };
}

/** The files that differ from those that were indexed, and the globals that they declare or declared. */
export function changedSources(before: Answers, snapshot: Snapshot, store: FactStore): Set<string> {
  const changed = new Set<string>();
  for (const file of [...snapshot.sources.map(({ fileName }) => fileName), ...goneFiles(before, snapshot)]) {
    const [old, source] = [before.indexed.get(file)?.result, snapshot.source(file)];
    if (source && old?.source === source) continue;
    const declared = source ? store.summaryOf(source).globals : [];
    for (const name of [file, ...declared, ...(old?.globals ?? [])]) changed.add(name);
  }
  return changed;
}

export function goneFiles(before: Answers, snapshot: Snapshot): string[] {
  return [...before.indexed.keys()].filter((file) => snapshot.source(file)?.fileName !== file);
}

/** The files and globals that a file now writes to in another way, or has begun or ceased to import. */
export function affectedBy(before = NO_FILE, after = NO_FILE): string[] {
  const importsOf = ({ imports }: Indexed): Map<string, string> => new Map(imports.map((file) => [file, file]));
  const targets = differing(changesBy(before), changesBy(after));
  return [...differing(importsOf(before), importsOf(after)), ...targets.map(sourceOfTarget)];
}

export function isUntouched(file: string, { sources }: Traced<unknown>, changed: ReadonlySet<string>): boolean {
  return !changed.has(file) && !sources.some((source) => changed.has(source));
}

export function untouched<Result>(
  answers: ReadonlyMap<string, Traced<Result>>,
  changed: ReadonlySet<string>,
): Map<string, Traced<Result>> {
  return new Map([...answers].filter(([file, answer]) => isUntouched(file, answer, changed)));
}

/** How a file changes each target, whatever the places and however often. */
function changesBy({ writes }: Indexed): Map<string, string> {
  const changes = new Map<string, Set<string>>();
  for (const { target, reassigns, field } of writes) {
    changes.set(target, (changes.get(target) ?? new Set<string>()).add(JSON.stringify([reassigns, field])));
  }
  return new Map([...changes].map(([target, kinds]) => [target, [...kinds].sort().join()]));
}

function differing<Key>(a: ReadonlyMap<Key, string>, b: ReadonlyMap<Key, string>): Key[] {
  return [...a.keys(), ...b.keys()].filter((key) => a.get(key) !== b.get(key));
}
