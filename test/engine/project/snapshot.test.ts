import { describe, expect, test, vi } from 'vitest';
import { finish } from '../../../src/engine/model/progress';
import { Libraries } from '../../../src/engine/project/compiler/standard-libraries';
import { Workspace } from '../../../src/engine/project/workspace';
import { MemoryFileSystem, ROOT } from '../../support/fixture';
import { at, config, errorsIn, inMemory, namesOf } from './support';

const FILES = {
  'tsconfig.json': JSON.stringify(config()),
  'a.ts': "import { b } from './b'; export const a: number = b;",
  'b.ts': '/** @type {number} */ export const b = 1;',
};

test('a snapshot reads no library until its program is asked for', () => {
  const disk = new MemoryFileSystem({ ...FILES, 'c.ts': "import 'react';" });
  const read = vi.spyOn(disk, 'read');
  const snapshot = new Workspace({ roots: [ROOT], fileSystem: disk }).snapshot();
  const typings = () => read.mock.calls.filter(([file]) => file.endsWith('.d.ts'));
  expect(snapshot.resolve('./b', at('a.ts'))?.statements[0].parent).toBe(snapshot.file(at('b.ts')));
  expect(typings()).toEqual([]);
  expect(snapshot.program.getSourceFile(at('b.ts'))).toBe(snapshot.file(at('b.ts')));
  expect(typings()).not.toEqual([]);
});

test('what changes nothing keeps the snapshot', () => {
  const { workspace, disk, snapshot } = inMemory(FILES);
  workspace.setBuffer(at('a.ts'), FILES['a.ts']);
  workspace.setBuffer(at('tsconfig.json'), FILES['tsconfig.json']);
  workspace.closeBuffer(at('a.ts'));
  disk.write('notes.md', '');
  disk.write('.git/index', '');
  workspace.filesChanged(['notes.md', '.git/index', 'b.ts', 'tsconfig.json'].map(at));
  workspace.setRoots([`${ROOT}/`]);
  expect(workspace.snapshot()).toBe(snapshot);
});

test('an unsaved buffer wins over the disk until it is closed, and other files keep their trees', () => {
  const { workspace, disk, snapshot } = inMemory(FILES);
  workspace.setBuffer(at('b.ts'), 'export const b = "";');
  disk.write('b.ts', 'export const c = 1;');
  workspace.filesChanged([at('b.ts')]);
  const edited = workspace.snapshot();
  expect(errorsIn(edited, at('a.ts'))).toEqual([2322]);
  expect(edited.file(at('a.ts'))).toBe(snapshot.file(at('a.ts')));
  expect(edited.structure).toBe(snapshot.structure);
  workspace.closeBuffer(at('b.ts'));
  expect(errorsIn(workspace.snapshot(), at('a.ts'))).toEqual([2305]);
  expect(errorsIn(snapshot, at('a.ts'))).toEqual([]);
});

test('a changed tsconfig.json takes effect', () => {
  const { workspace, disk } = inMemory({ ...FILES, 'c.ts': 'export const f = (x) => x;' });
  expect(errorsIn(workspace.snapshot(), at('c.ts'))).toEqual([7006]);
  disk.write('tsconfig.json', JSON.stringify(config({ strict: false })));
  workspace.filesChanged([at('tsconfig.json')]);
  expect(errorsIn(workspace.snapshot(), at('c.ts'))).toEqual([]);
});

test('a changed lock file brings in what was installed', () => {
  const { workspace, disk, snapshot } = inMemory({ ...FILES, 'c.ts': "export { x } from 'newly-installed';" });
  expect(errorsIn(snapshot, at('c.ts'))).toEqual([2307]);
  disk.write('node_modules/newly-installed/index.d.ts', 'export const x: 1;');
  workspace.filesChanged([at('package-lock.json')]);
  expect(errorsIn(workspace.snapshot(), at('c.ts'))).toEqual([]);
});

test('loading goes file by file, and takes in changes between its steps', () => {
  const disk = new MemoryFileSystem(FILES);
  const workspace = new Workspace({ roots: [ROOT], fileSystem: disk });
  const steps = workspace.load();
  expect(steps.next().value).toMatchObject({ done: 1, total: 2 });
  workspace.setBuffer(at('a.ts'), '// edited');
  disk.write('new/c.ts', '');
  workspace.filesChanged([at('new/c.ts')]);
  finish(steps);
  const read = vi.spyOn(disk, 'read');
  expect(workspace.snapshot().files.map(({ text }) => text)).toEqual(['// edited', FILES['b.ts'], '']);
  expect(read).not.toHaveBeenCalled();
});

test('preparing the program parses its typings step by step, each of them once', () => {
  const libraries = new Libraries();
  const source = vi.spyOn(libraries, 'source');
  const typings = {
    'node_modules/x/index.d.ts': "export * from './more';",
    'node_modules/x/more.d.ts': 'export const x: 1;',
  };
  const fileSystem = new MemoryFileSystem({
    ...FILES,
    ...typings,
    'c.ts': "import { x } from 'x'; export const c: 2 = x;",
  });
  const workspace = new Workspace({ roots: [ROOT], fileSystem, libraries });
  const trees = () => new Set(source.mock.results.map(({ value }) => value)).size;
  const parsedByStep = Array.from(workspace.prepareProgram(), trees);
  expect(parsedByStep).toEqual(expect.arrayContaining([1, 2, 3, 4, trees()]));
  expect(trees()).toBe(workspace.snapshot().program.getSourceFiles().length - 3);
  expect(errorsIn(workspace.snapshot(), at('c.ts'))).toEqual([2322]);
  expect([...workspace.prepareProgram()]).toEqual([]);
});

describe('withTexts', () => {
  test('does not leak into the snapshot it came from', () => {
    const { workspace, snapshot } = inMemory(FILES);
    const trial = snapshot.withTexts(new Map([[at('b.ts'), 'export const b = "";']]));
    expect(errorsIn(trial, at('a.ts'))).toEqual([2322]);
    expect(errorsIn(snapshot, at('a.ts'))).toEqual([]);
    expect(workspace.snapshot()).toBe(snapshot);
    expect(trial.file(at('a.ts'))).toBe(snapshot.file(at('a.ts')));
  });

  test('creates files, which imports then find', () => {
    const { workspace, snapshot } = inMemory({
      ...FILES,
      'tsconfig.json': config({ paths: { '@/*': ['./*'] } }),
      'b.ts': "export { b } from '@/new/c';",
    });
    expect(errorsIn(snapshot, at('b.ts'))).toEqual([2307]);
    const trial = snapshot
      .withTexts(new Map([[at('new/c.ts'), 'export const b = "";']]))
      .withTexts(new Map([[at('0.test.ts'), "import './new/c';"]]));
    expect(namesOf(trial)).toEqual(['0.test.ts', 'a.ts', 'b.ts', 'new/c.ts']);
    expect(['0.test.ts', 'a.ts', 'b.ts'].map((name) => errorsIn(trial, at(name)))).toEqual([[], [2322], []]);
    expect([trial.exists(at('new/c.ts')), snapshot.exists(at('new/c.ts'))]).toEqual([true, false]);
    expect(trial.roleOf(at('0.test.ts'))).toBe('test');
    workspace.setBuffer(at('a.ts'), '');
    expect(errorsIn(workspace.snapshot(), at('b.ts'))).toEqual([2307]);
  });

  test('reuses the structure of the live program, whatever was tried before', () => {
    const isReused = (program: object) => (program as { structureIsReused: number }).structureIsReused === 2;
    const { workspace, snapshot } = inMemory(FILES);
    const trial = (text: string) => snapshot.withTexts(new Map([[at('a.ts'), text]])).program;
    expect([snapshot.program, trial(''), trial(`${FILES['a.ts']} // note`), trial('')].map(isReused)).toEqual([
      false,
      false,
      true,
      false,
    ]);
    workspace.setBuffer(at('b.ts'), 'export const b = 2;');
    expect(isReused(workspace.snapshot().program)).toBe(true);
  });

  test('goes back to the disk for nothing, although an import changed', () => {
    const { snapshot, disk } = inMemory({ ...FILES, 'c.ts': 'export const b = "";' });
    expect(errorsIn(snapshot, at('a.ts'))).toEqual([]);
    const [read, list] = [vi.spyOn(disk, 'read'), vi.spyOn(disk, 'list')];
    expect(
      errorsIn(snapshot.withTexts(new Map([[at('a.ts'), FILES['a.ts'].replace('./b', './c')]])), at('a.ts')),
    ).toEqual([2322]);
    expect([...read.mock.calls, ...list.mock.calls]).toEqual([]);
  });
});
