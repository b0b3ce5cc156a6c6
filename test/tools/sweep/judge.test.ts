import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { compose, textsAfter } from './changes';
import { Judge, pack } from './judge';
import { maskNames } from './report';

const FILES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, types: [], lib: ['es5'], skipLibCheck: true },
    include: ['src'],
  }),
  'src/report.ts': 'export class Report {\n  constructor() {}\n}\nexport const title = "a";\n',
  'src/office.ts': 'import { Report } from "./report";\nexport const report = new Report();\n',
  'src/left.ts': 'export declare const left: 1 | 2;\n',
  'src/right.ts': 'export declare const right: 1 | 2;\n',
  'src/pair.ts':
    'import { left } from "./left";\nimport { right } from "./right";\nexport const same = left === right;\n',
  'src/legacy.ts': 'export const a: number = "old";\nexport const b: number = 2;\nexport const env = process.env;\n',
  'test/report.test.ts': 'import { title } from "../src/report";\ntitle.charAt(0);\n',
};

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-judge-'))).replaceAll('\\', '/');
for (const [name, text] of Object.entries(FILES)) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), text);
}
afterAll(() => fs.rmSync(folder, { recursive: true }));

function replace(name, old, text) {
  const start = (FILES[name] ?? '').indexOf(old);
  expect(start).not.toBe(-1);
  return { file: `${folder}/${name}`, start, end: start + old.length, text };
}
const judge = new Judge(folder);
const resultOf = (...edits) => judge.judge([edits]).verdicts[0].result;

describe('the judge', () => {
  it('blames the one action of a batch that breaks a file it did not edit', () => {
    const actions = [
      [replace('src/left.ts', '', '// harmless\n')],
      [replace('src/report.ts', 'constructor()', 'constructor(db: object)')],
      [replace('src/office.ts', '', '// harmless\n')],
      [replace('src/legacy.ts', '= 2', '= 3')],
    ];
    expect(pack(actions)).toHaveLength(1);
    const { verdicts, clashes } = judge.judge(actions);
    expect(verdicts.map(({ result }) => result)).toEqual(['clean', 'broken', 'clean', 'clean']);
    expect(verdicts[1].errors).toEqual(['src/office.ts:2 TS2554 Expected 1 arguments, but got 0.']);
    expect(clashes).toEqual([]);
  });

  it('finds every broken action, also among those that edit one file', () => {
    const { verdicts } = judge.judge([
      [replace('src/report.ts', 'constructor()', 'constructor(,)')],
      [replace('src/report.ts', 'constructor()', 'constructor(db = 1)')],
      [replace('src/left.ts', 'const left', 'const renamed')],
      [replace('src/left.ts', 'const left', 'const renamed')],
      [replace('src/legacy.ts', '= 2', '= missing')],
    ]);
    expect(verdicts.map(({ result }) => result)).toEqual(['broken', 'clean', 'broken', 'broken', 'broken']);
  });

  it('reports apart an error that takes two actions', () => {
    const { verdicts, clashes } = judge.judge([
      [replace('src/left.ts', '1 | 2', '1')],
      [replace('src/office.ts', '', '// harmless\n')],
      [replace('src/right.ts', '1 | 2', '2')],
    ]);
    expect(verdicts.map(({ result }) => result)).toEqual(['clean', 'clean', 'clean']);
    expect(clashes).toEqual([{ actions: [0, 2], errors: [expect.stringContaining('src/pair.ts:3 TS2367')] }]);
  });

  it('does not count an old error that has shifted, or that moved with its code', () => {
    expect(resultOf(replace('src/legacy.ts', '', '// one\n// two\n'))).toBe('clean');
    expect(
      resultOf(
        replace('src/legacy.ts', '', 'const moved = process.env;\n'),
        replace('src/legacy.ts', 'process.env', 'moved'),
      ),
    ).toBe('clean');
  });

  it('does not let a repaired error excuse the same one elsewhere', () => {
    expect(resultOf(replace('src/legacy.ts', '"old"', '1'), replace('src/legacy.ts', '= 2', '= "new"'))).toBe('broken');
  });

  it('sees tests that the tsconfig leaves out, and new files', () => {
    expect(resultOf(replace('src/report.ts', '"a"', '1'))).toBe('broken');
    expect(resultOf(replace('spec/new.test.ts', '', 'import { gone } from "../src/left";\n'))).toBe('broken');
    expect(resultOf(replace('spec/new.test.ts', '', 'import { left } from "../src/left";\n'))).toBe('clean');
  });

  it('tells a package that is not installed from a wrong import', () => {
    expect(resultOf(replace('src/left.ts', '', 'export const env = process.env;\n'))).toBe('uninstalled');
    expect(resultOf(replace('spec/new.test.ts', '', 'import { it } from "vitest";\n'))).toBe('uninstalled');
    expect(resultOf(replace('spec/new.test.ts', '', 'import { left } from "src/left";\n'))).toBe('broken');
    expect(resultOf(replace('src/left.ts', '', 'import { db } from "./db";\n'))).toBe('broken');
  });

  it('calls edits broken that overlap, leave their file or change nothing', () => {
    expect(resultOf(replace('src/left.ts', '1 | 2', '1'), replace('src/left.ts', '2', '3'))).toBe('broken');
    expect(resultOf({ file: `${folder}/src/left.ts`, start: 500, end: 500, text: ' ' })).toBe('broken');
    expect(resultOf()).toBe('broken');
  });
});

it('composes two edits into one against the original text', () => {
  const read = () => 'one two three';
  const first = [{ file: 'a', start: 4, end: 7, text: 'second' }];
  const second = [
    { file: 'a', start: 0, end: 7, text: '' },
    { file: 'a', start: 16, end: 16, text: '!' },
  ];
  expect(textsAfter(read, compose(read, first, second)).get('a')).toBe('ond three!');
});

it('groups reasons that differ only in names', () => {
  expect(maskNames('save() overrides Base.save(), so its signature is fixed (src/base.ts:4).')).toBe(
    '_ overrides _, so its signature is fixed (_).',
  );
  expect(maskNames("The class's `db` is read by Report, Office and getAll.")).toBe("The class's _ is read by _.");
});
