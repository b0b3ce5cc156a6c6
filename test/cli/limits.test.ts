import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { diskFileSystem } from '../../src/engine/project/files/file-system';
import { config } from '../engine/project/support';
import { consumer, DB, PLACE, project } from './support';

const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);
const TOO_DEEP = `export const deep = ${nested(1500)};`;
const onPosix = process.platform !== 'win32';

describe('a gate', () => {
  const CLEAN = { 'src/report.ts': 'export class Report { save() {} }' };

  test('does not pass on a source that could not be analysed, until that is ignored', () => {
    const { run, json, write } = project({ ...CLEAN, 'src/deep.ts': TOO_DEEP });
    expect(run('scan', '--write-baseline', 'known.json').code).toBe(0);
    for (const gate of [
      ['--fail-on', 'error'],
      ['--baseline', 'known.json'],
    ]) {
      expect(run('scan', ...gate)).toMatchObject({
        code: 2,
        out: expect.stringMatching(/^No (new )?findings/),
        error: expect.stringMatching(/nests deeper[^]*gate cannot pass, because src\/deep.ts could not be analysed/),
      });
    }
    expect(json('scan').notices).toMatchObject([{ severity: 'warning', file: 'src/deep.ts', unanalysed: true }]);
    expect([run('scan').code, run('scan', 'src/db.ts', '--fail-on', 'hint').code]).toEqual([0, 0]);
    write('unglobal.json', '{ "ignore": ["src/deep.ts"] }');
    expect(run('scan', '--fail-on', 'hint')).toMatchObject({ code: 0, error: '' });
  });

  test.each(['list', 'read'] as const)('does not pass on what the disk will not %s', (operation) => {
    const disk = diskFileSystem();
    const refusing = (path: string) => {
      if (/locked(\/a\.ts)?$/.test(path)) throw new Error('EACCES');
      return disk[operation](path);
    };
    const { runWith } = project({ ...CLEAN, 'src/locked/a.ts': consumer('A', '../db') });
    expect(runWith({ fileSystem: { ...disk, [operation]: refusing } }, 'scan', '--fail-on', 'hint')).toMatchObject({
      code: 2,
      error: expect.stringMatching(/EACCES[^]*gate cannot pass, because src\/locked/),
    });
  });

  test('passes over skipped files that would get no findings', () => {
    const quiet = {
      'src/deep.test.ts': TOO_DEEP,
      'src/generated/deep.ts': TOO_DEEP,
      'src/bundle.js': 'f(a);'.repeat(5000),
    };
    expect(project({ ...CLEAN, ...quiet }).run('scan', '--fail-on', 'hint').code).toBe(0);
  });
});

test('3,000 chained re-exports keep their finding, and an action names the limit', () => {
  const links = Array.from({ length: 3000 }, (_, n) => [`src/m${n}.ts`, `export { Db } from './m${n + 1}';`]);
  const { run } = project({
    ...Object.fromEntries(links),
    'src/m3000.ts': DB,
    'src/report.ts': consumer('Report', './m0'),
  });
  expect(run('scan', '--fail-on', 'hint')).toMatchObject({ code: 1, error: '', out: expect.stringContaining(PLACE) });
  expect(run('apply', PLACE)).toMatchObject({ code: 1, error: expect.stringMatching(/chain of imports.*too long/) });
  expect(run('inject-everywhere', 'Db')).toMatchObject({
    code: 2,
    error: expect.stringMatching(/^unglobal: The workspace has a chain/),
  });
});

describe('deeply nested JSON', () => {
  const DEEP = `{ "x": ${nested(20_000)} }`;

  test.each([
    ['tsconfig.json', 2, {}],
    ['base.json', 2, { 'tsconfig.json': config({}, { extends: './base.json' }) }],
    ['unglobal.json', 2, {}],
    ['package.json', 0, {}],
  ])('in %s gets a notice with the limit', (name, code, files) => {
    expect(project({ ...files, [name]: DEEP }).run('scan')).toMatchObject({
      code,
      out: expect.stringContaining(PLACE),
      error: expect.stringMatching(`^${name}.*nests deeper than the limit of 200 levels for JSON\n$`),
    });
  });

  test.each([200, 20_000])('of %i levels in an imported file does not stop an action', (levels) => {
    const main =
      "import data from './data.json';\nimport { Report } from './report';\n\nnew Report().save();\nexport { data };\n";
    expect(project({ 'src/data.json': nested(levels), 'src/main.ts': main }).run('apply', PLACE).code).toBe(0);
  });

  test('is not what brackets in a text or a comment are', () => {
    const text = `// ${'['.repeat(300)}\n{ "allow": ["${'{'.repeat(300)}"] }`;
    expect(project({ 'unglobal.json': text }).run('scan')).toMatchObject({ code: 0, error: '' });
  });
});

describe('Flow syntax', () => {
  const flow = (head: string) =>
    `// @flow\nimport { Db } from './db';\nexport ${head} {\n  Db.getInstance().add(row);\n}\n`;
  const EXACT = flow('function save(row: {| a: string |}, done: (string) => void)');

  test.each([flow('function save<T>(row: T): boolean %checks'), EXACT])(
    'is named by each refusal after it: %s',
    (text) => {
      const { actions } = project({ 'src/save.js': text }).json('actions', 'src/save.js:4:3');
      const refusals = actions.flatMap(({ refusal }) => refusal ?? []);
      expect(refusals.length).toBeGreaterThan(0);
      for (const refusal of refusals) expect(refusal).toMatch(/^(src\/)?save.js:3 has a syntax error: .*expected/);
    },
  );

  test('is named by an action in another file that would edit it', () => {
    const { run } = project({ 'src/save.js': EXACT, 'src/report.ts': 'export class Report { save() {} }' });
    expect(run('actions', 'src/db.ts:4:10')).toMatchObject({
      code: 0,
      out: expect.stringMatching(/save.js:3 has a syntax error/),
    });
  });
});

test('U+2028 and U+2029 end no line, in a report, a position or an ignore comment', () => {
  const text = consumer('Report').replace('\n\n', "\nexport const text = 'a\u2028b\u2029c';\n");
  const { run, json, write } = project({ 'src/report.ts': text });
  expect(json('scan').findings).toMatchObject([{ line: 5, column: 5, endLine: 5 }]);
  expect(run('apply', PLACE).code).toBe(0);
  write('src/report.ts', text.replace('    Db.', "// unglobal-ignore-next-line\n'\u2028'; Db."));
  expect(json('scan').findings).toEqual([]);
});

describe.runIf(onPosix)('an odd file', () => {
  test('with an escape character in its name cannot drive the terminal', () => {
    const name = 'src/\x1b[31mred.ts';
    const { run } = project({
      [name]: consumer('Red'),
      'src/main.ts': "import { Red } from './\\x1b[31mred';\nnew Red();\n",
    });
    const outputs = [
      ...['text', 'json', 'sarif'].map((format) => run('scan', '--format', format)),
      run('graph', '--format', 'dot'),
      run('actions', `${name}:99:1`),
      run('scan', `${name}.gone`),
      run('apply', `${name}:5:5`),
      run('apply', `${name}:5:5`, '--write'),
    ].map(({ out, error }) => out + error);
    for (const output of outputs) expect(output).toMatch(/red/i);
    expect(outputs.join('')).not.toContain('\x1b');
  });

  test.each(['src/a\\b.ts', 'src/a\\b/c.ts'])(
    'with a backslash, as %s, gets a notice and may hold a caller',
    (name) => {
      const save = "import { Db } from './db';\nexport function save(row: string) {\n  Db.getInstance().add(row);\n}\n";
      const files = { 'src/save.ts': save, 'src/main.ts': "import { save } from './save';\nsave('a');\n" };
      const parameter = (shop) =>
        shop.json('actions', 'src/save.ts:3:3').actions.find(({ technique }) => technique === 'parameter');
      const shop = project({ ...files, [name]: "import { save } from './save';\n['a'].map(save);\n" });
      expect(shop.run('scan', '--fail-on', 'error')).toMatchObject({
        code: 2,
        error: expect.stringContaining(`${name}: warning: Skipped, because the compiler takes the backslash`),
      });
      expect([project(files), shop].map((each) => parameter(each).safety)).toEqual(['safe', 'review']);
    },
  );

  test('with a hard link keeps it, also when the write is undone', () => {
    const shop = project({ 'src/second.ts': consumer('Second') });
    fs.linkSync(`${shop.folder}/src/report.ts`, `${shop.folder}/other-name.txt`);
    const before = shop.state();
    const renameSync = vi.fn(() => fs.renameSync('missing', 'too'));
    expect(shop.runWith({ disk: { ...fs, renameSync } }, 'inject-everywhere', 'Db', '--write').code).toBe(2);
    expect(shop.state()).toEqual(before);
    expect(shop.run('apply', PLACE, '--write').code).toBe(0);
    expect(shop.read('other-name.txt')).toBe(shop.read('src/report.ts'));
    expect(shop.read('other-name.txt')).toContain('constructor');
    expect(shop.state().map(([name]) => name)).toEqual(before.map(([name]) => name));
  });
});
