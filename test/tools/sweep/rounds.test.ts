import fs from 'node:fs';
import { expect, it } from 'vitest';
import { benchOf } from '../corpus/fixtures';
import { judgeInRounds } from './rounds';

const FILES = {
  'src/a.js': 'exports.a = 1;\n',
  'src/b.js': 'exports.b = 1;\n',
  'src/c.js': 'exports.c = 1;\n',
  'src/d.js': 'exports.d = 1;\n// WRONG\n',
  'test/ab.js': `const { a } = require('../src/a'), { b } = require('../src/b');
    module.exports = { one: () => a === 1 && b === 1, loads: () => true, never: () => false };`,
  'test/cd.js': `exports.either = () => require('../src/c').c === 1 || require('../src/d').d === 1;`,
};

/** Each action is a file, a text in it, and what replaces that. */
function judge(actions, files = FILES) {
  const bench = benchOf(files);
  const { folder } = bench.stage;
  const edits = actions.map(([name, old, text]) => {
    const start = (files[name] ?? '').indexOf(old);
    return [{ file: `${folder}/${name}`, start, end: start + old.length, text }];
  });
  const rulings = judgeInRounds(bench, edits, 'check and tests');
  const faults = edits.map((action) =>
    (rulings.guilty.get(action) ?? []).map(({ kind, text }) => `${kind} ${text.split(': ')[0]}`),
  );
  return { ...rulings, faults, runs: fs.readFileSync(`${folder}/runs.txt`, 'utf8').trim().split('\n') };
}

it('passes harmless actions in one run, whatever was wrong before', () => {
  const { faults, runs } = judge([
    ['src/a.js', '', '// a\n'],
    ['src/d.js', '', '// shifts the old error\n'],
  ]);
  expect(faults).toEqual([[], []]);
  expect(runs).toEqual(['ab.js cd.js', 'ab.js cd.js']);
});

it('blames each guilty action of a round, though one hides the other, and reruns only the failing file', () => {
  const { faults, rounds, runs } = judge([
    ['src/c.js', '', '// c\n'],
    ['src/a.js', '', 'missing;'],
    ['src/d.js', '', '// WRONG\n'],
    ['src/b.js', '1', '2'],
  ]);
  expect(faults).toEqual([
    [],
    ['lost test test/ab.js > one', 'lost test test/ab.js > loads'],
    ['new error src/d.js:3 TS2304'],
    ['lost test test/ab.js > one'],
  ]);
  expect(rounds).toBe(1);
  expect(new Set(runs.slice(2))).toEqual(new Set(['ab.js']));
});

it('gives actions on one file a round each', () => {
  const { faults, rounds } = judge([
    ['src/a.js', '1', '2'],
    ['src/a.js', '1', '2 - 1'],
  ]);
  expect({ faults, rounds }).toEqual({ faults: [['lost test test/ab.js > one'], []], rounds: 2 });
});

it('blames an action that ends the test runner, and one that writes a failing test', () => {
  const { faults } = judge([
    ['src/c.js', '', 'process.exit(0);'],
    ['src/a.js', '', '// a\n'],
  ]);
  expect(faults[0]).toContain('lost test The test run as a whole');
  expect(faults[1]).toEqual([]);
  expect(
    judge([
      ['src/a.js', '', '// a\n'],
      ['test/new.js', '', 'exports.fresh = () => false;'],
    ]).faults,
  ).toEqual([[], ['failing new test test/new.js > fresh']]);
});

it('sets apart a loss that takes two actions', () => {
  const { faults, clashes } = judge([
    ['src/c.js', '1', '2'],
    ['src/d.js', '1', '2'],
  ]);
  expect(faults).toEqual([[], []]);
  expect(clashes).toMatchObject([{ faults: [{ file: 'test/cd.js' }] }]);
});

it('blames nobody for a test that fails once, or from some time on', () => {
  const moody = `const run = require('node:fs').readFileSync('runs.txt', 'utf8').trim().split('\\n').length;
    module.exports = { once: () => run !== 2, later: () => run === 1 };`;
  const { faults, flaky } = judge([['src/a.js', '', '// a\n']], { ...FILES, 'test/moody.js': moody });
  expect(faults).toEqual([[]]);
  expect(flaky.map(({ text }) => text.split(':')[0])).toEqual(['test/moody.js > once', 'test/moody.js > later']);
});
