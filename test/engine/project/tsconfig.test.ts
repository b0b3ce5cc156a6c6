import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { at, config, errorsIn, inMemory, namesOf } from './support';

test('"extends" follows lists and packages, and "paths" stay relative to the file that has them', () => {
  const { snapshot } = inMemory({
    'node_modules/@acme/base/tsconfig.json': { compilerOptions: { noUnusedLocals: true } },
    'config/paths.json': '{ /* aliases */ "compilerOptions": { "paths": { "#db": ["../src/db.ts"], }, }, }',
    'tsconfig.json': config({}, { extends: ['@acme/base/tsconfig.json', './config/paths.json'] }),
    'src/db.ts': 'export class Db {}',
    'src/a.ts': "import { Db } from '#db';",
  });
  expect(snapshot.notices).toEqual([]);
  expect(snapshot.resolve('#db', at('src/a.ts'))?.fileName).toBe(at('src/db.ts'));
  expect(errorsIn(snapshot, at('src/a.ts'))).toEqual([6133]);
});

test('jsconfig.json is honoured', () => {
  const { snapshot } = inMemory({
    'jsconfig.json': config({ checkJs: true, baseUrl: 'src' }),
    'src/db.js': 'exports.open = () => 1;',
    'src/a.js': "const { open } = require('db'); open(1);",
  });
  expect(errorsIn(snapshot, at('src/a.js'))).toEqual([2554]);
});

test('a solution hands each file to the project that lists it, and a base config owns nothing', () => {
  const { snapshot } = inMemory({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }] },
    'tsconfig.base.json': config(),
    'tsconfig.app.json': {
      extends: './tsconfig.base.json',
      compilerOptions: { strict: true },
      include: ['src'],
      exclude: ['**/*.test.ts'],
    },
    'tsconfig.node.json': {
      extends: './tsconfig.base.json',
      compilerOptions: { strict: false },
      include: ['vite.config.ts'],
    },
    ...Object.fromEntries(
      ['src/a.ts', 'src/a.test.ts', 'vite.config.ts'].map((name) => [name, 'export const f = (x) => x;']),
    ),
  });
  expect(namesOf(snapshot).map((name) => [name, errorsIn(snapshot, at(name))])).toEqual([
    ['src/a.test.ts', [7006]],
    ['src/a.ts', [7006]],
    ['vite.config.ts', []],
  ]);
});

describe('defaults', () => {
  const open = (manifest: object, options: object = {}) =>
    inMemory({
      'package.json': manifest,
      'tsconfig.json': config(options),
      'a.ts': "import './a.css'; export const f = (x) => x;",
    }).snapshot;

  test.each(['^4.9.5', '~5.4.0', '5.x', 'npm:typescript@5.1.6'])(
    'are those of TypeScript %s where the project uses it',
    (typescript) => {
      const { snapshot } = inMemory(
        {
          '/old/package.json': { devDependencies: { typescript } },
          '/old/tsconfig.json': { compilerOptions: { lib: ['es5'] } },
          '/old/node_modules/@types/env/index.d.ts': 'declare const ENV: string;',
          '/old/a.ts': "import './a.css'; export const f = (x) => x + ENV;",
        },
        { roots: ['/old'] },
      );
      expect(errorsIn(snapshot, '/old/a.ts')).toEqual([]);
      expect(snapshot.optionsFor('/old/a.ts')).toMatchObject({
        target: ts.ScriptTarget.ES5,
        module: ts.ModuleKind.CommonJS,
      });
    },
  );

  test('are those of version 6 otherwise', () => {
    expect(errorsIn(open({}), at('a.ts')).sort()).toEqual([2882, 7006]);
  });

  test('are the old ones where only the options tell', () => {
    const { snapshot } = inMemory(
      { '/old/tsconfig.json': config({ moduleResolution: 'node' }), '/old/a.ts': 'export const f = (x) => x;' },
      { roots: ['/old'] },
    );
    expect(errorsIn(snapshot, '/old/a.ts')).toEqual([]);
  });
});

test('options that version 6 deprecates or has removed raise no notice', () => {
  const options = {
    target: 'es3',
    module: 'amd',
    outFile: 'all.js',
    importsNotUsedAsValues: 'error',
    suppressImplicitAnyIndexErrors: true,
    charset: 'utf8',
  };
  const { snapshot } = inMemory({ 'tsconfig.json': config(options), 'a.ts': 'export const a: string = 1;' });
  expect(snapshot.notices).toEqual([]);
  expect(errorsIn(snapshot, at('a.ts'))).toEqual([2322]);
});

test('options that version 6 does not know are named and left out', () => {
  const { snapshot } = inMemory({
    'tsconfig.json': config({ singleThreaded: true, target: 'es2031', noUnusedLocals: true }),
    'a.ts': 'const a = 1; export {};',
  });
  expect(snapshot.notices).toMatchObject([
    { severity: 'information', message: expect.stringContaining('singleThreaded') },
    { severity: 'information', message: expect.stringContaining('target') },
  ]);
  expect(errorsIn(snapshot, at('a.ts'))).toEqual([6133]);
});

test.each([
  ['a missing comma', '{\n  "include": ["."]\n  "exclude": []\n}', { severity: 'error', line: 3 }, "',' expected"],
  ['a wrong type', '{ "compilerOptions": { "strict": "yes" } }', { severity: 'error', line: 1 }, "'strict'"],
  ['nothing in it', '', { severity: 'warning' }, 'empty'],
  ['a list at the top', '[]', { severity: 'error' }, 'must be an object'],
  ['a cycle', '{ "extends": "./tsconfig.json" }', { severity: 'error' }, 'Circularity'],
  ['a base that is not installed', '{ "extends": "@acme/none" }', { severity: 'warning' }, '@acme/none'],
  ['a missing reference', '{ "references": [{ "path": "./gone" }] }', { severity: 'warning' }, 'gone'],
])('a tsconfig.json with %s gets a notice, and its files are still analysed', (_, text, notice, cause) => {
  const { snapshot } = inMemory({ 'tsconfig.json': text, 'a.ts': '' });
  expect(snapshot.notices).toMatchObject([
    { file: at('tsconfig.json'), ...notice, message: expect.stringContaining(cause) },
  ]);
  expect(namesOf(snapshot)).toEqual(['a.ts']);
});

test('a broken config among test fixtures is no error of the workspace', () => {
  expect(inMemory({ 'test/broken/tsconfig.json': '{ ! ', 'a.ts': '' }).snapshot.notices).toEqual([]);
});

test('missing dependencies and half-typed code leave the program usable', () => {
  const { snapshot } = inMemory({
    'tsconfig.json': config({ types: ['absent'] }),
    'a.ts': "import { x } from 'absent'; export class A { m( {",
    'b.ts': "import { A } from './a'; new A();",
  });
  expect(errorsIn(snapshot, at('a.ts'))).toContain(2307);
  expect(errorsIn(snapshot, at('b.ts'))).toEqual([]);
});
