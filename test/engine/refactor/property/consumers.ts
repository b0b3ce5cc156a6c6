/** The code that holds the access. Its `work(n)` is how the program reaches it. */
export interface Consumer {
  /** `BODY` stands for statements that use the global and return a number, `USE(x)` for one access. */
  code: string;
  /** What `work` belongs to: an instance of `Report`, `Report` itself, the object `report`, or nothing. */
  owner: 'instance' | 'class' | 'object' | 'none';
  /** The arguments of `new Report`. */
  args?: string;
  /** Builds the instance where `new` may not. */
  make?: string;
  /** The global is used while the instance is built. */
  eager?: boolean;
  /** `BODY` is in an arrow function, which has no `arguments`. */
  arrow?: boolean;
}

const WORK = 'work(n: number): number {\nBODY\n}';
const HELPER = 'function sum(n: number): number {\nBODY\n}';
const KEPT = 'work(n: number): number {\nreturn this.first + n;\n}';

const report = (members: string, heritage = '') => `export class Report${heritage} {\nMEMBERS\n${members}\n}`;
const instance = (members: string, more: Partial<Consumer> = {}): Consumer => ({
  code: report(members),
  owner: 'instance',
  ...more,
});
const derived = (base: string, members: string, more: Partial<Consumer> = {}) =>
  instance('', { code: `export class Base {\n${base}\n}\n${report(members, ' extends Base')}`, ...more });
const statics = (members: string, more: Partial<Consumer> = {}) => instance(members, { owner: 'class', ...more });
const free = (code: string, more: Partial<Consumer> = {}): Consumer => ({ code, owner: 'none', ...more });

export const CONSUMERS = {
  method: instance(WORK),
  parameterProperty: instance(`constructor(readonly title: string) {}\n${WORK}`, { args: `'q1'` }),
  optionalParameter: instance(`constructor(title?: string, size = 3) {\nconsole.log(title, size);\n}\n${WORK}`),
  restParameter: instance(`constructor(...titles: string[]) {\nconsole.log(titles);\n}\n${WORK}`, { args: `'a', 'b'` }),
  constructorArguments: instance(`constructor(title?: string) {\nconsole.log(title, arguments.length);\n}\n${WORK}`),
  overloadedConstructor: instance(
    `constructor();\nconstructor(title: string, size: number);
    constructor(title?: string, size?: number) {\nconsole.log(title, size);\n}\n${WORK}`,
  ),
  privateConstructor: instance(`private constructor() {}\nstatic create(): Report {\nreturn new this();\n}\n${WORK}`, {
    make: 'Report.create()',
  }),
  inheritedConstructor: derived('constructor(readonly title: string, size = 2) {\nconsole.log(title, size);\n}', WORK, {
    args: `'q1'`,
  }),
  inheritedRest: derived('constructor(...parts: unknown[]) {\nconsole.log(parts.length);\n}', WORK, { args: '1' }),
  spreadToSuper: derived(
    'constructor(first?: unknown, second?: unknown) {\nconsole.log(typeof first, typeof second);\n}',
    `constructor(title: string) {\nsuper(...(arguments as unknown as []));\nconsole.log(title);\n}\n${WORK}`,
    { args: `'q1'` },
  ),
  baseCallsOverride: derived(
    'constructor() {\nconsole.log(this.work(5));\n}\nwork(n: number): number {\nreturn n;\n}',
    WORK,
    { eager: true },
  ),
  baseCallsHook: derived(
    'constructor() {\nthis.start();\n}\nprotected start(): void {}',
    `protected start(): void {\nconsole.log([5].map((n) => this.work(n)));\n}\n${WORK}`,
    { eager: true },
  ),
  baseFieldCallsGetter: derived(
    'readonly first = this.size;\nget size(): number {\nreturn 0;\n}',
    `get size(): number {\nconst n: number = 5;\nBODY\n}\n${KEPT}`,
    { eager: true },
  ),
  baseHandsOutThis: derived(
    'constructor() {\nconsole.log(probe(this));\n}',
    `${WORK}\n}\nfunction probe(target: object): number {\nreturn (target as Report).work(5);`,
    { eager: true },
  ),
  baseFreezes: derived('constructor() {\nObject.freeze(this);\n}', WORK),
  baseCopiesOptions: derived(
    `constructor(options: object) {\nObject.assign(this, options);\n}
    option(name: string): unknown {\nreturn Reflect.get(this, name);\n}`,
    `work(n: number): number {\nconsole.log(['db', 'now', 'getDb'].map((name) => this.option(name)));\nBODY\n}`,
    { args: `{ 'db': 1, 'now': 2, 'getDb': 3 }` },
  ),
  overridesWiderMethod: derived(
    'work(n: number, unit?: string): number {\nreturn n + (unit ?? "").length;\n}\nrun(): number {\nreturn this.work(1, "kg");\n}',
    'work(n: number): number {\nBODY\n}\nconstructor() {\nsuper();\nconsole.log(this.run());\n}',
    { eager: true },
  ),
  insideSuper: derived('constructor(readonly first: number) {}', `constructor() {\nsuper(USE(5));\n}\n${WORK}`, {
    eager: true,
  }),
  beforeSuper: derived(
    'constructor(readonly first: number) {}',
    `constructor() {\nconst first = USE(5);\nsuper(first);\n}\n${KEPT}`,
    { eager: true },
  ),
  constructorBody: instance(
    `readonly first: number;\nconstructor() {\nconsole.log('building');\nthis.first = USE(5);\n}\n${KEPT}`,
    { eager: true },
  ),
  fieldInitialiser: instance(`readonly label = console.log('first field');\nreadonly first = USE(5);\n${KEPT}`, {
    eager: true,
  }),
  fieldCallsMethod: instance(`readonly first = this.work(5);\n${WORK}`, { eager: true }),
  arrowField: instance('work = (n: number): number => {\nBODY\n};', { arrow: true }),
  functionField: instance('work = function (n: number): number {\nBODY\n};', { arrow: true }),
  getter: instance(`get first(): number {\nconst n: number = 5;\nBODY\n}\n${KEPT}`),
  setter: instance(
    `set last(n: number) {\nconsole.log(USE(n));\n}\nwork(n: number): number {\nreturn (this.last = n);\n}`,
  ),
  privateMethod: instance('#sum(n: number): number {\nBODY\n}\nwork(n: number): number {\nreturn this.#sum(n);\n}'),
  methodWithOptional: instance('work(n: number, unit?: string): number {\nconsole.log(unit);\nBODY\n}'),
  methodWithRest: instance('work(n: number, ...more: unknown[]): number {\nconsole.log(more.length);\nBODY\n}'),
  overloadedMethod: instance(`work(n: number, unit: string): number;\nwork(n: number): number;\n${WORK}`),
  boundInConstructor: instance(`constructor() {\nthis.work = this.work.bind(this);\n}\n${WORK}`),
  clonesItself: instance(
    `constructor(readonly depth = 0) {}\nwork(n: number): number {
    if (this.depth === 0) console.log(new (this.constructor as new (depth: number, note: string) => Report)(1, 'copy').work(n));\nBODY\n}`,
  ),
  copiesItself: instance(
    `constructor(readonly depth = 0, readonly note?: string) {}\nwork(n: number): number {
    if (this.depth < 2) console.log(new Report(this.depth + 1).work(n));\nBODY\n}`,
  ),
  copiesItsOwnClass: instance(
    `constructor(readonly depth = 0) {}\nwork(n: number): number {
    if (this.depth === 0) console.log(new (this.constructor as any)(1).work(n));\nBODY\n}`,
  ),
  copiesItselfInField: instance(
    `static made = 0;\nreadonly twin: Report | undefined = Report.made++ % 2 ? undefined : new Report();
    work(n: number): number {\nconsole.log(this.twin?.work(n));\nBODY\n}`,
  ),
  callsHelper: instance('', {
    code: `${HELPER}\n${report('readonly first = sum(1);\nwork(n: number): number {\nreturn USE(n) + sum(n);\n}')}`,
    eager: true,
  }),
  copiedByHelper: instance('', {
    code: `const copy = (): Report => new Report(1);\n${report(
      'constructor(readonly depth = 0) {}\nwork(n: number): number {\nif (!this.depth) console.log(copy().work(n));\nBODY\n}',
    )}`,
  }),
  returnsProxy: instance(
    `constructor() {\nreturn new Proxy(this, { get: (target, key) => (console.log(String(key)), Reflect.get(target, key)) });\n}\n${WORK}`,
  ),
  serialisesItself: instance('title = "q1";\nwork(n: number): number {\nconsole.log(Object.keys(this));\nBODY\n}'),
  staticMethod: statics(`static ${WORK}`),
  staticWithThis: statics('static scale = 2;\nstatic work(n: number): number {\nn *= this.scale;\nBODY\n}'),
  staticArrow: statics('static work = (n: number): number => {\nBODY\n};', { arrow: true }),
  staticGetter: statics(
    'static get first(): number {\nconst n: number = 5;\nBODY\n}\nstatic work(n: number): number {\nreturn Report.first + n;\n}',
  ),
  staticUsedByField:
    statics(`static first = Report.attempt();\nstatic attempt(): number {\ntry {\nreturn Report.work(5);\n} catch {\nreturn -1;\n}\n}
    static work(n: number): number {\nconsole.log(Report.first);\nBODY\n}`),
  staticAndInstance: instance(
    `static twice(n: number): number {\nreturn USE(n) * 2;\n}\nwork(n: number): number {\nconsole.log(Report.twice(n));\nBODY\n}`,
  ),
  function: free(`export function ${WORK}`),
  arrow: free('export const work = (n: number): number => {\nBODY\n};', { arrow: true }),
  conciseArrow: free('export const work: (n: number) => number = n => USE(n);'),
  functionExpression: free(
    'export const work = function again(n: number): number {\nif (n > 2) return again(n - 1);\nBODY\n};',
  ),
  recursive: free('export function work(n: number): number {\nif (n > 1) console.log(work(n - 1));\nBODY\n}'),
  functionWithOptional: free(
    'export function work(n: number, unit?: string, scale = 2): number {\nconsole.log(unit, scale);\nBODY\n}',
  ),
  functionWithRest: free(
    'export function work(n: number, ...more: unknown[]): number {\nconsole.log(more.length);\nBODY\n}',
  ),
  overloadedFunction: free(
    `export function work(n: number, unit: string): number;\nexport function work(n: number): number;\nexport function ${WORK}`,
  ),
  curried: free(
    'const scaled = (scale: number) => (n: number): number => {\nn *= scale;\nBODY\n};\nexport const work = scaled(2);',
    { arrow: true },
  ),
  generator: free(`function* values(n: number): Generator<number> {\nyield USE(n);\n}
    export function work(n: number): number {\nconst pending = values(n);\nconsole.log('not started');\nCHANGE\nreturn pending.next().value;\n}`),
  async: free(`async function later(n: number): Promise<number> {\nawait null;\nBODY\n}
    export function work(n: number): number {\nlater(n).then(console.log, () => console.log('rejected'));\nreturn n;\n}`),
  helper: free(
    `${HELPER}\nexport function work(n: number): number {\nconsole.log('entered');\nCHANGE\nreturn sum(n);\n}`,
  ),
  helperChain: free(`export const work = (n: number): number => USE(1) + each([n, 1]) + each([2], 1);
    function each(all: number[], depth = 0): number {\nreturn depth ? each(all, depth - 1) : all.map(sum)[0];\n}\n${HELPER}`),
  helperWithOptional:
    free(`function sum(n: number, unit?: string, scale = 2): number {\nconsole.log(unit, scale);\nBODY\n}
    export const work = (n: number): number => sum(n) + sum(n, 'kg') + sum.call(undefined, n, undefined, 3);`),
  helperOfTwo: free(`${HELPER}\nexport const other = (n: number): number => (n > 1 ? back(n - 1) : sum(n));
    const back = (n: number): number => work(n);\nexport function work(n: number): number {\nreturn other(n) + sum(n);\n}`),
  helperAtLoad: free(`${HELPER}\ntry {\nconsole.log(sum(1));\n} catch {\nconsole.log('early');\n}
    export const work = (n: number): number => sum(n);`),
  helperOfHandler: free(`${HELPER}\nconst handle = (req: number, res?: number): number => sum(req + (res ?? 0));
    const routes = [handle];\nexport const work = (n: number): number => routes[0](n, 1) + sum(n);`),
  helperLater: free(`${HELPER}\nexport function work(n: number): number {
    Promise.resolve(n).then(sum).then((value) => console.log(value), () => console.log('rejected'));\nreturn n;\n}`),
  helperInDefault: free(
    `${HELPER}\nexport function work(n: number, first = sum(1)): number {\nreturn first + sum(n);\n}`,
  ),
  declaredHandler:
    free(`export function handle(req: number, res?: number): number {\nconst n = req + (res ?? 0);\nBODY\n}
    const routes = [handle];\nexport const work = (n: number): number => routes[0](n, handle.length) + handle.name.length;`),
  constantHandler: free(
    `export const handle = (req: number, res?: number): number => {\nconst n = req + (res ?? 0);\nBODY\n};
    const routes = [handle];\nexport const work = (n: number): number => routes[0](n, handle.length) + handle.name.length;`,
    { arrow: true },
  ),
  inlineHandler: free(
    `const routes: ((req: number, res: number) => number)[] = [];
    routes.push((req: number, res: number): number => {\nconst n = req + res;\nBODY\n});
    export const work = (n: number): number => routes[0](n, 1);`,
    { arrow: true },
  ),
  hasObject: free(
    'export function work(n: number, deps = { twice: (x: number) => x * 2 }): number {\nn = deps.twice(n);\nBODY\n}',
  ),
  listsObject: free(
    'export function work(n: number, deps = { size: 1 }): number {\nn += Object.keys(deps).length;\nBODY\n}',
  ),
  keepsObject: instance(
    `constructor(private readonly deps = { twice: (x: number) => x * 2 }) {}\nother() {\nreturn this.deps.twice(1);\n}\n${WORK}`,
  ),
  objectMethod: { code: `export const report = {\n${WORK},\n};`, owner: 'object' },
} satisfies Record<string, Consumer>;

/** Where in `work` the access stands. `CHANGE` resets or rebinds the global, where its form can. */
export const BODIES = {
  once: 'return USE(n);',
  twice: 'const one = USE(n);\nreturn one + USE(1);',
  afterEffect: `console.log('working');\nreturn USE(n);`,
  sometimes: `if (n < 2) return 0;\nreturn USE(n);`,
  never: 'return n > 1000 ? USE(n) : 0;',
  changedBetween: 'const one = USE(n);\nCHANGE\nreturn one + USE(n);',
  loop: 'let sum = 0;\nfor (let i = 0; i < n; i++) sum += USE(i);\nreturn sum;',
  caught: 'try {\nreturn USE(n);\n} catch {\nreturn -1;\n}',
  arrowCallback: 'return [n, 1].map((each) => USE(each))[0];',
  nestedFunction: 'function inner(): number {\nreturn USE(n);\n}\nreturn inner() + USE(n);',
  functionCallback: 'return [n].map(function (each) {\nreturn USE(each);\n})[0];',
  objectMethod: 'const helper = {\nrun(): number {\nreturn USE(n);\n},\n};\nreturn helper.run() + USE(1);',
  nestedClass: 'class Helper {\nvalue = USE(n);\n}\nreturn new Helper().value;',
  deferred: `Promise.resolve().then(() => console.log('later', USE(n))).catch(() => console.log('failed'));\nreturn n;`,
  countsArguments: 'return USE(n) + arguments.length * 1000;',
  aliasedArguments: 'const all = Array.from(arguments);\nconsole.log(all.length);\nreturn USE(n);',
  shadowedInBlock: 'const one = USE(n);\n{\nconst NAMES;\nconsole.log(VALUES);\nreturn one + USE(n);\n}',
};
