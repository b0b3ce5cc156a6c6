import path from 'node:path';
import { expect, it } from 'vitest';
import { folderOf } from '../../engine/refactor/migration/disk';
import { migrate, readSample, steps } from '../../engine/refactor/migration/worked';
import { collect } from './engine-phase';
import { judgeSweep } from './judge-phase';
import { report, tally } from './report';

it('offers no action on the sample that adds a compile error', () => {
  const folder = path.resolve(__dirname, '../../sample').replaceAll('\\', '/');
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

it('judges the last techniques of a migration, on the sample once it is ready for them', () => {
  const files = readSample();
  const earlier = steps.slice(
    0,
    steps.findIndex(([, , , id]) => id === 'retire-singleton'),
  );
  expect([...migrate(files, earlier)]).not.toHaveLength(0);
  const techniques = ['retire-singleton', 'test-scaffold'];
  const sweep = collect('sample', folderOf(files).replaceAll('\\', '/'), {
    seed: 1,
    sample: 0,
    declarations: 50,
    techniques,
  });
  judgeSweep(sweep);
  const { offered, exceptions } = tally([sweep]);
  const outcomes = new Set(offered.map(({ trial }) => `${trial.technique} ${trial.verdict?.result}`));

  expect(outcomes, report('sample', [sweep])).toEqual(new Set(techniques.map((technique) => `${technique} clean`)));
  expect(exceptions).toEqual([]);
});
