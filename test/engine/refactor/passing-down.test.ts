import { describe, expect, it } from 'vitest';
import { isRefusal } from '../../../src/engine/model/actions';
import { scene } from './scene';

const STORE = 'function store(row: string): number {\n  return /*^*/Db.getInstance().add(row);\n}';

const tally = (text: string, usage = "console.log(subject.tally('a'));", more = '') =>
  scene(
    `//// tally.ts\nimport { Db } from './db';\n${text}\n//// main.ts\nimport * as subject from './tally';\n${usage}\n${more}`,
  );

/** The rows that a fake database is given, and then the number of rows in the real one. */
const withFake = (usage: string) => `
  import { Db } from './db';
  import * as subject from './tally';
  const rows = [];
  const fake = { add: (row) => rows.push(row) };
  ${usage};
  console.log(rows.join() + ' ' + (Db.getInstance().add('') - 1));`;

const notesOf = (subject: ReturnType<typeof scene>) =>
  subject.list().flatMap((action) => (!isRefusal(action) && action.technique === 'parameter' ? action.notes : []));

describe('a dependency of a private helper', () => {
  it('comes from the entry, through a chain, a callback and recursion, and serves every use on the way', () => {
    const chain = tally(`${STORE}
function storeAll(rows: string[], depth: number): number {
  return depth ? storeAll(rows, depth - 1) : rows.map(store).length;
}
const audit = (): number => Db.getInstance().add('audit');
export function tally(row: string): number {
  Db.getInstance().add('own');
  return storeAll([row], 2) + audit();
}`);
    expect(chain.preferred()).toBe('parameter:value');
    expect(chain.after('parameter')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      function store(row: string, db: Db): number {
        return db.add(row);
      }
      function storeAll(rows: string[], depth: number, db: Db): number {
        return depth ? storeAll(rows, depth - 1, db) : rows.map((row) => store(row, db)).length;
      }
      const audit = (db: Db): number => db.add('audit');
      export function tally(row: string, db: Db = Db.getInstance()): number {
        db.add('own');
        return storeAll([row], 2, db) + audit(db);
      }
      "
    `);
    expect(chain.printsAfter('parameter', withFake("subject.tally('a', fake)"))).toEqual(['own,a,audit 0']);
  });

  it('is passed down when the selected use is the entry’s own', () => {
    const own = tally(`${STORE.replace('/*^*/', '')}
export const tally = (row: string): number => /*^*/Db.getInstance().add('own') + store(row);`);
    expect(own.printsAfter('parameter', withFake("subject.tally('a', fake)"))).toEqual(['own,a 0']);
  });

  it('comes from each entry, whether that is a function or a class', () => {
    const both = tally(
      `${STORE}
export const tally = (row: string): number => store(row);
export class Ledger {
  readonly opened = store('opened');
  note(row: string): number {
    return store(row);
  }
}`,
      "console.log(subject.tally('a'), new subject.Ledger().note('b'));",
    );
    const usage = "subject.tally('a', fake); new subject.Ledger(fake).note('b')";
    expect(both.printsAfter('parameter', withFake(usage))).toEqual(['a,opened,b 0']);
  });

  it('comes from a constructor that is the selected seam', () => {
    const ledger = tally(
      `${STORE.replace('/*^*/', '')}
export class Ledger {
  note(row: string): number {
    return /*^*/Db.getInstance().add('own') + store(row);
  }
}`,
      "console.log(new subject.Ledger().note('b'));",
    );
    expect(ledger.printsAfter('constructor', withFake("new subject.Ledger(fake).note('b')"))).toEqual(['own,b 0']);
  });

  it('is what the entry holds already, under its own name', () => {
    const held = tally(`${STORE}
function trimmed(row: string, database: Db): number {
  return database.add('trim') + store(row.trim());
}
export function tally(row: string, storage: Db = Db.getInstance()): number {
  return trimmed(row, storage);
}`);
    expect(held.after('parameter')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      function store(row: string, db: Db): number {
        return db.add(row);
      }
      function trimmed(row: string, database: Db): number {
        return database.add('trim') + store(row.trim(), database);
      }
      export function tally(row: string, storage: Db = Db.getInstance()): number {
        return trimmed(row, storage);
      }
      "
    `);
    expect(held.printsAfter('parameter', withFake("subject.tally('a', fake)"))).toEqual(['trim,a 0']);
  });

  it('needs review where a test gives the entry a fake that the helper has not seen so far', () => {
    const faked = tally(
      `${STORE}\nexport const tally = (row: string, db: Db = Db.getInstance()): number => db.add('own') + store(row);`,
      undefined,
      "//// tally.test.ts\nimport { Db } from './db';\nimport { tally } from './tally';\ntally('a', new Db());",
    );
    expect(faked.caveats('parameter')).toMatch(/tally.test.ts:3 passes something else as db/);
  });

  it('has one type for the members that any of them uses', () => {
    const api = scene(`
      //// tally.ts
      import { Api } from './api';
      const ask = (): number => /*^*/Api.answer();
      export const tally = (): number => Api.echo(ask());
      //// main.ts
      import { tally } from './tally';
      console.log(tally());`);
    expect(api.after('parameter')).toMatchInlineSnapshot(`
      "
      import { Api } from './api';
      const ask = (api: Pick<typeof Api, 'answer' | 'echo'>): number => api.answer();
      export const tally = (api: Pick<typeof Api, 'answer' | 'echo'> = Api): number => api.echo(ask(api));
      "
    `);
  });

  it('is fetched at each use where the entry would fetch it too early', () => {
    const link = scene(`
      //// tally.ts
      import { Link } from './link';
      const ping = (): number => /*^*/Link.getInstance().ping();
      export function tally(): number {
        console.log('before');
        return ping();
      }
      //// main.ts
      import { tally } from './tally';
      console.log(tally());`);
    expect(link.preferred()).toBe('parameter:provider');
    expect(link.after('parameter')).toContain('return ping(getLink);');
  });

  it('is fetched at each use where any one entry can run before it exists', () => {
    const early = scene(`
      //// tally.ts
      const size = (): number => /*^*/rows.push('a');
      export const late = (): number => size();
      export function tally(isReady: boolean): number {
        return isReady ? size() : 0;
      }
      console.log(tally(false));
      const rows: string[] = [];
      //// main.ts
      import { late, tally } from './tally';
      console.log(late(), tally(true));`);
    expect(early.after('parameter')).toContain('() => rows');
  });

  it('avoids the names of each function, and an entry in which the default would mean something else', () => {
    const names = tally(
      `${STORE}
export function tally(row: string): number {
  const db = row;
  return store(db);
}
export const shadowed = (Db: string): number => store(Db);`,
      "console.log(subject.tally('a'), subject.shadowed('b'));",
    );
    expect(notesOf(names).join()).toMatch(/Db means something else in shadowed\(\)/);
    expect(names.printsAfter('parameter', withFake("subject.tally('a', fake)"))).toEqual(['a 0']);
  });

  it('goes before the optional parameters of a helper', () => {
    const optional = tally(`function store(row: string, times = 1): number {
  return /*^*/Db.getInstance().add(row.repeat(times));
}
const twice = (row = 'none'): number => store(row, 2);
export const tally = (row: string): number => store(row) + twice() + twice(row);`);
    expect(optional.after('parameter')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      function store(row: string, db: Db, times = 1): number {
        return db.add(row.repeat(times));
      }
      const twice = (db: Db, row = 'none'): number => store(row, db, 2);
      export const tally = (
        row: string,
        db: Db = Db.getInstance(),
      ): number => store(row, db) + twice(db) + twice(db, row);
      "
    `);
  });

  it('is passed between the entries, and by a helper that calls an entry back', () => {
    const back = tally(
      `${STORE}
const again = (row: string): number => tally(row.slice(1));
export const tally = (row: string): number => (row ? store(row) + again(row) : 0);
export const both = (): number => store('both') + tally('c');`,
      "console.log(subject.tally('ab'), subject.both());",
    );
    expect(back.printsAfter('parameter', withFake("subject.tally('ab', fake); subject.both(fake)"))).toEqual([
      'ab,b,both,c 0',
    ]);
  });

  it('is not built by the default of the class that it is made of', () => {
    const cycle = scene(`
      //// store.ts
      let one: Store | undefined;
      export function getStore(): Store {
        return (one ??= new Store());
      }
      const size = (): number => /*^*/getStore().rows.length;
      export class Store {
        readonly rows: string[] = [];
        count(): number {
          return size();
        }
      }
      //// main.ts
      import { getStore } from './store';
      console.log(getStore().count());`);
    expect(cycle.after('parameter')).toContain('() => getStore()');
  });

  it('keeps the `this` of a helper', () => {
    const called = tally(`function store(this: { row: string }): number {
  return /*^*/Db.getInstance().add(this.row);
}
export const tally = (row: string): number => store.call({ row });`);
    expect(called.printsAfter('parameter', withFake("subject.tally('a', fake)"))).toEqual(['a 0']);
  });

  it('keeps a default for top-level code, and is still passed by the entry', () => {
    const mixed = tally(`${STORE}\nstore('load');\nexport const tally = (row: string): number => store(row);`);
    expect(mixed.preferred()).toBe('parameter:value');
    expect(notesOf(mixed)).toEqual(['store() keeps a default, for its call in tally.ts:5.']);
    expect(mixed.printsAfter('parameter', withFake("subject.tally('a', fake)"))).toEqual(['a 1']);
  });

  it.each([
    ['a handler', 'export const tally = (req: string, res?: string): number => store(req + res);', /request handler/],
    ['top-level code', "const n = store('a');\nexport const tally = (row: string) => n + row;", /is private/],
    [
      'a call that spreads its arguments',
      'export const tally = (...rows: [string]): number => store(...rows);',
      /spreads its arguments/,
    ],
  ])('is not preferred as a parameter where only %s reaches it', (_, entry, reason) => {
    const hidden = tally(`${STORE}\n${entry}`);
    expect(notesOf(hidden).join()).toMatch(reason);
    expect(hidden.list().find((action) => action.technique === 'parameter')).toMatchObject({ preferred: false });
  });

  it('is not passed where a test may reach into the module, but is where a test mocks all of it', () => {
    const tested = (call: string) =>
      tally(
        `${STORE}\nexport const tally = (row: string): number => store(row);`,
        undefined,
        `//// tally.test.ts\ndeclare const rewire: any, jest: any;\n${call}('./tally');\nexport {};`,
      );
    expect(notesOf(tested('rewire')).join()).toMatch(/tally.test.ts:2 may put stubs/);
    expect(tested('jest.mock').after('parameter')).toContain('store(row, db)');
  });

  it('reaches the helpers of a CommonJS module', () => {
    const cjs = scene(
      `
      //// stamp.js
      const pad = (label) => label + (/*^*/Date.now() > 5);
      function stamp(label) {
        return pad(label);
      }
      module.exports = { stamp };
      //// main.js
      const { stamp } = require('./stamp');
      console.log(stamp('a'));`,
      { allowJs: true, module: 'commonjs' },
    );
    expect(cjs.after('parameter')).toMatchInlineSnapshot(`
      "
      const pad = (label, now) => label + (now() > 5);
      function stamp(label, now = () => Date.now()) {
        return pad(label, now);
      }
      module.exports = { stamp };
      "
    `);
  });
});
