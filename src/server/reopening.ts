import type { ScanCache } from '../engine/cache/cache-folder';
import type { ScanRecord } from '../engine/cache/records';
import { Engine } from '../engine/engine';
import type { Steps } from '../engine/model/progress';
import type { Diagnostics } from './diagnostics';
import type { Folders } from './folders';
import type { ServerSession } from './session';

/** How long the workspace must stay unchanged before its scan is saved. */
const FIRST_SAVE_MS = 1000;
const LATER_SAVE_MS = 30_000;

/**
 * Marks the open files of a reopened workspace from the cache, while the first scan is still to come. That takes an
 * engine of its own: the server's engine never sees the cache, so no edit can rest on it.
 */
export class Reopening {
  private record?: ScanRecord;
  private readonly marked = new Set<string>();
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

  private *markOpenFiles({ workspace }: Engine): Steps<void> {
    const unmarked = this.session.documents.openFiles().filter((file) => !this.marked.has(file));
    if (!unmarked.length || !this.folders.usesCache) return;
    const record = (this.record ??= this.cache.read(workspace.roots));
    if (!record) return;
    const recalled = new Engine(workspace.unloadedCopy(), { record });
    yield* recalled.scan();
    for (const file of unmarked) {
      this.diagnostics.publishFile(recalled, file);
      this.marked.add(file);
    }
    // What has changed since the record is not worked out again for the next file that opens.
    this.record = yield* recalled.record();
  }

  /** The record is made whole, since the command line shares it. */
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
