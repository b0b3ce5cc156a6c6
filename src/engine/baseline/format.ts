import * as v from 'valibot';
import { relativePath, resolvePath } from '../project/files/paths';
import type { Editions } from './editions';
import type { BaselineRow } from './entries';

/** A file that is no baseline, or a damaged one. */
export class BaselineError extends Error {}

/** Version 1 has no editions, since there was only the first. */
const VERSION = 2;

/** With absolute paths. In the file, paths are relative to its folder. */
export interface Baseline extends Editions {
  readonly entries: readonly BaselineRow[];
}

interface StoredBaseline {
  readonly edition: number;
  readonly rewritten: Record<string, number>;
  readonly entries: BaselineRow[];
}

function bodySchema(version: number): v.GenericSchema<unknown, StoredBaseline> {
  const edition = v.pipe(v.number(), v.integer(), v.minValue(1));
  const entry = v.object({
    file: v.string(),
    consumer: v.string(),
    global: v.string(),
    kind: v.string(),
    accesses: v.array(v.string()),
  });
  return v.object({
    edition: version === 1 ? v.optional(edition, 1) : edition,
    rewritten: v.optional(v.record(v.string(), edition), {}),
    entries: v.array(entry),
  });
}

/** `folder` holds the file, and `path` is how messages name it. */
export function parseBaseline(text: string, folder: string, path: string): Baseline {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new BaselineError(`The baseline ${path} cannot be read: ${(error as Error).message}`);
  }
  const body = v.safeParse(bodySchema(versionOf(data, path)), data);
  if (!body.success)
    throw new BaselineError(
      `The baseline ${path} is damaged at ${v.getDotPath(body.issues[0])}. ${body.issues[0].message}.`,
    );
  const { edition, rewritten, entries } = body.output;
  return {
    edition,
    rewritten: new Map(Object.entries(rewritten).map(([part, since]) => [resolvePath(folder, part), since])),
    entries: entries.map((stored) => ({ ...stored, file: resolvePath(folder, stored.file) })),
  };
}

function versionOf(data: unknown, path: string): number {
  const header = v.safeParse(v.object({ unglobalBaseline: v.number() }), data);
  if (!header.success) throw new BaselineError(`${path} is not a baseline: it has no "unglobalBaseline" version.`);
  const version = header.output.unglobalBaseline;
  if (version === 1 || version === VERSION) return version;
  throw new BaselineError(
    `The baseline ${path} has version ${version}, and this Unglobal reads versions 1 and ${VERSION}.`,
  );
}

/** One entry a line, in a fixed order, so that changes to it merge and review well. */
export function formatBaseline({ edition, rewritten, entries }: Baseline, folder: string): string {
  const lines = entries
    .map((entry) => `\n    ${JSON.stringify({ ...entry, file: relativePath(folder, entry.file) })}`)
    .sort();
  const parts = [...rewritten].map(([part, since]) => [relativePath(folder, part) || '.', since]).sort();
  const fields = [
    `"unglobalBaseline": ${VERSION}`,
    `"edition": ${edition}`,
    ...(parts.length > 0 ? [`"rewritten": ${JSON.stringify(Object.fromEntries(parts))}`] : []),
    `"entries": [${lines.join(',')}\n  ]`,
  ];
  return `{\n  ${fields.join(',\n  ')}\n}\n`;
}
