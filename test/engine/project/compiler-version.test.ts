import { expect, test } from 'vitest';
import { compilerVersionOf } from '../../../src/engine/project/layout/compiler-version';
import { inMemory } from './support';

function versionOf(range: string, installed: Record<string, string> = {}) {
  const copies = Object.entries(installed).map(([folder, version]) => [
    `${folder}/node_modules/typescript/package.json`,
    { version },
  ]);
  const files = {
    '/repo/package.json': {},
    '/repo/app/package.json': { devDependencies: { typescript: range } },
    '/repo/app/tsconfig.json': {},
    '/repo/app/a.ts': 'export {};',
    ...Object.fromEntries(copies),
  };
  return compilerVersionOf(inMemory(files, { roots: ['/repo'] }).snapshot.optionsFor('/repo/app/a.ts'));
}

test.each([
  ['^4.4.2', '4.4'],
  ['>=3.9 <6', '3.9'],
  ['5.x', '5.0'],
  ['npm:typescript@5.1.6', '5.1'],
  ['latest', undefined],
])('the range %s stands for its oldest version', (range, version) => {
  expect(versionOf(range)).toBe(version);
});

test('an installed compiler outranks the range, also from the root of a monorepo', () => {
  expect(versionOf('^4.4.2', { '/repo/app': '4.9.5', '/repo': '5.4.0' })).toBe('4.9');
  expect(versionOf('^4.4.2', { '/repo': '4.7.1' })).toBe('4.7');
  expect(versionOf('^4.4.2', { '/repo': '5.4.0' })).toBe('4.4');
});
