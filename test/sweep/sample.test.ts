import path from 'node:path';
import { expect, it } from 'vitest';
import { collect } from './engine-phase';
import { judgeSweep } from './judge-phase';
import { report, tally } from './report';

it('offers no action on the sample that adds a compile error', () => {
  const folder = path.resolve(__dirname, '../sample').replaceAll('\\', '/');
  const sweep = collect('sample', folder, { seed: 1, sample: 8, everywhere: 1 });
  judgeSweep(sweep);
  const { visits, offered, enclosed, unserved, withheld, broken, exceptions } = tally([sweep]);
  const summary = report('sample', [sweep]);

  expect({ broken: broken.length, withheld: withheld.length, exceptions: exceptions.length }, summary).toEqual({
    broken: 0,
    withheld: 0,
    exceptions: 0,
  });
  expect(new Set(visits.map(({ site }) => site))).toEqual(
    new Set(['finding', 'global', 'consumer', 'member', 'everywhere']),
  );
  expect(offered.length, summary).toBeGreaterThan(20);
  expect(enclosed).toHaveLength(8);
  expect(unserved, summary).toHaveLength(0);
});
