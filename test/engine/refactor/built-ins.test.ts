import { describe, expect, it } from 'vitest';
import { isRefusal } from '../../../src/engine/model/actions';
import { scene } from './scene';

const subclass = (base: string, member: string, usage: string) =>
  scene(`
    //// stamped.ts
    export class Stamped extends ${base} {
      ${member}
    }
    //// main.ts
    import { Stamped } from './stamped';
    ${usage}`);

const FIELD = 'readonly recent = /*^*/Date.now() > 5;';
const METHOD = 'isRecent(): boolean { return /*^*/Date.now() > 5; }';

describe('a subclass of a built-in', () => {
  it('passes on all that the overloads of Error take', () => {
    const usage = `const error = new Stamped('gone', { cause: 1 });
      console.log(error.recent, error.message, error.cause, Object.getOwnPropertyNames(new Stamped()));`;
    const error = subclass('Error', FIELD, usage);
    expect(error.preferred()).toMatch(/^constructor/);
    expect(error.after('constructor')).toMatchInlineSnapshot(`
      "
      export class Stamped extends Error {
        readonly recent: boolean;

        constructor(message?: string, options?: ErrorOptions, now: () => number = () => Date.now()) {
          super(message, options);
          this.recent = now() > 5;
        }
      }
      "
    `);
    const main = "import { Stamped } from './stamped';\nconsole.log(new Stamped('a', undefined, () => 0).recent);";
    expect(error.printsAfter('constructor', main)).toEqual(['false']);
  });

  it('takes the widest overload of Map', () => {
    const usage =
      "console.log(new Stamped([['a', 1]]).get('a'), new Stamped(new Map([['b', 2]])).size, new Stamped().isRecent());";
    expect(subclass('Map<string, number>', METHOD, usage).after('constructor')).toMatchInlineSnapshot(`
      "
      export class Stamped extends Map<string, number> {
        constructor(
          iterable?: Iterable<readonly [string, number]> | null,
          private readonly now: () => number = () => Date.now(),
        ) {
          super(iterable);
        }

        isRecent(): boolean { return this.now() > 5; }
      }
      "
    `);
  });

  it.each([
    ['TypeError', FIELD, "console.log(new Stamped('a').recent);"],
    [
      'Set<string>',
      'add(row: string) { return super.add(row + (/*^*/Date.now() > 5)); }',
      "console.log([...new Stamped(['a'])]);",
    ],
    ['WeakMap<object, number>', METHOD, 'console.log(new Stamped().isRecent());'],
    ['Date', FIELD, 'console.log(new Stamped().getTime() > 5, new Stamped(1).recent);'],
    ['Array<number>', METHOD, 'console.log(new Stamped(1, 2).map((n) => n).length, new Stamped().isRecent());'],
    [
      'Promise<number>',
      FIELD,
      'const done = new Stamped((resolve) => resolve(1)); console.log(done.recent, done.then() instanceof Stamped);',
    ],
    ['RegExp', METHOD, "console.log('a-b'.split(new Stamped('-')), new Stamped('a').isRecent());"],
  ])('%s has a safe action, and no refusal that recommends a refused one', (base, member, usage) => {
    const stamped = subclass(base, member, usage);
    expect(stamped.after(stamped.preferred()!)).toContain('now');
    const refusals = stamped.list().filter(isRefusal);
    const steps = refusals.map(({ nextStep }) => nextStep).join(' ');
    const refused = refusals.map(({ technique }) => technique);
    const words = { property: 'a property', constructor: 'Use the constructor', 'static-seam': 'a static seam' };
    expect(Object.entries(words).filter(([id, text]) => refused.includes(id as never) && steps.includes(text))).toEqual(
      [],
    );
  });

  it('names the action that works, where the usual alternative is refused as well', () => {
    const date = subclass('Date', FIELD, 'console.log(new Stamped().recent);');
    expect(date.refusal('constructor')).toMatch(
      /which is overloaded\. Use "Inject Date.now in an object of dependencies" instead\.$/,
    );
  });
});
