import { hasInstance, holderOf, isConstructed, type Ingredient } from './ingredient';

/** The ways by which `CARGO` gets to `RECEIVER`. */
export const CARRIERS = {
  direct: 'RECEIVER(CARGO);',
  interface: `interface Sink {\ntake(entry: unknown): void;\n}
    class Quiet implements Sink {\ntake(): void {}\n}
    class Loud implements Sink {\ntake(entry: unknown): void {\nRECEIVER(entry);\n}\n}
    const sinks: Sink[] = [new Quiet(), new Loud()];\nfor (const sink of sinks) sink.take(CARGO);`,
  abstractMethod: `abstract class Stage {\nabstract take(entry: unknown): void;\nstart(entry: unknown): void {\nthis.take(entry);\n}\n}
    class Last extends Stage {\ntake(entry: unknown): void {\nRECEIVER(entry);\n}\n}\nnew Last().start(CARGO);`,
  event: `const bus = new (require('node:events').EventEmitter)();
    bus.on('sent', (entry: unknown) => RECEIVER(entry));\nbus.emit('sent', CARGO);`,
  ownEvent: `const listeners: Record<string, ((entry: unknown) => void)[]> = { sent: [RECEIVER] };
    const publish = (topic: string, entry: unknown) => listeners[topic].forEach((each) => each(entry));\npublish('sent', CARGO);`,
  callback: 'const supply = (done: (entry: unknown) => void) => done(CARGO);\nsupply((entry) => RECEIVER(entry));',
  thunk: 'const force = (get: () => unknown) => RECEIVER(get());\nforce(() => CARGO);',
  map: `const box = new Map<string, unknown>();\nbox.set('a', CARGO);\nfor (const [, entry] of box) RECEIVER(entry);`,
  queue: 'const queue: unknown[] = [];\nqueue.push(CARGO);\nRECEIVER(queue.shift());',
  set: 'new Set([CARGO]).forEach((entry) => RECEIVER(entry));',
  field: `class Envelope {\ncontent: unknown;\nsend(): void {\nRECEIVER(this.content);\n}\n}
    const envelope = new Envelope();\nenvelope.content = CARGO;\nenvelope.send();`,
  setter: 'const outlet = {\nset last(entry: unknown) {\nRECEIVER(entry);\n},\n};\noutlet.last = CARGO;',
  nested: 'const { page: [entry] } = { ...{ page: [CARGO] } };\nRECEIVER(entry);',
  promise: `Promise.resolve().then(() => [CARGO]).then(([entry]) => RECEIVER(entry)).catch(() => console.log('rejected'));`,
  generator: 'const entries = function* () {\nyield CARGO;\n};\nfor (const entry of entries()) RECEIVER(entry);',
  thrown: 'try {\nthrow { detail: CARGO };\n} catch (problem) {\nRECEIVER((problem as any).detail);\n}',
  template: 'const tag = (_: unknown, ...entries: unknown[]) => RECEIVER(entries[0]);\ntag`sent ${CARGO}`;',
  bound: 'const later = (RECEIVER as Function).bind(null, CARGO);\nlater();',
  longChain: `const hop0 = (entry: unknown) => RECEIVER(entry);
    ${Array.from({ length: 14 }, (_, hop) => `const hop${hop + 1} = (entry: unknown) => hop${hop}(entry);`).join('\n')}
    hop14(CARGO);`,
};

const give = (cargo: string, body: string, more: Ingredient = {}): Ingredient => ({
  handOver: { cargo, receiver: `(value: any): void => {\n${body}\n}` },
  ...more,
});
const instance = (body: string) => give('it', body, { fits: hasInstance });
const type = (body: string, more: Ingredient = {}) => give('Report', body, { fits: isConstructed, ...more });
const holder = (body: string) =>
  give('HOLDER', body, {
    code: 'console.log(WORK(2));',
    fits: ({ dependency }) => !!holderOf(dependency),
  });
const eachStatic = (statement: string) => holder(`for (const key of Object.keys(value)) {\n${statement}\n}`);

export const HAND_OVERS = {
  serialiser: instance('console.log(JSON.stringify({ results: [value] }));'),
  inspector: instance('for (const key in value) console.log(key, typeof value[key]);'),
  cloner: instance('console.log(Object.assign(Object.create(Object.getPrototypeOf(value)), value).work(2));'),
  jsonCloner: instance(
    'console.log(Object.setPrototypeOf(JSON.parse(JSON.stringify(value)), Object.getPrototypeOf(value)).work(2));',
  ),
  comparer: instance(`const wanted: any = { title: 'q1' };
    console.log(Object.entries(value).filter(([key, found]) => wanted[key] !== found).length, 'differences');`),
  proxy: instance('console.log(new Proxy(value, {}).work(2));'),

  router: give('(WORK)', `console.log(value(2, { params: {} }, () => 'next'));`),
  routeTable: give('{ get: WORK }', `console.log(value.get(2, 'reply', 'next'));`),
  controller: give('EXPORT', `console.log(value.work(2, { params: {} }, 'next'));`, {
    fits: ({ consumer }) => consumer.owner === 'class' || consumer.owner === 'object',
  }),
  lifecycle: instance(`console.log(value.work(2, { signal: 1 }, 'next'));`),
  injector: type(`console.log(new value(...[ARGS], { app: 1 }, 'scope', 'more').work(2));`),
  orm: type('const row = new value(ARGS);\nconsole.log(row.work(2), JSON.stringify(row));'),
  hydrator: type('console.log(Object.create(value.prototype).work(2));'),

  // No analysis could avoid the names in a mixin that it cannot read.
  mixinWithFields: type(
    `class Mixed extends value {\nFIELDS\n}
    const mixed = new (Mixed as any)(ARGS);\nconsole.log(mixed.work(2), mixed.described());`,
    { needs: ['readable'] },
  ),
  mixinWithArguments: type(`class Mixed extends value {\nconstructor() {\nsuper(...[ARGS], 'tag', 'more', 'most');\n}\n}
    console.log(new Mixed().work(2));`),
  mixinByCopy: type(`class Host {}
    Object.defineProperties(Host.prototype, Object.getOwnPropertyDescriptors(value.prototype));
    console.log((new Host() as any).work(2));`),

  slotCleared: eachStatic('if (value[key] instanceof value) value[key] = undefined;'),
  slotRenewed: eachStatic('if (value[key] instanceof value) Reflect.set(value, key, new value(3));'),
  slotDeleted: holder('delete value.instance;\ndelete value.slot;'),
  countersSet: holder('Object.assign(value, { total: 0, calls: 0, limit: 0 });'),
  accessorReplaced: holder(`const fake = { add: (n: number) => -n };
    for (const key of ['getInstance', 'get', 'for']) if (key in value) value[key] = () => fake;
    if ('add' in value) value.add = fake.add;`),
} satisfies Record<string, Ingredient>;

/** Where the receivers are. The last three are a package whose code only the runtime has. */
export const SITES = ['sameFile', 'otherFile', 'declaredPackage', 'untypedPackage', 'missingPackage'] as const;
