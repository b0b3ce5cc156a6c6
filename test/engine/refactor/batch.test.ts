import { describe, expect, it } from 'vitest';
import { finish } from '../../../src/engine/model/progress';
import { scene } from './scene';

const till = () =>
  scene(`
    //// till.ts
    import { Api } from './api';
    import { Db } from './db';
    export class /*^*/Till {
      sell(name: string) {
        Db.getInstance().add(name);
        return Api.answer() + Date.now() + Db.getInstance().add(String(Math.abs(1)));
      }
    }
    //// other.ts
    import { Db } from './db';
    export const first = Db.getInstance().add('at load');
    export const count = () => Db.getInstance().add('later');
    //// main.ts
    import { count, first } from './other';
    import { Till } from './till';
    console.log(new Till().sell('a'), first, count());`);

describe('many injections in one edit', () => {
  it('lists the dependencies of a class, findings first', () => {
    const { engine, cursor } = till();
    expect(
      engine
        .refactorings()
        .candidates(cursor)
        .map(({ label, uses, flagged }) => [label, uses, flagged]),
    ).toMatchInlineSnapshot(`
      [
        [
          "Db",
          2,
          true,
        ],
        [
          "Api",
          1,
          true,
        ],
        [
          "Date.now",
          1,
          true,
        ],
      ]
    `);
  });

  it('injects all dependencies of a class', () => {
    const { engine, cursor, filesAfter, show } = till();
    const batch = finish(engine.refactorings().injectAll(cursor));
    expect(show(filesAfter(batch.edits))).toMatchInlineSnapshot(`
      "
      import { Api } from './api';
      import { Db } from './db';

      export interface TillDependencies {
        db: Db;
        api: Pick<typeof Api, 'answer'>;
        now: () => number;
      }

      export class Till {
        constructor(
          private readonly deps: TillDependencies = {
            db: Db.getInstance(),
            api: Api,
            now: () => Date.now(),
          },
        ) {}

        sell(name: string) {
          this.deps.db.add(name);
          return this.deps.api.answer() + this.deps.now() + this.deps.db.add(String(Math.abs(1)));
        }
      }
      "
    `);
    expect([batch.applied.length, batch.skipped]).toEqual([3, []]);
  });

  it('injects one global everywhere, and says what it skipped', () => {
    const { engine, filesAfter } = till();
    const { globalId } = engine
      .analysis()
      .findings()
      .find(({ global }) => global === 'Db')!;
    const batch = finish(engine.refactorings().injectEverywhere(globalId));
    expect(Object.keys(filesAfter(batch.edits))).toEqual(['other.ts', 'till.ts']);
    expect(batch.applied.map(({ at }) => at.line)).toEqual([3, 5]);
    expect(batch.skipped).toMatchObject([{ at: { line: 2 }, reason: expect.stringMatching(/top-level code/) }]);
  });
});

describe('the compile check', () => {
  it('does not count errors that were there before', () => {
    const broken = scene(`
      //// a.ts
      import { Db } from './db';
      import { missing } from 'not-installed';
      export class A {
        run(): string { return missing + /*^*/Db.getInstance().add(1); }
      }
      //// use.ts
      import { A } from './a';
      new A().run();`).notRun('It imports a package that is not installed.');
    expect(broken.after('constructor')).toContain('this.db.add(1)');
  });

  it('withholds an edit that adds an error in a file it does not touch', () => {
    const { engine, cursor } = scene(`
      //// a.ts
      import { Db } from './db';
      export function run(row: string) { return /*^*/Db.getInstance().add(row); }
      //// b.ts
      import type { run } from './a';
      export const arity: Parameters<typeof run>['length'] extends 1 ? 'one' : 'other' = 'one';`);
    expect(engine.refactorings().resolve(cursor, 'parameter')).toMatchObject({
      withheld: true,
      refusal: expect.stringMatching(/b.ts:2/),
    });
  });
});
