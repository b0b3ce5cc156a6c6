import { resolveConfig } from 'prettier';
import { describe, expect, it } from 'vitest';
import { Workspace } from '../../../src/engine/project/workspace';
import { libraries } from '../../support/fixture';
import { at, inMemory, temporaryFolder, type Files } from './support';

const FILE = 'src/deep/a.ts';
const rulesOf = (files: Files) => inMemory({ [FILE]: '', ...files }).snapshot.layoutRulesFor(at(FILE));

function rulesOnDisk(files: Files) {
  const folder = temporaryFolder({ [FILE]: '', '.git/HEAD': '', ...files });
  const file = `${folder}/${FILE}`;
  return { file, rules: new Workspace({ roots: [folder], libraries }).snapshot().layoutRulesFor(file) };
}

describe('a Prettier config means what it means to Prettier', () => {
  const SHARED = {
    'node_modules/@shop/style/package.json': { main: 'rules.json' },
    'node_modules/@shop/style/rules.json': { semi: false },
  };
  it.each<[string, Files]>([
    ['JSON', { '.prettierrc': { semi: false, printWidth: 90 } }],
    ['YAML', { '.prettierrc': '# ours\nsemi: false\ntrailingComma: none' }],
    ['JSON5', { '.prettierrc.json5': "{ semi: false, /* ours */ arrowParens: 'avoid', }" }],
    ['TOML', { '.prettierrc.toml': 'semi = false\n[[overrides]]\nfiles = "*.ts"\n[overrides.options]\ntabWidth = 3' }],
    ['package.json, before a file', { 'package.json': { prettier: { semi: false } }, '.prettierrc': { tabWidth: 8 } }],
    [
      'the nearest alone',
      { '.prettierrc': { tabWidth: 8 }, 'src/.prettierrc.yml': 'semi: false', 'src/deep/package.json': {} },
    ],
    ['CommonJS', { 'prettier.config.cjs': 'const width = 70;\nmodule.exports = { semi: false, printWidth: width };' }],
    ['a module', { 'prettier.config.mjs': 'const config = { semi: false };\nexport default config;' }],
    ['a shared config', { ...SHARED, 'package.json': { prettier: '@shop/style' } }],
    ['a spread', { ...SHARED, '.prettierrc.cjs': "module.exports = { ...require('@shop/style'), tabWidth: 3 };" }],
    [
      'overrides',
      {
        '.prettierrc': {
          overrides: [
            { files: ['src/**/*.{ts,tsx}'], options: { semi: false } },
            { files: '*.ts', excludeFiles: 'a.*', options: { tabWidth: 8 } },
            { files: 'deep/*.ts', options: { useTabs: true } },
          ],
        },
      },
    ],
    [
      'EditorConfig below it',
      {
        '.prettierrc': { semi: false, printWidth: 70 },
        '.editorconfig': '[*]\nindent_style = space\nindent_size = 8\nmax_line_length = 99\n[*.md]\nindent_size = 1',
        'src/.editorconfig': '[deep/**.{js,ts}]\nindent_size = 3\nend_of_line = crlf',
      },
    ],
  ])('%s', async (_, files) => {
    const { file, rules } = rulesOnDisk(files);
    expect(rules.options.semi).toBe(false);
    expect(rules).toEqual({ formatter: 'configured', options: await resolveConfig(file, { editorconfig: true }) });
  });
});

it('takes the defaults of the installed Prettier, or else of the one that is asked for', () => {
  const asking = { '.prettierrc': {}, 'package.json': { devDependencies: { prettier: '^2.8.0' } } };
  expect(rulesOnDisk(asking).rules.options).toEqual({ trailingComma: 'es5' });
  expect(rulesOnDisk({ ...asking, 'node_modules/prettier/package.json': { version: '3.1.0' } }).rules.options).toEqual(
    {},
  );
});

it('presumes Prettier where it is only a dependency, and leaves out what it ignores', () => {
  const dependency = { 'package.json': { devDependencies: { prettier: '3' } } };
  expect(rulesOf({}).formatter).toBe('none');
  expect(rulesOf(dependency).formatter).toBe('presumed');
  expect(rulesOf({ '.prettierrc': {}, '.prettierignore': 'deep/' }).formatter).toBe('none');
  expect(rulesOf({ '.prettierrc': {}, '.prettierignore': 'src/deep/*\n!a.ts' }).formatter).toBe('configured');
});

it.each<[string, Files]>([
  ['broken JSON', { '.prettierrc.json': '{ "semi": ' }],
  ['broken YAML', { '.prettierrc': 'a: [\n\t: :' }],
  ['broken TOML', { '.prettierrc.toml': '= =' }],
  ['a missing package', { '.prettierrc': '"@shop/missing"' }],
  ['code', { '.prettierrc.js': 'throw new Error("ran"); module.exports = make();' }],
  ['a computed option', { '.prettierrc.js': 'module.exports = { semi: process.exit(1) };' }],
  ['a cycle', { '.prettierrc.js': 'const a = { ...a, ...require("./.prettierrc.js") }; module.exports = a;' }],
])('only presumes a formatter from %s', (_, files) => {
  expect(rulesOf(files)).toEqual({ formatter: 'presumed', options: {} });
});

it('drops values that are not valid, and plugins', () => {
  const config = {
    semi: 'no',
    tabWidth: 1e9,
    printWidth: -1,
    useTabs: true,
    plugins: ['./x.js'],
    overrides: [null, { files: [3, ''] }],
  };
  expect(rulesOf({ '.prettierrc': config })).toEqual({ formatter: 'presumed', options: { useTabs: true } });
});

it('reads the rules of ESLint, in old and flat configs', () => {
  const old = { rules: { 'prettier/prettier': ['error', { semi: false }] } };
  expect(rulesOf({ '.eslintrc.json': old, '.prettierrc': { semi: true, tabWidth: 3 } }).options).toEqual({
    semi: false,
    tabWidth: 3,
  });
  const flat = `export default defineConfig(base, ...more, [
    { rules: { 'max-len': ['warn', { code: 90 }] } },
    { files: ['src/**/*.ts'], rules: { 'max-len': 'error' } },
    { files: ['**/*.vue'], rules: { 'max-len': ['error', 200] } },
  ]);`;
  expect(rulesOf({ 'eslint.config.mjs': flat })).toEqual({ formatter: 'none', options: { printWidth: 90 } });
  const off = { '.eslintrc.yml': 'rules:\n  max-len: [2, 90]', 'src/.eslintrc': { rules: { 'max-len': 0 } } };
  expect(rulesOf(off).options).toEqual({});
});

it('translates Biome, with what it extends, its overrides and its exclusions', () => {
  const base = { formatter: { lineWidth: 100 }, javascript: { formatter: { quoteStyle: 'single' } } };
  const overrides = [{ includes: ['src/**'], javascript: { formatter: { semicolons: 'asNeeded' } } }];
  expect(
    rulesOf({
      'base.json': base,
      'biome.jsonc': `// ours\n${JSON.stringify({ extends: ['./base.json'], overrides })}`,
    }),
  ).toEqual({
    formatter: 'configured',
    options: { useTabs: true, tabWidth: 2, printWidth: 100, singleQuote: true, semi: false },
  });
  expect(rulesOf({ 'biome.json': base, 'src/biome.json': { root: false, extends: '//' } }).options.printWidth).toBe(
    100,
  );
  expect(rulesOf({ 'biome.json': { formatter: { enabled: false } } }).formatter).toBe('none');
  expect(rulesOf({ 'biome.json': { files: { includes: ['**', '!**/deep'] } } }).formatter).toBe('none');
  expect(rulesOf({ 'biome.json': { formatter: { ignore: ['src/deep'] } } }).formatter).toBe('none');
});

it('sees a config that is created or changed later', () => {
  const { disk, workspace } = inMemory({ [FILE]: '' });
  const widths = [undefined, 60, 70].map((printWidth) => {
    if (printWidth) disk.write('.prettierrc', JSON.stringify({ printWidth }));
    workspace.filesChanged([at('.prettierrc')]);
    return workspace.snapshot().layoutRulesFor(at(FILE)).options.printWidth;
  });
  expect(widths).toEqual([undefined, 60, 70]);
});
