import type { ScanCache } from '../engine/cache/cache-folder';
import type { ScanRecord } from '../engine/cache/records';
import { Engine } from '../engine/engine';
import type { Steps } from '../engine/model/progress';
import type { Workspace } from '../engine/project/workspace';
import type { Diagnostics } from './diagnostics';
import type { Folders } from './folders';
import type { ServerSession } from './session';

/** How long the workspace must stay unchanged before its scan is saved. */
const FIRST_SAVE_MS = 1000;
const LATER_SAVE_MS = 30_000;
/** The scan waits for the first marks, so these are given up where typing interrupts them or the record is far out of date. */
const TRIES = 3;
const SHARE_TO_READ = 0.3;
const FEW_FILES = 50;

/**
 * Marks the open files of a reopened workspace from the cache, while the first scan is still to come. That takes an
 * engine of its own: the server's engine never sees the cache, so no edit can rest on it.
 */
export class Reopening {
  private record?: ScanRecord;
  private readonly marked = new Set<string>();
  private triesLeft = TRIES;
  private hasSaved = false;

  constructor(
    private readonly session: ServerSession,
    private readonly folders: Folders,
    private readonly diagnostics: Diagnostics,
    private readonly cache: ScanCache,
  ) {}

  listen(): void {
    const { scanner } = this.session;
    scanner.beforeFirstScan((engine) => this.markOpenFiles(engine));
    scanner.onNews(({ state }) => {
      if (state !== 'ready') return;
      this.record = undefined;
      void scanner.whenQuietFor(this.hasSaved ? LATER_SAVE_MS : FIRST_SAVE_MS, (engine) => this.save(engine));
    });
  }

  private async markOpenFiles({ workspace }: Engine): Promise<void> {
    const unmarked = this.session.documents.openFiles().filter((file) => !this.marked.has(file));
    if (!unmarked.length || !this.folders.usesCache || this.triesLeft <= 0) return;
    const record = (this.record ??= this.cache.read(workspace.roots));
    const renewed = record && (await this.session.scanner.within(Infinity, this.marking(workspace, record, unmarked)));
    if (renewed) this.record = renewed;
    else this.triesLeft--;
  }

  /** Returns the record as it is now, which spares the next file that opens the same work. */
  private *marking(workspace: Workspace, record: ScanRecord, files: readonly string[]): Steps<ScanRecord | undefined> {
    const recalled = new Engine(workspace.unloadedCopy(), { record });
    const mostFilesToRead = Math.max(FEW_FILES, SHARE_TO_READ * record.files.length);
    for (const progress of recalled.scan()) {
      yield progress;
      if (recalled.filesRead <= mostFilesToRead) continue;
      this.triesLeft = 0;
      return undefined;
    }
    for (const file of files) {
      this.diagnostics.publishFile(recalled, file);
      this.marked.add(file);
    }
    return yield* recalled.record();
  }

  /** The record is made whole, since any file may be the next to open. */
  private *save(engine: Engine): Steps<void> {
    const { roots, sources } = engine.workspace.snapshot();
    if (!this.folders.usesCache || !roots.length) return;
    for (const [done, { fileName }] of sources.entries()) {
      engine.analysis().adviceIn(fileName);
      yield { phase: 'Finding global state', done, total: sources.length };
    }
    this.cache.write(roots, yield* engine.record());
    this.hasSaved = true;
  }
}
