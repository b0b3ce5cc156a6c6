import { describe, expect, test } from 'vitest';
import {
  ancestorsOf,
  isInside,
  normalizePath,
  relativePath,
  resolvePath,
} from '../../../src/engine/project/files/paths';
import { config, errorsIn, inMemory } from './support';

test.each([
  ['C:\\Users\\Zoë\\my app\\', 'c:/Users/Zoë/my app'],
  ['c:/a/../..', 'c:/'],
  ['C:', 'c:/'],
  ['\\\\server\\share\\a.ts', '//server/share/a.ts'],
  ['/a//b/./c/../d/', '/a/b/d'],
  ['\\\\?\\C:\\a', 'c:/a'],
  ['/', '/'],
])('%s is spelled %s', (path, expected) => expect(normalizePath(path)).toBe(expected));

test.each([
  ['\\b', 'c:/b'],
  ['C:b', 'c:/a/b'],
  ['D:\\b', 'd:/b'],
  ['\\\\server\\b', '//server/b'],
])('from c:/a, %s leads to %s', (path, expected) => expect(resolvePath('c:/a', path)).toBe(expected));

test('paths are related by whole segments', () => {
  expect(isInside('/app-old/a.ts', '/app')).toBe(false);
  expect(relativePath('/app', '/app-old/a.ts')).toBe('../app-old/a.ts');
  expect(relativePath('/app/src', '/app')).toBe('..');
  expect(relativePath('c:/app', 'd:/a.ts')).toBe('d:/a.ts');
  expect(ancestorsOf('c:/a/b')).toEqual(['c:/a/b', 'c:/a', 'c:/']);
});

describe('on Windows', () => {
  const open = () =>
    inMemory(
      {
        'C:\\My App\\tsconfig.json': config({ paths: { '@/*': ['./src/*'] } }),
        'C:\\My App\\unglobal.json': { ignore: ['SRC\\old'] },
        'C:\\My App\\src\\Größe.ts': 'export const size = 1;',
        'C:\\My App\\src\\old\\a.ts': '',
        'C:\\My App\\src\\main.ts': "import { size } from '@/größe'; export const n: number = size;",
      },
      { roots: ['C:\\My App'], caseSensitive: false },
    );

  test('imports and globs ignore case', () => {
    const { snapshot } = open();
    for (const specifier of ['@/größe', './GRÖßE']) {
      expect(snapshot.resolve(specifier, 'c:/My App/src/main.ts')?.fileName).toBe('c:/My App/src/Größe.ts');
    }
    expect(errorsIn(snapshot, 'c:/My App/src/main.ts')).toEqual([]);
    expect(snapshot.roleOf('c:/My App/src/old/a.ts')).toBe('ignored');
  });

  test('a buffer under another spelling is the same file', () => {
    const { workspace } = open();
    expect(workspace.pathOf('C:\\my app\\SRC\\größe.ts')).toBe('c:/My App/src/Größe.ts');
    workspace.setBuffer('C:\\my app\\SRC\\größe.ts', 'export const size = "";');
    expect(workspace.snapshot().files).toHaveLength(3);
    expect(errorsIn(workspace.snapshot(), 'c:/My App/src/main.ts')).toEqual([2322]);
  });

  test('a rename that changes only the case is followed', () => {
    const { workspace, disk } = open();
    disk.remove('c:/My App/src/main.ts');
    disk.write('c:/My App/src/Main.ts', '');
    workspace.filesChanged(['C:\\My App\\src\\main.ts', 'C:\\My App\\src\\Main.ts']);
    expect(workspace.snapshot().files.map(({ fileName }) => fileName)).toContain('c:/My App/src/Main.ts');
  });
});
