/** A global and the ways a program deals with it. Each form makes a wrong time, object or `this` show in the output. */
export interface Dependency {
  /** The text of db.ts. */
  code: string;
  /** The consumer's access, with `$` for a number. It gives a number. */
  use: string;
  /** What must run before the first use. A program may put it off until the consumer has been built. */
  setup?: string;
  /** Resets, rebinds or registers again. */
  change?: string;
  /** Replaces a member, as a test would. */
  spy?: string;
}

export const STORE = `private readonly rows: number[] = [];
  add(n: number): number {
    return this.rows.push(n) * 100 + n;
  }`;

const LAZY = `private static instance: Db | undefined;
  static getInstance(): Db {
    if (!Db.instance) Db.instance = new Db();
    return Db.instance;
  }`;

export const db = (...members: string[]) => `export class Db {\n${members.join('\n')}\n}`;
const announced = `constructor() {\nconsole.log('a Db is created');\n}`;

const singleton = (members: string, more: Partial<Dependency> = {}): Dependency => ({
  code: db(STORE, LAZY, members),
  use: 'Db.getInstance().add($)',
  spy: 'const stub = new Db();\nstub.add(9);\nDb.getInstance = () => stub;',
  ...more,
});

const REGISTRY = `${db(STORE)}
  export class Services {
    private static readonly all = new Map<string, Db>();
    static register(key: string, service: Db): void {
      Services.all.set(key, service);
    }
    static get(key: string): Db {
      const service = Services.all.get(key);
      if (!service) throw new RangeError(key);
      return service;
    }
  }`;

const STATIC_SERVICE = `protected static total = 0;
  protected static step = 1;
  static add(n: number): number {
    return (this.total += n * this.step);
  }`;

export const DEPENDENCIES = {
  lazy: singleton(''),
  eager: {
    code: db(STORE, 'static readonly instance = new Db();', announced),
    use: 'Db.instance.add($)',
    spy: 'Db.instance.add = (n) => -n;',
  },
  getter: {
    code: db(
      STORE,
      announced,
      'private static slot?: Db;',
      'static get instance(): Db {\nreturn (this.slot ??= new Db());\n}',
    ),
    use: 'Db.instance.add($)',
    spy: `const stub = new Db();\nObject.defineProperty(Db, 'instance', { get: () => stub });`,
  },
  moduleSlot: {
    code: `${db(STORE)}\nlet slot: Db | undefined;
      export function getDb(): Db {\nreturn (slot ??= new Db());\n}
      export function closeDb(): void {\nslot = undefined;\n}`,
    use: 'getDb().add($)',
    change: 'closeDb();',
  },
  observableCreation: singleton(announced),
  creationReadsState: singleton('static seed = 0;\nconstructor() {\nthis.rows.length = Db.seed;\n}', {
    setup: 'Db.seed = 4;',
  }),
  creationInFieldInitialiser: singleton('static made = 0;\nreadonly id = ++Db.made;', {
    change: 'console.log(Db.made);',
  }),
  creationThrowsUntilReady: singleton(
    `static ready = false;\nconstructor() {\nif (!Db.ready) throw new RangeError('early');\n}`,
    {
      setup: 'Db.ready = true;',
    },
  ),
  accessorCounts: {
    code: db(
      STORE,
      'private static readonly only = new Db();',
      'static getInstance(): Db {\nDb.only.add(0);\nreturn Db.only;\n}',
    ),
    use: 'Db.getInstance().add($)',
  },
  circular: singleton('readonly self: Db = this;'),
  reset: singleton('static reset(): void {\nDb.instance = undefined;\n}', { change: 'Db.reset();' }),
  resetThroughCast: singleton('', { change: 'void ((Db as any).instance = undefined);' }),
  resetThroughBrackets: singleton('', { change: `Db['instance'] = undefined;` }),
  firstArgumentWins: {
    code: db(
      STORE,
      'private static slot?: Db;',
      `constructor(size: number) {\nthis.rows.length = size;\n}
      static getInstance(size: number): Db {\nreturn (Db.slot ??= new Db(size));\n}`,
    ),
    use: 'Db.getInstance(2).add($)',
    setup: 'Db.getInstance(7);',
  },
  keyed: {
    code: db(
      STORE,
      'private static readonly all: Record<number, Db> = {};',
      'static for(key: number): Db {\nreturn (Db.all[key] ??= new Db());\n}',
    ),
    use: 'Db.for($ % 2).add($)',
  },
  inheritedAccessor: {
    code: `class Single {\nprivate static slot: unknown;
      static getInstance<T>(this: new () => T): T {\nreturn (Single.slot ??= new this()) as T;\n}\n}
      export class Db extends Single {\n${STORE}\n}`,
    use: 'Db.getInstance().add($)',
  },
  narrowed: {
    code: db(STORE, 'static current: Db | undefined;', 'static close(): void {\nDb.current = undefined;\n}'),
    use: '(Db.current ? Db.current.add($) : -1)',
    setup: 'Db.current = new Db();',
    change: 'Db.close();',
  },
  registry: { code: REGISTRY, use: `Services.get('db').add($)`, setup: `Services.register('db', new Db());` },
  registeredAgain: {
    code: `${REGISTRY}\nServices.register('db', new Db());`,
    use: `Services.get('db').add($)`,
    change: `Services.register('db', new Db());`,
    spy: 'Services.get = () => new Db();',
  },
  registryWithComputedKey: {
    code: `${REGISTRY}\nServices.register('db0', new Db());\nServices.register('db1', new Db());`,
    use: 'Services.get(`db${$ % 2}`).add($)',
  },
  staticService: { code: db(STATIC_SERVICE), use: 'Db.add($)', spy: 'Db.add = (n) => -n;' },
  inheritedStaticService: {
    code: `class Counter {\n${STATIC_SERVICE}\n}\nexport class Db extends Counter {\nprotected static step = 10;\n}`,
    use: 'Db.add($)',
    spy: 'Db.add = (n) => -n;',
  },
  staticCountsArguments: {
    code: db(
      'private static calls = 0;',
      `static add(n: number): number;\nstatic add(n: string, more: string): string;
      static add(n: unknown): unknown {\nreturn Number(n) + arguments.length * 10 + ++Db.calls * 100;\n}`,
    ),
    use: 'Db.add($)',
  },
  staticField: {
    code: db('static limit = 1;'),
    use: '(Db.limit + $)',
    setup: 'Db.limit = 20;',
    change: 'Db.limit *= 3;',
  },
  staticFieldWrite: { code: db('static total = 0;'), use: '(Db.total += $)', change: 'console.log(Db.total++);' },
  reassignedVariable: {
    code: 'export let limit = 1;\nexport function raiseLimit(): void {\nlimit += 10;\n}',
    use: '(limit + $)',
    setup: 'raiseLimit();',
    change: 'raiseLimit();',
  },
  reassignedInstance: {
    code: `${db(STORE)}\nexport let store = new Db();\nexport function reconnect(): void {\nstore = new Db();\n}`,
    use: 'store.add($)',
    change: 'reconnect();',
  },
  shorthandProperty: {
    code: 'export let limit = 1;\nexport function raiseLimit(): void {\nlimit += 10;\n}',
    use: 'Object.entries({ limit }).reduce((sum, [key, value]) => sum + key.length + value, $)',
    change: 'raiseLimit();',
  },
  mutatedObject: {
    code: 'export const config = { limits: { size: 1 } };',
    use: '(config.limits.size + $)',
    setup: 'config.limits.size = 5;',
    change: 'config.limits = { size: 50 };',
  },
  sharedInstance: {
    code: `${db(STORE, announced)}\nexport const store = new Db();`,
    use: 'store.add($)',
    spy: 'store.add = (n) => -n;',
  },
  moduleFunction: {
    code: `let total = 0;
      export function count(this: unknown, n: number): number {\nreturn (total += n) + (this ? 1000 : 0);\n}`,
    use: 'count($)',
  },
  globalObject: {
    code: 'declare global {\nvar quota: { left: number };\n}\nexport {};',
    use: '(globalThis.quota.left -= $)',
    setup: 'globalThis.quota = { left: 100 };',
    change: 'globalThis.quota = { left: 500 };',
  },
  clock: { code: 'export {};', use: '(Date.now() + $)', change: 'Date.now();', spy: 'Date.now = () => 7;' },
  date: { code: 'export {};', use: '(new Date().getTime() + $)', change: 'Date.now();' },
  randomness: { code: 'export {};', use: '(Math.random() + $)', spy: 'Math.random = () => 0.5;' },
  hardwired: {
    code: db(STORE, announced, 'readonly opened = Date.now();'),
    use: 'new Db().add($)',
    spy: 'Db.prototype.add = (n) => -n;',
  },
  hardwiredWithArguments: {
    code: db(`constructor(private readonly size: number, private readonly opened = Date.now()) {
      console.log('a Db is created with', arguments.length);\n}
      add(n: number): number {\nreturn n + this.size + this.opened;\n}`),
    use: 'new Db($ * 2).add($)',
  },
} satisfies Record<string, Dependency>;
