import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const order = (usage: string, members = '') =>
  scene(`
    //// order.ts
    import { Db } from './db';
    export class Order {
      id = 1;
      ${members}
      save() { return /*^*/Db.getInstance().add('x'); }
    }
    //// main.ts
    import { Order } from './order';
    const order = new Order();
    ${usage}`);

describe('what happens to instances', () => {
  it.each([
    'console.log(JSON.stringify({ orders: [order] }));',
    'console.log(Object.keys({ ...order }));',
    'const names = (value: object) => Object.keys(value); console.log(names(order));',
    'class Cart { items: Order[] = []; add(o: Order) { this.items.push(o); } } const cart = new Cart(); cart.add(order); console.log(JSON.stringify(cart));',
    'const make = () => order; for (const key in make()) console.log(key);',
    "for (const [, each] of new Map([['k', order]])) console.log(Object.keys(each));",
    'console.log(JSON.stringify(Array.from(new Set([order]))));',
    'console.log([order].map(Object.keys));',
    'Promise.resolve(order).then((each) => console.log(Object.keys(each)));',
  ])('hides the member from %s', (usage) => {
    expect(order(usage).after('constructor')).toContain('readonly #db: Db;');
    expect(order(usage).caveats('property')).toMatch(/serialised, copied or compared in main.ts:3/);
  });

  it('keeps a plain member behind a proxy, and asks for review if the instance is also listed', () => {
    expect(order('console.log(new Proxy(order, {}).save());').after('constructor')).toContain('private readonly db');
    const both = order('console.log(new Proxy(order, {}).save(), Object.keys(order));');
    expect(both.caveats('constructor')).toMatch(/gets a field/);
    expect(both.after(both.preferred()!)).toContain('save(db: Db');
  });

  it('asks for review where a trap would see the read, or the prototype is borrowed', () => {
    expect(order('console.log(new Proxy(order, { get: Reflect.get }).id);').caveats('constructor')).toMatch(/proxy/);
    expect(order('console.log(order.id, Order.prototype.save.call({}));').refusal('constructor')).toMatch(
      /without its instance/,
    );
    expect(order('console.log(order.id, Object.create(Order.prototype).save());').caveats('constructor')).toMatch(
      /prototype/,
    );
  });

  it.each(['const { save } = order; console.log(save());', 'const run = order.save; console.log(run());'])(
    'never writes `this` into a detached method: %s',
    (usage) => {
      const detached = order(usage);
      expect(detached.refusal('constructor')).toMatch(/used without its instance in main.ts:3/);
      expect(detached.after(detached.preferred()!)).not.toContain('this.');
    },
  );

  it.each([
    'Reflect.apply(order.save, { id: 2 }, [])',
    'order.save.call({ id: 2 })',
    '({ id: 2, save: order.save }).save()',
  ])('never adds `this` to a method that another object borrows: %s', (usage) => {
    const borrowed = scene(`
      //// order.ts
      export class Order { id = 1; save() { const id = this.id; return id + Math.sign(/*^*/Date.now()); } }
      //// main.ts
      import { Order } from './order';
      const order = new Order();
      console.log(${usage});`);
    expect(borrowed.refusal('property')).toMatch(/used without its instance in main.ts:3/);
    expect(borrowed.after(borrowed.preferred()!)).not.toContain('this.now');
  });

  it('asks for review where a mixin helper copies the methods', () => {
    const mixed = order(
      `const mix = (to: object, sources: (typeof Order)[]) => sources.forEach((source) => Object.defineProperties(to, Object.getOwnPropertyDescriptors(source.prototype))); mix({ order }, [Order]);`,
    );
    expect(mixed.caveats('property')).toMatch(/prototype is used without its constructor/);
  });

  it('refuses a method that a parameter default runs', () => {
    expect(
      order('console.log(order.first);', 'constructor(readonly first: number = this.save()) {}').refusal('constructor'),
    ).toMatch(/parameter default/);
  });

  it('avoids a name that copied options could overwrite', () => {
    const copied = order(
      'console.log(new Order({ db: 1 }).save(), order.id);',
      'constructor(options = {}) { Object.assign(this, options); }',
    );
    expect(copied.after('constructor')).toContain('this.database');
  });

  it('sees instances and subclasses in the CommonJS modules that require the class', () => {
    const stamp = scene(
      `
      //// stamp.js
      class Stamp {
        read() { return /*^*/Date.now(); }
      }
      module.exports = Stamp;
      //// index.js
      const Stamp = require('./stamp');
      class Late extends Stamp { now() { return 0; } }
      console.log(JSON.stringify(new Late()), new Late().read());
      //// main.ts
      import './index';
      console.log('loaded');`,
      { allowJs: true, module: 'commonjs' },
    );
    expect(stamp.after('constructor')).toContain('this.#now()');
    expect(stamp.after('constructor-required')).toContain('new Late(() => Date.now())');
    expect(stamp.caveats('property')).toMatch(/index.js:3/);
  });

  it('asks for review where the class revives instances itself', () => {
    const revived = order(
      'console.log(order.id, Order.from({}).save());',
      'static from(json: object): Order { return Object.assign(Object.create(this.prototype), json); }',
    );
    expect(revived.caveats('constructor')).toMatch(/prototype is used without its constructor/);
  });

  it('refuses where a subclass with a longer constructor stands in for the class', () => {
    const usage =
      'class Rush extends Order { constructor(readonly hours = order.id) { super(); } } export const kind: typeof Order = Rush;';
    expect(order(usage).refusal('constructor')).toMatch(/Rush has a parameter of its own/);
  });

  it('accepts a method that is bound', () => {
    const bound = order(
      'const { save } = order; console.log(save());',
      'constructor() { this.save = this.save.bind(this); }',
    );
    expect(bound.after('constructor')).toContain('this.db.add');
  });

  it('refuses a method that a base constructor runs', () => {
    const view = scene(`
      //// view.ts
      import { Db } from './db';
      class Base {
        constructor() { this.setUp(); }
        private setUp() { this.draw(); }
        draw() {}
      }
      export class View extends Base {
        draw() { console.log(/*^*/Db.getInstance().add('x')); }
      }
      //// main.ts
      import { View } from './view';
      new View();`);
    expect(view.refusal('constructor')).toMatch(/can run from a base constructor/);
    expect(view.refusal('parameter')).toMatch(/overrides Base.draw\(\)/);
    expect(view.after(view.preferred()!)).toContain('View.deps.db.add');
  });

  it('avoids a name that a subclass has', () => {
    expect(
      order('class Rush extends Order { db = 1; } console.log(new Rush().save(), order.id);').after('constructor'),
    ).toContain('this.database');
  });

  it('refuses to grow a class that another one implements', () => {
    expect(
      order('export class Fake implements Order { id = 2; save() { return order.id; } }').refusal('constructor'),
    ).toMatch(/implements Order/);
  });

  it('withholds an edit that breaks a structural stand-in', () => {
    const { engine, cursor } = order('export const fake: Order = { id: order.id, save: () => 1 };');
    expect(engine.refactorings().resolve(cursor, 'constructor')).toHaveProperty(
      'refusal',
      expect.stringMatching(/main.ts:3/),
    );
  });
});
