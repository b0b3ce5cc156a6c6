import { PassThrough } from 'node:stream';
import { expect, onTestFinished, vi } from 'vitest';
import {
  type ClientCapabilities,
  type CodeAction,
  createConnection,
  createMessageConnection,
  type Diagnostic,
  type PublishDiagnosticsParams,
  StreamMessageReader,
  StreamMessageWriter,
  type TextDocumentEdit,
  type TextEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { ScanCache } from '../../src/engine/cache/cache-folder';
import { Engine } from '../../src/engine/engine';
import { Workspace } from '../../src/engine/project/workspace';
import type { ServerStatus } from '../../src/protocol/status';
import type { Clock } from '../../src/server/clock';
import { serve } from '../../src/server/serve';
import { libraries, MemoryFileSystem } from '../support/fixture';

export const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, target: 'es2022', module: 'preserve', lib: ['es2022'], types: [] },
});
export const DB = `export class Db {
  private static instance?: Db;
  rows: string[] = [];
  static getInstance(): Db {
    return (Db.instance ??= new Db());
  }
  add(row: string): void {
    this.rows.push(row);
  }
}
`;
export const REPORT = `import { Db } from './db';

export class Report {
  save(): void {
    Db.getInstance().add('report');
  }
}
`;
export const MAIN = `import { Report } from './report';\n\nnew Report().save();\n`;
export const PROJECT = { 'tsconfig.json': TSCONFIG, 'db.ts': DB, 'report.ts': REPORT, 'main.ts': MAIN };

const CAPABILITIES: ClientCapabilities = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    codeLens: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'], changeAnnotationSupport: {} },
  },
  textDocument: { codeAction: { disabledSupport: true } },
};

interface Options {
  folders?: string[];
  capabilities?: ClientCapabilities;
  commands?: boolean;
  clock?: Clock;
  cache?: ScanCache;
  /** Serves the real disk, on which files are named by their URIs. */
  realDisk?: boolean;
  /** The `unglobal` section by folder URI, and that of the window under ''. */
  settings?: Record<string, unknown>;
}

export const uriOf = (name: string) => (name.startsWith('file:') ? name : URI.file(`/project/${name}`).toString());

export function positionIn(text: string, needle: string) {
  expect(text).toContain(needle);
  return TextDocument.create('', '', 0, text).positionAt(text.indexOf(needle));
}

export const edited = (text: string, edits: readonly TextEdit[]) =>
  TextDocument.applyEdits(TextDocument.create('', '', 0, text), [...edits]);

export const changeTo = (action: CodeAction, name: string) =>
  (action.edit?.documentChanges as TextDocumentEdit[]).find((change) => change.textDocument?.uri === uriOf(name))!;

export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** The real server and engine in this process, on files in memory, behind a real JSON-RPC connection. */
export async function connect(files: Record<string, string | Uint8Array> = PROJECT, options: Options = {}) {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const disk = new MemoryFileSystem(files);
  const engine = new Engine(new Workspace({ roots: [], fileSystem: options.realDisk ? undefined : disk, libraries }));
  const server = createConnection(new StreamMessageReader(up), new StreamMessageWriter(down));
  serve(server, { engine, cache: options.cache, findingsPage: '/extension/docs/findings.md' }, options.clock);
  server.listen();

  const rpc = createMessageConnection(new StreamMessageReader(down), new StreamMessageWriter(up));
  const settings = options.settings ?? {};
  const published: PublishDiagnosticsParams[] = [];
  const statuses: ServerStatus[] = [];
  const messages: string[] = [];
  const requests: string[] = [];
  rpc.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  rpc.onNotification('unglobal/status', (status) => void statuses.push(status));
  rpc.onRequest('window/showMessageRequest', ({ message }) => (messages.push(message), null));
  rpc.onRequest('workspace/configuration', ({ items }) => items.map(({ scopeUri = '' }) => settings[scopeUri] ?? {}));
  rpc.onRequest((method: string) => (requests.push(method), null));
  rpc.listen();
  onTestFinished(() => rpc.sendRequest('shutdown'));

  await rpc.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders: (options.folders ?? ['file:///project']).map((uri) => ({ uri, name: uri })),
    capabilities: options.capabilities ?? CAPABILITIES,
    initializationOptions: { commands: options.commands ?? true },
  });
  await rpc.sendNotification('initialized', {});

  const documents = new Map<string, { text: string; version: number }>();
  const client = {
    rpc,
    disk,
    engine,
    settings,
    published,
    statuses,
    messages,
    requests,
    /** Opens the file, or replaces its text, and does not wait for the server. */
    type(name: string, text = files[name] as string) {
      const version = (documents.get(name)?.version ?? 0) + 1;
      const textDocument = { uri: uriOf(name), version };
      documents.set(name, { text, version });
      return version === 1
        ? rpc.sendNotification('textDocument/didOpen', {
            textDocument: { ...textDocument, languageId: 'typescript', text },
          })
        : rpc.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
    },
    /** Like `type`, and returns the diagnostics of that very version. */
    async open(name: string, text?: string): Promise<Diagnostic[]> {
      await client.type(name, text);
      const { version } = documents.get(name)!;
      await eventually(() => expect(client.latest(name)?.version).toBe(version));
      return client.latest(name)!.diagnostics;
    },
    close(name: string) {
      documents.delete(name);
      return rpc.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },
    changedOnDisk: (...names: string[]) =>
      rpc.sendNotification('workspace/didChangeWatchedFiles', {
        changes: names.map((name) => ({ uri: uriOf(name), type: 2 })),
      }),
    latest: (name: string) => published.findLast(({ uri }) => uri === uriOf(name)),
    codes: (name: string) => client.latest(name)?.diagnostics.map(({ code }) => code),
    settled: () => rpc.sendRequest<number>('unglobal/revision', {}),
    target(name: string, needle: string) {
      const { text, version } = documents.get(name)!;
      return { uri: uriOf(name), position: positionIn(text, needle), version };
    },
    actions(name: string, needle: string, only?: string[]) {
      const { uri, position } = client.target(name, needle);
      return rpc.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri },
        range: { start: position, end: position },
        context: { diagnostics: [], only },
      });
    },
    resolve: (action?: CodeAction) => rpc.sendRequest<CodeAction>('codeAction/resolve', action),
  };
  return client;
}
