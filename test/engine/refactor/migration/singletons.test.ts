import { describe, expect, it } from 'vitest';
import { run } from '../property/run';
import { scene } from '../scene';

const METHOD = `
  private static instance?: Store;
  private constructor() {}

  /** The one store. */
  static getInstance(): Store {
    return (Store.instance ??= new Store());
  }`;

const store = (members: string, main: string, rest = '') =>
  scene(`//// store.ts
export class /*^*/Store {
  size = 0;${members}
}
//// main.ts
import { Store } from './store';

${main}
${rest}`);

const GROW = 'const grow = (target: Store) => ++target.size;\n';

describe('retire-singleton', () => {
  it('makes one instance in the root for all its accesses', () => {
    const main = `${GROW}console.log(grow(Store.getInstance()), grow(Store.getInstance()));`;
    expect(store(METHOD, main).after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Store } from './store';

      const grow = (target: Store) => ++target.size;
      const store = new Store();
      console.log(grow(store), grow(store));
      //// store.ts
      export class Store {
        size = 0;
      }
      "
    `);
  });

  it('keeps the name that the root has for it, and the moment of a noticeable construction', () => {
    const members = `
  private static _instance: Store | null = null;

  private constructor() {
    console.log('opened');
  }

  static get instance(): Store {
    if (this._instance === null) {
      this._instance = new this();
    }
    return this._instance;
  }`;
    const main = `console.log('start');\nconst mine = Store.instance;\nconsole.log(++mine.size, Store.instance.size);`;
    expect(store(members, main).after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Store } from './store';

      console.log('start');
      const mine = new Store();
      console.log(++mine.size, mine.size);
      //// store.ts
      export class Store {
        size = 0;

        constructor() {
          console.log('opened');
        }
      }
      "
    `);
  });

  it('creates it before any function of the root can run', () => {
    const main = `console.log(grow(), grow());\nfunction grow() {\n  return ++Store.getInstance().size;\n}`;
    expect(store(METHOD, main).after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Store } from './store';

      const store = new Store();
      console.log(grow(), grow());
      function grow() {
        return ++store.size;
      }
      //// store.ts
      export class Store {
        size = 0;
      }
      "
    `);
  });

  it('does not construct inside a loop', () => {
    const main = `for (const step of [1, 2]) console.log((Store.getInstance().size += step));`;
    expect(store(METHOD, main).after('retire-singleton')).toContain('const store = new Store();\nfor');
  });

  it('retires an eager field, and a reset hook that nothing calls', () => {
    const members = `
  static shared = new Store();
  static reset(): void {
    Store.shared = new Store();
  }`;
    expect(store(members, `${GROW}console.log(grow(Store.shared));`).after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Store } from './store';

      const grow = (target: Store) => ++target.size;
      console.log(grow(new Store()));
      //// store.ts
      export class Store {
        size = 0;
      }
      "
    `);
  });

  it('retires a function, through a barrel, and exports the class', () => {
    const fixture = scene(`
      //// pool.ts
      class Pool {
        used = 0;
        constructor(readonly limit: number) {}
      }

      let pool: Pool | undefined;

      export function /*^*/getPool(): Pool {
        if (!pool) pool = new Pool(4);
        return pool;
      }

      export const VERSION = 1;
      //// index.ts
      export { getPool, VERSION } from './pool';
      //// main.ts
      import { getPool } from './index';
      console.log(++getPool().used, getPool().used, getPool().limit);
    `);
    expect(fixture.after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// index.ts
      export { VERSION } from './pool';
      //// main.ts
      import { Pool } from './pool';
      const pool = new Pool(4);
      console.log(++pool.used, pool.used, pool.limit);
      //// pool.ts
      export class Pool {
        used = 0;
        constructor(readonly limit: number) {}
      }

      export const VERSION = 1;
      "
    `);
  });

  it('moves a shared instance into the root', () => {
    const fixture = scene(`
      //// bus.ts
      export class Bus {
        sent = 0;
      }

      export const /*^*/bus = new Bus();
      //// main.ts
      import { bus } from './bus';

      bus.sent++;
      console.log({ bus }.bus.sent);
    `);
    expect(fixture.after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// bus.ts
      export class Bus {
        sent = 0;
      }
      //// main.ts
      import { Bus } from './bus';

      const bus = new Bus();
      bus.sent++;
      console.log({ bus }.bus.sent);
      "
    `);
  });

  it('retires a CommonJS class whose slot is not declared', () => {
    const fixture = scene(
      `
      //// store.js
      class /*^*/Store {
        static getInstance() {
          if (!Store.instance) Store.instance = new Store();
          return Store.instance;
        }

        save() {}
      }
      module.exports = Store;
      //// main.js
      const Store = require('./store');
      console.log(Store.getInstance().save());
    `,
      { allowJs: true, module: 'commonjs' },
    );
    expect(fixture.after('retire-singleton')).toMatchInlineSnapshot(`
      "
      //// main.js
      const Store = require('./store');
      console.log(new Store().save());
      //// store.js
      class Store {
        save() {}
      }
      module.exports = Store;
      "
    `);
  });

  it('lists the accesses that remain, tests and spies among them', () => {
    const rest = `import './report';
//// report.ts
import { Store } from './store';
export const size = () => Store.getInstance().size;
//// store.test.ts
import { Store } from './store';
declare function spyOn(owner: object, key: string): void;
spyOn(Store, 'getInstance');
Store['instance'] = undefined;`;
    expect(store(METHOD, 'Store.getInstance();', rest).refusal('retire-singleton')).toMatchInlineSnapshot(
      `"Store is still reached in report.ts:2, store.test.ts:3, store.test.ts:4. Wire these to the composition root first, or add a reset hook."`,
    );
  });

  it('asks for review where construction would move and can be noticed', () => {
    const members = METHOD.replace('{}', `{ console.log('opened'); }`);
    const fixture = store(members, `console.log(console.log('first'), Store.getInstance(), Store.getInstance());`);
    expect(fixture.caveats('retire-singleton')).toMatch(/would run in main.ts:3, and not at the first access/);
  });

  it('asks for review with two roots, and with a class that is handed on', () => {
    const rest = `//// worker.ts\nimport { Store } from './store';\nconsole.log(Store.getInstance(), [Store]);`;
    const caveats = store(METHOD, 'console.log(Store.getInstance());', rest).caveats('retire-singleton');
    expect(caveats).toMatch(/each get their own Store.*worker.ts:2 hands on the class/);
  });

  it('asks for review where a barrel with effects would no longer load', () => {
    const fixture = scene(`
      //// pool.ts
      export class Pool { used = 0; }
      export const /*^*/pool = new Pool();
      //// index.ts
      export * from './pool';
      console.log('loaded');
      //// main.ts
      import { pool } from './index';
      console.log(pool.used++);
    `);
    expect(fixture.caveats('retire-singleton')).toMatch(/when index.ts runs its top-level code/);
  });

  it('refuses to remove what a package publishes and no root takes over', () => {
    const fixture = scene(
      `//// package.json\n{ "main": "index.js" }\n//// index.ts\nexport * from './bus';\n//// bus.ts\nclass Bus {}\nexport const /*^*/bus = new Bus();`,
    );
    expect(fixture.refusal('retire-singleton')).toMatch(/published package.*Add a reset hook/);
  });

  it('refuses an accessor that does more, and one that a subclass inherits', () => {
    const starts = `
  private static instance: Store;
  static get(): Store {
    if (!Store.instance) {
      Store.instance = new Store();
      Store.instance.size = 3;
    }
    return Store.instance;
  }`;
    expect(store(starts, 'Store.get();').refusal('retire-singleton')).toMatch(/get\(\) does more than create Store/);
    const inherited = `\n  private static instance?: Store;\n  static get() { return (this.instance ??= new this()); }`;
    expect(store(inherited, 'class Big extends Store {}\nBig.get();').refusal('retire-singleton')).toMatch(/subclass/);
  });

  it('is not offered on a class with a factory method', () => {
    const listed = store(`\n  static create() { return new Store(); }`, 'Store.create();').list();
    expect(listed.map(({ id }) => id).join()).not.toMatch(/retire|reset/);
  });
});

describe('reset-hook', () => {
  it.each([
    ['an optional slot', METHOD, 'Store.getInstance()'],
    [
      'a slot that starts as null',
      `\n  static #one: Store | null = null;\n  static get one() { if (Store.#one === null) Store.#one = new Store(); return Store.#one; }`,
      'Store.one',
    ],
    [
      'a slot whose type denies that it is empty',
      `\n  private static one: Store;\n  static get(): Store { if (!this.one) { this.one = new Store(); this.one.size = 0; } return this.one; }`,
      'Store.get()',
    ],
    ['an eager field', `\n  static readonly one = new Store();`, 'Store.one'],
  ])('resets and replaces %s', (_, members, access) => {
    const fixture = store(members, `console.log(++${access}.size, ++${access}.size);`);
    const { 'store.ts': after } = fixture.filesAfter(fixture.resolve('reset-hook', 'safe').edits);
    const main = `import { Store } from './store';
      const first = ${access};
      first.size = 5;
      Store.resetInstance();
      console.log(${access}.size);
      Store.resetInstance(first);
      console.log(${access}.size);`;
    const program = { files: { 'store.ts': after, 'main.ts': main }, options: { target: 'es2022' } };
    expect(run(program)).toEqual(['0', '5']);
  });

  it('is offered at an access, and writes a function beside a function', () => {
    const fixture = scene(`
      //// cache.ts
      let cache: Map<string, number> | undefined;
      export const getCache = () => (cache ??= new Map());
      //// use.ts
      import { getCache } from './cache';
      export function put() { /*^*/getCache().set('a', 1); }
      //// main.ts
      import { getCache } from './cache';
      import { put } from './use';
      put();
      console.log(getCache().size);
    `);
    expect(fixture.after('reset-hook')).toMatchInlineSnapshot(`
      "
      let cache: Map<string, number> | undefined;
      export const getCache = () => (cache ??= new Map());

      /** For tests: replaces the instance, or forgets it so that the next use creates a new one. */
      export function resetCache(instance?: Map<string, number>): void {
        cache = instance;
      }
      "
    `);
  });

  it('makes an exported instance a live binding', () => {
    const fixture = scene(
      `//// bus.ts\nclass Bus { sent = 0; }\n\nexport const /*^*/bus = new Bus();\n//// main.ts\nimport { bus } from './bus';\nconsole.log(++bus.sent);`,
    );
    expect(fixture.after('reset-hook')).toMatchInlineSnapshot(`
      "
      class Bus { sent = 0; }

      export let bus = new Bus();

      /** For tests: replaces the instance, by default with a new one. */
      export function resetBus(instance: Bus = new Bus()): void {
        bus = instance;
      }
      "
    `);
  });

  it('exports the hook of a CommonJS module', () => {
    const text = `
      //// table.js
      let db;
      function /*^*/getDb() {
        if (!db) db = new Map();
        return db;
      }
      module.exports = { getDb };
      //// use.js
      const { getDb } = require('./table');
      console.log(getDb().set(1, 1).size, getDb().size);
      //// main.ts
      import './use';
      console.log('loaded');
    `;
    expect(scene(text, { allowJs: true, module: 'commonjs' }).after('reset-hook')).toMatchInlineSnapshot(`
      "
      let db;
      function getDb() {
        if (!db) db = new Map();
        return db;
      }

      /** For tests: replaces the instance, or forgets it so that the next use creates a new one. */
      function resetDb(instance) {
        db = instance;
      }

      module.exports = { getDb, resetDb };
      "
    `);
  });

  it('refuses a second hook, and an instance that is exported as a copy', () => {
    const hooked = `${METHOD}\n  static clear() { Store.instance = undefined; }`;
    expect(store(hooked, 'Store.getInstance();').refusal('reset-hook')).toMatch(/already, by clear\(\)/);
    const copied = scene(`//// bus.ts\nclass Bus { sent = 0; }\nconst /*^*/bus = new Bus();\nexport default bus;`);
    expect(copied.refusal('reset-hook')).toMatch(/exports a copy of bus/);
  });
});
