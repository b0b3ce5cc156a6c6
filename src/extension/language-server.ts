import * as vscode from 'vscode';
import {
  CloseAction,
  type CloseHandlerResult,
  type ErrorHandler,
  LanguageClient,
  type Middleware,
  RevealOutputChannelOn,
  TransportKind,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import type { InitializationOptions, Method, Params, Result } from '../protocol/requests';
import { type ServerStatus, STATUS } from '../protocol/status';
import { ask } from './messages';
import { serverRuntime } from './server-runtime';

const LANGUAGES = ['typescript', 'typescriptreact', 'javascript', 'javascriptreact'];
/** By name, since a user may have them opened as another language, such as HTML. */
const COMPONENTS = '**/*.{vue,svelte}';
const LINKED_COMMANDS = ['unglobal.injectAt', 'unglobal.injectEverywhere', 'unglobal.showGraphForSymbol'];
const RESTARTS = 3;

/** The language server's process, and the connection to it. */
export class LanguageServer implements vscode.Disposable {
  readonly log = vscode.window.createOutputChannel('Unglobal', { log: true });
  status: ServerStatus = { state: 'analysing' };
  private readonly statusChanged = new vscode.EventEmitter<ServerStatus>();
  readonly onStatus = this.statusChanged.event;
  private client?: LanguageClient;
  private started: Promise<void> = Promise.resolve();
  private jobs = 0;

  constructor(
    private readonly module: string,
    private readonly middleware: Middleware,
  ) {}

  /** Also starts the server for the first time. */
  restart(): Promise<void> {
    this.started = this.started.then(async () => {
      this.announce({ state: 'analysing' });
      await this.stop();
      try {
        this.client = this.createClient();
        await this.client.start();
      } catch (error) {
        this.fail(`The language server could not start: ${error instanceof Error ? error.message : error}`);
      }
    });
    return this.started;
  }

  async request<T>(method: string, params: unknown, token?: vscode.CancellationToken): Promise<T> {
    const client = await this.connected();
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  send<M extends Method>(method: M, params: Params<M>, token?: vscode.CancellationToken): Promise<Result<M>> {
    return this.request(method, params, token);
  }

  /** Shows progress with a Cancel button, which makes the request throw a `CancellationError`. */
  async sendWithProgress<M extends Method>(title: string, method: M, params: Params<M>): Promise<Result<M>> {
    const client = await this.connected();
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      const workDoneToken = `unglobal/${++this.jobs}`;
      const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (report) => {
        if (report.kind !== 'report') return;
        // The bar cannot go back, and the work has several phases, so only the message counts.
        progress.report({ message: report.message });
      });
      try {
        const result = await client.sendRequest<Result<M>>(method, { ...params, workDoneToken }, token);
        if (!token.isCancellationRequested) return result;
      } catch (error) {
        if (!token.isCancellationRequested) throw error;
      } finally {
        listener.dispose();
      }
      throw new vscode.CancellationError();
    });
  }

  dispose(): void {
    void this.stop().finally(() => this.log.dispose());
    this.statusChanged.dispose();
  }

  private async connected(): Promise<LanguageClient> {
    await this.started;
    if (this.status.state === 'failed') throw new Error(this.status.message);
    if (!this.client) throw new Error('The language server is not running.');
    return this.client;
  }

  private async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    // A server that does not answer in time is killed by the client.
    await client?.dispose().catch((error) => this.log.warn(`The language server did not stop by itself: ${error}`));
  }

  private createClient(): LanguageClient {
    const { node, flags } = serverRuntime();
    const run = { module: this.module, transport: TransportKind.ipc, runtime: node, options: { execArgv: flags } };
    const debug = { ...run, options: { execArgv: [...flags, '--nolazy', '--inspect=6009'] } };
    const client = new LanguageClient(
      'unglobal',
      'Unglobal',
      { run, debug },
      {
        documentSelector: [
          ...LANGUAGES.map((language) => ({ scheme: 'file', language })),
          { scheme: 'file', pattern: COMPONENTS },
        ],
        initializationOptions: { commands: true } satisfies InitializationOptions,
        markdown: { isTrusted: { enabledCommands: LINKED_COMMANDS } },
        middleware: this.middleware,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        errorHandler: {
          error: (error, message, count) => standard.error(error, message, count),
          closed: async () => this.crashed((await standard.closed()).action),
        },
      },
    );
    const standard: ErrorHandler = client.createDefaultErrorHandler(RESTARTS);
    client.onNotification(STATUS, (status: ServerStatus) => this.announce(status));
    return client;
  }

  private crashed(action: CloseAction): CloseHandlerResult {
    if (action === CloseAction.Restart) {
      this.announce({ state: 'analysing' });
      const message = 'The language server stopped unexpectedly and was restarted.';
      void ask('warning', message, { 'Show Log': () => this.log.show() });
    } else {
      this.fail('The language server keeps stopping, so it was not restarted again.');
    }
    return { action, handled: true };
  }

  private fail(message: string): void {
    this.announce({ state: 'failed', message });
    void ask('error', message, { Restart: () => this.restart(), 'Show Log': () => this.log.show() });
  }

  private announce(status: ServerStatus): void {
    this.status = status;
    this.statusChanged.fire(status);
  }
}
