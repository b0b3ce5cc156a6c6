// Combinations that the seeded run of safe-actions.test.ts is too short to meet.
import { expect, it } from 'vitest';
import { examine, Tally } from './examine';
import { PLAIN, type Recipe } from './recipes';

it.each<Partial<Recipe>>([
  { host: 'listsExports', layout: 'cycle', consumer: 'helperOfTwo' },
  { host: 'listsExports', layout: 'dbBelow', consumer: 'function', dependency: 'eager' },
  { host: 'listsExports', layout: 'barrel', consumer: 'function' },
  { host: 'listsExports', layout: 'dbBelow', dependency: 'moduleEarlyReturn' },
  { host: 'listsExports', layout: 'dbBelow', commonJs: 'inline', consumer: 'function' },
  { layout: 'barrel', dependency: 'reassignedInstance' },
  { layout: 'dbBelow', useAtLoad: true, dependency: 'moduleEarlyReturn' },
  { usages: ['detached'], also: 'member', body: 'nestedClass', defineFields: false },
  { usages: ['spied'], dependency: 'getter' },
  { usages: ['watched'], consumer: 'keepsObject' },
  { world: ['configuredRequire'], layout: 'dbAbove', dependency: 'sharedInstance' },
  { world: ['dbAutomocked'], dependency: 'sharedInstance' },
  { world: ['dbAutomocked'], layout: 'cycle' },
  { world: ['dbMockedAgain'], layout: 'cycle', loadEffects: true, dbFirst: false },
  { world: ['folderJoined'], host: 'serialises', layout: 'dbBelow' },
  { world: ['folderJoined'], layout: 'dbBelow' },
  { world: ['defaultOmitted'], language: 'js', dependency: 'reset' },
  { world: ['defaultOmitted'], language: 'js', dependency: 'getter' },
  { layout: 'dbAbove', strict: false, consumer: 'staticWithThis', dependency: 'registeredAgain' },
  { language: 'js', dependency: 'inheritedAccessor' },
  { client: 'function', usedByMain: false, dependency: 'inheritedAccessor' },
])('keeps the output of %j', { timeout: 60_000 }, (ingredients) => {
  const tally = new Tally();
  const faults = examine({ ...PLAIN, ...ingredients }, tally);
  expect(faults.map(({ message }) => message)).toEqual([]);
  expect(tally.offered).toBeGreaterThan(0);
});
