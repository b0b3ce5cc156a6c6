import { spawn } from 'node:child_process';
import { EventEmitter, on, once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { STATUS } from '../../../src/protocol/status';
import { HOME, PROBE } from './processes';

const PATIENCE_MS = 300_000;
const IDLE_SAMPLE_MS = 500;
const IDLE_CPU_MS = 25;

export type Server = Awaited<ReturnType<typeof startServer>>;

/** The built language server in its own process, over standard input and output. */
export async function startServer(folder: string, cache: string) {
  const child = spawn(
    process.execPath,
    ['--expose-gc', '--require', PROBE, path.join(HOME, 'dist/server.js'), '--stdio'],
    {
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
      env: { ...process.env, UNGLOBAL_CACHE_DIR: cache },
    },
  );
  const rpc = createMessageConnection(new StreamMessageReader(child.stdout!), new StreamMessageWriter(child.stdin!));
  const notifications = new EventEmitter();
  const gone = new AbortController();
  child.on('exit', (code) => {
    gone.abort(new Error(`The server ended with code ${code}.`));
    rpc.dispose();
  });
  rpc.onNotification((method, params) => void notifications.emit(method, params));
  rpc.onRequest(() => null);
  rpc.listen();

  const next = async (method: string, matches: (params) => boolean) => {
    const signal = AbortSignal.any([gone.signal, AbortSignal.timeout(PATIENCE_MS)]);
    for await (const [params] of on(notifications, method, { signal })) if (matches(params)) return params;
  };
  const probe = async (request: 'usage' | 'collect'): Promise<{ cpu: number; heap: number }> => {
    child.send(request);
    return (await once(child, 'message', { signal: gone.signal }))[0];
  };

  await rpc.sendRequest('initialize', {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities: { textDocument: { codeAction: { disabledSupport: true } } },
  });
  const scanned = next(STATUS, ({ state }) => state !== 'analysing').then((status) => {
    if (status.state === 'failed') throw new Error(status.message);
  });
  // A server that is stopped early leaves nobody waiting for this.
  scanned.catch(() => undefined);
  await rpc.sendNotification('initialized', {});

  let version = 0;
  return {
    rpc,
    /** Never the same twice, because the server does not publish again what it has published for a version. */
    nextVersion: () => ++version,
    next,
    scanned,
    heapInUse: async () => (await probe('collect')).heap,
    /** Resolves when the server has finished what it does in the background. */
    async idle() {
      for (
        let before = -Infinity, now = await probe('usage');
        now.cpu - before > IDLE_CPU_MS;
        now = await probe('usage')
      ) {
        before = now.cpu;
        await sleep(IDLE_SAMPLE_MS);
      }
    },
    async stop() {
      if (child.kill()) await once(child, 'exit');
    },
  };
}
