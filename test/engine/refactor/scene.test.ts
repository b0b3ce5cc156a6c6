import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const AGE = '//// age.ts\nexport const age = (born: number) => /*^*/Date.now() - born;';
const USE = "\n//// use.ts\nimport { age } from './age';\nage(1);";
const MAIN = "\n//// main.ts\nimport { age } from './age';\nconsole.log(age(1));";

describe('the run before and after an action', () => {
  it('is skipped only for a stated reason', () => {
    expect(() => scene(AGE + USE).after('parameter')).toThrow(/no main.ts/);
    expect(
      scene(AGE + USE)
        .notRun('It tests the skip.')
        .after('parameter'),
    ).toContain('now() - born');
    expect(() => scene(AGE + MAIN).notRun('It tests the skip.')).toThrow(/can be run/);
  });

  it('fails on an edit that changes the output', () => {
    const { cursor, filesAfter } = scene(AGE + MAIN);
    const edit = { file: cursor.file, start: cursor.offset, end: cursor.offset, text: '1 + ' };
    expect(() => filesAfter([edit])).toThrow(/1000.*999/);
  });
});
