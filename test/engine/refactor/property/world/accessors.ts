import { db, STORE, type Dependency } from '../dependencies';

const SLOT = 'private static instance: Db | undefined;';
const STUB = 'const stub = new Db();\nstub.add(9);\nDb.getInstance = () => stub;';

const accessor = (body: string, members = '', more: Partial<Dependency> = {}): Dependency => ({
  code: db(STORE, SLOT, members, `static getInstance(): Db {\n${body}\n}`),
  use: 'Db.getInstance().add($)',
  spy: STUB,
  ...more,
});

const sized = (parameter: string, size: string): Dependency => ({
  code: db(
    STORE,
    SLOT,
    'constructor(size = 0) {\nthis.rows.length = size;\n}',
    `static getInstance(${parameter}): Db {\nif (!Db.instance) Db.instance = new Db(${size});\nreturn Db.instance;\n}`,
  ),
  use: 'Db.getInstance().add($)',
  setup: 'Db.getInstance(7);',
});

const inModule = (code: string, more: Partial<Dependency> = {}): Dependency => ({
  code: `${db(STORE)}\n${code}`,
  use: 'getDb().add($)',
  ...more,
});

/** Spellings that hand out one instance, and near misses that do not. */
export const ACCESSORS = {
  earlyReturn: accessor('if (Db.instance) return Db.instance;\nDb.instance = new Db();\nreturn Db.instance;'),
  orAssignment: accessor('return Db.instance || (Db.instance = new Db());'),
  conditional: accessor('return this.instance ? this.instance : (this.instance = new this());'),
  looseComparison: accessor('if (Db.instance == null) {\nDb.instance = new Db();\n}\nreturn Db.instance;'),
  throughLocal: accessor('let found = Db.instance;\nif (!found) found = Db.instance = new Db();\nreturn found;'),
  throughCreator: accessor(
    'return Db.instance ?? Db.create();',
    'private static create(): Db {\nreturn (Db.instance = new Db());\n}',
  ),
  storedByConstructor: accessor('return Db.instance ?? new Db();', 'constructor() {\nDb.instance = this;\n}', {
    change: 'new Db();',
  }),
  neverStored: accessor('if (Db.instance) return Db.instance;\nreturn new Db();'),
  invertedGuard: accessor(
    'if (!Db.instance) return (Db.instance = new Db());\nDb.instance = new Db();\nreturn Db.instance;',
  ),
  renewedWhenFull: accessor(
    'if (Db.instance && Db.instance.rows.length < 2) return Db.instance;\nDb.instance = new Db();\nreturn Db.instance;',
  ),
  renewedWhenClosed: accessor(
    'if (!Db.instance || Db.instance.closed) Db.instance = new Db();\nreturn Db.instance;',
    'closed = false;',
    { change: 'Db.getInstance().closed = true;' },
  ),
  touchedOnReturn: accessor(
    'if (Db.instance) {\nDb.instance.add(0);\nreturn Db.instance;\n}\nreturn (Db.instance = new Db());',
  ),
  optionalArgument: sized('size?: number', 'size ?? 1'),
  defaultArgument: sized('size = 1', 'size'),
  restArgument: sized('...sizes: number[]', 'sizes[0]'),
  privateName: {
    code: db(STORE, 'static #only: Db | undefined;', 'static getInstance = (): Db => (Db.#only ??= new Db());'),
    use: 'Db.getInstance().add($)',
    spy: STUB,
  },
  moduleEarlyReturn: inModule(
    'let slot: Db | null = null;\nexport function getDb(): Db {\nif (slot !== null) return slot;\nslot = new Db();\nreturn slot;\n}',
  ),
  moduleArrow: inModule('let slot: Db | undefined;\nexport const getDb = (): Db => (slot ||= new Db());'),
  closure: inModule(
    'export const getDb = (() => {\nlet slot: Db | undefined;\nreturn (): Db => (slot ??= new Db());\n})();',
  ),
  slotInObject: inModule(
    'export const held: { value?: Db } = {};\nexport function getDb(): Db {\nreturn (held.value ??= new Db());\n}',
    { change: 'delete held.value;' },
  ),
  slotOnGlobal: inModule('export function getDb(): Db {\nreturn ((globalThis as any).sharedDb ??= new Db());\n}', {
    change: `Reflect.deleteProperty(globalThis, 'sharedDb');`,
  }),
  declaredLater: {
    code: 'declare global {\nvar meter: { add(n: number): number };\n}\nexport {};',
    use: 'meter.add($)',
    setup: 'Object.assign(globalThis, { meter: { add: (n: number) => n + 1 } });',
    change: 'Object.assign(globalThis, { meter: { add: (n: number) => n + 2 } });',
  },
  declaredAndGuarded: {
    code: 'declare global {\nvar BUILD: number | undefined;\n}\nexport {};',
    use: `(typeof BUILD === 'undefined' ? $ : BUILD + $)`,
    change: 'Object.assign(globalThis, { BUILD: 40 });',
  },
} satisfies Record<string, Dependency>;
