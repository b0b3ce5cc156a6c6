import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const office = (members: string, built = 'new Office(Db.getInstance())') =>
  scene(`
    //// save.ts
    import { Db } from './db';
    export const save = (row: string): number => /*^*/Db.getInstance().add(row);
    //// office.ts
    import { Db } from './db';
    import { save } from './save';
    export class Office {
      ${members}
      close(): number {
        return save('a');
      }
    }
    //// main.ts
    import { Db } from './db';
    import { Office } from './office';
    const shared = Db.getInstance();
    console.log(${built}.close(), shared.add('b'));`);

describe('wiring passes on what is held already', () => {
  it.each([
    ['a parameter property', 'constructor(readonly store: Db) {}', undefined, 'this.store'],
    ['a variable of the root', 'constructor(readonly store: Db) {}', 'new Office(shared)', 'this.store'],
    [
      'a field that is filled after other work',
      'readonly names: string[]; readonly storage: Db; constructor(given: Db) { this.names = []; console.log(1); this.storage = given; }',
      undefined,
      'this.storage',
    ],
    [
      'a member of an object with a default',
      'constructor(readonly deps = { rows: Db.getInstance() }) {}',
      'new Office()',
      'this.deps.rows',
    ],
    [
      'a getter of such an object',
      'constructor(readonly deps = { get rows() { return Db.getInstance(); } }) {}',
      'new Office()',
      'this.deps.rows',
    ],
    [
      'a member of an object from the root',
      'constructor(readonly deps: { db: Db }) {}',
      'new Office({ db: Db.getInstance() })',
      'this.deps.db',
    ],
    [
      'the parameter, where its field is filled after the use has run',
      'readonly store: Db; constructor(given: Db) { this.close(); this.store = given; }',
      undefined,
      'this.given',
    ],
  ])('as %s', (_, members, built, reference) => {
    expect(office(members, built).after('wire-to-root')).toContain(`save('a', ${reference})`);
  });

  it.each([
    ['another instance', 'constructor(readonly store: Db) {}', 'new Office(new Db())'],
    [
      'an object with another instance',
      'constructor(readonly deps = { rows: Db.getInstance() }) {}',
      'new Office({ rows: new Db() })',
    ],
  ])('but not %s', (_, members, built) => {
    expect(office(members, built).after('wire-to-root')).toContain("save('a', this.db)");
  });

  it('in the consumer itself, where a field binds the method', () => {
    const viewer = scene(`
      //// viewer.ts
      import { Db } from './db';
      export class Viewer {
        constructor(readonly store: Db = Db.getInstance()) {}
        onOpen = this.open.bind(this);
        private open(row: string): number {
          return /*^*/Db.getInstance().add(row);
        }
      }
      //// main.ts
      import { Viewer } from './viewer';
      console.log(new Viewer().onOpen('a'));`);
    const after = viewer.after('wire-to-root');
    expect(after).toContain('constructor(readonly store: Db) {}');
    expect(after).toContain('this.store.add(row)');
  });

  it('in JavaScript, through a field and under names that say nothing', () => {
    const untyped = scene(
      `
      //// office.js
      import { Db } from './db';
      const file = (row, s) => s.add(row) + /*^*/Db.getInstance().add(row);
      export class Office {
        constructor(x) {
          this.y = x;
        }
        close() {
          return file('a', this.y);
        }
      }
      //// main.js
      import { Db } from './db';
      import { Office } from './office';
      console.log(new Office(Db.getInstance()).close());`,
      { allowJs: true },
    );
    expect(untyped.after('wire-to-root')).toContain('s.add(row) + s.add(row)');
  });
});
