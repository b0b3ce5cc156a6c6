import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Workspace } from '../../../src/engine/project/workspace';
import { libraries } from '../../support/fixture';
import { at, config, errorsIn, inMemory, namesOf, originOfImport, temporaryFolder, type Files } from './support';

const DB = 'export class Db { constructor() {} }';
const STALE = 'export declare class Db { constructor(stale: 1); }';
const APP = {
  'app/tsconfig.json': config({ module: 'nodenext' }),
  'app/package.json': {},
  'app/src/main.ts': "import { Db } from '@acme/core'; new Db();",
};
const core = (manifest: object, options: object = {}) => ({
  'core/package.json': { name: '@acme/core', ...manifest },
  'core/tsconfig.json': config(options, { include: ['src'] }),
  'core/src/index.ts': DB,
});
const BUILT = { 'core/dist/index.d.ts': STALE, 'core/dist/index.js': '' };

describe.each<[string, Files, boolean]>([
  ['a linked package with stale output', { ...core({ types: 'dist/index.d.ts' }, { outDir: 'dist' }), ...BUILT }, true],
  [
    'a linked package that was never built',
    core({ main: 'compiled/index.js' }, { outDir: 'compiled', rootDir: 'src' }),
    true,
  ],
  ['a linked package that points at its sources', core({ main: 'src/index.ts' }), true],
  [
    'a package that is not installed',
    core({ exports: { '.': { types: './dist/index.d.ts' } } }, { outDir: 'dist' }),
    false,
  ],
  [
    "a bundler's output",
    { ...core({ exports: { '.': './dist/esm/index.mjs' } }), 'core/dist/esm/index.d.mts': STALE },
    true,
  ],
  ['a package that publishes from its root', core({ exports: { '.': './index.js' } }), false],
  [
    'a project reference behind "paths"',
    {
      ...core({ name: 'other' }, { composite: true, outDir: 'dist', rootDir: 'src' }),
      ...BUILT,
      'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'app' }] },
      'app/tsconfig.json': config({ paths: { '@acme/core': ['../core/dist'] } }, { references: [{ path: '../core' }] }),
    },
    false,
  ],
])('%s', (_, files, linked) => {
  test('leads to the sources, also through a root behind a link', () => {
    const real = temporaryFolder(
      Object.fromEntries(Object.entries({ ...APP, ...files }).map(([name, content]) => [`real/${name}`, content])),
    );
    const root = `${real}/link`;
    fs.symlinkSync(`${real}/real`, root, 'junction');
    if (linked) {
      fs.mkdirSync(`${root}/app/node_modules/@acme`, { recursive: true });
      fs.symlinkSync(`${real}/real/core`, `${root}/app/node_modules/@acme/core`, 'junction');
    }
    const snapshot = new Workspace({ roots: [root], libraries }).snapshot();
    const [main, db] = [`${root}/app/src/main.ts`, `${root}/core/src/index.ts`];
    expect(namesOf(snapshot)).toEqual(['app/src/main.ts', 'core/src/index.ts']);
    expect(snapshot.resolve('@acme/core', main)?.fileName).toBe(db);
    expect(originOfImport(snapshot, main)).toBe(db);
    expect(errorsIn(snapshot, main)).toEqual([]);
    expect(errorsIn(snapshot.withTexts(new Map([[db, DB.replace('()', '(url: string)')]])), main)).toEqual([2554]);
  });
});

test('an installed release of a sibling package stays a library', () => {
  const { snapshot } = inMemory({ ...APP, ...core({}), 'app/node_modules/@acme/core/index.d.ts': STALE });
  expect(snapshot.resolve('@acme/core', at('app/src/main.ts'))).toBeUndefined();
  expect(errorsIn(snapshot, at('app/src/main.ts'))).toEqual([2554]);
});

test('each root resolves the same alias under its own options', () => {
  const project = (root: string) => ({
    [`${root}/tsconfig.json`]: config({ paths: { '@/*': ['./src/*'] } }),
    [`${root}/src/db.ts`]: DB,
    [`${root}/src/main.ts`]: "import { Db } from '@/db';",
  });
  const { snapshot, workspace } = inMemory({ ...project('/one'), ...project('/two') }, { roots: ['/one', '/two'] });
  expect(originOfImport(snapshot, '/one/src/main.ts')).toBe('/one/src/db.ts');
  expect(originOfImport(snapshot, '/two/src/main.ts')).toBe('/two/src/db.ts');
  workspace.setRoots(['/two']);
  expect(namesOf(workspace.snapshot())).toEqual(['src/db.ts', 'src/main.ts']);
});

test('projects with different JSX runtimes share their syntax trees', () => {
  const view = 'export const view = <div />;';
  const { snapshot } = inMemory({
    'a/tsconfig.json': config({ jsx: 'react-jsxdev', lib: ['es2022'], skipLibCheck: true }),
    'a/view.tsx': `import 'react'; import '../b/view'; ${view}`,
    'b/tsconfig.json': config({ jsx: 'react-jsx', jsxImportSource: 'absent', importHelpers: true }),
    'b/view.tsx': view,
    'c/tsconfig.json': config({ jsx: 'react', strict: false }),
    'c/view.tsx': `import '../b/view'; ${view}`,
  });
  for (const source of snapshot.files) snapshot.program.getSemanticDiagnostics(source);
  expect(errorsIn(snapshot, at('a/view.tsx'))).toEqual([]);
  expect(errorsIn(snapshot, at('b/view.tsx'))).toContain(2875);
  expect(errorsIn(snapshot, at('c/view.tsx'))).toEqual([2874]);
  expect(snapshot.programFor(at('c/view.tsx')).getSourceFile(at('b/view.tsx'))).toBe(snapshot.file(at('b/view.tsx')));
});
