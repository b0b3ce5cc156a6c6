import { pathToFileURL } from 'node:url';
import { CodeActionKind, type Connection, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver';
import type { ScanCache } from '../engine/cache/cache-folder';
import type { Engine } from '../engine/engine';
import type { InitializationOptions } from '../protocol/requests';
import { serveAllow } from './allow';
import { type Clock, systemClock } from './clock';
import { serveCodeActions } from './code-actions';
import { serveCodeLenses } from './code-lenses';
import { Diagnostics } from './diagnostics';
import { Documents } from './documents';
import { Folders } from './folders';
import { serveGraph } from './graph';
import { serveHover } from './hover';
import { serveInjection } from './injection';
import { serveOutcomes } from './outcomes';
import { serveOverview } from './overview';
import { Reopening } from './reopening';
import { Scanner } from './scanner';
import type { ServerSession } from './session';
import { serveStatus } from './status';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
    resolveProvider: true,
  },
  hoverProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export interface ServerOptions {
  readonly engine: Engine;
  readonly cache?: ScanCache;
  /** The path of docs/findings.md. */
  readonly findingsPage: string;
}

export function serve(connection: Connection, options: ServerOptions, clock: Clock = systemClock()): void {
  const scanner = new Scanner(options.engine, clock, (error) =>
    connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error)),
  );
  const documents = new Documents(options.engine.workspace);
  documents.listen(connection, scanner);
  connection.onShutdown(() => scanner.stop());

  connection.onInitialize((params) => {
    const session: ServerSession = {
      connection,
      scanner,
      documents,
      capabilities: params.capabilities,
      commands: (params.initializationOptions as InitializationOptions | undefined)?.commands === true,
      findingsPage: pathToFileURL(options.findingsPage).href,
    };
    const folders = new Folders(session, params);
    const diagnostics = new Diagnostics(session);
    scanner.onStatus((status) => {
      if (status.state === 'ready') diagnostics.refresh();
    });
    if (options.cache) new Reopening(session, folders, diagnostics, options.cache).listen();
    serveStatus(session, diagnostics);
    serveCodeActions(session);
    serveInjection(session);
    serveOutcomes(session);
    serveAllow(session);
    serveHover(session);
    serveCodeLenses(session, folders);
    serveOverview(session, folders, diagnostics);
    serveGraph(session);
    connection.onInitialized(() => void folders.listen().then(() => scanner.start()));
    return {
      serverInfo: { name: 'Unglobal' },
      capabilities: session.commands ? { ...CAPABILITIES, codeLensProvider: {} } : CAPABILITIES,
    };
  });
}
