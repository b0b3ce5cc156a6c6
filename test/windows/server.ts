import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  type CodeAction,
  createMessageConnection,
  type PublishDiagnosticsParams,
  type TextDocumentEdit,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { CHECKOUT, hasOnlyCrlf, LEDGER, MAIN, ROUTE, shop } from './shop';

type Spelling = (file: string) => string;

/** `file:///c%3A/…` */
const AS_VS_CODE: Spelling = (file) => URI.file(file).toString();
/** `file:///C:/…` */
const AS_NEOVIM: Spelling = (file) => pathToFileURL(file).href;
const IN_UPPER_CASE: Spelling = (file) => AS_NEOVIM(file.replace(/.*(?=\.ts$)|.*/, (stem) => stem.toUpperCase()));

const PATIENCE = { timeout: 300_000 };

/** Runs `work` against dist/server.js, over standard input and output. */
async function withServer(rootUri: string, work: (editor: ReturnType<typeof editorOf>) => Promise<void>) {
  const server = spawn(process.execPath, [path.join(CHECKOUT, 'dist/server.js'), '--stdio']);
  const exited = once(server, 'exit');
  const rpc = createMessageConnection(server.stdout, server.stdin);
  const editor = editorOf(rpc);
  rpc.listen();
  try {
    const capabilities = { workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ['create'] } } };
    await rpc.sendRequest('initialize', { processId: null, rootUri, capabilities });
    await rpc.sendNotification('initialized', {});
    await work(editor);
  } finally {
    server.kill();
    await exited;
  }
}

function editorOf(rpc: ReturnType<typeof createMessageConnection>) {
  const waiting = new Map<string, (params: PublishDiagnosticsParams) => void>();
  rpc.onNotification('textDocument/publishDiagnostics', (params) => waiting.get(params.uri)?.(params));
  /** The next diagnostics under exactly this URI, after the notification. */
  const diagnosticsAfter = async (uri: string, method: string, params: object) => {
    const published = new Promise<PublishDiagnosticsParams>((resolve) => waiting.set(uri, resolve));
    await rpc.sendNotification(method, params);
    return (await published).diagnostics.map(
      ({ code, range }) => `${code} ${range.start.line}:${range.start.character}`,
    );
  };
  return {
    diagnosticsAfter,
    open: (uri: string, text: string) =>
      diagnosticsAfter(uri, 'textDocument/didOpen', {
        textDocument: { uri, text, version: 1, languageId: 'typescript' },
      }),
    /** The text of each file after the action, by its URI. */
    async textsAfter(technique: string, uri: string, line: number, character: number, unsaved?: string) {
      const range = { start: { line, character }, end: { line, character } };
      const context = { diagnostics: [], only: [`refactor.rewrite.unglobal.${technique}`] };
      const [action] = await rpc.sendRequest<CodeAction[]>('textDocument/codeAction', {
        textDocument: { uri },
        range,
        context,
      });
      const { edit } = await rpc.sendRequest<CodeAction>('codeAction/resolve', action);
      const changes = edit!.documentChanges!.filter((change): change is TextDocumentEdit => 'edits' in change);
      return new Map(
        changes.map(({ textDocument, edits }) => {
          const file = fileURLToPath(textDocument.uri);
          const saved = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replace('\ufeff', '') : '';
          const before = TextDocument.create('', '', 0, textDocument.uri === uri ? (unsaved ?? saved) : saved);
          return [textDocument.uri, TextDocument.applyEdits(before, edits as never)];
        }),
      );
    },
  };
}

describe('the language server', () => {
  for (const [name, rootAs, fileAs] of [
    ['with URIs as VS Code spells them', AS_VS_CODE, AS_VS_CODE],
    ['with URIs as Neovim spells them', AS_NEOVIM, AS_NEOVIM],
    ['with the file in another letter case than on disk', AS_VS_CODE, IN_UPPER_CASE],
    ['with the root in another letter case than on disk', IN_UPPER_CASE, AS_VS_CODE],
  ] as const) {
    test(`marks unsaved text and updates a closed caller, ${name}`, PATIENCE, (context) => {
      const { folder, at, read } = shop(context);
      const [uri, unsaved] = [fileAs(at(LEDGER)), `// Unsaved\r\n${read(LEDGER)}`];
      return withServer(rootAs(folder), async (editor) => {
        assert.deepEqual(await editor.open(uri, unsaved), ['singleton 5:4']);
        const texts = await editor.textsAfter('constructor-required', uri, 5, 4, unsaved);
        const [caller, ...others] = [...texts.keys()].filter((each) => each !== uri);
        assert.deepEqual([fileURLToPath(caller).toLowerCase(), ...others], [at(MAIN).toLowerCase()]);
        assert.match(texts.get(uri)!, /^\/\/ Unsaved[^]*constructor\(/);
        assert.match(texts.get(caller)!, /größer \*\/ new Ledger\(.*Db\.getInstance/);
        assert.ok([...texts.values()].every(hasOnlyCrlf));
      });
    });
  }

  test('creates a file', PATIENCE, (context) => {
    const { folder, at, read } = shop(context);
    const uri = AS_VS_CODE(at(ROUTE));
    return withServer(AS_VS_CODE(folder), async (editor) => {
      await editor.open(uri, read(ROUTE));
      const texts = await editor.textsAfter('static-seam', uri, 1, 9);
      const specifier = /from '(.*)'/.exec(texts.get(uri)!)![1];
      assert.ok(hasOnlyCrlf(texts.get(AS_VS_CODE(path.join(at(ROUTE), '..', `${specifier}.ts`)))!));
    });
  });

  test('follows a change on disk that is reported in another letter case', PATIENCE, (context) => {
    const { folder, at, read, write } = shop(context);
    const uri = AS_VS_CODE(at(LEDGER));
    return withServer(AS_VS_CODE(folder), async (editor) => {
      assert.deepEqual(await editor.open(uri, read(LEDGER)), ['singleton 4:4']);
      write('packages/core/src/Db.ts', 'export class Db {}\n');
      const changes = [{ uri: IN_UPPER_CASE(at('packages/core/src/Db.ts')), type: 2 }];
      assert.deepEqual(await editor.diagnosticsAfter(uri, 'workspace/didChangeWatchedFiles', { changes }), []);
    });
  });
});
