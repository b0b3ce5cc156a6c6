import { describe, expect, it } from 'vitest';
import { scene } from '../scene';

const typesOnly = (text: string, options = {}) => scene(text, options).notRun('The action changes only types.');

const CRATE = `//// crate.ts
export interface Label { text: string }
interface Secret { code: number }
class Box<T> {
  protected readonly items: T[] = [];
  /**
   * Stores an item.
   */
  put(item: T, label?: Label): this { this.items.push(item); void label; return this; }
}
export class Crate<T> extends Box<T> {
  owner?: string;
  get size(): number { return this.items.length; }
  /** By place. */
  find(index: number): T;
  /** By test. */
  find(test: (item: T) => boolean): T | undefined;
  find(key: unknown): T | undefined { return this.items[Number(key)]; }
  map<U>(convert: (item: T) => U): U[] { return this.items.map(convert); }
  secret(): Secret { return { code: 1 }; }
  clear(): void {}
}
`;

const packer = (text: string, options = {}) =>
  typesOnly(`${CRATE}//// packer.ts\nimport { Crate } from './crate';\n\n${text}`, options);

describe('extract-interface', () => {
  it('refuses a provider whose type names no result', () => {
    const user = packer(`const getCrate = () => new Crate<string>();
export const count = (/*^*/get: typeof getCrate = getCrate) => get().size;`);
    expect(user.refusal('extract-interface')).toMatch(/does not spell out what it returns/);
  });

  it('renames a parameter that strict code may not declare', () => {
    const user = typesOnly(`//// host.d.ts
interface Host { later(...arguments: string[]): void; stop(): void }
//// user.ts
export function wait(/*^*/host: Host) { host.later('a'); }`);
    expect(user.after('extract-interface')).toContain('later(...args: string[]): void');
  });

  it('takes the members in use, with their generics, overloads and comments', () => {
    const text = `/** Packs. */
export class Packer<Item extends object, Other> {
  other?: Other;
  constructor(private readonly /*^*/crate: Crate<Item>) {}
  pack(item: Item) {
    const { size, owner } = this.crate;
    const crate = this.crate;
    crate.put(item);
    return [size, owner, this.crate.find(0), this.crate['map'](String), this.crate.secret()];
  }
}`;
    expect(packer(text).after('extract-interface')).toMatchInlineSnapshot(`
      "
      import { Crate, Label } from './crate';

      export interface PackerCrate<Item extends object> {
        owner?: string;
        readonly size: number;
        /** By place. */
        find(index: number): Item;
        /** By test. */
        find(test: (item: Item) => boolean): Item | undefined;
        map<U>(convert: (item: Item) => U): U[];
        secret: Crate<Item>['secret'];
        /**
         * Stores an item.
         */
        put(item: Item, label?: Label): Crate<Item>;
      }

      /** Packs. */
      export class Packer<Item extends object, Other> {
        other?: Other;
        constructor(private readonly crate: PackerCrate<Item>) {}
        pack(item: Item) {
          const { size, owner } = this.crate;
          const crate = this.crate;
          crate.put(item);
          return [size, owner, this.crate.find(0), this.crate['map'](String), this.crate.secret()];
        }
      }
      "
    `);
  });

  it('retypes the field and the parameter that fills it, and drops the import', () => {
    const text = `export class Packer {
  private readonly /*^*/crate: Crate<string> | undefined;
  constructor(crate?: Crate<string>) {
    this.crate = crate;
  }
  count() { return this.crate?.size; }
}`;
    expect(packer(text).after('extract-interface')).toMatchInlineSnapshot(`
      "
      export interface PackerCrate {
        readonly size: number;
      }

      export class Packer {
        private readonly crate: PackerCrate | undefined;
        constructor(crate?: PackerCrate) {
          this.crate = crate;
        }
        count() { return this.crate?.size; }
      }
      "
    `);
  });

  it('narrows what a provider returns, what a class owns, and a parameter without a type', () => {
    const provider = `export function count(/*^*/getCrate: () => Crate<string> = () => new Crate()) {\n  return getCrate().size;\n}`;
    expect(packer(provider).after('extract-interface')).toContain('getCrate: () => CountCrate =');
    const owner = typesOnly(`//// ask.ts
import { Api } from './api';
export const ask = (/*^*/api: Pick<typeof Api, 'echo' | 'answer'> = Api) => api.echo(1);`);
    expect(owner.after('extract-interface')).toContain('export interface AskApi {\n  echo<T>(value: T): T;\n}');
    const untyped = typesOnly(
      `//// save.ts\nimport { Db } from './db';\nexport function save(/*^*/db = Db.getInstance()) { db.add('x'); }`,
    );
    expect(untyped.after('extract-interface')).toContain('save(db: SaveDb = Db.getInstance())');
  });

  it('keeps that an inferred provider may give nothing', () => {
    const text = `declare const crate: Crate<string> | null;
export class Packer {
  static /*^*/getCrate = () => crate;
  static count() { return Packer.getCrate()?.size; }
}
//// use.ts
import { Packer } from './packer';
Packer.count();`;
    expect(packer(text).after('extract-interface')).toContain('static getCrate: () => PackerCrate | null =');
  });

  it('includes what a subclass uses and what a receiver asks for', () => {
    const text = `const empty = (target: { clear(): void }) => target.clear();
export class Packer {
  constructor(protected readonly /*^*/crate: Crate<string>) { empty(crate); }
}
export class Counter extends Packer {
  count() { return this.crate.size; }
}
//// use.ts
import { Crate } from './crate';
import { Counter } from './packer';
new Counter(new Crate<string>()).count();`;
    expect(packer(text).after('extract-interface')).toContain('{\n  readonly size: number;\n  clear(): void;\n}');
  });

  it('writes a typedef in JavaScript', () => {
    const text = `//// report.js
import { Db } from './db';

export class Report {
  /** @param {Db} db */
  constructor(/*^*/db = Db.getInstance()) {
    this.db = db;
  }
  save() { return this.db.add('x'); }
}`;
    expect(typesOnly(text, { allowJs: true, checkJs: true }).after('extract-interface')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';

      /**
       * @typedef {object} ReportDb
       * @property {(row: string) => number} add
       */

      export class Report {
        /** @param {ReportDb} db */
        constructor(db = Db.getInstance()) {
          this.db = db;
        }
        save() { return this.db.add('x'); }
      }
      "
    `);
  });

  it.each([
    [
      'declare function ship(crate: Crate<string>): void;\nexport function pack(/*^*/crate: Crate<string>) { ship(crate); }',
      /packer.ts:4 hands on crate as a whole/,
    ],
    ['export function pack(/*^*/crate: Crate<string>) { return !crate; }', /uses no member/],
    [`export function pack(/*^*/crate: Crate<string>) { return crate['items']; }`, /not a public member/],
    [
      'declare const managed: ClassDecorator;\n@managed\nexport class Packer {\n  constructor(/*^*/crate: Crate<string>) { crate.clear(); }\n}',
      /finds crate by its class/,
    ],
  ])('refuses where an interface will not do (%#)', (text, reason) => {
    expect(packer(text, { experimentalDecorators: true }).refusal('extract-interface')).toMatch(reason);
  });

  it('is not offered on data', () => {
    const fixture = scene(`export function count(/*^*/rows: string[]) { return rows.length; }`);
    expect(fixture.list()).toEqual([]);
  });
});
