import { describe, expect, it } from 'vitest';
import { finish } from '../../../src/engine/model/progress';
import { scene } from './scene';

describe('a new object', () => {
  const reminders = (cursor: 'name' | 'use') => `
    //// reminders.ts
    import { Db } from './db';
    import { Link } from './link';

    export class ${cursor === 'name' ? '/*^*/' : ''}Reminders {
      send(name: string): boolean {
        Link.getInstance().ping();
        return ${cursor === 'use' ? '/*^*/' : ''}Db.getInstance().add(name) < Date.now();
      }
    }
    //// main.ts
    import { Reminders } from './reminders';
    const reminders = new Reminders();
    console.log('built', reminders.send('ann'));`;

  it('has all dependencies of a class, and is preferred from the third on', () => {
    const { after, preferred } = scene(reminders('use'));
    expect(preferred()).toBe('dependencies');
    expect(after('dependencies')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      import { Link } from './link';

      export interface RemindersDependencies {
        getLink: () => Link;
        db: Pick<Db, 'add'>;
        now: () => number;
      }

      export class Reminders {
        constructor(
          private readonly deps: RemindersDependencies = {
            getLink: () => Link.getInstance(),
            db: Db.getInstance(),
            now: () => Date.now(),
          },
        ) {}

        send(name: string): boolean {
          this.deps.getLink().ping();
          return this.deps.db.add(name) < this.deps.now();
        }
      }
      "
    `);
  });

  it('is the same from the name of the class, and from Inject All', () => {
    const { after, engine, cursor, filesAfter, show } = scene(reminders('name'));
    const batch = finish(engine.refactorings().injectAll(cursor));
    expect(after('dependencies')).toBe(scene(reminders('use')).after('dependencies'));
    expect(show(filesAfter(batch.edits))).toBe(after('dependencies'));
    expect(batch.applied).toHaveLength(3);
  });

  it('leaves no finding, and a fake in it replaces every use', () => {
    const { engineAfter, outputWith } = scene(reminders('use'));
    expect(engineAfter('dependencies').analysis().findings()).toEqual([]);
    const main = `
      import { Reminders } from './reminders';
      const deps: any = { getLink: () => ({ ping() {} }), db: { add: () => 7 }, now: () => 7 };
      console.log(new Reminders(deps).send('ann'));`;
    expect(outputWith('dependencies', main)).toEqual(['false']);
  });

  it('takes in the defaults that no caller passes', () => {
    const text = (argument: string) => `
      //// report.ts
      import { Api } from './api';
      import { Db } from './db';

      export class Report {
        constructor(
          readonly title: string,
          private readonly db: Db = Db.getInstance(),
          private readonly now: () => number = () => Date.now(),
        ) {}

        save(): boolean {
          return this.db.add(this.title) + /*^*/Api.answer() < this.now();
        }
      }
      //// main.ts
      import { Report } from './report';
      console.log(new Report('a'${argument}).save());`;
    expect(scene(text('')).preferred()).toBe('dependencies');
    expect(scene(text('')).after('dependencies')).toMatchInlineSnapshot(`
      "
      import { Api } from './api';
      import { Db } from './db';

      export interface ReportDependencies {
        db: Db;
        now: () => number;
        api: Pick<typeof Api, 'answer'>;
      }

      export class Report {
        constructor(
          readonly title: string,
          private readonly deps: ReportDependencies = {
            db: Db.getInstance(),
            now: () => Date.now(),
            api: Api,
          },
        ) {}

        save(): boolean {
          return this.deps.db.add(this.title) + this.deps.api.answer() < this.deps.now();
        }
      }
      "
    `);
    const passed = scene(text(', undefined, () => 0')).after('dependencies');
    expect(passed).toContain('private readonly now: () => number = () => Date.now(),');
  });

  it('reaches the private helpers of a function', () => {
    const { after } = scene(`
      //// tally.ts
      import { Api } from './api';
      import { Db } from './db';

      function store(row: string): number {
        return /*^*/Db.getInstance().add(row) + Api.answer();
      }

      export function tally(rows: string[]): boolean {
        return rows.map(store).length + Api.echo(1) < Date.now();
      }
      //// main.ts
      import { tally } from './tally';
      console.log(tally(['a', 'b']));`);
    expect(after('dependencies')).toMatchInlineSnapshot(`
      "
      import { Api } from './api';
      import { Db } from './db';

      function store(row: string, deps: TallyDependencies): number {
        return deps.db.add(row) + deps.api.answer();
      }

      export interface TallyDependencies {
        db: Pick<Db, 'add'>;
        api: Pick<typeof Api, 'answer' | 'echo'>;
        now: () => number;
      }

      export function tally(
        rows: string[],
        deps: TallyDependencies = {
          db: Db.getInstance(),
          api: Api,
          now: () => Date.now(),
        },
      ): boolean {
        return rows.map((row) => store(row, deps)).length + deps.api.echo(1) < deps.now();
      }
      "
    `);
  });

  it('fetches a variable at each use if it is assigned to', () => {
    const { after, preferred } = scene(
      `
      //// session.js
      export let user = 'ann';
      export function signIn(name) {
        user = name;
      }
      //// greet.js
      import { signIn, user } from './session';

      export function greet() {
        const before = /*^*/user;
        signIn('bob');
        return before + user;
      }
      //// main.js
      import { greet } from './greet';
      console.log(greet());`,
      { allowJs: true },
    );
    expect(preferred()).toBe('dependencies');
    expect(after('dependencies')).toMatchInlineSnapshot(`
      "
      import { signIn, user } from './session';

      export function greet(
        deps = {
          // Resolved on use, because the variable is reassigned.
          get user() {
            return user;
          },
          signIn,
        },
      ) {
        const before = deps.user;
        deps.signIn('bob');
        return before + deps.user;
      }
      "
    `);
  });

  it('holds a whole module whose functions a test replaces', () => {
    const { after } = scene(`
      //// mail.ts
      const outbox: string[] = [];
      export const post = (text: string): number => outbox.push(text);
      export const recall = (): string | undefined => outbox.pop();
      //// notify.ts
      import * as mail from './mail';
      export function notify() {
        return [/*^*/mail.post('a'), mail.recall()];
      }
      //// notify.test.ts
      import * as mail from './mail';
      declare const jest: any;
      jest.spyOn(mail, 'post');
      //// main.ts
      import { notify } from './notify';
      console.log(notify());`);
    expect(after('dependencies')).toMatch(
      /= \{ mail \}\) \{\n {2}return \[deps\.mail\.post\('a'\), deps\.mail\.recall\(\)\]/,
    );
  });

  it('joins the type that a function is annotated with', () => {
    const { after } = scene(`
      //// save.ts
      import { Db } from './db';
      export const save: (row: string) => number = (row) => /*^*/Db.getInstance().add(row);
      //// main.ts
      import { save } from './save';
      console.log(save('a'));`);
    expect(after('dependencies')).toMatch(/save: \(\s*row: string,\s+deps\?: SaveDependencies,?\s*\) => number/);
  });

  it('exports a class that no test could construct', () => {
    const { after } = scene(`
      //// sync.ts
      class Sync {
        run = () => /*^*/Date.now() > 0;
      }
      export default new Sync();
      //// main.ts
      import sync from './sync';
      console.log(sync.run());`);
    expect(after('dependencies')).toContain('export class Sync');
    expect(after('constructor')).toContain('export class Sync');
  });

  it('is a static field for static methods', () => {
    const { after } = scene(`
      //// audit.ts
      import { Db } from './db';

      export class /*^*/Audit {
        static log(): boolean {
          return Db.getInstance().add('a') < Date.now();
        }
      }
      //// main.ts
      import { Audit } from './audit';
      console.log(Audit.log());`);
    expect(after('dependencies')).toContain("return Audit.deps.db.add('a') < Audit.deps.now();");
  });

  it.each([
    ["jest.mock('./mail');", 'post'],
    ["jest.mock('./mail', () => ({ post: jest.fn() }));", 'post'],
    ["jest.mock('./mail', () => ({ other: jest.fn() }));", 'post'],
    ["const mock = { post() {} }; jest.mock('./mail', () => mock); jest.requireMock('./mail');", 'post'],
    ["const mock = { get post() { return 1; } }; jest.mock('./mail', () => mock);", 'post: (text) => post(text)'],
    ["const mock = {}; jest.mock('./mail', () => mock); Object.assign(mock, vi);", 'post: (text) => post(text)'],
    ["jest.mock('./mail'); jest.requireMock('./mail').post = jest.fn();", 'post: (text) => post(text)'],
    ["vi.mock('./mail', () => ({ other: jest.fn() }));", 'post: (text) => post(text)'],
    ["jest.mock('./mail', () => ({ get post() { return jest.fn(); } }));", 'post: (text) => post(text)'],
    ["import * as mail from './mail'; jest.spyOn(mail, 'post');", 'post: (text) => post(text)'],
  ])('under %s holds %s', (test, member) => {
    const { after } = scene(`
      //// mail.ts
      const outbox: string[] = [];
      export function post(text: string): number {
        return outbox.push(text);
      }
      //// notify.ts
      import { post } from './mail';
      export function notify(): number {
        return /*^*/post('a');
      }
      //// notify.test.ts
      declare const jest: any, vi: any;
      ${test}
      export {};
      //// main.ts
      import { notify } from './notify';
      console.log(notify());`);
    const comment = '// Resolved on use, because tests replace the import.';
    expect(after('dependencies')).toContain(member === 'post' ? '= { post }' : `${comment}\n    ${member},`);
  });

  it('forwards no arguments in JavaScript where no call has any', () => {
    const text = scene(
      `
      //// age.js
      const moment = require('moment');
      exports.age = (born) => /*^*/moment() - born;
      //// app.js
      require('./age').age(0);`,
      { allowJs: true },
    )
      .notRun('The library is not installed.')
      .after('dependencies');
    expect(text).toContain('now: () => moment()');
  });

  it('has the exported function beside its consumer that reaches outside, and no pure one', () => {
    const text = scene(`
      //// keys.ts
      import { readFileSync } from 'node:fs';
      export const list = () => readFileSync('keys', 'utf8');
      export const trim = (key: string) => key.trim();
      export function remove(key: string) {
        return [trim(key), list(), /*^*/Date.now()];
      }
      //// app.ts
      import { list, remove, trim } from './keys';
      console.log(remove(trim(list())));`)
      .notRun('The runner has no files.')
      .after('dependencies');
    expect(text).toContain('[trim(key), deps.list(), deps.now()]');
  });

  it("serves the calls that set a library's client up, and leaves its pure helpers", () => {
    const text = scene(`
      //// package.json
      { "private": true, "dependencies": { "acme-push": "1" } }
      //// node_modules/acme-push/index.d.ts
      declare const push: { setKey(key: string): void; send(text: string): Promise<void>; isError(value: unknown): boolean };
      export default push;
      //// notify.ts
      import push from 'acme-push';
      export async function notify() {
        push.setKey('key');
        await /*^*/push.send('a');
        return push.isError(1);
      }
      //// app.ts
      import { notify } from './notify';
      void notify();`)
      .notRun('The library has only types.')
      .after('dependencies');
    expect(text).toContain("deps.push.setKey('key')");
    expect(text).toContain('return push.isError(1)');
  });
});

describe('an object that is there', () => {
  const report = (body: string, others: string) => `
    //// report.ts
    import { Db } from './db';

    export interface SaveDependencies {
      db: Db;
    }

    export function save(deps: SaveDependencies = { db: Db.getInstance() }): boolean {
      return deps.db.add('a') < ${body};
    }
    ${others}`;
  const MAIN = "//// main.ts\n    import { save } from './report';\n    console.log(save());";

  it('gains the next dependency, also where a test passes one', () => {
    const { after, preferred } = scene(
      report(
        '/*^*/Date.now()',
        `${MAIN}
    //// report.test.ts
    import { save } from './report';
    const fakes = { db: { add: () => 1 } as any };
    save(fakes);`,
      ),
    );
    expect(preferred()).toBe('dependencies');
    expect(after('dependencies')).toMatchInlineSnapshot(`
      "
      //// report.test.ts
      import { save } from './report';
      const fakes = { db: { add: () => 1 } as any, now: () => Date.now() };
      save(fakes);
      //// report.ts
      import { Db } from './db';

      export interface SaveDependencies {
        db: Db;
        now: () => number;
      }

      export function save(
        deps: SaveDependencies = { db: Db.getInstance(), now: () => Date.now() },
      ): boolean {
        return deps.db.add('a') < deps.now();
      }
      "
    `);
  });

  it('serves a dependency that it has', () => {
    expect(scene(report("/*^*/Db.getInstance().add('b')", MAIN)).after('dependencies')).toContain(
      "deps.db.add('a') < deps.db.add('b')",
    );
  });

  it('is passed down to a helper', () => {
    const { after } = scene(
      report('limit()', `function limit(): number {\n      return /*^*/Date.now();\n    }\n    ${MAIN}`),
    );
    expect(after('dependencies')).toMatch(
      /< limit\(deps\);[^]*function limit\(deps: SaveDependencies\): number \{\n {2}return deps\.now\(\)/,
    );
  });

  it.each(['Object.keys(dependencies).length', 'dependencies[name as never]', '{ ...dependencies }'])(
    'is left alone if the code has %s',
    (use) => {
      const { refusal, preferred } = scene(`
      //// install.ts
      export function install(name: string, dependencies = { lodash: '4' }) {
        return [name, ${use}, /*^*/Date.now() > 0];
      }
      //// main.ts
      import { install } from './install';
      console.log(install('now'));`);
      expect(refusal('dependencies')).toMatch(/may notice that the object has another member/);
      expect(preferred()).toBe('parameter:function');
    },
  );

  it('is left alone if a caller builds it out of sight', () => {
    const { refusal, preferred } = scene(
      report(
        '/*^*/Date.now()',
        `//// main.ts
    import { save } from './report';
    console.log(save(JSON.parse('0') || undefined));`,
      ),
    );
    expect(refusal('dependencies')).toMatch(/^main\.ts:2 passes an object that cannot be given another member/);
    expect(preferred()).toBe('parameter:function');
  });
});

describe('the preferred action', () => {
  const save = `
    //// save.ts
    import { Db } from './db';
    export function save(): number {
      return /*^*/Db.getInstance().add('a');
    }
    //// main.ts
    import { save } from './save';
    console.log(save());`;

  it('follows the setting, where that is safe', () => {
    const preferring = (...prefer: string[]) =>
      scene(`${save}\n    //// unglobal.json\n    ${JSON.stringify({ prefer })}`).preferred();
    expect(preferring()).toBe('parameter:value');
    expect(preferring('dependencies')).toBe('dependencies');
    expect(preferring('handler-factory', 'static-seam', 'dependencies')).toBe('static-seam:value');
  });

  it('adds no parameter to a decorator', () => {
    const { preferred } = scene(
      `
      //// stamped.ts
      export function Stamped() {
        const at = /*^*/Date.now();
        return (target: object) => void console.log(typeof target, at > 0);
      }
      //// main.ts
      import { Stamped } from './stamped';
      @Stamped()
      export class Page {}`,
      { experimentalDecorators: true },
    );
    expect(preferred()).toBe('static-seam:function');
  });
});

describe('an object that several functions share', () => {
  const bookings = (topLevel = '') =>
    scene(`
      //// bookings.ts
      import { Api } from './api';

      function token() {
        return Api.answer() + Number(Date.now() > 0);
      }

      export function book() {
        return token() + /*^*/Api.echo(1);
      }

      export function cancel() {
        return token();
      }${topLevel}
      //// main.ts
      import { book, cancel } from './bookings';
      console.log(book(), cancel());`);

  it('reaches the uses in their helper, and has its default once', () => {
    const { after, engineAfter } = bookings();
    expect(after('dependencies')).toMatchInlineSnapshot(`
      "
      import { Api } from './api';

      function token(deps: BookingsDependencies) {
        return deps.api.answer() + Number(deps.now() > 0);
      }

      export interface BookingsDependencies {
        api: Pick<typeof Api, 'answer' | 'echo'>;
        now: () => number;
      }

      const defaultDeps: BookingsDependencies = { api: Api, now: () => Date.now() };

      export function book(deps: BookingsDependencies = defaultDeps) {
        return token(deps) + deps.api.echo(1);
      }

      export function cancel(deps: BookingsDependencies = defaultDeps) {
        return token(deps);
      }
      "
    `);
    expect(engineAfter('dependencies').analysis().findingsIn('/project/bookings.ts')).toEqual([]);
  });

  it('repeats its default where a function may run before a constant is there', () => {
    expect(bookings('\n      console.log(cancel());').after('dependencies')).not.toContain('defaultDeps');
  });
});

describe('a member that is an import', () => {
  const withTest = (test: string) =>
    scene(`
      //// store.ts
      export default { rows: [] as string[], add(row: string) { return this.rows.push(row); } };
      //// save.ts
      import store from './store';
      export const save = (row: string) => /*^*/store.add(row);
      //// main.ts
      import { save } from './save';
      console.log(save('a'));
      //// save.test.ts
      declare const describe: (title: string, body: () => void) => void;
      ${test}
      export {};`).after('dependencies');

  it.each(["describe('lib/store', () => {});", 'const options = { default: 1 }; options.default = 2;'])(
    'is a copy although a test has %s',
    (test) => {
      expect(withTest(test)).toContain('= { store }');
    },
  );

  it('is fetched at each use where a test can write to the module', () => {
    const test = "import * as whole from './store'; (whole as any).default = {};";
    expect(withTest(test)).not.toContain('= { store }');
  });
});
