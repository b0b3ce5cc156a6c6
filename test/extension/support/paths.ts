import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.resolve(__dirname, '../../..');
export const CACHE = process.env.UNGLOBAL_CACHE ?? path.join(ROOT, '.cache');
const SAMPLE = path.join(ROOT, 'test/sample');

/** Outside the checkout, so that nothing in it can resolve this project's node_modules. */
export function temporaryFolder(name: string) {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `unglobal-${name}-`)));
}

export function removeFolder(folder: string) {
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

/** An existing copy is left as it is. */
export function copySample(parent: string) {
  const folder = path.join(parent, 'bookshop');
  if (fs.existsSync(folder)) return folder;
  fs.cpSync(SAMPLE, folder, { recursive: true, filter: (file) => path.basename(file) !== 'node_modules' });
  return folder;
}

export function findOnPath(...commands: string[]) {
  const suffixes = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return commands
    .flatMap((command) => folders.flatMap((folder) => suffixes.map((suffix) => path.join(folder, command + suffix))))
    .find((file) => fs.existsSync(file));
}
