import fs from 'node:fs';
import net from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { errorsIn } from './check-command';
import { benchOf, COMMANDS } from './fixtures';

const FILES = { 'src/a.js': '', 'test/a.js': 'exports.passes = () => true;' };

it('reads the errors of tsc, plain and pretty, and of svelte-check', () => {
  const output = [
    "app/(shop)/page.ts(3,7): error TS2304: Cannot find name 'db'.",
    'src/b.ts:4:1 - error TS2554: Expected 1 arguments.',
    '1700000000 ERROR "src/C.svelte" 5:2 "No such prop"',
    '1700000000 WARNING "src/C.svelte" 6:2 "Unused"',
  ];
  expect(errorsIn(output.join('\n')).map(({ file, line }) => `${file} ${line}`)).toEqual([
    'app/(shop)/page.ts 3',
    'src/b.ts 4',
    'src/C.svelte 5',
  ]);
});

it.each([
  ['a check that does not exist', { checks: ['unglobal-no-such-compiler'] }, /could not run|cannot judge/],
  ['a check that crashes', { checks: ['node tools/missing.js'] }, 'cannot judge'],
  ['a check that rejects its options', { checks: ['echo error TS5023: Unknown option.'] }, 'cannot judge'],
  ['a check that stops at bad syntax', { checks: ['echo a.d.ts:1:1 - error TS1005: Expected.'] }, 'cannot judge'],
  ['tests that write no report', { tests: ['node tools/missing.js {report}'] }, 'wrote no report'],
  ['tests with no place for a report', { tests: ['node tools/run.js'] }, '{report}'],
])('refuses to judge by %s', (_, commands, message) => {
  expect(() => benchOf(FILES, { ...COMMANDS, ...commands })).toThrow(message);
});

it('takes a command that fails without a word for a fault', () => {
  const { stage, examiner } = benchOf(
    { ...FILES, 'test/a.js': `require('../src/a'); ${FILES['test/a.js']}` },
    { ...COMMANDS, checks: ['node src/a.js'] },
  );
  expect(examiner.faults()).toEqual([]);
  fs.writeFileSync(`${stage.folder}/src/a.js`, 'process.exitCode = 3;');
  expect(examiner.faults()).toMatchObject([
    { kind: 'new error', text: expect.stringContaining('exits with 3') },
    { kind: 'lost test', text: expect.stringContaining('exits with 3') },
  ]);
});

it('lets tests reach a server of their own, and not that of another process', async () => {
  const other = net.createServer();
  await new Promise<void>((resolve) => other.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void other.close());
  const probe = `
    const net = require('node:net');
    const say = (word) => require('node:fs').appendFileSync('reached.txt', word + '\\n');
    const reach = (name, port) => new Promise((resolve) => {
      const socket = net.connect(port, '127.0.0.1', () => resolve(say(name + ' reached'), socket.destroy()));
      socket.on('error', (error) => resolve(say(name + ': ' + error.message)));
    });
    const own = net.createServer().listen(0, '127.0.0.1', async () => {
      await reach('own', own.address().port);
      await reach('other', ${(other.address() as net.AddressInfo).port});
      own.close();
    });`;
  const { stage } = benchOf({ ...FILES, 'test/probe.js': probe });
  expect(fs.readFileSync(`${stage.folder}/reached.txt`, 'utf8')).toBe(
    'own reached\nother: The tests run without a network.\n',
  );
});
