import { describe, expect, it } from 'vitest';
import { scene } from './scene';

describe('constructor', () => {
  it('serves every use, over several lines and in arrows, and leaves static ones', () => {
    const report = scene(`
      //// report.ts
      import { Db } from './db';
      export class Report {
        title = 'q1';

        save() {
          /*^*/Db.getInstance().add('a');
          const later = () =>
            Db /* the live one */
              .getInstance()
              .add('b');
          return later();
        }

        static total() {
          return Db.getInstance().add('c');
        }
      }
      //// main.ts
      import { Report } from './report';
      console.log(new Report().save(), Report.total());`);
    expect(report.preferred()).toBe('constructor:value');
    expect(report.after('constructor')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      export class Report {
        title = 'q1';

        constructor(private readonly db: Db = Db.getInstance()) {}

        save() {
          this.db.add('a');
          const later = () =>
            /* the live one */ this.db
              .add('b');
          return later();
        }

        static total() {
          return Db.getInstance().add('c');
        }
      }
      "
    `);
    expect(report.resolve('constructor', 'safe').notes).toEqual([expect.stringMatching(/is static/)]);
  });

  it('marks the new name for renaming', () => {
    const report = scene(`
      //// report.ts
      import { Db } from './db';
      export class Report { save() { return /*^*/Db.getInstance().add('a'); } }
      //// main.ts
      import { Report } from './report';
      console.log(new Report().save());`);
    const { edits, rename } = report.resolve('constructor', 'safe');
    expect(report.filesAfter(edits)['report.ts'].slice(rename!.offset)).toMatch(/^db: Db/);
  });

  it('repeats an inherited constructor, with its type arguments and defaults', () => {
    const job = scene(`
      //// base.ts
      export interface Options { verbose: boolean }
      export class Base<T> {
        constructor(readonly input: T, readonly retries = 2, readonly options?: Options) {}
      }
      //// job.ts
      import { Base } from './base';
      import { Db } from './db';
      export class Job extends Base<string> {
        run() {
          return this.retries + /*^*/Db.getInstance().add(this.input);
        }
      }
      //// main.ts
      import { Job } from './job';
      console.log(new Job('a').run(), new Job('b', 5).run());`);
    expect(job.after('constructor')).toMatchInlineSnapshot(`
      "
      import { Base, Options } from './base';
      import { Db } from './db';
      export class Job extends Base<string> {
        constructor(
          input: string,
          retries?: number,
          options?: Options,
          private readonly db: Db = Db.getInstance(),
        ) {
          super(input, retries, options);
        }

        run() {
          return this.retries + this.db.add(this.input);
        }
      }
      "
    `);
    expect(job.after('constructor-required')).toMatchInlineSnapshot(`
      "
      //// job.ts
      import { Base, Options } from './base';
      import { Db } from './db';
      export class Job extends Base<string> {
        constructor(
          input: string,
          retries: number | undefined,
          options: Options | undefined,
          private readonly db: Db,
        ) {
          super(input, retries, options);
        }

        run() {
          return this.retries + this.db.add(this.input);
        }
      }
      //// main.ts
      import { Db } from './db';
      import { Job } from './job';
      console.log(
        new Job('a', undefined, undefined, Db.getInstance()).run(),
        new Job('b', 5, undefined, Db.getInstance()).run(),
      );
      "
    `);
  });

  it('uses what the parent already has, and opens it to the subclass', () => {
    const child = scene(`
      //// base.ts
      import { Db } from './db';
      export class Base {
        constructor(private readonly db: Db = Db.getInstance()) {}
        ping() { return this.db.add('ping'); }
      }
      //// child.ts
      import { Base } from './base';
      import { Db } from './db';
      export class Child extends Base {
        run() { return /*^*/Db.getInstance().add('x'); }
      }
      //// main.ts
      import { Child } from './child';
      console.log(new Child().run());`);
    expect(child.preferred()).toBe('constructor:reuse');
    expect(child.after('constructor')).toMatchInlineSnapshot(`
      "
      //// base.ts
      import { Db } from './db';
      export class Base {
        constructor(protected readonly db: Db = Db.getInstance()) {}
        ping() { return this.db.add('ping'); }
      }
      //// child.ts
      import { Base } from './base';
      export class Child extends Base {
        run() { return this.db.add('x'); }
      }
      "
    `);
  });

  it('does not reuse a member that a caller fills with something else', () => {
    const report = scene(`
      //// report.ts
      import { Db } from './db';
      export class Report {
        constructor(readonly db: Db = Db.getInstance()) {}
        run() { return /*^*/Db.getInstance().add('x'); }
      }
      //// main.ts
      import { Db } from './db';
      import { Report } from './report';
      console.log(new Report(new Db()).run(), Db.getInstance().add('y'));`);
    expect(report.after('constructor')).toContain('this.database.add');
  });

  it('passes the parameter itself inside super(...)', () => {
    const sized = scene(`
      //// sized.ts
      import { Db } from './db';
      class Base { constructor(readonly size: number) {} }
      export class Sized extends Base {
        constructor() {
          super(/*^*/Db.getInstance().add('a'));
        }
      }
      //// main.ts
      import { Sized } from './sized';
      console.log(new Sized().size);`);
    expect(sized.after('constructor')).toContain("constructor(db: Db = Db.getInstance()) {\n    super(db.add('a'));");
    expect(sized.refusal('property')).toMatch(/before super\(\) has returned/);
  });

  const fields = `
    //// stats.ts
    import { Db } from './db';
    export class Stats {
      label = 'stats';
      readonly first = this.count();
      readonly text = \`rows:
        \${this.first}\`;
      onClick = () => /*^*/Db.getInstance().add('click');

      count(): number {
        return Db.getInstance().add('count');
      }
    }
    //// main.ts
    import { Stats } from './stats';
    const stats = new Stats();
    console.log(stats.text, stats.onClick());`;

  it('moves the initialisers that would run before the member is set', () => {
    expect(scene(fields).after('constructor')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      export class Stats {
        label = 'stats';
        readonly first: number;
        readonly text: string;
        onClick = () => this.db.add('click');

        constructor(private readonly db: Db = Db.getInstance()) {
          this.first = this.count();
          this.text = \`rows:
          \${this.first}\`;
        }

        count(): number {
          return this.db.add('count');
        }
      }
      "
    `);
    expect(scene(fields).preferred()).toBe('property:value');
  });

  it('moves nothing where parameter properties are assigned first', () => {
    expect(scene(fields, { useDefineForClassFields: false }).after('constructor')).toContain('first = this.count();');
  });

  it('keeps a field that stored the global as the member', () => {
    const report = scene(`
      //// report.ts
      import { Db } from './db';
      export class Report {
        private readonly store = /*^*/Db.getInstance();

        run() {
          return this.store.add('a') + Db.getInstance().add('b');
        }
      }
      //// main.ts
      import { Report } from './report';
      console.log(new Report().run());`);
    expect(report.after('constructor')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      export class Report {
        private readonly store: Db;

        constructor(store: Db = Db.getInstance()) {
          this.store = store;
        }

        run() {
          return this.store.add('a') + this.store.add('b');
        }
      }
      "
    `);
  });

  it('updates every new, super(...) and inheriting subclass, without shifting arguments', () => {
    const repo = scene(`
      //// repo.ts
      import { Db } from './db';

      export class Repo {
        constructor(readonly table: string, readonly limit?: number) {}
        put() { return /*^*/Db.getInstance().add(this.table); }
        copy() { return new Repo(this.table, 1); }
      }
      //// kinds.ts
      import { Repo as Base } from './repo';
      export class Users extends Base {
        constructor() { super('users'); }
      }
      export class Posts extends Base {}
      //// main.ts
      import { Posts, Users } from './kinds';
      const posts = new Posts(
        'posts', // the table
      );
      console.log(new Users().put(), posts.copy().put());`);
    expect(repo.after('constructor-required')).toMatchInlineSnapshot(`
      "
      //// kinds.ts
      import { Db } from './db';
      import { Repo as Base } from './repo';
      export class Users extends Base {
        constructor() {
          super('users', undefined, Db.getInstance());
        }
      }
      export class Posts extends Base {}
      //// main.ts
      import { Db } from './db';
      import { Posts, Users } from './kinds';
      const posts = new Posts(
        'posts', // the table
        undefined,
        Db.getInstance(),
      );
      console.log(new Users().put(), posts.copy().put());
      //// repo.ts
      import { Db } from './db';

      export class Repo {
        constructor(
          readonly table: string,
          readonly limit: number | undefined,
          private readonly db: Db,
        ) {}
        put() { return this.db.add(this.table); }
        copy() { return new Repo(this.table, 1, this.db); }
      }
      "
    `);
  });

  it('writes JSDoc in JavaScript that has it', () => {
    const report = scene(
      `
      //// report.js
      import { Db } from './db';
      export class Report {
        /**
         * Builds a report.
         *
         * @param {string} row
         *
         * @example new Report('a')
         */
        constructor(row) {
          this.row = row;
        }

        save() {
          return /*^*/Db.getInstance().add(this.row);
        }
      }
      //// main.ts
      import { Report } from './report';
      console.log(new Report('a').save());`,
      { allowJs: true, checkJs: true },
    );
    expect(report.after('constructor')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      export class Report {
        /**
         * Builds a report.
         *
         * @param {string} row
         * @param {Db} [db]
         *
         * @example new Report('a')
         */
        constructor(row, db = Db.getInstance()) {
          this.db = db;
          this.row = row;
        }

        save() {
          return this.db.add(this.row);
        }
      }
      "
    `);
  });

  it('follows tabs, double quotes, CRLF, underscores and the lack of semicolons', () => {
    const text = `//// quiz.ts
import { Api } from "./api"
export class Quiz {
\tprivate _tries = 0

\tpublic solved() {
\t\tthis._tries++
\t\treturn /*^*/Api.answer()
\t}
}
//// main.ts
import { Quiz } from "./quiz"
console.log(new Quiz().solved())
`.replaceAll('\n', '\r\n');
    const after = scene(text).after('constructor');
    expect(after.slice(1)).not.toMatch(/(?<!\r)\n/);
    expect(after.replaceAll('\r', '').replaceAll('\t', '→')).toMatchInlineSnapshot(`
      "
      import { Api } from "./api"
      export class Quiz {
      →private _tries = 0
      →private readonly _api: Pick<typeof Api, "answer">

      →public constructor(api: Pick<typeof Api, "answer"> = Api) {
      →→this._api = api
      →}

      →public solved() {
      →→this._tries++
      →→return this._api.answer()
      →}
      }
      "
    `);
  });

  it.each([
    ['a rest parameter', 'constructor(...rows: string[]) { void rows; }', /rest parameter/],
    ['arguments', 'constructor() { void arguments.length; }', /reads `arguments`/],
    ['shorter overloads only', 'constructor(); constructor(a?: number) { void a; }', /overloads/],
    ['a parameter that hides the global', 'constructor(Db: number) { void Db; }', /another Db hides it/],
  ])('refuses a constructor with %s', (_, constructor, reason) => {
    const report = scene(`
      //// report.ts
      import { Db } from './db';
      export class Report { ${constructor} save() { return /*^*/Db.getInstance().add('a'); } }
      //// main.ts
      import { Report } from './report';
      console.log(new Report().save());`);
    expect(report.refusal('constructor')).toMatch(reason);
    expect(report.preferred()).toMatch(/^(property|parameter):value/);
  });
});
