import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { createMessageConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node';

const ROOT = path.resolve(__dirname, '../..');

it('serves a client with no capabilities over --stdio, and exits cleanly', async () => {
  execFileSync(process.execPath, ['esbuild.js', 'server'], { cwd: ROOT });
  const server = spawn(process.execPath, [path.join(ROOT, 'dist/server.js'), '--stdio']);
  onTestFinished(() => void server.kill());
  const rpc = createMessageConnection(server.stdout, server.stdin);
  const published = new Promise<PublishDiagnosticsParams>((resolve) =>
    rpc.onNotification('textDocument/publishDiagnostics', resolve),
  );
  rpc.listen();

  const sample = path.join(ROOT, 'test/sample');
  const file = path.join(sample, 'src/report.ts');
  const text = fs.readFileSync(file, 'utf8');
  await rpc.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(sample).href, capabilities: {} });
  await rpc.sendNotification('initialized', {});
  await rpc.sendNotification('textDocument/didOpen', {
    textDocument: { uri: pathToFileURL(file).href, languageId: 'typescript', version: 1, text },
  });
  const [diagnostic] = (await published).diagnostics;
  expect(diagnostic.code).toBe('singleton');
  expect(fs.existsSync(fileURLToPath(diagnostic.codeDescription!.href))).toBe(true);

  await rpc.sendRequest('shutdown');
  void rpc.sendNotification('exit');
  expect((await once(server, 'exit'))[0]).toBe(0);
});
