import { expect, it } from 'vitest';
import { regressions, resultsOf } from './test-command';

const suite = (name, tests, message = '') => ({
  name: `/copy/${name}`,
  message,
  assertionResults: tests.map(([fullName, status]) => ({ fullName, status })),
});
const run = (...testResults) => resultsOf({ testResults }, '/copy');

it('counts a test as lost when it fails, is skipped, or its file no longer loads', () => {
  const before = run(
    suite('a.ts', [
      ['twin', 'passed'],
      ['twin', 'passed'],
      ['skips', 'passed'],
      ['never', 'failed'],
    ]),
    suite('b.ts', [['loads', 'passed']]),
  );
  const after = run(
    suite('a.ts', [
      ['twin', 'failed'],
      ['twin', 'passed'],
      ['skips', 'skipped'],
      ['never', 'failed'],
    ]),
    suite('b.ts', [], 'Cannot access Db before initialization'),
  );
  expect(regressions(before, after)).toEqual(['a.ts > twin', 'a.ts > skips', 'b.ts > loads']);
  expect(regressions(before, before)).toEqual([]);
});
