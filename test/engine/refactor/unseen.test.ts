import { describe, expect, it } from 'vitest';
import { isRefusal } from '../../../src/engine/model/actions';
import { run } from './property/run';
import { scene } from './scene';

const JS = { allowJs: true, noUnusedLocals: false };
const files = (all: Record<string, string>) =>
  Object.entries(all)
    .map(([name, text]) => `//// ${name}\n${text}`)
    .join('\n');
const safeIds = (fixture) =>
  fixture
    .list()
    .filter((action) => !isRefusal(action) && action.safety === 'safe')
    .map(({ id }) => id);

/** Code that the engine cannot read, and that prints whatever it is given. */
const OPAQUE = `export const publish = new Function('value', 'console.log(JSON.stringify(value))') as (value: unknown) => void;`;

describe('a caller that cannot be seen', () => {
  const AGE = 'export function age(born: number) { return /*^*/Date.now() - born; }';
  const CALLS = "import { age } from './age';\nconsole.log(age(1));";

  it.each([
    ['nothing imports the file', {}, /Only tests import age.ts/],
    ['only a test calls it', { 'age.test.ts': CALLS }, /Only tests import age.ts/],
    [
      'it is only asked whether it exists',
      { 'use.ts': "import { age } from './age';\nconsole.log(typeof age);" },
      /only tests use it/,
    ],
    ['the file is imported for something else', { 'use.ts': "import './age';" }, /only tests use it/],
    [
      'the package publishes it',
      {
        'use.ts': CALLS,
        'index.ts': "export * from './age';",
        'b.ts': "import './index';",
        'package.json': '{ "main": "dist/index.js" }',
      },
      /published package.*"private"/,
    ],
    [
      'an import does not resolve',
      { 'use.ts': CALLS, 'other.ts': "import { age } from '~/lib';\n[1].map(age);" },
      /"~\/lib" in other.ts:1 does not resolve/,
    ],
    [
      'a computed import may load it',
      {
        'use.ts': CALLS,
        'host.ts': 'export const load = (name: string) => import(`./${name}`).then((m) => m.age(1, 2));',
      },
      /more arguments/,
    ],
    [
      'a glob selects it',
      { 'use.ts': CALLS, 'host.ts': "export const options = { jobs: ['./*.ts'] };" },
      /host.ts:1 may load age.ts/,
    ],
  ])('is assumed where %s', (_, others, reason) => {
    const age = scene(files({ 'age.ts': AGE, ...others }));
    expect(age.caveats('parameter')).toMatch(reason);
    expect(['handler-factory', 'static-seam:function']).toContain(age.preferred());
  });

  it.each([
    ['an application with a main', { 'package.json': '{ "main": "main.js" }' }],
    [
      'a listed library with a namesake',
      { 'package.json': '{ "dependencies": { "ages": "1" } }', 'b.ts': "export { age } from 'ages';" },
    ],
    ['a computed import of data', { 'b.ts': 'export const load = (name: string) => import(`./${name}.json`);' }],
    ['a loader of another folder', { 'b.ts': 'export const load = (name: string) => import(`./jobs/${name}`);' }],
    ['a vendored script with a namesake', { 'chart.min.js': `var age=${'1+'.repeat(15_000)}1;` }],
    ['a formatter’s glob', { 'tailwind.config.ts': "export default { content: ['./*.ts'] };" }],
  ])('is not assumed for %s', (_, others) => {
    expect(scene(files({ 'age.ts': AGE, 'main.ts': CALLS, ...others })).preferred()).toBe('parameter:function');
  });

  it.each([
    ['app/page.tsx', "import Clock from './app/page';\nconsole.log(<Clock />);", /Next.js finds page.tsx/],
    [
      'clock.tsx',
      "import Clock from './clock';\nimport { withTime } from 'time';\nconsole.log(withTime(Clock));",
      /reaches withTime/,
    ],
  ])('is assumed to give props of its own to the component in %s', (file, use, reason) => {
    const text = 'export default function Clock(props: object) { return <p {...props}>{/*^*/Date.now()}</p>; }';
    const clock = scene(files({ 'next.config.js': '', [file]: text, 'use.tsx': use }), { jsx: 'preserve' });
    expect(clock.caveats('parameter')).toMatch(reason);
    expect(clock.preferred()).toBe('static-seam:function');
  });

  it.each([
    ['exports.Job = Job;\nexports.other = 1;', "console.log(require('./job').other);"],
    ['module.exports = { Job };', "const { Job } = require('./job');\nconsole.log(typeof Job);"],
    ['exports.Job = Job;', "const Job = require('./job').Job;\nconsole.log(typeof Job);"],
    ['module.exports = Job;', "const Job = require('./job');\nconsole.log(typeof Job);"],
  ])('is assumed for a CommonJS export that no other file uses: %s', (exported, main) => {
    const text = `class Job { static first = Job.run(1); static run(at) { return at + /*^*/Date.now(); } }\n${exported}`;
    const job = scene(files({ 'job.js': text, 'main.js': main }), JS);
    expect(job.caveats('parameter')).toMatch(/only tests use it/);
    expect(job.after('static-seam')).toContain('Object.defineProperty');
  });

  it('is not assumed for a function whose module is a member of another', () => {
    const age = scene(
      files({
        'age.js': 'function age(born) { return /*^*/Date.now() - born; }\nexports.age = age;',
        'names.js': 'exports.first = 1;',
        'all.js':
          "const ages = require('./age');\nconst names = require('./names');\nmodule.exports = { ages, names, more: require('./names') };",
        'main.js': "console.log(require('./all').ages.age(1));",
      }),
      JS,
    );
    expect(age.after('parameter')).toContain('now() - born');
  });

  it('keeps the statics of a class that is used as a member of its module', () => {
    const tally = scene(
      files({
        'tally.js':
          'class /*^*/Tally { static count = 0; static next() { return ++this.count; } }\nmodule.exports.Tally = Tally;',
        'main.js':
          "const all = require('./tally');\nconst use = (tally) => tally.next();\nconsole.log(use(all.Tally));",
      }),
      JS,
    );
    expect(tally.after('to-instance')).toContain('static next()');
  });

  it.each([
    ['parameter:function', ''],
    ['static-seam:function', "import './jobs/age';"],
  ])('tells a build script from a loader that is part of the application: %s', (preferred, link) => {
    const jobs = Object.fromEntries([...'abcdefghij'].map((name) => [`jobs/${name}.ts`, 'export {};']));
    const age = scene(
      files({
        ...jobs,
        'jobs/age.ts': AGE,
        'main.ts': CALLS.replace('./', './jobs/'),
        'make.ts': `${link}\nexport const entryPoints = ['jobs/**/*.ts'];`,
      }),
    );
    expect(age.preferred()).toBe(preferred);
  });

  it('is assumed for a method whose instance gets away', () => {
    const job = scene(
      files({
        'opaque.ts': "export const start = new Function('job', 'console.log(job.run(1, 2))') as (job: object) => void;",
        'job.ts': 'export class Job { run(at: number) { return at + /*^*/Date.now(); } }',
        'main.ts': "import { Job } from './job';\nimport { start } from './opaque';\nstart(new Job());",
      }),
    );
    expect(job.caveats('parameter')).toMatch(/reaches start\(\) in main.ts:3/);
    expect(job.after(job.preferred()!)).toContain('Job.deps.now()');
  });
});

describe('a file that a framework finds by its path', () => {
  const HANDLER = 'export async function handle(input: object) { return [input, /*^*/Date.now()]; }';

  it.each([
    ['next', 'app/api/[id]/route.ts', 'app/seams/api-id-route.ts'],
    ['next', 'src/pages/ping.ts', 'src/seams/pages-ping.ts'],
    ['next', 'pages/ping.ts', 'seams/pages-ping.ts'],
    ['next', 'middleware.ts', 'seams/middleware.ts'],
    ['@sveltejs/kit', 'src/routes/cart/+server.ts', 'src/seams/routes-cart-server.ts'],
    ['nuxt', 'server/api/cart.get.ts', 'server/seams/api-cart-get.ts'],
    ['nuxt', 'composables/cart.ts', 'seams/composables-cart.ts'],
    ['@remix-run/dev', 'app/routes/cart.ts', 'app/seams/routes-cart.ts'],
    ['@fastify/autoload', 'routes/cart/index.ts', 'seams/routes-cart-index.ts'],
    ['serverless', 'functions/orders/handler.ts', 'seams/functions-orders-handler.ts'],
    ['typeorm', 'src/migrations/1-init.ts', 'src/seams/migrations-1-init.ts'],
  ])('gains no parameter and no export under %s, in %s', (dependency, file, seamModule) => {
    const route = scene(
      files({
        'package.json': JSON.stringify({ dependencies: { [dependency]: '1' } }),
        [file]: HANDLER,
        'main.ts': `import { handle } from './${file.slice(0, -3)}';\nhandle({}).then((result) => console.log(result));`,
      }),
    );
    expect(safeIds(route)).toEqual(expect.arrayContaining(['handler-factory', 'static-seam:function']));
    expect(safeIds(route).join()).not.toMatch(/parameter|dependencies/);
    expect(route.filesAfter(route.resolve('handler-factory', 'safe').edits)[file].match(/^export/gm)).toHaveLength(1);
    const changed = route.filesAfter(route.resolve('static-seam', 'safe').edits);
    expect(Object.keys(changed).sort()).toEqual([file, seamModule].sort());
    expect(changed[file].match(/^export/gm)).toHaveLength(1);
  });

  it('uses the fake that a test puts into the seam module', () => {
    const route = scene(files({ 'route.ts': 'export const get = () => /*^*/Date.now();' })).notRun(
      'It is run below, with a fake.',
    );
    const changed = route.filesAfter(route.resolve('static-seam', 'safe').edits);
    const test =
      "import { get } from './route';\nimport { routeSeams } from './seams/route';\nrouteSeams.now = () => 7;\nconsole.log(get());";
    expect(run({ files: { ...changed, 'main.ts': test }, options: { target: 'es2022' } })).toEqual(['7']);
  });

  it('keeps what the server uses apart from what the browser uses', () => {
    const page = scene(
      files({
        'next.config.js': '',
        'seams/pages-cart-get-server-side-props.ts':
          'export const cartGetServerSidePropsSeams: Record<string, unknown> = {};',
        'pages/cart.ts': `import { cartGetServerSidePropsSeams } from '../seams/pages-cart-get-server-side-props';
const getServerSidePropsSeams = Object.assign(cartGetServerSidePropsSeams, { now: () => Date.now() });
export const getServerSideProps = () => getServerSidePropsSeams.now();
export const total = () => /*^*/Date.now();`,
        'main.ts': "import { total } from './pages/cart';\nconsole.log(total());",
      }),
    );
    expect(page.after(page.preferred()!)).toContain('export const total = () => totalSeams.now();');
  });

  it('is any file with a function that nothing is seen to call', () => {
    const job = scene(
      files({
        'job.ts':
          'const stamp = () => /*^*/Date.now();\nexport const NAME = "job";\nexport const handler = () => stamp();',
        'main.ts': "import { NAME } from './job';\nconsole.log(NAME);",
      }),
    );
    expect(job.after('static-seam')).toContain('//// seams/job.ts');
  });

  it('sends no function to a server function', () => {
    const action = scene(
      files({
        'book.ts': "'use server';\nexport async function book(seat: string) { return seat + /*^*/Date.now(); }",
        'main.ts': "import { book } from './book';\nbook('4F').then((result) => console.log(result));",
      }),
    );
    expect(safeIds(action)).toEqual(['static-seam:function', 'under-test']);
    expect(action.after('under-test')).toContain('export async function book(seat: string) {');
    expect(action.after('static-seam')).toMatch(/^'use server';\nimport/m);
  });

  it.each([
    [
      "'./seams/route'",
      { 'route.ts': '', '.next/route.ts': "import '../route.js';", 'use.test.ts': "import './route.js';" },
    ],
    ["'./seams/route.js'", { 'route.js': '', 'package.json': '{ "type": "module" }' }],
  ])('imports the seam module as %s where that is what runs', (specifier, all) => {
    const [route] = Object.keys(all);
    const fixture = scene(files({ ...all, [route]: 'export const get = () => /*^*/Date.now();' }), {
      ...JS,
      moduleResolution: 'bundler',
    }).notRun('Nothing calls it.');
    expect(fixture.after('static-seam')).toContain(`from ${specifier}`);
  });

  it('keeps the seam module under the compiler’s root', () => {
    const job = scene(files({ 'lib/job.ts': 'export const run = () => /*^*/Date.now();' }), {
      outDir: 'dist',
      noEmit: false,
    }).notRun('Nothing calls it.');
    expect(job.after('static-seam')).toContain('//// lib/seams/job.ts');
  });

  it('hides a CommonJS seam from a list of exports, and puts it below the require that it reads', () => {
    const hook = scene(
      files({
        'stock.js':
          'class Stock { constructor() { this.taken = 0; } take() { return ++this.taken; } }\nmodule.exports = new Stock();',
        'hook.js':
          "console.log('loading');\nconst stock = require('./stock');\nexports.onOrder = (req, res) => res.send(/*^*/stock.take());",
        'main.ts':
          "declare const require: (name: string) => object;\nfor (const each of Object.values(require('./ho' + 'ok'))) each({}, { send: console.log });\nexport {};",
      }),
      JS,
    );
    expect(hook.after('static-seam')).toContain("Object.defineProperty(module.exports, 'hookSeams'");
  });

  it('gives the seams a type where declarations are isolated', () => {
    const rows = scene(
      files({
        'rows.ts':
          "import { Db } from './db';\nexport function add(req: object, res: { send(n: number): void }): void { void req; res.send(/*^*/Db.getInstance().add('a')); }",
        'main.ts': "import { add } from './rows';\nadd({}, { send: console.log });",
      }),
      { declaration: true, isolatedDeclarations: true },
    );
    expect(rows.after('static-seam')).toContain('export const rowsSeams: {\n  db: Db;\n} = {');
  });
});

describe('an instance that cannot be followed', () => {
  const order = (usage: string) =>
    scene(
      files({
        'opaque.ts': OPAQUE,
        'order.ts':
          "import { Db } from './db';\nexport class Order { id = 1; save() { return /*^*/Db.getInstance().add('a'); } }",
        'main.ts': `import { Order } from './order';\nimport { publish } from './opaque';\nconst order = new Order();\npublish(order.save());\n${usage}`,
      }),
    );

  it.each([
    'publish(order);',
    'class Quiet { take(o?: Order) { void o; } } class Loud { take(o?: Order) { publish(o); } } for (const each of [new Quiet(), new Loud()]) each.take(order);',
    "class Shop { box = { order }; } const shop: any = new Shop(); publish(shop['bo' + 'x'].order);",
    'try { throw { order }; } catch (error) { publish(error); }',
    "const all = new Map([['a', { order }]]); for (const [, box] of all) publish(box.order);",
    'for (const pair of Object.entries({ a: { order } })) publish(pair[1].order);',
    'new Map<Order, number>().set(order, 1).forEach((_, key) => publish(key));',
    'publish({ a: [{ b: { c: { d: { e: order } } } }] });',
    'const box: { order?: Order } = {}; box.order = order; publish(box);',
    'const fill = (list: Order[]) => list.push(order); const all: Order[] = []; fill(all); publish(all);',
    'class A { constructor(readonly x: unknown) {} } class B { a = new A(order); } class C { b = new B(); } publish(new C());',
    'const get = () => order; const again = get; publish(again());',
    'const tag = (_: unknown, value: unknown) => publish(value); tag`${order}`;',
    'class Quiet { take(o: Order) { void o; } } class Loud extends Quiet { take(o: Order) { publish(o); } } const q: Quiet = new Loud(); q.take(order);',
    'let sink = (o: Order) => void o; sink = (o) => void publish(o); sink(order);',
    'const make = (Class: new () => object) => new Class(); publish(make(Order));',
    'function all(...values: unknown[]) { publish(values); } all(...[1, order]);',
    'publish([order].reduce((list, each) => [...list, each], [] as Order[]));',
  ])('gains no member: %s', (usage) => {
    const fixture = order(usage);
    expect(fixture.caveats('constructor')).toMatch(/may be serialised/);
    expect(fixture.after(fixture.preferred()!)).toContain('Order.deps.db.add');
  });

  it.each([
    'const all = new Map([[1, order]]); all.forEach((each) => each.save());',
    'class Shop { constructor(private readonly order: Order) {} run = () => this.order.save(); } new Shop(order).run();',
    'const orders = [1].map(() => new Order()); publish(orders.length);',
    'publish(order.save.bind(order)());',
  ])('is not one that stays in sight: %s', (usage) => {
    expect(order(usage).after('constructor')).toContain('private readonly db');
  });

  it('is assumed for the rows of an ORM, and not for the services of a container', () => {
    const decorated = (module: string, name: string) =>
      scene(
        files({
          'a.ts': `import { ${name} } from '${module}';\n@${name}()\nexport class A { age() { return /*^*/Date.now(); } }`,
        }),
        { experimentalDecorators: true },
      );
    expect(decorated('typeorm', 'Entity').caveats('property')).toMatch(/row that the ORM builds/);
    expect(decorated('acme', 'Injectable').caveats('property')).toMatch(/may be serialised/);
    expect(decorated('@nestjs/common', 'Injectable').preferred()).toBe('constructor:container');
  });

  it('keeps `this` out of a method that is picked by a key', () => {
    const fixture = order("const [save] = (['save'] as const).map((key) => order[key]); publish(save());");
    expect(fixture.refusal('constructor')).toMatch(/without its instance/);
    fixture.after(fixture.preferred()!);
  });

  it('adds no `this` to a method that runs on another object by way of a variable', () => {
    const fixture = scene(
      files({
        'tag.ts': 'export class Tag { id = 1; show() { const id = this.id; return id + /*^*/Date.now(); } }',
        'main.ts':
          "import { Tag } from './tag';\nconst { show } = new Tag();\nconst other = { id: 2, show };\nconsole.log(other.show());",
      }),
    );
    expect(fixture.refusal('constructor')).toMatch(/without its instance/);
    fixture.after(fixture.preferred()!);
  });

  it('adds no `this` to a method that is handed on in a tagged template', () => {
    const fixture = order('const tag = (_: unknown, save: () => number) => publish(save()); tag`${order.save}`;');
    expect(fixture.refusal('constructor')).toMatch(/without its instance/);
  });

  it('chooses a name that no mixin has', () => {
    const fixture = order(
      'const Named = <T extends new (...a: any[]) => object>(Base: T) => class extends Base { db = 5; };\nclass Big extends Named(Order) {}\npublish(new Big().save());',
    );
    expect(fixture.after('property')).not.toContain('this.db.');
  });
});

describe('a dependency that may be replaced', () => {
  const report = (others: Record<string, string>, usage = '') =>
    scene(
      files({
        'report.ts':
          "import { Db } from './db';\nexport class Report { save() { return /*^*/Db.getInstance().add('a'); } }",
        'main.ts': `import { Db } from './db';\nimport { Report } from './report';\nconst report = new Report();\nreport.save();\nvoid Db;\n${usage}\nconsole.log(report.save());`,
        ...others,
      }),
    );

  it.each([
    'const clear = (owner: any) => delete owner.instance; clear(Db);',
    "new Function('owner', 'owner.instance = undefined')(Db);",
    'for (const owner of [Db]) Object.assign(owner, { instance: undefined });',
  ])('is fetched at each use after: %s', (usage) => {
    const fixture = report({}, usage);
    expect(fixture.preferred()).toBe('constructor:provider');
    fixture.after('constructor');
  });

  it.each([
    "vi.mock('./db');",
    "vi.mock(import('./db'), () => ({}));",
    "jest.unstable_mockModule('./db.js', () => ({}));",
    "proxyquire('./report', { './db': stub });",
    "rewire('./db').__set__('Db', stub);",
    "import { Db } from './db';\nvi.mocked(Db.getInstance).mockReturnValue(stub);",
  ])('is fetched at each use where a test has %s', (test) => {
    const fixture = report({ 'report.test.ts': test });
    expect(fixture.preferred()).toBe('constructor:provider');
    expect(fixture.caveats('constructor:value')).toMatch(/report.test.ts/);
  });

  it('may be a whole module, in a workspace with tests', () => {
    const user = scene(
      files({
        'a.ts': "import * as state from './state';\nclass A { run() { return /*^*/state.count; } }\nnew A().run();",
        'state.ts': 'export let count = 0;\nexport const bump = () => count++;',
        'a.test.ts': "export const empty = '';",
      }),
    );
    expect(user.resolve('constructor', 'safe').id).toBe('constructor:provider');
  });

  it('is fetched at each use where the accessor takes an argument, or another script defines the name', () => {
    const use = (state: string, access: string) =>
      scene(
        files({
          'a.ts': `${state}\nclass A { run() { return /*^*/${access}.toString(); } }\nnew A().run();\nexport {};`,
        }),
      ).resolve('constructor', 'safe').id;
    expect(
      use('class S { static one?: S; static get(tag?: string) { void tag; return (S.one ??= new S()); } }', 'S.get()'),
    ).toBe('constructor:provider');
    expect(use('declare var Chat: { open(): void };', 'Chat')).toBe('constructor:provider');
  });
});

describe('a test that sees the arguments', () => {
  const save = (test: string) =>
    scene(
      files({
        'save.ts':
          "import { Db } from './db';\nexport function save(row: string) { return /*^*/Db.getInstance().add(row); }",
        'main.ts': "import { save } from './save';\nconsole.log(save('a'));",
        'save.test.ts': `declare const jest: any, expect: any;\n${test}`,
      }),
    );

  it.each([
    ["jest.rewire('./main');", /save.test.ts:2 may put stubs/],
    ["jest.mock('./save');", /save.test.ts:2 mocks the module of save\(\)/],
    [
      "import { save } from './save';\njest.mock('./save');\nexpect(save).toHaveBeenCalledWith('a');",
      /save.test.ts:4 watches save\(\)/,
    ],
  ])('makes a required parameter one to review: %s', (test, reason) => {
    const fixture = save(test);
    expect(fixture.caveats('parameter-required')).toMatch(reason);
    expect(fixture.caveats('wire-to-root')).toMatch(reason);
    expect(fixture.preferred()).toBe('parameter:value');
  });
});

describe('what is no hazard', () => {
  it.each([
    'expect(new Menu()).to.be.instanceOf(Menu);',
    'expect(new Menu()).toBeInstanceOf(Menu);',
    'sinon.createStubInstance(Menu);',
    'const stub: Pick<Menu, "beta"> = sinon.stub(); sinon.assert.called(stub.beta);',
    'declare const flags: { beta: boolean }; export const on = flags.beta;',
    'declare const found: { hit: true; beta: unknown }; export const value = found.beta;',
  ])('leaves the constructor preferred: %s', (text) => {
    const menu = scene(
      files({
        'menu.ts': 'export class Menu { beta() { return /*^*/Date.now(); } }',
        'main.ts': "import { Menu } from './menu';\nconsole.log(new Menu().beta());",
        'menu.spec.ts': `import { Menu } from './menu';\ndeclare const sinon: any, expect: any;\n${text}`,
      }),
    );
    expect(menu.preferred()).toBe('constructor:function');
  });
});

describe('code whose loading or text matters', () => {
  it('moves no import of a library unreviewed', () => {
    const ping = scene(
      files({
        'node_modules/acme/index.d.ts': 'export function post(): void;',
        'ping.ts': "import { post } from 'acme';\nexport function ping() { /*^*/post(); }",
        'use.ts': "import { ping } from './ping';\nping();",
      }),
    );
    expect(ping.caveats('parameter-required')).toMatch(/when acme runs its top-level code/);
  });

  it('drops no import unreviewed where nothing calls the function', () => {
    const report = scene(
      files({
        'db.ts':
          "console.log('connecting');\nexport class Db { static total = 0; static add() { return ++Db.total; } }",
        'report.ts': "import { Db } from './db';\nexport class Report { save() { return /*^*/Db.add(); } }",
        'main.ts': "import { Report } from './report';\nnew Report();",
      }),
    );
    expect(report.caveats('parameter-required')).toMatch(/when db.ts runs its top-level code/);
  });

  it('retires no singleton whose root a test rewires', () => {
    const store = scene(
      files({
        'store.ts':
          'export class /*^*/Store { static one?: Store; size = 0; static get() { return (Store.one ??= new Store()); } }',
        'main.ts': "import { Store } from './store';\nStore.get().size++;",
        'main.test.ts': "rewire('./main').__set__('Store', stub);",
      }),
    );
    expect(store.caveats('retire-singleton')).toMatch(/main.test.ts:1 may put stubs/);
  });

  it('leaves a variable alone that decides what is bundled', () => {
    const start = scene(
      files({
        'start.ts':
          "export async function register() { if (/*^*/process.env.NEXT_RUNTIME === 'nodejs') await import('./server'); }",
        'server.ts': 'export {};',
      }),
    );
    expect(start.refusal('static-seam')).toMatch(/whether to include ".\/server"/);
  });

  it('injects nothing into a function that is run from its source text', () => {
    const visit = (inside: string, outside: string) =>
      scene(
        files({
          'visit.ts': `const page = { evaluate: (fn: () => number) => new Function(\`return (\${fn})()\`)() };
export const visit = () => [page.evaluate(() => ${inside}Date.now()), ${outside}Date.now()];`,
          'main.ts': "import { visit } from './visit';\nconsole.log(visit());",
        }),
      );
    expect(visit('/*^*/', '').refusal('static-seam')).toMatch(/takes this code as text/);
    expect(visit('', '/*^*/').after('parameter')).toContain('evaluate(() => Date.now()), now()');
  });
});

describe('a message', () => {
  it('names a file so that it can be told from its namesakes, and a route as the code spells it', () => {
    const routes = scene(
      files({
        'cart/index.ts': "export const routes = { 'POST /': (id: number) => id + /*^*/Date.now() };",
        'shop/index.ts': "import { routes } from '../cart';\n(routes['POST /'] as any)(1, 2);",
      }),
    );
    expect(routes.caveats('parameter')).toMatch(/^shop\/index.ts:2 may pass "POST \/" more/);
  });
});

describe('a default that a caller may rely on', () => {
  it.each([
    ['null checks are loose', 'export const open = (options: { db?: Db }) => new Repo(options.db);', false],
    ['a field may be unassigned', 'export class Shop { db!: Db; open() { return new Repo(this.db); } }', true],
  ])('stays where %s', (_, caller, strict) => {
    const repo = scene(
      files({
        'repo.ts': `import { Db } from './db';
export class Repo { constructor(readonly /*^*/db: Db = Db.getInstance()) {} }
${caller}`,
      }),
      { strict },
    );
    expect(repo.refusal('hoist')).toMatch(/may be undefined/);
  });
});

describe('a class that only its decorator names', () => {
  const managed = (use: string) =>
    scene(
      files({
        'container.ts': `export const classes: (new () => { run(): number })[] = [];
export const Managed = (target: (typeof classes)[number]): void => void classes.push(target);`,
        'task.ts': `import { Managed } from './container';
@Managed
export class Task { run(): number { return /*^*/Date.now(); } }`,
        'main.ts': `import { classes } from './container';\nimport './task';\nconsole.log(${use});`,
      }),
      { experimentalDecorators: true },
    );
  const hasSafeProperty = (use: string) => safeIds(managed(use)).some((id) => id.startsWith('property'));

  it('gets a property only if its container is seen to build it, and lists no instance', () => {
    expect(hasSafeProperty('classes.map((Class) => new Class().run())')).toBe(true);
    expect(hasSafeProperty('classes.map((Class) => Object.keys(new Class()))')).toBe(false);
    expect(hasSafeProperty('classes.length')).toBe(false);
  });
});
