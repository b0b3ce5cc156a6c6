import { expect, test } from 'vitest';
import { apiNamed } from '../../../src/engine/known/questions/ambient';
import { matcherOf } from '../../../src/engine/known/questions/name-lists';
import { libraryRole } from '../../../src/engine/known/questions/state';
import { SUBJECTS } from '../../../src/engine/known/subjects';

const repeated = (names: readonly string[]) => names.filter((name, index) => names.indexOf(name) !== index);
const states = SUBJECTS.flatMap(({ state }) => state ?? []);

test('no name has two roles or two groups, since the order of subjects would choose between them', () => {
  const withRole = states.flatMap(({ io = [], stateful = [] }) => [...io, ...stateful]);
  const ambient = states
    .flatMap(({ ambient = {} }) => Object.values(ambient))
    .flatMap((apis) => Object.values(apis).flat());
  expect(withRole).toContain('pg#Pool');
  expect(ambient).toContain('Date.now');
  expect([...repeated(withRole), ...repeated(ambient)]).toEqual([]);
});

test('a listed name matches as written, and a star stands for one word', () => {
  const matches = matcherOf(['Date.now', 'Math.*']);
  expect(['Date.now', 'Date_now', 'Date.nowish', 'Math.max', 'Math.max.apply'].filter(matches)).toEqual([
    'Date.now',
    'Math.max',
  ]);
  expect(matcherOf([])('')).toBe(false);
});

test('a role covers the subpaths of its package', () => {
  expect(libraryRole('mysql2/promise#createPool', [])).toBe('io');
  expect(libraryRole('mysql2/promise#escape', [])).toBeUndefined();
});

test('the members of an ambient module are ambient, except its constants and classes', () => {
  expect(['fs#readFile', 'fs#constants', 'fs#Stats'].map((name) => apiNamed(name)?.group)).toEqual([
    'filesystem',
    undefined,
    undefined,
  ]);
});
