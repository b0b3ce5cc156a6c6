import fs from 'node:fs';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/command-table';
import { project } from './support';

test('--version and --help answer on standard output', () => {
  const { run } = project();
  expect(run('--version')).toEqual({ code: 0, out: '1.2.3\n', error: '' });
  for (const { name } of COMMANDS) expect(run('--help').out).toContain(`\n  ${name} `);
  expect(run()).toMatchObject({ code: 2, out: '', error: run('--help').out });
});

test.each(COMMANDS)('every option of $name is in its help and in the manual', ({ name, options }) => {
  const manual = fs.readFileSync(`${__dirname}/../../docs/command-line.md`, 'utf8');
  const synopsis = new RegExp(`^unglobal ${name} .*(\\n .*)*`, 'm').exec(manual)?.[0];
  const help = project().run(name, '--help').out;
  for (const option of Object.keys(options)) for (const text of [help, synopsis]) expect(text).toContain(`--${option}`);
});

test.each([
  ['scna', 'There is no command "scna"'],
  ['scan --json', 'scan has no option --json'],
  ['scan --format xml', '--format must be one of text, json, sarif, not "xml"'],
  ['scan --baseline --format json', '--baseline needs a value'],
  ['scan a b', 'takes one [path], but got 2'],
  ['scan gone', 'gone does not exist'],
  ['scan empty', 'empty has no TypeScript or JavaScript sources'],
  ['scan package.json', 'package.json is not a TypeScript or JavaScript file'],
  ['scan dist/app.js', 'dist/app.js is not among the sources'],
  ['scan src --root empty', 'src is outside the root empty'],
  ['apply', 'apply needs <file>:<line>:<column>'],
  ['apply src/report.ts:5:5 --write=no', '--write takes no value'],
  ['actions src/report.ts', 'Expected <file>:<line>:<column>'],
  ['actions src/report.ts:0:1', 'start at 1'],
  ['actions src/report.ts:99:1', 'has no line 99'],
  ['actions src/report.ts:2:2', 'has no column 2'],
  ['inject-everywhere db', 'Similar: Db.'],
])('"%s" cannot run, and says why', (args, cause) => {
  const { run } = project({ 'empty/notes.md': '', 'dist/app.js': '' });
  expect(run(...args.split(' '))).toEqual({ code: 2, out: '', error: expect.stringContaining(cause) });
});

test('progress appears only on a terminal, and is wiped', () => {
  const { run, runWith } = project();
  const watched = runWith({ terminal: true }, 'scan');
  expect(watched.error).toContain('Reading files: 100% of 3');
  expect(watched.error.endsWith('\r\x1b[K')).toBe(true);
  expect(run('scan')).toEqual({ ...watched, error: '' });
});
