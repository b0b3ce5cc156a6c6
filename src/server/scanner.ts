import { CancellationToken, Emitter, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import type { Progress, Steps } from '../engine/model/progress';
import type { Snapshot } from '../engine/project/snapshot';
import type { Workspace } from '../engine/project/workspace';
import type { ServerStatus } from '../protocol/status';
import type { Clock } from './clock';
import { runInSlices } from './slices';

/** A rescan that ends sooner is not announced, so that typing makes nothing flicker. */
const QUIET_MS = 1000;
const PROGRESS_MS = 150;
const IDLE_MS = 250;

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

/** Keeps the engine's analysis up to date, and lets requests use it only when it is. */
export class Scanner {
  status: ServerStatus = { state: 'analysing' };
  /** Grows whenever a scan finds the workspace changed. */
  revision = 0;
  private readonly statusChanged = new Emitter<ServerStatus>();
  /** Fires after every scan, even one that found nothing changed. */
  readonly onStatus = this.statusChanged.event;
  private readonly newsArrived = new Emitter<ServerStatus>();
  /** Leaves out the scans that found nothing changed. */
  readonly onNews = this.newsArrived.event;
  private announcedRevision = 0;
  private scanned?: Snapshot;
  private changes = 0;
  private scanning = false;
  private started = false;
  private stopped = false;

  constructor(
    private readonly engine: Engine,
    private readonly clock: Clock,
    private readonly logError: (error: unknown) => void,
  ) {}

  start(): void {
    this.started = true;
    this.announce({ state: 'analysing' });
    this.change(() => undefined);
  }

  stop(): void {
    this.stopped = true;
    this.changes++;
  }

  /** Every change to the workspace goes through here. A scan in progress starts over, with its caches. */
  change(apply: (workspace: Workspace) => void): void {
    apply(this.engine.workspace);
    this.changes++;
    if (this.started && !this.scanning) void this.scan();
  }

  /** Waits for the scan, however long it takes. */
  async withEngine<T>(work: (engine: Engine) => T, token = CancellationToken.None): Promise<T> {
    while (!this.started || this.scanning) await this.nextStatus(token);
    return this.use(work, token);
  }

  /** For requests that hold up the editor's own hovers and menus: waits only for a short rescan. */
  async unlessBusy<T>(work: (engine: Engine) => T, token = CancellationToken.None): Promise<T | undefined> {
    while (this.scanning && this.status.state === 'ready') await this.nextStatus(token);
    return this.status.state === 'ready' ? this.use(work, token) : undefined;
  }

  /** Runs long work for a request. The result is undefined if the workspace changed under it. */
  async run<T>(
    work: (engine: Engine) => Steps<T>,
    token: CancellationToken,
    report: (progress: Progress) => void,
  ): Promise<T | undefined> {
    const { steps, revision } = await this.withEngine(
      (engine) => ({ steps: work(engine), revision: this.revision }),
      token,
    );
    const outdated = (): boolean => this.revision !== revision;
    const result = await runInSlices(steps, this.clock, () => token.isCancellationRequested || outdated(), report);
    return this.withEngine(() => (outdated() ? undefined : result?.value), token);
  }

  /** Runs work that the next change makes pointless, and drops it then. */
  async inBackground(work: (engine: Engine) => Steps<void>): Promise<void> {
    const { changes } = this;
    try {
      await runInSlices(work(this.engine), this.clock, () => this.changes !== changes);
    } catch (error) {
      this.logError(error);
    }
  }

  private use<T>(work: (engine: Engine) => T, token: CancellationToken): T {
    if (token.isCancellationRequested) throw cancelled();
    if (this.status.state === 'failed') throw new ResponseError(LSPErrorCodes.RequestFailed, this.status.message);
    return work(this.engine);
  }

  private async scan(): Promise<void> {
    this.scanning = true;
    let outcome: ServerStatus = { state: 'ready' };
    try {
      await this.scanUntilCurrent();
    } catch (error) {
      this.logError(error);
      outcome = { state: 'failed', message: `The analysis failed: ${error instanceof Error ? error.message : error}` };
    }
    this.scanning = false;
    if (this.stopped) return;
    this.announce(outcome);
    if (outcome.state === 'ready') await this.warmWhenIdle();
  }

  private async scanUntilCurrent(): Promise<void> {
    let nextReport = this.clock.now() + (this.status.state === 'ready' ? QUIET_MS : 0);
    const report = ({ done, total }: Progress): void => {
      if (this.clock.now() < nextReport) return;
      nextReport = this.clock.now() + PROGRESS_MS;
      this.announce({ state: 'analysing', done, total });
    };
    for (;;) {
      // One edit to many files arrives as a burst of messages, which is worth a single scan.
      let changes;
      do {
        changes = this.changes;
        await this.clock.pause();
        await this.clock.pause();
      } while (changes !== this.changes);
      if (this.stopped) return;
      if (await runInSlices(this.engine.scan(), this.clock, () => this.changes !== changes, report)) break;
    }
    const snapshot = this.engine.workspace.snapshot();
    if (snapshot !== this.scanned) this.revision++;
    this.scanned = snapshot;
  }

  private async warmWhenIdle(): Promise<void> {
    const { changes } = this;
    await this.clock.sleep(IDLE_MS);
    if (changes !== this.changes) return;
    await this.inBackground(function* (engine) {
      yield* engine.prepareRefactorings();
      engine.workspace.snapshot().program.getTypeChecker();
    });
  }

  private announce(status: ServerStatus): void {
    const same = status.state === 'ready' && this.status.state === 'ready' && this.revision === this.announcedRevision;
    this.status = status;
    this.announcedRevision = this.revision;
    this.statusChanged.fire(status);
    if (!same) this.newsArrived.fire(status);
  }

  private nextStatus(token: CancellationToken): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        listeners.forEach((listener) => listener.dispose());
        if (token.isCancellationRequested) reject(cancelled());
        else resolve();
      };
      const listeners = [this.onStatus(settle), token.onCancellationRequested(settle)];
    });
  }
}
