import { randomUUID } from 'node:crypto';
import type nodeFs from 'node:fs';
import path from 'node:path';
import { decodeRecord, encodeRecord } from './encoding';
import { digestOf, type ScanRecord } from './records';

export interface ScanCache {
  read(roots: readonly string[]): ScanRecord | undefined;
  write(roots: readonly string[], record: ScanRecord): void;
}

export type CacheDisk = Pick<
  typeof nodeFs,
  | 'closeSync'
  | 'mkdirSync'
  | 'openSync'
  | 'readdirSync'
  | 'readFileSync'
  | 'renameSync'
  | 'rmSync'
  | 'statSync'
  | 'writeFileSync'
>;

const MAX_BYTES = 200 * 2 ** 20;
/** Nothing else in the folder is ever removed. The second form is a file that is still being written. */
const OWN_FILE = /^[0-9a-f]{32}\.scan(\.[0-9a-f-]{36})?$/;

/**
 * One file for each workspace and build of Unglobal. A scan is right without it, so
 * a file that cannot be read, trusted or written is passed over in silence.
 */
export class CacheFolder implements ScanCache {
  constructor(
    private readonly folder: string,
    /** Differs between any two builds whose results may differ. */
    private readonly build: string,
    private readonly disk: CacheDisk,
    private readonly maxBytes = MAX_BYTES,
    private readonly uniqueName: () => string = randomUUID,
  ) {}

  read(roots: readonly string[]): ScanRecord | undefined {
    const key = digestOf(this.build, ...roots);
    try {
      return decodeRecord(this.disk.readFileSync(this.fileFor(key)), key);
    } catch {
      return undefined;
    }
  }

  write(roots: readonly string[], record: ScanRecord): void {
    const key = digestOf(this.build, ...roots);
    try {
      this.disk.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.replace(this.fileFor(key), encodeRecord(record, key));
      this.removeOldest();
    } catch {
      // The next scan starts from nothing.
    }
  }

  private fileFor(key: string): string {
    return path.join(this.folder, `${key}.scan`);
  }

  /** Another process reads the old file or the new one, and never a part. */
  private replace(file: string, lines: Iterable<string>): void {
    const temporary = `${file}.${this.uniqueName()}`;
    const descriptor = this.disk.openSync(temporary, 'wx', 0o600);
    try {
      try {
        for (const line of lines) this.disk.writeFileSync(descriptor, line);
      } finally {
        this.disk.closeSync(descriptor);
      }
      const fits = this.disk.statSync(temporary).size <= this.maxBytes;
      if (fits) this.disk.renameSync(temporary, file);
    } finally {
      this.disk.rmSync(temporary, { force: true });
    }
  }

  private removeOldest(): void {
    const names = this.disk.readdirSync(this.folder).filter((name) => OWN_FILE.test(name));
    const entries = names.flatMap((name) => {
      const file = path.join(this.folder, name);
      const stats = this.disk.statSync(file, { throwIfNoEntry: false });
      return stats ? [{ file, size: stats.size, written: stats.mtimeMs }] : [];
    });
    let total = 0;
    for (const { file, size } of entries.sort((a, b) => b.written - a.written)) {
      total += size;
      if (total > this.maxBytes) this.disk.rmSync(file, { force: true });
    }
  }
}
