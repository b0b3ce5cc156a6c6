import type { Consumer } from './consumers';

/**
 * What other code does with the consumer. `WORK` is the function with its owner, `MAKE` builds an instance,
 * `ARGS` are the constructor's arguments, and `it` is an instance.
 */
export interface Usage {
  code: string;
  fits?: (consumer: Consumer) => boolean;
}

const onInstance = (code: string): Usage => ({ code, fits: ({ owner }) => owner === 'instance' });
const onClass = (code: string): Usage => ({ code, fits: ({ owner }) => owner === 'class' });
const withNew = (code: string): Usage => ({ code, fits: ({ owner, make }) => owner === 'instance' && !make });
const onMethod = (code: string): Usage => ({
  code,
  fits: ({ owner, make, arrow, code: text }) =>
    owner === 'instance' && !make && !arrow && !text.includes('unit: string'),
});

export const USAGES = {
  detached: { code: 'const detached = WORK;\nconsole.log(detached(2));' },
  callback: { code: 'console.log([1, 2].map(WORK));', fits: ({ code }) => !code.includes('unit') },
  castCallback: { code: 'console.log([1, 2].map(WORK as (n: number) => number));' },
  widerType: {
    code: 'const wide: (n: number, note: any, more: any) => number = WORK;\nconsole.log(wide(1, "a", "b"));',
  },
  inTable: {
    code: 'const table: Record<string, Function> = { run: WORK };\nconsole.log(table.run(1, "extra", "more"));',
  },
  arity: { code: 'console.log(WORK.length);' },
  spreadCall: { code: 'const values: [number] = [2];\nconsole.log(WORK(...values));' },
  spreadHidesMore: {
    code: 'const values = [2, "extra", "more"] as unknown as [number];\nconsole.log(WORK(...values));',
  },
  applied: { code: 'console.log(Reflect.apply(WORK, {}, [2, "extra"]));' },
  callWithOtherThis: { code: 'console.log(WORK.call({} as never, 2));' },
  effectInArgument: { code: `console.log(WORK((console.log('argument'), 2)));` },
  changeInArgument: { code: 'const next = (): number => {\nCHANGE\nreturn 2;\n};\nconsole.log(WORK(next()));' },
  optionalCall: { code: 'console.log(WORK?.(\n2,\n));' },
  spied: { code: 'SPY\nconsole.log(WORK(2));' },
  destructured: onInstance('const { work: taken } = it;\nconsole.log(taken(2));'),
  throughInterface: onInstance(
    'const job: { work(n: number, note: any): number } = it;\nconsole.log(job.work(2, "note"));',
  ),
  throughAny: onInstance('console.log((it as any).work(2, "extra"));'),
  byComputedName: onInstance(`const key = 'work' as const;\nconsole.log(it[key](2));`),
  recordedCalls: onInstance(`const real = it.work as Function;
    it.work = function (this: unknown, ...args: any[]) {\nconsole.log(args.length);\nreturn real.apply(this, args);\n};\nconsole.log(it.work(2));`),
  stringified: onInstance('console.log(JSON.stringify(it));'),
  stringifiedInside: onInstance('const state = { reports: [it] };\nconsole.log(JSON.stringify(state));'),
  spread: onInstance('console.log(Object.keys({ ...it }));'),
  keys: onInstance('console.log(Object.keys(it));'),
  forIn: onInstance('for (const key in it) console.log(key);'),
  keysInHelper: onInstance(
    'const size = (value: object): number => Object.entries(value).length;\nconsole.log(size(it));',
  ),
  keysInGenericHelper: onInstance(
    'const names = <T extends object>(value: T) => Reflect.ownKeys(value);\nconsole.log(names(it));',
  ),
  proxied: onInstance('console.log(new Proxy(it, {}).work(2));'),
  watched: onInstance(
    'console.log(new Proxy(it, { get: (target, key) => (console.log(String(key)), Reflect.get(target, key)) }).work(2));',
  ),
  copied: onInstance('console.log(Object.assign(Object.create(Report.prototype), it).work(2));'),
  revived: onInstance(`console.log((Object.setPrototypeOf(JSON.parse('{}'), Report.prototype) as Report).work(2));`),
  withoutConstructor: onInstance('console.log((Object.create(Report.prototype) as Report).work(2));'),
  asPrototype: onInstance('console.log((Object.create(it) as Report).work(2));'),
  mixedIn: onMethod(
    'class Host {}\nconst host = Object.assign(new Host(), { work: Report.prototype.work });\nconsole.log(host.work(2));',
  ),
  neverUsed: onInstance(`MAKE;\nconsole.log('built');`),
  builtAfterChange: onInstance('const older = MAKE;\nCHANGE\nconsole.log(MAKE.work(2), older.work(2));'),
  constructorArity: onInstance('console.log(Report.length);'),
  reflectConstruct: onInstance(
    'console.log(Reflect.construct(Report, [ARGS].concat(["x", "y", "z"] as never[])).work(2));',
  ),
  genericFactory:
    withNew(`const build = <T>(type: new (...args: any[]) => T, ...args: unknown[]): T => new type(...args, 'x', 'y');
    console.log(build(Report, ARGS).work(2));`),
  aliasedClass: withNew('const Alias = Report;\nconsole.log(new Alias(ARGS).work(2));'),
  emptySubclass: withNew('class Special extends Report {}\nconsole.log(new Special(ARGS).work(2));'),
  subclassWithConstructor: withNew(`class Special extends Report {\nconstructor(readonly note: string, more?: number) {
    super(ARGS);\nconsole.log(note, more);\n}\n}\nconsole.log(new Special('n').work(2));`),
  subclassWithSameNames: withNew(
    'class Special extends Report {\nFIELDS\n}\nconst special = new Special(ARGS);\nconsole.log(special.work(2), special.described());',
  ),
  mixin: withNew(`const tagged = <T extends new (...args: any[]) => object>(type: T) => class extends type {
    constructor(...args: any[]) {\nsuper(...args, 'tag');\n}\n};\nconsole.log(new (tagged(Report))(ARGS).work(2));`),
  override:
    onMethod(`class Special extends Report {\nwork(n: number, note?: any): number {\nconsole.log(typeof note);\nreturn super.work(n) + 1;\n}\n}
    const special: Report = new Special(ARGS);\nconsole.log(special.work(2));`),
  staticKeys: onClass('console.log(Object.keys(Report));'),
  staticSubclass: onClass('class Special extends Report {}\nconsole.log(Special.work(2));'),
  staticCopied: onClass('const api = { scale: 3, work: Report.work };\nconsole.log(api.work(2));'),
} satisfies Record<string, Usage>;
