import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const REPORT = `
  //// report.ts
  import { Db } from './db';
  export class Report {
    constructor(private readonly /*^*/db: Db = Db.getInstance(), readonly title = '') {}
    save() { return this.db.add('x'); }
  }`;

describe('hoist', () => {
  it('passes the default at each caller, and a caller that holds it passes its own', () => {
    const office = scene(`${REPORT}
  //// office.ts
  import { Db } from './db';
  import { Report } from './report';
  export class Office {
    constructor(private readonly store: Db = Db.getInstance()) {}
    close() { return new Report().save() + this.store.add('y'); }
  }
  //// main.ts
  import { Office } from './office';
  import { Report } from './report';
  console.log(new Office().close(), new Report(undefined, 'q1').save());`);
    expect(office.after('hoist')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Db } from './db';
      import { Office } from './office';
      import { Report } from './report';
      console.log(new Office().close(), new Report(Db.getInstance(), 'q1').save());
      //// office.ts
      import { Db } from './db';
      import { Report } from './report';
      export class Office {
        constructor(private readonly store: Db = Db.getInstance()) {}
        close() { return new Report(this.store).save() + this.store.add('y'); }
      }
      //// report.ts
      import { Db } from './db';
      export class Report {
        constructor(private readonly db: Db, readonly title = '') {}
        save() { return this.db.add('x'); }
      }
      "
    `);
  });

  it('refuses where an argument may be undefined', () => {
    const maybe = scene(`${REPORT}
  export const build = (db?: Db) => new Report(db);`);
    expect(maybe.refusal('hoist')).toMatch(/may be undefined/);
  });

  it('asks for review where something would now run after the lookup', () => {
    const probe = scene(`
      //// probe.ts
      import { Link } from './link';
      class Probe {
        started = console.log('started');
        constructor(readonly /*^*/link = Link.getInstance()) {}
      }
      export const probe = new Probe();`);
    expect(probe.caveats('hoist')).toMatch(/evaluated before console.log/);
  });
});

describe('wire-to-root', () => {
  const wired = (office: string, main: string) =>
    scene(
      `
      //// report.ts
      import { Link } from './link';
      export class Report {
        save() { return /*^*/Link.getInstance().ping(); }
      }
      //// office.ts
      import { Report } from './report';
      ${office}
      //// main.ts
      import * as office from './office';
      console.log('start');
      console.log(${main});`,
      { experimentalDecorators: true },
    );

  it('threads through constructors and functions, and names those that only pass it along', () => {
    const chain = wired(
      'class Office { close() { return new Report().save(); } }\n      export function endOfDay() { return new Office().close(); }',
      'office.endOfDay()',
    );
    expect(chain.after('wire-to-root')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Link } from './link';
      import * as office from './office';
      console.log('start');
      console.log(office.endOfDay(() => Link.getInstance()));
      //// office.ts
      import { Link } from './link';
      import { Report } from './report';
      class Office {
        constructor(private readonly getLink: () => Link) {}
        close() {
          return new Report(this.getLink).save();
        }
      }
      export function endOfDay(getLink: () => Link) {
        return new Office(getLink).close();
      }
      //// report.ts
      import { Link } from './link';
      export class Report {
        constructor(private readonly getLink: () => Link) {}

        save() { return this.getLink().ping(); }
      }
      "
    `);
    expect(chain.resolve('wire-to-root', 'safe').notes).toEqual(['Only passed along by: Office.']);
  });

  it('stops at a framework, leaving a default', () => {
    const managed = wired(
      'const Managed = (_: unknown) => {};\n      @Managed export class Office { close() { return new Report().save(); } }',
      'new office.Office().close()',
    );
    expect(managed.after('wire-to-root')).toMatch(
      /getLink = \(\): Link => Link.getInstance\(\)[^]*new Report\(this.getLink\)/,
    );
    expect(managed.resolve('wire-to-root', 'safe').notes[0]).toMatch(
      /Stops at Office, which keeps a default: .*@Managed.*, which decides its arguments\.$/,
    );
  });

  it('lists a refusal with its reason and its next step, apart and joined', () => {
    const spread = scene(`
      //// a.ts
      import { Db } from './db';
      export function save(...rows: string[]) { return /*^*/Db.getInstance().add(rows.join()); }`);
    expect(spread.list().find(({ id }) => id === 'wire-to-root')).toMatchObject({
      reason: expect.stringMatching(/has a rest parameter, and nothing can follow one\.$/),
      nextStep: 'Use a static seam instead.',
      refusal: expect.stringMatching(/nothing can follow one\. Use a static seam instead\.$/),
    });
  });

  it('goes round mutual recursion once', () => {
    const loop = wired(
      'export function a(n: number): number { return n ? b(n) : new Report().save(); }\n      function b(n: number): number { return a(n - 1); }',
      'office.a(2)',
    );
    expect(loop.after('wire-to-root')).toContain('n ? b(n, getLink) : new Report(getLink).save()');
  });

  it('keeps a constructor parameter that holds the dependency, in place of adding a second', () => {
    const shop = scene(`
      //// shop.ts
      import { Db } from './db';
      const report = () => /*^*/Db.getInstance().add('report');
      export class Shop {
        constructor(db: Db) { db.add('open'); }
        close() { return report(); }
      }
      //// main.ts
      import { Db } from './db';
      import { Shop } from './shop';
      console.log(new Shop(Db.getInstance()).close());`);
    expect(shop.after('wire-to-root')).toMatch(/constructor\(private readonly db: Db\)[^]*report\(this.db\)/);
  });

  it('starts from a default', () => {
    const office = scene(`${REPORT}
  export const close = () => new Report().save();
  //// main.ts
  import { close } from './report';
  console.log(close());`);
    expect(office.after('wire-to-root')).toContain('close(Db.getInstance())');
  });
});
