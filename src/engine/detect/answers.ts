import type { FileFacts } from '../facts/facts';
import type { Notice } from '../model/progress';
import type { Detected } from './findings/findings';
import type { Linked } from './findings/links';
import type { Write } from './solve/mutations';
import type { Traced } from './solve/trail';

export interface Indexed {
  readonly facts: FileFacts;
  readonly imports: readonly string[];
  readonly writes: readonly Write[];
  readonly failure?: Notice;
}

/** The results for each file of one snapshot. They hold on to no snapshot, so the next one can take them over. */
export interface Answers {
  readonly indexed: Map<string, Traced<Indexed>>;
  readonly detected: Map<string, Traced<readonly Detected[]>>;
  readonly linked: Map<string, Traced<Linked>>;
}

export function noAnswers(): Answers {
  return { indexed: new Map(), detected: new Map(), linked: new Map() };
}

/** The files that differ from those that were indexed, and the globals that they declare or declared. */
export function changedSources(before: Answers, files: ReadonlyMap<string, FileFacts>): Set<string> {
  const changed = new Set<string>();
  for (const [file, facts] of files) {
    const old = before.indexed.get(file)?.result.facts;
    if (old === facts) continue;
    changed.add(file);
    for (const { name } of [...facts.globals, ...(old?.globals ?? [])]) changed.add(name);
  }
  return changed;
}

/** The files and globals that a file now writes to in another way, or has begun or ceased to import. */
export function affectedBy(before: Indexed, after: Indexed): string[] {
  const importsOf = ({ imports }: Indexed): Map<string, string> => new Map(imports.map((file) => [file, file]));
  const targets = differing(changesBy(before), changesBy(after));
  return [
    ...differing(importsOf(before), importsOf(after)),
    ...targets.map((target) => (typeof target === 'string' ? target : target.unit.file)),
  ];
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
function changesBy({ writes }: Indexed): Map<Write['target'], string> {
  const changes = new Map<Write['target'], Set<string>>();
  for (const { target, reassigns, field } of writes) {
    changes.set(target, (changes.get(target) ?? new Set<string>()).add(JSON.stringify([reassigns, field])));
  }
  return new Map([...changes].map(([target, kinds]) => [target, [...kinds].sort().join()]));
}

function differing<Key>(a: ReadonlyMap<Key, string>, b: ReadonlyMap<Key, string>): Key[] {
  return [...a.keys(), ...b.keys()].filter((key) => a.get(key) !== b.get(key));
}
