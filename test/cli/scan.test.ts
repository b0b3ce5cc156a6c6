import fs from 'node:fs';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { consumer, DB, project } from './support';

const BILLING = { 'src/billing/invoice.ts': consumer('Invoice', '../db') };

test('findings are reported as text and JSON, with exit code 0', () => {
  const { run, json } = project();
  expect(run('scan')).toEqual({
    code: 0,
    error: '',
    out: expect.stringMatching(/^src\/report\.ts:5:5: information: .+ \[singleton\]\n\n1 finding in 1 of 3 files\.\n$/),
  });
  expect(json('scan')).toMatchObject({
    version: 1,
    findings: [
      {
        file: 'src/report.ts',
        line: 5,
        column: 5,
        endLine: 5,
        endColumn: 21,
        kind: 'singleton',
        global: 'Db',
        consumer: 'Report',
      },
    ],
    advice: [],
    notices: [],
  });
});

test('a subfolder or a file is analysed with its project, and reported alone', () => {
  const { folder, json, runWith } = project(BILLING);
  for (const path of ['src/billing', 'src/billing/invoice.ts', `${folder}/src/billing/`]) {
    expect(json('scan', path).findings).toMatchObject([{ file: 'src/billing/invoice.ts', kind: 'singleton' }]);
  }
  expect(runWith({ workingFolder: `${folder}/src/billing` }, 'scan').out).toMatch(/^invoice\.ts:5:5: .*\n\n1 finding/);
});

test('--fail-on compares severities', () => {
  const { run } = project({ 'unglobal.json': { severity: { singleton: 'warning' } } });
  expect(['error', 'warning', 'hint', 'never'].map((level) => run('scan', '--fail-on', level).code)).toEqual([
    0, 1, 1, 0,
  ]);
});

test.each(['unglobal.json', 'tsconfig.json'])('a broken %s is named, and no gate passes or fails on it', (file) => {
  const { run, json } = project({ [file]: '{\n  "a" 1\n}' });
  expect(run('scan', 'src', '--fail-on', 'hint')).toMatchObject({
    code: 2,
    error: expect.stringContaining(`${file}:2:7: error: `),
  });
  expect(json('scan')).toMatchObject({ findings: [{ global: 'Db' }], notices: [{ file, line: 2, severity: 'error' }] });
});

test('a syntax error is named, since it may hide findings', () => {
  const { run } = project({ 'src/merged.ts': 'const a = 1;\n<<<<<<< HEAD\n' });
  expect(run('scan')).toMatchObject({
    code: 0,
    error: expect.stringMatching(/^src\/merged\.ts:2:1: warning: .*conflict/),
  });
});

test('rank and graph describe the same findings', () => {
  const { run, json } = project(BILLING);
  expect(json('rank').ranking).toMatchObject([
    { global: 'Db', kind: 'singleton', consumers: 2, accesses: 2, file: 'src/db.ts' },
  ]);
  expect(run('rank').out).toMatch(/^Score .*\n +\d+ +2 +\d+ +state +singleton +Db +src\/db\.ts:1:14\n$/);
  const { nodes, edges } = json('graph', 'src/billing');
  const idOf = (label: string) => nodes.find((node) => node.label === label).id;
  expect(nodes.map(({ label }) => label).sort()).toEqual(['Db', 'Invoice']);
  expect(edges).toMatchObject([{ from: idOf('Invoice'), to: idOf('Db') }]);
  expect(run('graph', '--format', 'dot').out).toMatch(/^digraph[^]*"Report"/);
});

test('rank says how far the migration has come, once a global is eliminated', () => {
  const { run, json } = project();
  run('scan', '--write-baseline', 'known.json');
  expect(json('rank').progress).toEqual({ consumers: 2, free: 1 });
  expect(run('apply', 'src/db.ts:1:14', '--action', 'eliminate', '--write').error).toMatch(
    /^Eliminate the global Db \(safe\)\nNote: main.ts creates Db/,
  );
  expect(json('rank', '--baseline', 'known.json').progress).toEqual({
    consumers: 2,
    free: 2,
    baseline: { accesses: 1, gone: 1 },
  });
  expect(run('rank', '--baseline', 'known.json').error).toBe(
    "2 of 2 consumers are free of hidden dependencies. 1 of the baseline's 1 access has gone.\n",
  );
});

test('SARIF is valid against the 2.1.0 schema, with odd paths and notices', () => {
  const schema = JSON.parse(
    fs.readFileSync(require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'), 'utf8'),
  );
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const { run } = project({
    'src/über 100% #1.ts': consumer('Odd'),
    'src/bundle.js': 'f(a);'.repeat(5000),
    'unglobal.json': '{ "{0}": 1 }',
  });
  const log = JSON.parse(run('scan', '--format', 'sarif').out);
  validate(log);
  expect(validate.errors).toBeNull();
  const [{ results, tool, invocations }] = log.runs;
  expect(results[1].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'src/%C3%BCber%20100%25%20%231.ts', uriBaseId: 'SRCROOT' },
    region: { startLine: 5, startColumn: 5, endLine: 5, endColumn: 21 },
  });
  expect(tool.driver.rules[results[1].ruleIndex].id).toBe('singleton');
  expect(invocations[0].toolExecutionNotifications).toMatchObject([
    { message: { text: expect.stringContaining('"{{0}}"') } },
    { level: 'warning' },
  ]);
  results[0].level = 'hint';
  expect(validate(log)).toBe(false);
});

describe('a baseline', () => {
  function recorded(files = {}) {
    const shop = project(files);
    expect(shop.run('scan', '--write-baseline', 'ci/known.json').code).toBe(0);
    const check = () => ({
      code: shop.run('scan', '--baseline', 'ci/known.json').code,
      ...shop.json('scan', '--baseline', 'ci/known.json'),
    });
    return { ...shop, check };
  }

  test.each([
    ['moved lines', `// header\n\n${consumer('Report')}`],
    ['a changed line', consumer('Report').replace('größe', 'size')],
    ['a renamed class', consumer('Summary')],
    ['other line ends and indentation', consumer('Report').replaceAll('\n', '\r\n').replaceAll('  ', '\t')],
  ])('survives %s', (_, text) => {
    const { write, check } = recorded();
    write('src/report.ts', text);
    expect(check()).toMatchObject({ code: 0, findings: [], baseline: { known: 1, fixed: 0 } });
  });

  test('survives a renamed file and another working folder', () => {
    const { folder, runWith } = recorded();
    fs.renameSync(`${folder}/src/report.ts`, `${folder}/src/summary.ts`);
    expect(runWith({ workingFolder: `${folder}/src` }, 'scan', '--baseline', '../ci/known.json').code).toBe(0);
  });

  test('fails on one more access, and points at the new one', () => {
    const { write, check, run } = recorded();
    write('src/report.ts', consumer('Report').replace('{\n    Db', "{\n    Db.getInstance().add('first');\n    Db"));
    expect(check()).toMatchObject({ code: 1, findings: [{ line: 5 }] });
    expect(run('scan', '--baseline', 'ci/known.json', '--fail-on', 'warning').code).toBe(0);
  });

  test('fails on a copy of a known line', () => {
    const { write, check } = recorded();
    write('src/a.ts', consumer('Report'));
    expect(check()).toMatchObject({ code: 1, findings: [{ file: 'src/a.ts' }] });
  });

  test('counts what was fixed, and is rewritten only for the scanned path', () => {
    const { write, check, run } = recorded(BILLING);
    write('src/billing/invoice.ts', DB);
    expect(check().baseline).toEqual({ known: 1, fixed: 1, newlyDetected: 0 });
    run('scan', 'src/billing', '--write-baseline', 'ci/known.json');
    expect(check()).toMatchObject({ code: 0, baseline: { known: 1, fixed: 0 } });
  });

  test.each([
    ['{ "name": "shop" }', 'is not a baseline'],
    ['{ "unglobalBaseline": 3 }', 'has version 3'],
    ['{ "unglobalBaseline": 1, "entries": [{ "file": 1 }] }', 'entries.0.file'],
    ['<<<<<<< HEAD', 'cannot be read'],
  ])('that holds %s is neither used nor overwritten', (text, cause) => {
    const { run, read } = project({ 'known.json': text });
    for (const option of ['--baseline', '--write-baseline']) {
      expect(run('scan', option, 'known.json')).toMatchObject({ code: 2, error: expect.stringContaining(cause) });
    }
    expect(read('known.json')).toBe(text);
  });
});
