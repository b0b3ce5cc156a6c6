import fs from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../src/engine/model/settings';
import { ROOT } from '../../support/fixture';
import { at, inMemory } from './support';

const FILE = at('src/a.ts');
const schema = JSON.parse(fs.readFileSync(`${__dirname}/../../../unglobal.schema.json`, 'utf8'));
const fitsSchema = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schema);

function open(file: string | object, editor?: object) {
  const { workspace } = inMemory({ 'unglobal.json': file, 'src/a.ts': '' });
  workspace.setEditorSettings(editor);
  return workspace.snapshot();
}

test('unglobal.json wins over the editor, key by key', () => {
  const editor = { severity: { singleton: 'off', registry: 'warning' }, allow: ['a'], maxServices: 3, codeLens: false };
  const snapshot = open('{ // ours\n "severity": { "singleton": "error" }, "allow": ["b"], }', editor);
  expect(snapshot.notices).toEqual([]);
  expect(snapshot.settingsFor(FILE)).toEqual({
    ...DEFAULT_SETTINGS,
    severity: { ...DEFAULT_SETTINGS.severity, singleton: 'error', registry: 'warning' },
    allow: ['b'],
    maxServices: 3,
  });
});

test('a nested unglobal.json refines the outer one, and its globs start at its own folder', () => {
  const { snapshot } = inMemory({
    'unglobal.json': { maxServices: 2, allow: ['log'] },
    'p/unglobal.json': { maxServices: 3, ignore: ['old'] },
  });
  expect(snapshot.settingsFor(at('p/src/a.ts'))).toMatchObject({ maxServices: 3, allow: ['log'] });
  expect(snapshot.settingsFor(at('q/a.ts')).maxServices).toBe(2);
  expect([snapshot.roleOf(at('p/old/a.ts')), snapshot.roleOf(at('old/a.ts'))]).toEqual(['ignored', 'source']);
});

test('each root has its own editor settings', () => {
  const { workspace } = inMemory({ '/one/a.ts': '', '/two/a.ts': '' }, { roots: ['/one', '/two'] });
  workspace.setEditorSettings({ maxServices: 2 });
  workspace.setEditorSettings({ maxServices: 3 }, '/two');
  expect(['/one/a.ts', '/two/a.ts'].map((file) => workspace.snapshot().settingsFor(file).maxServices)).toEqual([2, 3]);
});

test('an ambient group follows the kind unless it is set, and console stays off', () => {
  const groups = (file: object, editor?: object) => open(file, editor).settingsFor(FILE).ambient;
  expect(groups({ severity: { ambient: 'warning' }, ambient: { clock: 'off' } })).toMatchObject({
    dom: 'warning',
    clock: 'off',
    console: 'off',
  });
  expect(groups({}, { severity: { ambient: 'error' }, ambient: DEFAULT_SETTINGS.ambient }).dom).toBe('error');
  expect(groups({ severity: { ambient: 'off' } }, { ambient: { dom: 'error' } }).dom).toBe('off');
});

test('settings keep their identity until they change', () => {
  const { workspace, disk, snapshot } = inMemory({ 'unglobal.json': { maxServices: 2 }, 'src/a.ts': '' });
  disk.write('b.ts', '');
  workspace.filesChanged([at('b.ts')]);
  expect(workspace.snapshot().settingsFor(at('b.ts'))).toBe(snapshot.settingsFor(FILE));
  workspace.setBuffer(at('unglobal.json'), '{ "maxServices": 4 }');
  expect(workspace.snapshot().settingsFor(FILE).maxServices).toBe(4);
  expect(workspace.snapshot().file(FILE)).toBe(snapshot.file(FILE));
});

describe('a wrong value', () => {
  test.each<[object, string]>([
    [
      { severity: { singleton: 'fatal' } },
      '"severity.singleton" must be one of "error", "warning", "information", "hint", "off", not "fatal".',
    ],
    [{ severity: { singelton: 'off' } }, '"severity.singelton" is not a setting. The keys here are "singleton", '],
    [{ severity: ['off'] }, '"severity" must be an object'],
    [{ ambient: { clock: false } }, '"ambient.clock" must be one of'],
    [{ ignored: [] }, '"ignored" is not a setting'],
    [{ ignore: 'old/**' }, '"ignore" must be a list of strings, not "old/**".'],
    [{ compositionRoots: ['main.ts', ''] }, '"compositionRoots[1]" must be a glob'],
    [{ allow: null }, '"allow" must be a list'],
    [{ statefulClasses: ['Pool'] }, '"statefulClasses[0]" must be of the form "package#Export"'],
    [{ advice: { 'injected-locator': 'off' } }, '"advice.injected-locator" must be true or false'],
    [{ maxServices: 0.5 }, '"maxServices" must be a whole number of at least 1'],
    [[], 'The settings must be an object'],
  ])('in %j is named, and the JSON schema rejects it too', (settings, message) => {
    expect(open(settings).notices).toMatchObject([
      { severity: 'error', file: at('unglobal.json'), message: expect.stringContaining(message) },
    ]);
    expect(fitsSchema(settings)).toBe(false);
  });

  test('is located, and leaves the other values in force', () => {
    const snapshot = open('{\r\n  "one": 1,\r\n  "allow": [1, "log", 2],\r\n  "two": 2\r\n}');
    expect(snapshot.notices.map(({ line, column }) => [line, column])).toEqual([
      [2, 3],
      [3, 13],
      [3, 23],
      [4, 3],
    ]);
    expect(snapshot.settingsFor(FILE).allow).toEqual(['log']);
  });

  test("in the editor's settings is named with its full key", () => {
    expect(open({}, { maxServices: 'many' }).notices).toMatchObject([
      { file: ROOT, message: expect.stringContaining('"unglobal.maxServices" must be') },
    ]);
  });
});

test('broken JSON is located', () => {
  expect(open('{\n  "allow": []\n  "ignore": []\n}').notices).toMatchObject([
    { line: 3, column: 3, message: expect.stringContaining('comma expected') },
  ]);
});

test('the JSON schema has every setting, with its default', () => {
  const defaults = (node) =>
    node.properties
      ? Object.fromEntries(
          Object.entries(node.properties).flatMap(([key, child]) =>
            key === '$schema' ? [] : [[key, defaults(child)]],
          ),
        )
      : node.default;
  expect(defaults(schema)).toEqual(DEFAULT_SETTINGS);
  expect(fitsSchema({ $schema: './unglobal.schema.json', ...DEFAULT_SETTINGS })).toBe(true);
  expect(open({ $schema: './unglobal.schema.json', ...DEFAULT_SETTINGS }).notices).toEqual([]);
});

test.each([
  ['src/a.ts', '', 'source'],
  ['src/main.ts', '', 'root'],
  ['app/(shop)/[id].ts', '', 'root'],
  ['legacy/deep/a.ts', '', 'ignored'],
  ['legacy/keep.ts', '', 'source'],
  ['legacy/a.test.ts', '', 'test'],
  ['src/a.spec.tsx', '', 'test'],
  ['src/__mocks__/db.js', '', 'test'],
  ['test/helper.ts', '', 'test'],
  ['spec/helper.js', '', 'test'],
  ['src/Report-test.ts', "describe('Report', () => {});", 'test'],
  ['src/check.ts', "import test from 'node:test';\ntest('it', () => {});", 'test'],
  ['src/ab-test.ts', 'export const variant = 1;', 'source'],
  ['src/specs/openapi.ts', '', 'source'],
  ['src/latest.ts', '', 'source'],
  ['src/api.generated.ts', '', 'generated'],
  ['src/api.ts', '/* eslint-disable */\n// Code generated by protoc. DO NOT EDIT.', 'generated'],
  ['src/api.ts', '/**\n * This file was automatically generated.\n */', 'generated'],
  ['src/id.ts', '/** Returns an auto-generated id. */\nexport const id = 1;\n// @generated', 'source'],
  ['src/vendor/invoice.ts', '', 'source'],
])('%s with %j has the role %s', (name, text, role) => {
  const settings = { ignore: ['./legacy/', '!legacy/keep.ts'], compositionRoots: ['**/main.ts', 'app/(shop)/[id].ts'] };
  const { snapshot } = inMemory(
    { '/test/app/unglobal.json': settings, [`/test/app/${name}`]: text },
    { roots: ['/test/app'] },
  );
  expect(snapshot.roleOf(`/test/app/${name}`)).toBe(role);
});
