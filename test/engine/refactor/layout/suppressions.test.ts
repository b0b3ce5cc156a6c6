import { expect, it } from 'vitest';
import { scene } from '../scene';

const COMMENT = '// eslint-disable-next-line sonarjs/pseudo-random -- no secret';

const after = (comment: string) => {
  const fixture = scene(`
    //// dice.ts
    export function roll(): number {
      ${comment}
      return Math.floor(/*^*/Math.random());
    }
    //// main.ts
    import { roll } from './dice';
    console.log(roll());`);
  return fixture.filesAfter(fixture.resolve('parameter', 'safe').edits)['dice.ts'];
};

it('moves the comment that allows a global to the default that has it now', () => {
  const [first, second, third] = after(COMMENT)!.split('\n');
  expect([first, third]).toEqual([COMMENT, '  return Math.floor(random());']);
  expect(second).toContain('Math.random()');
});

it.each(['// eslint-disable-next-line no-magic-numbers', '// eslint-disable-next-line sonarjs/pseudo-random, curly'])(
  'leaves a comment that is also about something else: %s',
  (comment) => {
    expect(after(comment)).toMatch(new RegExp(`^export function roll.*\\n  ${comment}\\n  return`));
  },
);
