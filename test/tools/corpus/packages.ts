import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const CACHE = path.resolve(__dirname, '../../../.cache');
const CORPUS_HOME = path.join(os.tmpdir(), 'unglobal-corpus');

/** npm packages that ship their sources under src/. None of their code is committed. */
export const CORPUS = {
  matrix: 'matrix-react-sdk@3.114.0',
  zod: 'zod@4.6.7',
  fabric: 'fabric@7.4.0',
  amplify: '@aws-amplify/core@6.19.3',
  rxjs: 'rxjs@7.8.2',
  phaser: 'phaser@3.90.0',
};
export type CorpusName = keyof typeof CORPUS;

const OPTIONS = {
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  strict: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
  types: [],
  lib: ['es2022', 'dom', 'dom.iterable'],
};
const OWN_OPTIONS = { phaser: { allowJs: true, checkJs: true, strict: false, module: 'preserve' } };

/** Unpacks a package's sources, and any `extras` beside them, into `folder`, with a tsconfig.json at its root. */
export function unpack(name: CorpusName, folder: string, extras: readonly string[] = []) {
  const downloads = path.join(CACHE, 'downloads');
  const archive = path.join(downloads, `${CORPUS[name].replace(/^@/, '').replace(/[@/]/g, '-')}.tgz`);
  fs.mkdirSync(downloads, { recursive: true });
  if (!fs.existsSync(archive)) execFileSync('npm', ['pack', '--silent', CORPUS[name]], { cwd: downloads });
  fs.mkdirSync(folder, { recursive: true });
  const members = ['src', 'package.json', ...extras].map((member) => `package/${member}`);
  execFileSync('tar', ['-xzf', archive, '-C', folder, '--strip-components=1', ...members]);
  for (const file of fs.readdirSync(path.join(folder, 'src'))) {
    if (/^tsconfig.*\.json$/.test(file)) fs.rmSync(path.join(folder, 'src', file));
  }
  const config = { compilerOptions: { ...OPTIONS, ...OWN_OPTIONS[name] }, include: ['src'] };
  fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(config, null, 2));
  return folder;
}

/**
 * The folder of a package, fetched on first use. Treat it as read-only, and `unpack` a copy to edit.
 * It lies outside the checkout, where the corpus cannot resolve this project's node_modules.
 */
export function corpusFolder(name: CorpusName) {
  const folder = path.join(CORPUS_HOME, name);
  return fs.existsSync(path.join(folder, 'tsconfig.json')) ? folder : unpack(name, folder);
}
