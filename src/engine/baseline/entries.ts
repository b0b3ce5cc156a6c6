import { createHash } from 'node:crypto';
import type { Finding } from '../model/findings';
import type { Standing } from '../model/graph';
import type { Snapshot } from '../project/snapshot';
import { editionFor, isFoundBy, namedBy, type Editions } from './editions';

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

export function entriesOf(findings: readonly Finding[], snapshot: Snapshot): BaselineRow[] {
  return [...groupBy(findings, keyOf).values()].map((group) => {
    const { file, consumer, global, kind } = group[0] as Finding;
    return { file, consumer, global, kind, accesses: group.map((finding) => lineDigest(finding, snapshot)).sort() };
  });
}

export interface Comparison {
  /** The findings that the entries do not account for. */
  readonly added: readonly Finding[];
  readonly known: number;
  /** The number of entries' accesses that are gone. */
  readonly fixed: number;
  /** The number of findings that the edition which wrote the baseline could not have recorded. */
  readonly newlyDetected: number;
}

export function compare(
  findings: readonly Finding[],
  entries: readonly BaselineRow[],
  editions: Editions,
  snapshot: Snapshot,
): Comparison {
  const unclaimed = new Set(entries.flatMap((entry) => entry.accesses.map((line) => ({ ...entry, line }))));
  const comparable = findings.flatMap((finding) => {
    const edition = editionFor(finding.file, editions);
    if (!isFoundBy(edition, finding)) return [];
    return [{ ...finding, ...namedBy(edition, finding), finding, line: lineDigest(finding, snapshot) }];
  });
  let added = comparable;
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
  return {
    added: added.map(({ finding }) => finding),
    known: comparable.length - added.length,
    fixed: unclaimed.size,
    newlyDetected: findings.length - comparable.length,
  };
}

export function progressOf({ known, fixed }: Comparison): NonNullable<Standing['baseline']> {
  return { accesses: known + fixed, gone: fixed };
}

function keyOf({ file, consumer, global, kind }: Omit<BaselineRow, 'accesses'>): string {
  return [file, consumer, global, kind, ''].join('\n');
}

function lineDigest({ file, start }: Finding, snapshot: Snapshot): string {
  return digest((snapshot.source(file)?.lineAt(start) ?? '').replace(/[\s;'"]/g, ''));
}

function groupBy<Item>(items: readonly Item[], key: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) if (!groups.get(key(item))?.push(item)) groups.set(key(item), [item]);
  return groups;
}
