import { expect, test } from 'vitest';
import { analyze, DB, expectMarks } from './marks';

test('accessors of every spelling', () =>
  expectMarks(`
    //// kinds.ts
    export class Lazy {
      private static one: Lazy | null = null;
      n = 0;
      static fetch() {
        if (this.one === null) { const made = new Lazy(); this.one = made; return made; }
        return this.one;
      }
    }
    export class Getter { static #it?: Getter; static get it() { return Getter.#it || (Getter.#it = new Getter()); } }
    export class Eager { static readonly main = new Eager(); private n = 0; bump() { this.n++; } }
    export class Arrow { private static it = new Arrow(); static get = () => Arrow.it; private n = 0; bump() { this.n++; } }
    export class Configured {
      private static it?: Configured;
      private constructor(readonly url: string) {}
      static open(url: string) { return (Configured.it ??= new Configured(url)); }
    }
    export class Keyed {
      private static all: Record<string, Keyed> = {};
      static of(key: string) { return (this.all[key] ??= new Keyed()); }
    }
    class Conn { open = false; }
    let conn: Conn | undefined;
    export const connection = async () => { if (!conn) conn = await Promise.resolve(new Conn()); return conn; };
    export const enclosed = (() => { let it: Conn; return { get: () => (it ??= new Conn()) }; })();
    export const literal = { it: null as Conn | null, get() { return (this.it ??= new Conn()); } };
    export function parked(): Conn { return ((globalThis as any).__conn ??= new Conn()); }
    function lazy<T>(make: () => T) { let value: T | undefined; return () => (value ??= make()); }
    export const wrapped = lazy(() => new Conn());
    //// user.ts
    import { once } from 'lodash';
    import * as kinds from './kinds';
    import { Arrow, Configured, connection, Eager, enclosed, Getter, Keyed, Lazy, parked, wrapped } from './kinds';
    const remembered = once(() => new Lazy());
    export async function use() {
      Lazy.fetch().n++; //= singleton Lazy.fetch()
      Getter.it; //= singleton Getter.it
      Eager.main.bump(); //= singleton Eager.main
      Arrow.get().bump(); //= singleton Arrow.get()
      Configured.open('a').url; //= singleton Configured.open('a')
      Keyed.of('a'); //= singleton Keyed.of('a')
      (await connection()).open = true; //= singleton connection()
      enclosed.get(); //= singleton enclosed.get()
      parked(); //= singleton parked()
      kinds.literal.get(); //= singleton kinds.literal.get()
      wrapped(); //= singleton wrapped()
      remembered(); //= singleton remembered()
      kinds.Lazy?.['fetch']?.(); //= singleton kinds.Lazy?.['fetch']?.()
    }`));

test('an inherited accessor is named after the subclass', () => {
  const { analysis } = analyze(`
    class Base { static it?: any; static get() { return (this.it ??= new this()); } }
    class Table {
      static all = new Map();
      static get<T>(this: new () => T): T { if (!Table.all.has(this)) Table.all.set(this, new this()); return Table.all.get(this); }
    }
    class Cart extends Base {}
    class Till extends Table {}
    export const use = () => [Cart.get(), Till.get()];`);
  expect(analysis.findings().map(({ kind, global }) => `${kind} ${global}`)).toEqual([
    'singleton Cart',
    'singleton Till',
  ]);
});

test('fresh objects and constants are no singletons, whatever they are called', () =>
  expectMarks(`
    class Point {
      static readonly ORIGIN = new Point(0);
      static readonly unit = new Point(1);
      constructor(public x: number) {}
      static getInstance() { return new Point(2); }
      static zero() { return Point.ORIGIN; }
      plus(other: Point) { return new Point(this.x + other.x); }
      move(by: number) { this.x += by; }
    }
    class Formatter { static readonly instance = new Formatter(); format(n: number) { return String(n); } }
    export const use = () => [Point.getInstance(), Point.zero(), Point.unit.x, Formatter.instance.format(1)];`));

test('names are followed through imports, barrels, aliases and destructuring', () =>
  expectMarks(`${DB}
    //// barrel.ts
    export * from './db';
    export * as nested from './db';
    export { Db as default } from './db';
    //// user.ts
    import Store, { Db, nested } from './barrel';
    import required = require('./db');
    const Alias = Db;
    const { getInstance } = Db;
    const bound = Db.getInstance.bind(Db);
    const held = Db.getInstance();
    export async function use() {
      Store.getInstance(); //= singleton
      nested.Db.getInstance(); //= singleton
      required.Db.getInstance(); //= singleton
      Alias.getInstance(); //= singleton
      getInstance(); //= singleton
      bound(); //= singleton
      held.add('a'); //= singleton held
      const { Db: Late } = await import('./db');
      const db = Late.getInstance(); //= singleton
      db.add('a');
    }
    export function shadows(Db: any) {
      for (const Store of Db) Store.getInstance();
      try { Db.getInstance(); } catch (Alias: any) { Alias.getInstance(); }
      return function held() { return held.name; };
    }`));

test('CommonJS, prototypes and constructors that return the one instance', () =>
  expectMarks(`
    //// db.js
    function Db() { this.rows = []; }
    Db.prototype.add = function (row) { this.rows.push(row); };
    Db.get = function () { if (!Db._it) Db._it = new Db(); return Db._it; };
    module.exports = Db;
    //// only.cjs
    class Only { constructor() { if (Only.it) return Only.it; Only.it = this; } }
    exports.Only = Only;
    //// mailer.js
    class Mailer { send() { this.sent = true; } }
    module.exports = new Mailer();
    //// counts.js
    const seen = new Set();
    module.exports = { seen, hits: 0, limit: 3 };
    //// user.js
    const Db = require('./db');
    const { Only } = require('./only.cjs');
    const mailer = require('./mailer');
    const counts = require('./counts');
    exports.use = function () {
      Db.get().add(1); //= singleton Db.get()
      new Only(); //= singleton new Only()
      mailer.send(); //= shared-instance mailer
      counts.seen.add(1); //= module-state counts.seen
      counts.hits++; //= module-state counts.hits
      return counts.limit;
    };`));

test('a finding says what is shared and where', () => {
  const { analysis } = analyze(`${DB}
    //// report.ts
    import { Db } from './db';
    export class Report { save() { Db.getInstance().add('a'); } }`);
  const [finding] = analysis.findings();
  expect(finding).toMatchObject({ global: 'Db', consumer: 'Report', access: 'call', severity: 'information', line: 2 });
  expect(finding.message).toContain('Db.getInstance() hands out the one shared Db');
  expect(finding.related.map(({ line, message }) => `${line} ${message}`)).toEqual([
    '1 Db is declared here',
    '4 Db is changed here',
    '2 Db is changed here',
  ]);
  expect(analysis.global(finding.globalId)?.declaration?.file).toBe('/project/db.ts');
  expect(analysis.consumer(finding.consumerId)?.type).toBe('class');
});

test('an accessor is quiet about its own slot, but not about another accessor', () =>
  expectMarks(`
    let one: Db | undefined;
    class Db { rows: string[] = []; static get() { return (one ??= new Db()); } static reset() { one = undefined; } }
    export function filled() { const db = Db.get(); db.rows.push('a'); return db; } //= singleton
    export const use = () => filled(); //= singleton`));

test('an accessor that stores its instance from a variable keeps the key that release 0.1.0 gave it', () => {
  const { analysis } = analyze(`
    //// cart.ts
    export class Cart { size = 0; }
    let current: Cart | undefined;
    export function getCart() { const cart = current ?? new Cart(); current = cart; return cart; }
    let last: Cart | undefined;
    export function newCart() { const cart = new Cart(); last = cart; return cart; }
    let total: number | undefined;
    export function getTotal() { const sum = total ?? 1; total = sum; return sum; }
    //// use.ts
    import { getCart, getTotal, newCart } from './cart';
    export const sizes = () => [getCart().size, newCart().size, getTotal()];`);
  expect(analysis.findings().map(({ kind, global, since, formerly }) => [kind, global, since, formerly])).toEqual([
    ['singleton', 'Cart', undefined, { kind: 'static-call', global: 'getCart' }],
    ['static-call', 'newCart', undefined, undefined],
    ['static-call', 'getTotal', undefined, undefined],
  ]);
});
