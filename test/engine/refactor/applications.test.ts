import { describe, expect, it } from 'vitest';
import { isRefusal } from '../../../src/engine/model/actions';
import { scene } from './scene';

const JS = { allowJs: true, noUnusedLocals: false };
const files = (all: Record<string, string>) =>
  Object.entries(all)
    .map(([name, text]) => `//// ${name}\n${text}`)
    .join('\n');

/** Code that the engine cannot read. One prints what it is given, and one calls every member with two arguments. */
const OPAQUE = `export const publish = new Function('value', 'console.log(JSON.stringify(value))') as (value: unknown) => void;
export const mount = new Function('all', 'for (const key in all) console.log(all[key](1, 2))') as (all: unknown) => void;`;

/** Applies each action that is called safe, which runs the program before and after. */
function expectSafeActionsToHold(fixture) {
  const safe = fixture.list().filter((action) => !isRefusal(action) && action.safety === 'safe');
  expect(safe).not.toEqual([]);
  for (const { id } of safe) fixture.after(id);
}

const order = (usage: string, others = {}) =>
  scene(
    files({
      'opaque.ts': OPAQUE,
      'order.ts':
        "import { Db } from './db';\nexport class Order { id = 1; save() { return /*^*/Db.getInstance().add('a'); } }",
      'main.ts': `import { Order } from './order';\nimport { publish } from './opaque';\nconst order = new Order();\npublish(order.save());\n${usage}`,
      ...others,
    }),
    { experimentalDecorators: true },
  );

describe('an instance that gets away', () => {
  it.each([
    '({ order, show() { publish(this.order); } }).show();',
    'const box: any = { order }; box.show = function () { publish(this.order); }; box.show();',
    'const context = {}; Object.assign(context, { order }); publish(context);',
    'const _: any = new Function("return { omit: (all) => all }")(); publish(_.omit({ order }));',
    'class Shop { order = order; get(key: keyof Shop): unknown { return this[key]; } } publish(new Shop().get("order"));',
    'publish(new Set([order]).values().next().value);',
    'publish([order].copyWithin(0, 0));',
    '[order].forEach((_each, _index, all) => publish(all));',
    'const res = { ok: publish }; res.ok(order);',
    'function run({ onSave = (each: Order): void => void each }) { onSave(order); } run({ onSave: publish });',
    'const hooks = { onSave(each: Order): void { void each; } }; hooks.onSave = publish; hooks.onSave(order);',
    'class Log { order = order; run(tag: (...all: any[]) => void) { tag`${this.order}`; } } new Log().run((_, each) => publish(each));',
    '(Order.prototype as any).show = function () { publish(this); }; (order as any).show();',
    'const shown = { show() { publish(this); } }; Object.assign(Order.prototype, shown); (order as any).show();',
    `const Logged: any = () => publish;
class Shop { @Logged take(each: Order) { void each; } } new Shop().take(order);`,
  ])('gains no member that shows: %s', (usage) => {
    const fixture = order(usage);
    expect(fixture.caveats('property')).toMatch(/serialised/);
    fixture.after(fixture.preferred()!);
  });

  it('goes to the framework that calls a hook by its name', () => {
    const fixture = order('', {
      'pipe.ts': `import { Injectable } from '@nestjs/common';\nimport { Order } from './order';
@Injectable() export class OrderPipe { transform() { return new Order(); } }`,
    });
    expect(fixture.caveats('constructor')).toMatch(/pipe.ts:3 gets what its method returns/);
  });
});

describe('an instance that a test compares', () => {
  const compared = (test: string) =>
    order("import { mailer } from './mailer';\nmailer.send(order);", {
      'mailer.ts': 'export const mailer = { send(order: { id: number }) { return order.id; } };',
      'order.test.ts': `import { Order } from './order';\nimport { mailer } from './mailer';\ndeclare const jest: any, expect: any;\nvoid [Order === null, mailer === null].length;\n${test}`,
    });

  it.each([
    "jest.mock('./mailer');",
    "jest.spyOn(mailer, 'send');",
    'mailer.send = jest.fn();',
    '(new Order() as any).should.eql({ id: 1 });',
    'expect(new Order()).to.be.instanceOf(Order).and.eql({ id: 1 });',
  ])('gets a hidden field: %s', (test) => {
    expect(compared(test).after('constructor')).toContain('#db');
  });

  it('gets a plain field where the test only inspects it', () => {
    expect(compared('expect(new Order()).to.be.ok;').after('constructor')).toContain('private readonly db');
  });
});

describe('an instance that stays in sight', () => {
  it.each([
    'const all = [order]; publish(all.includes(order) && all.indexOf(order));',
    'const seen = new Map([[order, 1]]); publish([seen.has(order), seen.delete(order)]);',
    '[1].forEach(function (this: Order) { this.save(); }, order);',
    'new Promise<Order>((resolve) => resolve(order)).then((each) => publish(each.save()));',
    'class Shop { constructor() { this.take = this.take.bind(this); } take(each: Order) { each.save(); } } new Shop().take(order);',
  ])('keeps its constructor injection: %s', (usage) => {
    expect(order(usage).after('constructor')).toContain('private readonly db');
  });
});

describe('a function that is called by way of the object that it is in', () => {
  const AGE = 'function age(born) { return /*^*/Date.now() - born; }';
  const MAIN = "declare const require: (name: string) => any;\nrequire('./app');\nexport {};";
  const MOUNT = "const { mount } = require('./opaque');";

  it.each([
    `${AGE}\nconst routes = { age, start() { return this.age(1, 2); } };\nconsole.log(routes.start());`,
    "const routes = { age(born) { return /*^*/Date.now() - born; }, run(name) { return this[name](1, 2); } };\nconsole.log(routes.run('a' + 'ge'));",
    'exports.age = function (born) { return /*^*/Date.now() - born; };\nexports.start = function () { return this.age(1, 2); };\nconsole.log(exports.age(1), exports.start());',
    `${MOUNT}\nmount({ age(born) { return /*^*/Date.now() - born; } });`,
    `${MOUNT}\nfunction Job() {}\nJob.prototype.age = function (born) { return /*^*/Date.now() - born; };\nmount(new Job());`,
    `${MOUNT}\nfunction Job() {}\nJob.prototype = { age: function (born) { return /*^*/Date.now() - born; } };\nmount(new Job());`,
    "function Job() {}\nJob.prototype.age = function (born) { return /*^*/Date.now() - born; };\nJob.prototype.run = function (name) { return this[name](1, 2); };\nconsole.log(new Job().run('a' + 'ge'));",
  ])('keeps its signature: %s', (app) => {
    const fixture = scene(files({ 'opaque.ts': OPAQUE, 'app.js': app, 'main.ts': MAIN }), JS);
    expect(['handler-factory', 'static-seam:function']).toContain(fixture.preferred());
    expectSafeActionsToHold(fixture);
  });

  const TYPED = 'export function age(born: number) { return /*^*/Date.now() - born; }';
  const grouped = (barrel: string, usage: string, age = TYPED) =>
    scene(
      files({
        'opaque.ts': OPAQUE,
        'age.ts': age,
        'barrel.ts': barrel,
        'main.ts': `import { jobs } from './barrel';\nimport { mount } from './opaque';\nconsole.log(jobs.age(1));\nmount({});\n${usage}`,
      }),
    );

  describe.each([
    ["export * as jobs from './age';", TYPED],
    ["import * as jobs from './age';\nexport { jobs };", TYPED],
    ["export * from './age';", `export namespace jobs { ${TYPED} }`],
  ])('behind %s', (barrel, age) => {
    it('keeps its signature, and gains no neighbour, where the group gets away', () => {
      const fixture = grouped(barrel, 'mount(jobs);', age);
      expect(fixture.caveats('parameter')).toMatch(/used as a value in main.ts/);
      expectSafeActionsToHold(fixture);
    });

    it('gains a parameter where the group stays in sight', () => {
      expect(grouped(barrel, '', age).after('parameter')).toContain('now: () => number');
    });
  });

  it('gains a parameter where a table of functions is only turned into a list', () => {
    const usage = 'for (const job of Object.values({ age: jobs.age })) console.log(job(1));';
    expect(grouped("export * as jobs from './age';", usage).after('parameter')).toContain('now: () => number');
  });
});

describe('a module that a test names by way of a constant or a joined path', () => {
  it.each(["const path = './order';\nproxyquire(path, {});", "rewire(join(__dirname, './db'));"])(
    'is fetched at each use: %s',
    (test) => expect(order('', { 'order.test.ts': test }).preferred()).toBe('constructor:provider'),
  );
});

describe('a folder that is given to a library', () => {
  const job = (loader: string) =>
    scene(
      files({
        'package.json':
          '{ "dependencies": { "require-all": "1", "require-dir": "1", "module-alias": "1", "acme": "1" } }',
        'jobs/age.js': 'exports.age = function (born) { return /*^*/Date.now() - born; };',
        'app.js': `const path = require('path');\nconsole.log(require('./jobs/age').age(1));\n${loader}`,
      }),
      JS,
    );

  it.each([
    "require('require-all')({ dirname: __dirname + '/jobs' });",
    "const load = require('require-all');\nload(__dirname);",
    "const requireDir = require('require-dir');\nrequireDir('./jobs');",
    "const acme = require('acme');\nconst folder = path.join(__dirname, 'jobs');\nacme.start({ folder });",
  ])('may be loaded whole: %s', (loader) => {
    expect(job(loader).caveats('parameter')).toMatch(/app.js:\d may load age.js by its path/);
    expect(job(loader).preferred()).toBe('handler-factory');
  });

  it.each([
    "require('acme').start({ root: __dirname });",
    "require('module-alias').addAlias('@', __dirname + '/jobs');",
    "require('acme').serve(path.join(__dirname, 'public'));",
    "require('fs').existsSync(path.join(__dirname, 'jobs'));",
  ])('says nothing of other files: %s', (loader) => {
    expect(job(loader).preferred()).toBe('parameter:function');
  });
});

describe('a method that a template names', () => {
  const list = (options: string, html = '') =>
    scene(
      files({
        'list.html': html,
        'list.ts': `import { Component } from '@angular/core';
@Component({ ${options} })
export class List { stamp(row: number) { return row + /*^*/Date.now(); } }`,
      }),
      { experimentalDecorators: true },
    );

  it.each([
    ['template: `<li *ngFor="let row of rows; trackBy: stamp"></li>`', ''],
    ["templateUrl: './list.html'", '<app-picker [displayWith]="stamp"></app-picker>'],
  ])('gains no `this` where it is passed on: %s', (options, html) => {
    expect(list(options, html).refusal('property')).toMatch(/without its instance in list\./);
    expect(list(options, html).preferred()).toBe('static-seam:function');
  });

  it('gains a property where it is called', () => {
    const html = '<p class="stamp" [title]="stamp(1)">stamp</p>';
    expect(list("templateUrl: './list.html'", html).preferred()).toBe('property:container');
  });
});

describe('a class that a test helper keeps', () => {
  it.each([
    'const owner = (): any => Db; owner().instance = undefined;',
    'class Reset { owner: any = Db; run() { this.owner.instance = undefined; } } new Reset().run();',
  ])('is fetched at each use after: %s', (reset) => {
    const fixture = order(`import { Db } from './db';\n${reset}\npublish(order.save());`);
    expect(fixture.preferred()).toBe('constructor:provider');
    fixture.after('constructor');
  });
});

describe('CommonJS habits', () => {
  const DB =
    'class Db { constructor() { this.rows = []; } static get() { return (Db.one ??= new Db()); } add(row) { return this.rows.push(row); } }\nmodule.exports = Db;';
  const run = (unit: string, app: string) =>
    scene(
      files({
        'opaque.ts': OPAQUE,
        'store.js': DB,
        'unit.js': `const Db = require('./store');\n${unit}`,
        'app.js': `const { mount, publish } = require('./opaque');\n${app}`,
        'main.ts': "declare const require: (name: string) => unknown;\nrequire('./app');\nexport {};",
      }),
      JS,
    );
  const ADD = 'return /*^*/Db.get().add(row);';

  it.each([
    [`module.exports = function (row) { ${ADD} };`, "console.log(require('./unit')(1, 2));"],
    [`module.exports = { add(row) { ${ADD} } };`, "mount(require('./unit'));"],
    [`const self = (module.exports = { add(row) { ${ADD} } });`, "mount({ ...require('./unit') });"],
    [`const self = module.exports;\nself.add = function (row) { ${ADD} };`, "mount(require('./unit'));"],
    [`exports = module.exports = {};\nexports.add = (row) => { ${ADD} };`, "mount(require('./unit'));"],
    [`this.add = function (row) { ${ADD} };`, "mount(require('./unit'));"],
    [`function add(row) { ${ADD} }\nObject.assign(exports, { add });`, "mount(require('./unit'));"],
    [`function add(row) { ${ADD} }\nadd.again = add;\nmodule.exports = add;`, "mount(require('./unit'));"],
    [`module.exports = () => ({ add(row) { ${ADD} } });`, "mount(require('./unit')());"],
    [`module.exports = (() => { function add(row) { ${ADD} } return { add }; })();`, "mount(require('./unit'));"],
    [`module.exports = function () { this.add = (row) => { ${ADD} }; };`, "mount(new (require('./unit'))());"],
    [
      `function Base() {}\nBase.prototype.add = function (row) { ${ADD} };\nfunction Unit() {}\nUnit.prototype = new Base();\nmodule.exports = Unit;`,
      "mount(new (require('./unit'))());",
    ],
    [
      `module.exports = new (class { add(row) { ${ADD} } })();`,
      "const unit = require('./unit');\npublish([unit, unit.add(1)]);",
    ],
    [
      `module.exports = class { add(row) { ${ADD} } };`,
      "const Unit = require('./unit');\npublish(new Unit());\nconst proto = Unit.prototype;\npublish(proto.add.call({}, 1));",
    ],
    [
      `module.exports = class { add(row) { ${ADD} } };`,
      "const Unit = require('./unit');\nnew Unit().add(1);\nconst proto = Unit.prototype;\npublish(proto.add.call({}, 1));",
    ],
    [
      `class Unit { add(row) { ${ADD} } }\nmodule.exports = new Unit();`,
      "const unit = { ...require('./unit') };\npublish([unit, require('./unit').add(1)]);",
    ],
    [
      `class Unit { add(row) { ${ADD} } }\nmodule.exports = new Unit();`,
      "const unit = require('./unit');\nunit.add(1);\ndelete require('./store').one;\npublish(unit.add(1));",
    ],
    [
      `class Unit { add(row) { ${ADD} } }\nmodule.exports = new Unit();`,
      "const unit = require('./unit');\nconst Db = require('./store');\nDb.get = () => ({ add: () => 7 });\npublish(unit.add(1));",
    ],
    [
      `class Unit { static add(row) { ${ADD} } }\nmodule.exports = Unit;`,
      "const { add } = require('./unit');\npublish([7].map(add));",
    ],
    [`class Unit { add = (row) => { ${ADD} }; }\nmodule.exports = new Unit();`, "mount(require('./unit'));"],
    [`module.exports = { get add() { return (row) => { ${ADD} }; } };`, "mount(require('./unit'));"],
    [`exports.add = function* (row) { yield /*^*/Db.get().add(row); };`, "publish([...require('./unit').add(1)]);"],
  ])('survive each safe action: %s, %s', (unit, app) => expectSafeActionsToHold(run(unit, app)));
});

describe('a service of NestJS', () => {
  const service = (usage: string) =>
    scene(
      files({
        'clock.ts': `import { Injectable } from '@nestjs/common';
@Injectable() export class Clock { now() { return /*^*/Date.now(); } }`,
        'use.ts': `import { Controller, UseGuards } from '@nestjs/common';\nimport { Clock } from './clock';
declare const app: any, Test: any, publish: (value: unknown) => void;\n${usage}`,
      }),
      { experimentalDecorators: true },
    );

  it.each([
    '@Controller() export class Home { @UseGuards(Clock) show() {} }',
    "export const show = (time: ReturnType<Clock['now']>) => publish(time);",
    'const fake: Partial<Clock> = { now: () => 1 }; publish(fake);',
    'Test.createTestingModule({ providers: [{ provide: Clock, useValue: app.get(Clock) }] });',
    'app.useGlobalGuards(new Clock());',
  ])('keeps its property: %s', (usage) => {
    expect(service(usage).preferred()).toBe('property:function');
  });

  it.each(['publish(app.get(Clock));', 'export const show = (clock: Clock) => publish(clock);'])(
    'gains none where it gets away: %s',
    (usage) => expect(service(usage).caveats('property')).toMatch(/reaches publish/),
  );
});

describe('a page that the compiler does not read', () => {
  const search = (page: string) =>
    scene(
      files({
        'page.astro': page,
        'finder.ts':
          'function search(from: number) { return /*^*/Date.now() - from; }\nexport const useFinder = () => ({ search });',
        'main.ts': "import { useFinder } from './finder';\nconsole.log(useFinder().search(1));",
      }),
    );

  it('cannot call a function by a name that its module keeps to itself', () => {
    expect(search('<input type="search">').preferred()).toBe('parameter:function');
  });

  it('can call it by way of an export', () => {
    expect(search('<script>useFinder().search(1, 2)</script>').caveats('parameter')).toMatch(/page.astro mentions/);
  });
});
