import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CORPUS, unpack } from '../corpus/packages';
import { SUBJECTS, type SubjectName } from './subjects';

export interface TestResult {
  file: string;
  passed: boolean;
  /** Why the test failed. */
  message?: string;
}

/** Results by file and full test name. A file that fails to load is one failed entry under its own name. */
export type TestResults = Record<string, TestResult>;

const readJson = (file: string) => JSON.parse(fs.readFileSync(file, 'utf8'));
const writeJson = (file: string, value: unknown) => fs.writeFileSync(file, JSON.stringify(value, null, 2));

/** A fresh, editable copy of a package outside the checkout, in which its tests run. */
export class Scratch {
  readonly home: string;
  readonly folder: string;

  constructor(private readonly name: SubjectName) {
    this.home = path.join(fs.realpathSync(os.tmpdir()), 'unglobal-behaviour', name);
    this.folder = path.join(this.home, 'copy');
    this.install();
    this.unpack();
  }

  /** The results on the untouched sources, kept until the package, the set-up or Node changes. */
  baseline(): TestResults {
    const hash = createHash('sha256').update(CORPUS[this.name] + process.version);
    for (const file of ['subjects.ts', 'offline.mjs', 'fabric/utils.mjs']) {
      hash.update(fs.readFileSync(path.join(__dirname, file)));
    }
    const cached = path.join(this.home, `baseline-${hash.digest('hex').slice(0, 12)}.json`);
    if (fs.existsSync(cached)) return readJson(cached);
    const results = this.runTests();
    if (!Object.values(results).some((result) => result.passed)) {
      throw new Error(`No test of ${this.name} passes on its untouched sources. See ${this.home}/vitest.log.`);
    }
    writeJson(cached, results);
    return results;
  }

  runTests(files: readonly string[] = []): TestResults {
    const report = path.join(this.home, 'report.json');
    const log = path.join(this.home, 'vitest.log');
    fs.rmSync(report, { force: true });
    const vitest = path.join(this.home, 'node_modules/vitest/vitest.mjs');
    const output = fs.openSync(log, 'w');
    // With CI set, vitest writes no snapshots, so a run cannot teach the next one what to expect.
    spawnSync(process.execPath, [vitest, 'run', '--reporter=json', `--outputFile=${report}`, ...files], {
      cwd: this.folder,
      env: { ...process.env, CI: '1', NO_COLOR: '1' },
      stdio: ['ignore', output, output],
    });
    fs.closeSync(output);
    if (!fs.existsSync(report)) throw new Error(`vitest wrote no report. See ${log}.`);
    return resultsOf(readJson(report), this.folder);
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

export function resultsOf(report, folder: string): TestResults {
  const results: TestResults = {};
  for (const suite of report.testResults) {
    const file = path.relative(folder, suite.name).replaceAll('\\', '/');
    if (suite.message) results[file] = { file, passed: false, message: suite.message.split('\n')[0] };
    for (const test of suite.assertionResults) {
      let name = `${file} > ${test.fullName}`;
      while (name in results) name += ' (again)';
      results[name] = { file, passed: test.status === 'passed', message: test.failureMessages?.[0]?.split('\n')[0] };
    }
  }
  return results;
}

/** The names of the tests that passed before and now fail, are skipped or are missing. */
export function regressions(before: TestResults, after: TestResults) {
  return Object.keys(before).filter((name) => before[name].passed && !after[name]?.passed);
}
