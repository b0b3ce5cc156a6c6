import fs from 'node:fs';
import { expect, test } from 'vitest';
import { enclosingWorkspace } from '../../../src/engine/project/layout/enclosing-workspace';
import { diskFileSystem } from '../../../src/engine/project/files/file-system';
import { Workspace } from '../../../src/engine/project/workspace';
import { at, config, errorsIn, inMemory, namesOf, originOfImport, temporaryFolder, type Files } from './support';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

test('without any config, every source is found and imports resolve', () => {
  const sources = ['a.cjs', 'b.cts', 'c.js', 'd.jsx', 'e.mjs', 'f.mts', 'g.tsx', 'h/index.ts'];
  const { snapshot } = inMemory({ ...empty(...sources, 'readme.md', 'App.astro') });
  expect(namesOf(snapshot)).toEqual(sources);
  const resolved = ['./a.cjs', './b.cjs', './c', './d', './e.mjs', './f.mjs', './g.js', './h'].map((name) =>
    snapshot.resolve(name, at('c.js')),
  );
  expect(resolved).toEqual(snapshot.files);
  expect(snapshot.resolve('react', at('c.js'))).toBeUndefined();
  expect(snapshot.unreadFiles().map(({ file }) => file)).toEqual([at('App.astro')]);
});

test('tests and scripts that the tsconfig leaves out are in the program, under its options', () => {
  const { snapshot } = inMemory({
    'tsconfig.json': config({ paths: { '~/*': ['./src/*'] } }, { include: ['src'], exclude: ['**/*.test.ts'] }),
    'src/db.ts': 'export class Db {}',
    'src/db.test.ts': "import { Db } from '~/db'; new Db(1);",
    'scripts/seed.js': "import { Db } from '~/db';",
  });
  expect(errorsIn(snapshot, at('src/db.test.ts'))).toEqual([2554]);
  expect(originOfImport(snapshot, at('scripts/seed.js'))).toBe(at('src/db.ts'));
  expect(snapshot.programFor(at('src/db.ts'))).toBe(snapshot.program);
});

test('build output, dependencies, hidden folders and what git ignores are left out', () => {
  const { snapshot } = inMemory({
    'tsconfig.json': config({ outDir: 'compiled' }, { include: ['src'] }),
    '.gitignore': 'tmp/\n*.local.js\n!keep.local.js',
    ...empty(
      'src/a.ts',
      'src/a.js',
      'src/a.d.ts',
      'src/out/b.ts',
      'compiled/a.js',
      'dist/app.js',
      'lib/a.js',
      'build/release.js',
    ),
    ...empty(
      '.next/page.js',
      '.storybook/main.js',
      'node_modules/x/index.js',
      'tmp/c.ts',
      'x.local.js',
      'keep.local.js',
    ),
  });
  expect(namesOf(snapshot)).toEqual([
    '.storybook/main.js',
    'build/release.js',
    'keep.local.js',
    'src/a.ts',
    'src/out/b.ts',
  ]);
});

test('a config without "include" does not bring in a bundle', () => {
  expect(namesOf(inMemory({ 'jsconfig.json': {}, ...empty('a.js', 'dist/app.js') }).snapshot)).toEqual(['a.js']);
});

test('an import brings in a file that discovery left out, for as long as it is there', () => {
  const { workspace, snapshot } = inMemory({
    '.gitignore': 'local',
    'a.ts': "import '../shared/db'; const { b } = require('./local/b');",
    'local/b.js': '',
    '/shared/db.ts': "export * from './pool';",
    '/shared/pool.ts': '',
    '/shared/unused.ts': '',
  });
  expect(namesOf(snapshot)).toEqual(['a.ts', 'local/b.js', '../shared/db.ts', '../shared/pool.ts']);
  workspace.setBuffer(at('a.ts'), '');
  expect(namesOf(workspace.snapshot())).toEqual(['a.ts']);
  expect(workspace.snapshot().structure).not.toBe(snapshot.structure);
});

test('a file outside the roots is analysed while it is open', () => {
  const { workspace } = inMemory({ 'a.ts': '', '/elsewhere/b.ts': '' });
  workspace.setBuffer('/elsewhere/b.ts', '');
  expect(namesOf(workspace.snapshot())).toEqual(['../elsewhere/b.ts', 'a.ts']);
  workspace.closeBuffer('/elsewhere/b.ts');
  expect(namesOf(workspace.snapshot())).toEqual(['a.ts']);
});

test('a root below its tsconfig.json uses it', () => {
  const { snapshot } = inMemory(
    { 'tsconfig.json': config({ baseUrl: '.' }), ...empty('src/ui/a.ts', 'src/db.ts') },
    { roots: [at('src/ui')] },
  );
  expect(snapshot.resolve('src/db', at('src/ui/a.ts'))?.fileName).toBe(at('src/db.ts'));
});

test('links that loop, dangle or repeat a file are harmless', () => {
  const root = temporaryFolder({ 'src/a.ts': '' });
  fs.symlinkSync(root, `${root}/src/loop`);
  fs.symlinkSync(`${root}/missing.ts`, `${root}/dangling.ts`);
  fs.symlinkSync(`${root}/src/a.ts`, `${root}/again.ts`);
  fs.symlinkSync(`${root}/src`, `${root}/alias`);
  expect(namesOf(new Workspace({ roots: [root] }).snapshot())).toEqual(['src/a.ts']);
  fs.writeFileSync(`${root}/tsconfig.json`, '{}');
  fs.writeFileSync(`${root}/main.ts`, '');
  const snapshot = new Workspace({ roots: [root] }).snapshot();
  expect(namesOf(snapshot)).toEqual(['main.ts', 'src/a.ts']);
  expect(snapshot.resolve('./alias/a', `${root}/main.ts`)?.fileName).toBe(`${root}/src/a.ts`);
});

test.each<[string, Files, string]>([
  ['its package', { 'p/a/package.json': {}, 'p/a/src/tsconfig.json': {}, 'package.json': {} }, 'p/a'],
  ['its tsconfig.json', { 'p/a/tsconfig.json': {} }, 'p/a'],
  ['npm workspaces', { 'p/a/package.json': {}, 'package.json': { workspaces: ['./p/*'] } }, ''],
  ['Yarn workspaces', { 'p/a/package.json': {}, 'package.json': { workspaces: { packages: ['p/*'] } } }, ''],
  ['pnpm workspaces', { 'p/a/package.json': {}, 'pnpm-workspace.yaml': "packages:\n  - 'p/*' # all\n" }, ''],
  [
    'its package, where workspaces leave it out',
    { 'p/a/package.json': {}, 'package.json': { workspaces: ['q/*'] } },
    'p/a',
  ],
  ['a solution', { 'p/a/tsconfig.json': {}, 'tsconfig.json': { references: [{ path: 'p/a' }] } }, ''],
  [
    'the repository, for a composite project',
    { 'p/a/tsconfig.json': config({ composite: true }), 'p/.git/HEAD': '' },
    'p',
  ],
  ['the repository, without any config', { 'p/.git/HEAD': '', 'package.json': {} }, 'p'],
  ['the working folder, without anything', {}, ''],
])('the workspace around a file is found by %s', (_, files, expected) => {
  const top = temporaryFolder({ ...files, 'p/a/src/x.ts': '' });
  const surroundings = {
    fileSystem: diskFileSystem(),
    workingFolder: top,
    sharedFolders: [top.slice(0, top.lastIndexOf('/'))],
  };
  expect(enclosingWorkspace(`${top}/p/a/src/x.ts`, surroundings)).toBe(expected ? `${top}/${expected}` : top);
});
