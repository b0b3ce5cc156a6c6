import { CancellationToken, Emitter, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import { causeOf } from '../engine/model/failures';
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
/** Soon enough to be ready for the light bulb, which VS Code asks for 250 ms after a change. */
const WARM_MS = 100;

function cancelled(): ResponseError {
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
  private readonly deferred: ((workspace: Workspace) => void)[] = [];
  private firstLook?: (engine: Engine) => Promise<void>;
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

  /** Work that goes first, each time that the first scan starts or starts over. */
  beforeFirstScan(work: (engine: Engine) => Promise<void>): void {
    this.firstLook = work;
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

  /** For changes on disk, which come in streams and mostly do not matter: they would keep a long scan from ending. */
  changeAfterScan(apply: (workspace: Workspace) => void): void {
    if (this.scanning) this.deferred.push(apply);
    else this.change(apply);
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

  /** Runs long work for a request, giving way to scans. The result is undefined if the workspace changed under it. */
  async run<T>(
    work: (engine: Engine) => Steps<T>,
    token: CancellationToken,
    report?: (progress: Progress) => void,
  ): Promise<{ value: T } | undefined> {
    const [steps, revision] = await this.withEngine((engine) => [work(engine), this.revision] as const, token);
    const outdated = (): Promise<boolean> => this.withEngine(() => this.revision !== revision, token);
    const result = await runInSlices(steps, this.clock, outdated, report);
    return (await outdated()) ? undefined : result;
  }

  /** Like `withEngine`, after the whole workspace has been searched for findings. */
  withGraph<T>(
    work: (engine: Engine) => T,
    token = CancellationToken.None,
    report?: (progress: Progress) => void,
  ): Promise<T> {
    const prepared = function* (engine: Engine): Steps<T> {
      yield* engine.graph().prepare();
      return work(engine);
    };
    return this.runUntilCurrent(prepared, token, report);
  }

  /** Starts the work again after each change, once the typing has paused. */
  async runUntilCurrent<T>(
    work: (engine: Engine) => Steps<T>,
    token: CancellationToken,
    report?: (progress: Progress) => void,
  ): Promise<T> {
    for (;;) {
      const result = await this.run(work, token, report);
      if (result) return result.value;
      await this.clock.sleep(IDLE_MS);
    }
  }

  /** Gives up, with an undefined result, at a change or when the time is over. */
  async within<T>(milliseconds: number, steps: Steps<T>): Promise<T | undefined> {
    const { changes } = this;
    const deadline = this.clock.now() + milliseconds;
    return (await runInSlices(steps, this.clock, () => this.changes !== changes || this.clock.now() > deadline))?.value;
  }

  /** Runs work that the next change makes pointless, and drops it then. */
  async inBackground(work: (engine: Engine) => Steps<void>): Promise<void> {
    try {
      await this.within(Infinity, work(this.engine));
    } catch (error) {
      this.logError(error);
    }
  }

  /** Like `inBackground`, once no scan has found a change for that long. */
  async whenQuietFor(milliseconds: number, work: (engine: Engine) => Steps<void>): Promise<void> {
    const { revision } = this;
    for (let isDone = false; !isDone;) {
      await this.clock.sleep(milliseconds);
      if (this.stopped || this.revision !== revision) return;
      const { changes } = this;
      if (this.scanning) continue;
      await this.inBackground(work);
      isDone = changes === this.changes;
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
      outcome = { state: 'failed', message: `The analysis failed: ${causeOf(error)}` };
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
      } while (changes !== this.changes);
      if (this.stopped) return;
      for (const apply of this.deferred.splice(0)) apply(this.engine.workspace);
      if (!this.scanned) await this.firstLook?.(this.engine).catch(this.logError);
      if (changes !== this.changes) continue;
      const ended = await runInSlices(this.engine.scan(), this.clock, () => this.changes !== changes, report);
      if (ended && this.deferred.length === 0) break;
    }
    const snapshot = this.engine.workspace.snapshot();
    if (snapshot !== this.scanned) this.revision++;
    this.scanned = snapshot;
  }

  private async warmWhenIdle(): Promise<void> {
    const { changes } = this;
    await this.clock.sleep(WARM_MS);
    if (changes !== this.changes) return;
    await this.inBackground(function* (engine) {
      yield* engine.prepareRefactorings();
      yield* engine.workspace.prepareProgram();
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
