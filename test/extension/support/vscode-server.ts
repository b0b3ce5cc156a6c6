import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { ensureVsCodeServer } from './install-vscode';
import { writeFiles } from './paths';

export interface ServerOptions {
  /** The folder for the server's settings, extensions and logs. */
  data: string;
  vsix?: string;
  settings?: Record<string, unknown>;
  /** Without a token, anyone on this machine can connect. */
  token?: string;
  args?: string[];
}

const SETTINGS = {
  'chat.disableAIFeatures': true,
  'workbench.startupEditor': 'none',
  'git.openRepositoryInParentFolders': 'never',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'typescript.disableAutomaticTypeAcquisition': true,
};

/** Starts a real VS Code server on a free loopback port. */
export async function startVsCodeServer({ data, vsix, settings, token, args = [] }: ServerOptions) {
  const { node, main } = ensureVsCodeServer();
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', UNGLOBAL_CACHE_DIR: path.join(data, 'scans') };
  const common = [main, '--server-data-dir', data];
  writeFiles(data, { 'data/Machine/settings.json': JSON.stringify({ ...SETTINGS, ...settings }) });
  if (vsix) execFileSync(node, [...common, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });

  const listen = ['--host', '127.0.0.1', '--port', '0', '--accept-server-license-terms', '--telemetry-level', 'off'];
  const access = token ? ['--connection-token', token] : ['--without-connection-token'];
  // In a group of its own, so that stopping it also ends its extension hosts and their language servers.
  const child = spawn(node, [...common, ...listen, ...access, ...args], { env, detached: true });
  const exited = once(child, 'exit');
  const kill = () => {
    if (child.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGKILL');
  };
  process.once('exit', kill);

  const port = await new Promise<string>((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      output = (output + chunk).slice(-10_000);
      const found = /listening on (\d+)\s/.exec(output);
      if (found) resolve(found[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`The VS Code server ended before it listened:\n${output}`)), reject);
  });
  const remote = (file: string) => `vscode-remote://127.0.0.1:${port}${encodeURI(file)}`;

  return {
    /** `workspace` is a folder or a .code-workspace file. `payload` maps workbench options to paths. */
    address(workspace: string, payload: Record<string, string> = {}) {
      const query = new URLSearchParams({
        [workspace.endsWith('.code-workspace') ? 'workspace' : 'folder']: workspace,
      });
      const pairs = Object.entries(payload).map(([key, file]) => [key, remote(file)]);
      if (pairs.length > 0) query.set('payload', JSON.stringify(pairs));
      if (token) query.set('tkn', token);
      return `http://127.0.0.1:${port}/?${query}`;
    },
    exited,
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}
