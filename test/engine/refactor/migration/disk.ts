import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { onTestFinished } from 'vitest';

export const NODE_MODULES = path.resolve(__dirname, '../../../../node_modules');

/** A folder with these files and this project's packages, removed after the test. */
export function folderOf(files: Record<string, string>) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-migration-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  fs.symlinkSync(NODE_MODULES, path.join(folder, 'node_modules'), 'junction');
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** What Node prints with these arguments. Throws if it fails. */
export const node = (folder: string, ...args: string[]) => nodeWith({}, folder, args);

export function nodeWith(variables: Record<string, string>, folder: string, args: readonly string[]) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST'));
  const env = { ...Object.fromEntries(inherited), ...variables };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stripVTControlCharacters(stdout + stderr)}`);
  return stripVTControlCharacters(stdout + stderr);
}

export const vitestIn = (folder: string, ...options: string[]) =>
  node(folder, path.join(NODE_MODULES, 'vitest/vitest.mjs'), 'run', ...options);
