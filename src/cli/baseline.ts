import { createHash } from 'node:crypto';
import * as v from 'valibot';
import type { Finding } from '../engine/model/findings';
import { decode } from '../engine/project/files/encoding';
import { parentOf, relativePath, resolvePath } from '../engine/project/files/paths';
import type { Snapshot } from '../engine/project/snapshot';
import { Failure, type Host } from './host';

const VERSION = 1;

/** The accesses of one consumer to one global. It holds no line numbers, so it survives moved lines. */
export interface BaselineRow {
  readonly file: string;
  readonly consumer: string;
  readonly global: string;
  readonly kind: string;
  /** A digest of the source line of each access. Their number is what is allowed; they only tell which one is new. */
  readonly accesses: readonly string[];
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

/** Entries with absolute paths. In the file, paths are relative to its folder. */
export function readBaseline(path: string, { workingFolder, fileSystem }: Host): BaselineRow[] {
  const file = resolvePath(workingFolder, path);
  if (fileSystem.kindOf(file) !== 'file')
    throw new Failure(`The baseline ${path} is not a file. Create it with --write-baseline ${path}.`);
  let data: unknown;
  try {
    data = JSON.parse(decode(fileSystem.read(file)).text);
  } catch (error) {
    throw new Failure(`The baseline ${path} cannot be read: ${(error as Error).message}`);
  }
  const header = v.safeParse(v.object({ unglobalBaseline: v.number() }), data);
  if (!header.success) throw new Failure(`${path} is not a baseline: it has no "unglobalBaseline" version.`);
  if (header.output.unglobalBaseline !== VERSION) {
    throw new Failure(
      `The baseline ${path} has version ${header.output.unglobalBaseline}, and this Unglobal reads version ${VERSION}.`,
    );
  }
  const entry = v.object({
    file: v.string(),
    consumer: v.string(),
    global: v.string(),
    kind: v.string(),
    accesses: v.array(v.string()),
  });
  const body = v.safeParse(v.object({ entries: v.array(entry) }), data);
  if (!body.success)
    throw new Failure(`The baseline ${path} is damaged at ${v.getDotPath(body.issues[0])}. ${body.issues[0].message}.`);
  const folder = fileSystem.realPath(parentOf(file));
  return body.output.entries.map((stored) => ({ ...stored, file: resolvePath(folder, stored.file) }));
}

/** One entry a line, in a fixed order, so that changes to it merge and review well. */
export function formatBaseline(entries: readonly BaselineRow[], folder: string): string {
  const lines = entries
    .map((entry) => `\n    ${JSON.stringify({ ...entry, file: relativePath(folder, entry.file) })}`)
    .sort();
  return `{\n  "unglobalBaseline": ${VERSION},\n  "entries": [${lines.join(',')}\n  ]\n}\n`;
}

export function entriesOf(findings: readonly Finding[], snapshot: Snapshot): BaselineRow[] {
  return [...groupBy(findings, keyOf).values()].map((group) => {
    const { file, consumer, global, kind } = group[0] as Finding;
    return { file, consumer, global, kind, accesses: group.map((finding) => lineDigest(finding, snapshot)).sort() };
  });
}

/** The findings that the entries do not account for, and the number of entries' accesses that are gone. */
export function compare(
  findings: readonly Finding[],
  entries: readonly BaselineRow[],
  snapshot: Snapshot,
): { added: Finding[]; fixed: number } {
  const unclaimed = new Set(entries.flatMap((entry) => entry.accesses.map((line) => ({ ...entry, line }))));
  let added = findings.map((finding) => ({ ...finding, finding, line: lineDigest(finding, snapshot) }));
  const claimBy = (key: (access: Omit<BaselineRow, 'accesses'> & { line: string }) => string): void => {
    const known = groupBy([...unclaimed], key);
    added = added.filter((access) => {
      const match = known.get(key(access))?.pop();
      return !(match && unclaimed.delete(match));
    });
  };
  claimBy((access) => keyOf(access) + access.line);
  claimBy(keyOf);
  // The same line elsewhere: its class was renamed, or its code moved to another file.
  claimBy(({ kind, global, line }) => [kind, global, line].join('\n'));
  return { added: added.map(({ finding }) => finding), fixed: unclaimed.size };
}

function keyOf({ file, consumer, global, kind }: Omit<BaselineRow, 'accesses'>): string {
  return [file, consumer, global, kind, ''].join('\n');
}

function lineDigest({ file, line }: Finding, snapshot: Snapshot): string {
  const source = snapshot.file(file);
  const starts = source?.getLineStarts() ?? [];
  return digest((source?.text.slice(starts[line - 1], starts[line]) ?? '').replace(/[\s;'"]/g, ''));
}

function groupBy<Item>(items: readonly Item[], key: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(key(item))?.push(item)) groups.set(key(item), [item]);
  return groups;
}
