import { createHash } from 'node:crypto';
import type { Indexed } from '../detect/answers';
import type { Detected } from '../detect/findings/findings';
import type { Summary } from '../facts/fact-store';
import type { Advice } from '../model/findings';
import type { Settings } from '../model/settings';
import type { Content } from '../project/files/file-tree';
import type { Outline } from '../project/parsing/parse';
import type { Dialect } from '../project/parsing/syntax-tree';
import type { Snapshot } from '../project/snapshot';

/** What a scan leaves for the next one, as JSON. Only the build that wrote it ever reads it. */
export interface ScanRecord {
  /** A digest of each set of settings that some file has. */
  readonly settings: readonly string[];
  /** The files and globals that answers rest on. */
  readonly names: readonly string[];
  readonly files: readonly FileRecord[];
}

export interface FileRecord {
  readonly file: string;
  /** The outline and the summary hold while this is the same. */
  readonly content: string;
  readonly outline: Outline;
  readonly summary: Summary;
  /** The answers hold while this is the same too, for this file and for all that they rest on. */
  readonly surroundings: string;
  readonly indexed: Recorded<Omit<Indexed, 'source'>>;
  readonly detected?: Recorded<readonly Detected[]>;
  readonly advised?: Recorded<readonly Advice[]>;
  readonly asked: readonly (Recorded<unknown> & { readonly question: string })[];
}

export interface Recorded<Result> {
  readonly result: Result;
  /** Positions in `names`. */
  readonly sources: readonly number[];
}

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}

/** All that decides a file's tree, besides its path. */
export function contentDigest({ text, failure = '' }: Content, dialect: Dialect): string {
  return digestOf(Buffer.from(text, 'utf16le'), failure, dialect.key);
}

/** Digests what the rest of the workspace decides about each file. */
export class Surroundings {
  private readonly digests = new Map<Settings, string>();

  constructor(private readonly snapshot: Snapshot) {}

  /** Its role, its settings and where its imports lead. */
  of(file: string, { specifiers }: Summary): string {
    const targets = specifiers.map((specifier) => this.snapshot.targetOf(specifier, file)?.fileName);
    return digestOf(JSON.stringify([this.snapshot.roleOf(file), this.settingsOf(file), targets]));
  }

  allSettings(): string[] {
    return [...new Set(this.snapshot.sources.map(({ fileName }) => this.settingsOf(fileName)))].sort();
  }

  private settingsOf(file: string): string {
    const settings = this.snapshot.settingsFor(file);
    const digest = this.digests.get(settings) ?? digestOf(JSON.stringify(settings));
    this.digests.set(settings, digest);
    return digest;
  }
}
