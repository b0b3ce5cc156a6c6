import { describe, expect, it } from 'vitest';
import { programOf } from './program';
import { PLAIN, type Recipe } from './recipes';
import { compileErrors, ROOT, run } from './run';
import { afterChange } from './verdict';

/** What a tool that knew no hazards would do: always fetch the value, in a field or a parameter. */
const NAIVE = {
  field: [
    ['export class Report( extends Base)? {', '$&\n  private readonly db = Db.getInstance();'],
    ['Db.getInstance\\(\\)(?=\\.add)', 'this.db'],
  ],
  parameter: [
    ['(?<=Report {\\s+work\\(n: number)', ', db = Db.getInstance()'],
    ['Db.getInstance\\(\\)(?=\\.add)', 'db'],
  ],
};

function injectNaively(technique, hazard: Partial<Recipe>, safety = 'safe') {
  const program = programOf({ ...PLAIN, ...hazard });
  expect(compileErrors(program)).toEqual([]);
  const edits = NAIVE[technique].map(([pattern, text]) => {
    const match = new RegExp(pattern).exec(program.files['report.ts']);
    return {
      file: `${ROOT}/report.ts`,
      start: match.index,
      end: match.index + match[0].length,
      text: text.replace('$&', match[0]),
    };
  });
  return () => afterChange(program, run(program), { id: technique, title: 'Naive', safety, edits });
}

describe('the verdict on a naive injection', () => {
  it.each(['field', 'parameter'])('accepts a %s where there is no hazard', (technique) => {
    expect(injectNaively(technique, {})().files['report.ts']).toContain('db.add(n)');
  });

  it.each<[string, Partial<Recipe>]>([
    ['field', { dependency: 'observableCreation' }],
    ['field', { dependency: 'creationReadsState' }],
    ['field', { dependency: 'creationThrowsUntilReady' }],
    ['field', { dependency: 'reset' }],
    ['field', { dependency: 'resetThroughCast' }],
    ['field', { dependency: 'reset', body: 'deferred' }],
    ['field', { consumer: 'baseCallsOverride' }],
    ['field', { consumer: 'baseFreezes' }],
    ['field', { consumer: 'baseCopiesOptions', defineFields: false }],
    ['field', { usages: ['spied'] }],
    ['field', { usages: ['detached'] }],
    ['field', { usages: ['stringified'] }],
    ['field', { usages: ['withoutConstructor'] }],
    ['field', { world: ['serialiser'], carrier: 'event', site: 'declaredPackage' }],
    ['field', { world: ['slotCleared'], carrier: 'queue', site: 'missingPackage' }],
    ['field', { world: ['mixinWithFields'], site: 'otherFile' }],
    ['field', { world: ['dbMockedAgain'] }],
    ['field', { host: 'serialises' }],
    ['parameter', { host: 'calls' }],
    ['parameter', { world: ['joinedRequire'] }],
    ['parameter', { world: ['aliasRequired'] }],
    ['parameter', { usages: ['castCallback'] }],
    ['parameter', { usages: ['throughInterface'] }],
    ['parameter', { usages: ['spreadHidesMore'] }],
    ['parameter', { dependency: 'observableCreation', body: 'afterEffect' }],
    ['parameter', { dependency: 'accessorCounts', body: 'loop' }],
  ])('sees the output change for a %s with %j', (technique, hazard) => {
    expect(injectNaively(technique, hazard)).toThrow('is called safe but changes the output');
  });

  it('lets a review change the output, but not fail to compile', () => {
    expect(injectNaively('field', { dependency: 'reset' }, 'review')).not.toThrow();
    expect(injectNaively('field', { clash: 'members' }, 'review')).toThrow('does not compile');
  });

  it('prints the program, the diff and the two outputs', () => {
    expect(injectNaively('field', { dependency: 'observableCreation' })).toThrow(
      /\/\/\/\/ db\.ts.*\/\/\/\/ main\.ts.*\+ {4}return this\.db\.add\(n\);.*output before.*a Db is created/s,
    );
  });
});
