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
        db: Pick<Db, 'add'>;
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

describe('a batch over several files', () => {
  const everywhere = (fixture: string) => {
    const { engine, filesAfter } = scene(fixture);
    const { globalId } = engine
      .analysis()
      .findings()
      .find(({ global }) => global === 'Db')!;
    const batch = finish(engine.refactorings().injectEverywhere(globalId));
    return { ...batch, files: filesAfter(batch.edits) };
  };

  it('lets a caller hand the dependency on, also through a barrel', () => {
    const { files } = everywhere(`
      //// a.ts
      import { Db } from './db';
      export function save(row: string) { return /*^*/Db.getInstance().add(row); }
      //// barrel.ts
      export { save } from './a';
      //// b.ts
      import { save } from './barrel';
      import { Db } from './db';
      export function saveTwice(row: string) { return Db.getInstance().add(row) + save(row); }
      //// main.ts
      import { saveTwice } from './b';
      console.log(saveTwice('a'));`);
    expect(files['b.ts']).toContain('save(row, db)');
  });

  it('plans a subclass after its base, also where neither imports the other', () => {
    const { files, applied } = everywhere(`
      //// a.ts
      import { Db } from './db';
      export class Base { open() { return /*^*/Db.getInstance().add('open'); } }
      //// middle.ts
      import { Base } from './a';
      export class Middle extends Base {}
      //// b.ts
      import { Db } from './db';
      import { Middle } from './middle';
      export class Leaf extends Middle { close() { return Db.getInstance().add('close'); } }
      //// main.ts
      import { Leaf } from './b';
      console.log(new Leaf().open(), new Leaf().close());`);
    expect(applied).toHaveLength(2);
    expect(files['b.ts']).toContain('this.db.add');
  });

  it('takes another action where the best one breaks the sum, and keeps the rest', () => {
    const { files, skipped } = everywhere(`
      //// a.ts
      import { Db } from './db';
      export function run(row: string) { return /*^*/Db.getInstance().add(row); }
      //// b.ts
      import { Db } from './db';
      export function walk(row: string) { return Db.getInstance().add(row); }
      //// arity.ts
      import type { run } from './a';
      export const arity: Parameters<typeof run>['length'] extends 1 ? 'one' : 'other' = 'one';
      //// main.ts
      import { run } from './a';
      import { walk } from './b';
      console.log(run('a'), walk('b'));`);
    expect(skipped).toEqual([]);
    expect(files['a.ts']).toContain('export function run(row: string) {');
    expect(files['b.ts']).toContain('db: Db = Db.getInstance()');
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
