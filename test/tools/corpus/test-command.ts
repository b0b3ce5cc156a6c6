import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Shell } from './shell';

export interface TestResult {
  file: string;
  passed: boolean;
  /** It ran and failed, unlike a test that is skipped or still to do. */
  failed: boolean;
  /** Why the test failed. */
  message?: string;
}

/** Results by file and full test name. A file that fails to load is one failed entry under its own name. */
export type TestResults = Record<string, TestResult>;

/** The name of the result that fails when the runner writes no report, or fails outside any test. It has no file. */
export const WHOLE_RUN = 'The test run as a whole';

const OFFLINE = `--require ${JSON.stringify(path.join(__dirname, 'offline.cjs'))}`;

function gistOf(message = '') {
  const lines = stripVTControlCharacters(message).split('\n');
  return lines.find((line) => line.trim() !== '' && !line.includes('●'))?.trim();
}

/** Reads the JSON report that Jest and Vitest share. */
export function resultsOf(report, folder: string): TestResults {
  const results: TestResults = {};
  for (const suite of report.testResults) {
    const file = path.relative(folder, suite.name).replaceAll('\\', '/');
    const hasFailedTest = suite.assertionResults.some(({ status }) => status === 'failed');
    if (!hasFailedTest && (suite.message || suite.status === 'failed')) {
      results[file] = { file, passed: false, failed: true, message: gistOf(suite.message) };
    }
    for (const { fullName, status, failureMessages } of suite.assertionResults) {
      let name = `${file} > ${fullName}`;
      while (name in results) name += ' (again)';
      const message = gistOf(failureMessages?.[0]);
      results[name] = { file, passed: status === 'passed', failed: status === 'failed', message };
    }
  }
  return results;
}

/** The names of the tests that passed before and now fail, are skipped or are missing. */
export function regressions(before: TestResults, after: TestResults) {
  return Object.keys(before).filter((name) => before[name].passed && !after[name]?.passed);
}

export const passedCount = (results: TestResults) =>
  Object.values(results).filter(({ file, passed }) => file && passed).length;

/** Runs all tests, or at least those of `files`. */
export function runTests(shell: Shell, command: string, files: readonly string[] = []): TestResults {
  const report = path.join(shell.home, 'report.json');
  fs.rmSync(report, { force: true });
  const placeholders = { report: [report], files: files.map((file) => path.join(shell.folder, file)) };
  const env = { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${OFFLINE}` };
  const { status, log } = shell.run('test', command, placeholders, env);
  const wholeRun = (passed: boolean, trouble: string) => ({
    [WHOLE_RUN]: { file: '', passed, failed: !passed, message: `"${command}" ${trouble}. See ${log}.` },
  });
  if (!fs.existsSync(report)) return wholeRun(false, 'wrote no report');
  const results = resultsOf(JSON.parse(fs.readFileSync(report, 'utf8')), shell.folder);
  const isExplained = status === 0 || Object.values(results).some(({ failed }) => failed);
  return { ...results, ...wholeRun(isExplained, `exits with ${status}`) };
}
