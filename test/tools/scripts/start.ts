import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { packageExtension } from '../../extension/support/package-extension';
import { CACHE, copySample, findOnPath, removeFolder, ROOT, temporaryFolder } from '../../extension/support/paths';
import { startVsCodeServer } from '../../extension/support/vscode-server';

const FIRST_FILE = 'src/report.ts';

/** Opens a copy of the sample workspace with the extension loaded. `--prepare` stops before opening it. */
export async function main(args: string[]) {
  const code = findOnPath('code');
  if (args.includes('--prepare')) prepare();
  else if (code) openOnDesktop(code, prepare());
  else await serve(prepare());
}

/** The copy is made once, so that a restart keeps what was done to it. */
function prepare() {
  execFileSync(process.execPath, ['esbuild.js'], { stdio: 'inherit' });
  const folder = copySample(CACHE);
  console.log(`The sample is copied to ${folder}. Delete that folder to start afresh.`);
  return folder;
}

function openOnDesktop(code: string, folder: string) {
  const args = ['--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, path.join(folder, FIRST_FILE)];
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const quote = (text: string) => (shell ? `"${text}"` : text);
  execFileSync(quote(code), args.map(quote), { stdio: 'inherit', shell });
}

async function serve(folder: string) {
  const data = temporaryFolder('start');
  try {
    const vsix = packageExtension(data);
    const server = await startVsCodeServer({ data, vsix, token: randomUUID(), args: ['--disable-workspace-trust'] });
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void server.stop());
    const address = server.address(folder, { openFile: path.join(folder, FIRST_FILE) });
    console.log(`\nOpen this address in a browser. Ctrl+C stops the server.\n\n${address}\n`);
    await server.exited;
  } finally {
    removeFolder(data);
  }
}
