import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CORPUS, unpack } from '../corpus/packages';
import type { Copy } from '../corpus/examiner';
import { SUBJECTS, type SubjectName } from './subjects';

const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));
const writeJson = (file: string, value: unknown) => fs.writeFileSync(file, JSON.stringify(value, null, 2));

/** Runs from the copy. Its packages are installed one folder up. */
export const TEST_COMMAND = 'node ../node_modules/vitest/vitest.mjs run --reporter=json --outputFile={report} {files}';

/** A fresh, editable copy of a package outside the checkout, in which its tests run. */
export class Scratch implements Copy {
  readonly home: string;
  readonly folder: string;

  constructor(private readonly name: SubjectName) {
    this.home = path.join(fs.realpathSync(os.tmpdir()), 'unglobal-behaviour', name);
    this.folder = path.join(this.home, 'copy').replaceAll('\\', '/');
    this.install();
    this.unpack();
  }

  /** Changes with the package and with its set-up. */
  get contents() {
    const hash = createHash('sha256').update(CORPUS[this.name]);
    for (const file of ['subjects.ts', 'offline.mjs', 'fabric/utils.mjs']) {
      hash.update(fs.readFileSync(path.join(__dirname, file)));
    }
    return hash.digest('hex');
  }

  private install() {
    const wanted = JSON.stringify({ private: true, dependencies: SUBJECTS[this.name].dependencies });
    const stamp = path.join(this.home, 'node_modules/.installed');
    if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted) return;
    fs.mkdirSync(this.home, { recursive: true });
    fs.writeFileSync(path.join(this.home, 'package.json'), wanted);
    const { status } = spawnSync('npm', ['install', '--no-audit', '--no-fund'], {
      cwd: this.home,
      env: { ...process.env, npm_config_build_from_source: 'true' },
      stdio: ['ignore', 2, 2],
    });
    if (status !== 0)
      throw new Error(`npm install failed in ${this.home}. test/tools/behaviour/main.ts says what it needs.`);
    fs.writeFileSync(stamp, wanted);
  }

  private unpack() {
    const subject = SUBJECTS[this.name];
    fs.rmSync(this.folder, { recursive: true, force: true });
    unpack(this.name, this.folder, subject.extras);
    const tsconfig = readJson(path.join(this.folder, 'tsconfig.json'));
    Object.assign(tsconfig.compilerOptions, subject.compilerOptions);
    tsconfig.include.push(...subject.extras);
    writeJson(path.join(this.folder, 'tsconfig.json'), tsconfig);

    fs.copyFileSync(path.join(__dirname, 'offline.mjs'), path.join(this.folder, 'offline.mjs'));
    const { resolve, test } = subject.prepare(this.folder);
    const setupFiles = ['./offline.mjs', ...(test.setupFiles ?? [])];
    const config = {
      resolve,
      test: { include: ['src/**/*.{test,spec}.ts'], testTimeout: 30_000, ...test, setupFiles },
    };
    fs.writeFileSync(path.join(this.folder, 'vitest.config.mjs'), `export default ${JSON.stringify(config, null, 2)};`);
  }
}
