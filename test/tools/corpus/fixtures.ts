import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Stage } from '../sweep/stage';
import { realFolder, scratchCopy } from './application';
import { Examiner } from './examiner';

export function temporaryFolder(files: Record<string, string> = {}) {
  const folder = realFolder(fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-judged-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** A test runner that starts at once. A test file exports its tests, and a test passes by returning true. */
const RUNNER = `
const fs = require('node:fs');
const path = require('node:path');
const [report, ...named] = process.argv.slice(2);
const files = named.length > 0 ? named : fs.readdirSync('test').map((name) => path.resolve('test', name));
fs.appendFileSync('runs.txt', files.map((file) => path.basename(file)).join(' ') + '\\n');
const resultOf = ([fullName, test]) => ({ fullName, status: test() ? 'passed' : 'failed' });
const testResults = files.map((name) => {
  try {
    return { name, assertionResults: Object.entries(require(name)).map(resultOf) };
  } catch (error) {
    return { name, message: error.message, assertionResults: [] };
  }
});
fs.writeFileSync(report, JSON.stringify({ testResults }));
`;

/** A check that prints as tsc does, and rejects the word WRONG. */
const CHECK = `
const fs = require('node:fs');
for (const name of fs.readdirSync('src')) {
  fs.readFileSync('src/' + name, 'utf8').split('\\n').forEach((text, line) => {
    if (!text.includes('WRONG')) return;
    console.log('src/' + name + '(' + (line + 1) + ',1): error TS2304: Wrong.');
    process.exitCode = 2;
  });
}
`;

export const COMMANDS = {
  checks: ['node node_modules/tools/check.js'],
  tests: ['node node_modules/tools/run.js {report} {files}'],
};

/** The tools are installed packages, so that the engine does not take the runner for a loader of the project. */
export const projectOf = (files: Record<string, string>) =>
  temporaryFolder({ 'node_modules/tools/run.js': RUNNER, 'node_modules/tools/check.js': CHECK, ...files });

export function benchOf(files: Record<string, string>, commands = COMMANDS) {
  const copy = scratchCopy(projectOf(files), temporaryFolder());
  return { stage: new Stage(copy.folder), examiner: new Examiner(copy, commands) };
}
