import { describe, expect, it } from 'vitest';
import { OPTIONS } from './boot';
import { injected, printedBy } from './frameworks';

const ESM = { ...OPTIONS, isolatedModules: true, lib: ['es2022', 'dom'] };

const MAIL = `
  //// mail/mailer.ts
  export const send = (to: string) => fetch('mailto:' + to).then(() => 'sent');
  export const recall = (to: string) => fetch('mailto:' + to, { method: 'DELETE' }).then(() => 'recalled');`;

const nest = (members: string, rest = '', head = '') => `
  //// orders/orders.service.ts
  import { Injectable } from '@nestjs/common';${head}

  @Injectable()
  export class Prices {}

  @Injectable()
  export class Orders {
    ${members}
  }
  //// orders/orders.module.ts
  import { Module } from '@nestjs/common';
  import { Orders, Prices } from './orders.service.js';

  @Module({ providers: [Orders, Prices] })
  export class OrdersModule {}${rest}`;

const STAMP = `constructor(readonly prices: Prices) {}

    stamp() {
      return /*^*/Date.now();
    }`;

describe('a NestJS token', () => {
  it('is overridden by a testing module, and is today’s dependency everywhere else', () => {
    const { files, changed } = injected(nest(STAMP), 'constructor:container', ESM);
    expect(changed['orders/clock.provider.ts']).toMatchInlineSnapshot(`
      "import type { Provider } from '@nestjs/common';

      export interface Clock {
        now: () => number;
      }

      export const systemClock: Clock = {
        now: () => Date.now(),
      };

      export const CLOCK = Symbol('CLOCK');

      export const clockProvider: Provider = { provide: CLOCK, useValue: systemClock };
      "
    `);
    expect(changed['orders/orders.service.ts']).toContain(
      '@Optional() @Inject(CLOCK) private readonly clock: Clock = systemClock',
    );
    expect(changed['orders/orders.module.ts']).toContain('providers: [Orders, Prices, clockProvider]');
    const program = `
      import { Test } from '@nestjs/testing';
      import { CLOCK } from './orders/clock.provider.js';
      import { OrdersModule } from './orders/orders.module.js';
      import { Orders, Prices } from './orders/orders.service.js';
      const stamp = async (builder) => (await builder.compile()).get(Orders).stamp();
      const whole = () => Test.createTestingModule({ imports: [OrdersModule] });
      const before = Date.now();
      console.log(await stamp(whole().overrideProvider(CLOCK).useValue({ now: () => 7 })));
      console.log((await stamp(whole())) >= before);
      console.log((await stamp(Test.createTestingModule({ providers: [Orders, Prices] }))) >= before);
      console.log(new Orders(new Prices()).stamp() >= before);`;
    expect(printedBy(files, program)).toEqual(['7', 'true', 'true', 'true']);
  });

  it('reaches every instance through a global module, where many modules list the class', () => {
    const others = ['a', 'b'].map(
      (name) => `
  //// ${name}/${name}.module.ts
  import { Module } from '@nestjs/common';
  import { Orders, Prices } from '../orders/orders.service.js';
  @Module({ providers: [Orders, Prices] })
  export class Module${name} {}`,
    );
    const { files, changed } = injected(nest(STAMP, others.join('')), 'constructor:container', ESM);
    expect(Object.keys(changed).sort()).toEqual(
      ['clock.module', 'orders.module', 'orders.service'].map((name) => `orders/${name}.ts`),
    );
    const program = `
      import { Test } from '@nestjs/testing';
      import { Modulea } from './a/a.module.js';
      import { CLOCK } from './orders/clock.module.js';
      import { OrdersModule } from './orders/orders.module.js';
      import { Orders } from './orders/orders.service.js';
      const builder = Test.createTestingModule({ imports: [OrdersModule, Modulea] });
      const app = await builder.overrideProvider(CLOCK).useValue({ now: () => 7 }).compile();
      console.log(app.get(Orders, { each: true }).map((orders) => orders.stamp()).join());`;
    expect(printedBy(files, program)).toEqual(['7,7']);
  });

  describe('in an application that is seen to start', () => {
    const lister = (name: string) => `
  //// ${name}/${name}.module.ts
  import { Module } from '@nestjs/common';
  import { Orders, Prices } from '../orders/orders.service.js';
  @Module({ providers: [Orders, Prices] })
  export class Module${name} {}`;
    const application = (listers: string[], rest = '') => `${listers.map(lister).join('')}
  //// app.module.ts
  import { forwardRef, Module } from '@nestjs/common';
  ${listers.map((name) => `import { Module${name} } from './${name}/${name}.module.js';`).join(' ')}
  import { OrdersModule } from './orders/orders.module.js';
  @Module({ imports: [${listers.map((name) => `Module${name}, `).join('')}forwardRef(() => OrdersModule)] })
  export class AppModule {}
  //// start.ts
  import { NestFactory } from '@nestjs/core';
  import { AppModule } from './app.module.js';
  export const app = await NestFactory.createApplicationContext(AppModule, { logger: false });
  //// orders/orders.spec.ts
  import { Test } from '@nestjs/testing';
  import { OrdersModule } from './orders.module.js';
  import { Orders, Prices } from './orders.service.js';
  const listed = await Test.createTestingModule({ providers: [Orders, Prices] }).compile();
  const imported = await Test.createTestingModule({ imports: [OrdersModule] }).compile();
  export const tested = [listed.get(Orders), imported.get(Orders), new Orders(new Prices())];${rest}`;

    it.each([[[]], [['a', 'b']]])(
      'needs no default, since all that constructs the class supplies it: %j',
      (listers) => {
        const { files, changed } = injected(nest(STAMP, application(listers)), 'constructor:container', ESM);
        expect(changed['orders/orders.service.ts']).toContain('@Inject(CLOCK) private readonly clock: Clock');
        expect(changed['orders/orders.service.ts']).not.toMatch(/Optional|systemClock/);
        const program = `
        import { Orders } from './orders/orders.service.js';
        import { tested } from './orders/orders.spec.js';
        import { app } from './start.js';
        console.log([app.get(Orders), ...tested].map((orders) => orders.stamp() > 0).join());`;
        expect(printedBy(files, program)).toEqual(['true,true,true,true']);
      },
    );

    it('keeps the default where the class goes to code that may construct it', () => {
      const unseen = `
  //// plugins.ts
  import { Orders } from './orders/orders.service.js';
  export const dynamic = () => ({ providers: [Orders] });`;
      const { changed } = injected(nest(STAMP, application([], unseen)), 'constructor:container', ESM);
      expect(changed['orders/orders.service.ts']).toContain('@Optional() @Inject(CLOCK)');
    });
  });

  it('is a property where a subclass would inherit the token for a parameter of its own', () => {
    const heir = `
  //// orders/rush.ts
  import { Injectable } from '@nestjs/common';
  import { Orders, Prices } from './orders.service.js';
  @Injectable()
  export class Rush extends Orders {
    constructor(prices: Prices, readonly again: Prices) {
      super(prices);
    }
  }`;
    const { files } = injected(nest(STAMP, heir), 'property:container', ESM);
    const program = `
      import { Test } from '@nestjs/testing';
      import { CLOCK } from './orders/clock.provider.js';
      import { Prices } from './orders/orders.service.js';
      import { Rush } from './orders/rush.js';
      const build = async (...providers) =>
        (await Test.createTestingModule({ providers: [Rush, Prices, ...providers] }).compile()).get(Rush);
      const faked = await build({ provide: CLOCK, useValue: { now: () => 7 } });
      console.log(faked.stamp(), faked.again instanceof Prices, (await build()).stamp() > 7);`;
    expect(printedBy(files, program)).toEqual(['7 true true']);
  });

  it('stands for all the functions of a module, beside it, and is extended by the next class', () => {
    const refunds = `
  //// orders/refunds.ts
  import { Injectable } from '@nestjs/common';
  import { recall } from '../mail/mailer.js';
  @Injectable()
  export class Refunds {
    undo() { return recall('ann'); }
  }`;
    const members = `confirm() { return /*^*/send('ann'); }`;
    const first = injected(
      nest(members, MAIL + refunds, "\n  import { send } from '../mail/mailer.js';"),
      'constructor:container',
      ESM,
    );
    expect(first.changed['orders/orders.service.ts']).toContain("this.mailer.send('ann')");
    const second = first.next('orders/refunds.ts', "recall('ann')", 'constructor:container');
    expect(Object.keys(second.changed).sort()).toEqual(['mail/mailer.provider.ts', 'orders/refunds.ts']);
    expect(second.changed['mail/mailer.provider.ts']).toMatch(/defaultMailer: Mailer = \{\s+send,\s+recall,\s+\}/);
    expect(second.findings()).toEqual(['mail/mailer.ts fetch', 'mail/mailer.ts fetch']);
  });

  it.each([
    ['', /= \{\s+send,\s+\}/],
    [', () => ({ get send() { return Math.random; } })', /send: \(\.\.\.args\) => send\(\.\.\.args\)/],
  ])('calls through to a mocked module only if the mock can change: %s', (factory, member) => {
    const test = `
  //// orders/orders.spec.ts
  import { Orders } from './orders.service.js';
  declare const jest: { mock(path: string, factory?: () => object): void };
  jest.mock('../mail/mailer.js'${factory});
  console.log(Orders);`;
    const text = nest(
      `confirm() { return /*^*/send('ann'); }`,
      MAIL + test,
      "\n  import { send } from '../mail/mailer.js';",
    );
    expect(injected(text, 'constructor:container', ESM).changed['mail/mailer.provider.ts']).toMatch(member);
  });

  it('has all the settings from the environment that the class reads of one module', () => {
    const constants = `
  //// constants.ts
  declare const process: { env: Record<string, string | undefined> };
  export const isLive = process.env.STAGE === 'live';
  export const hookUrl = process.env.HOOK_URL ?? '';
  export const LIMIT = 3;`;
    const head = "\n  import { hookUrl, isLive, LIMIT } from '../constants.js';";
    const text = nest('target() { if (!/*^*/isLive) return []; return [hookUrl, LIMIT]; }', constants, head);
    const { changed } = injected(text, 'constructor:container', ESM);
    expect(changed['orders/orders.service.ts']).toContain('[this.config.hookUrl, LIMIT]');
  });

  it('stands for one function of a toolbox, and not for all of it', () => {
    const types = `
  //// lodash.d.ts
  declare module 'lodash' {
    const _: { sample(all: string[]): string; chunk(all: string[]): string[][] };
    export default _;
  }`;
    const text = nest(`pick() { return /*^*/_.sample(['a']); }`, types, "\n  import _ from 'lodash';");
    const { changed } = injected(text, 'constructor:container', ESM);
    expect(changed['orders/orders.service.ts']).toContain("this.sample(['a'])");
    expect(changed['orders/sample.provider.ts']).toContain('defaultSample: Sample = _.sample;');
  });

  it('carries the object of dependencies that a private helper is passed', () => {
    const helper = '\n  function age(born: number) { return /*^*/Date.now() - born + Math.random() * 0; }';
    const text = nest('constructor(readonly prices: Prices) {}\n\n    stamp() { return age(1); }', '', helper);
    const { files, changed } = injected(text, 'dependencies', ESM);
    expect(changed['orders/orders.service.ts']).toMatch(
      /@Inject\(ORDERS_DEPENDENCIES\)\s+private readonly deps: OrdersDependencies =/,
    );
    const program = `
      import { Test } from '@nestjs/testing';
      import { Orders, ORDERS_DEPENDENCIES, Prices } from './orders/orders.service.js';
      const stamp = async (...more) =>
        (await Test.createTestingModule({ providers: [Orders, Prices, ...more] }).compile()).get(Orders).stamp();
      console.log(await stamp({ provide: ORDERS_DEPENDENCIES, useValue: { now: () => 8, random: () => 0 } }));
      console.log((await stamp()) > 8);`;
    expect(printedBy(files, program)).toEqual(['7', 'true']);
  });

  it('gives way to that object where the class and its helper both have a use', () => {
    const helper = '\n  function age(born: number) { return Date.now() - born; }';
    const { changed } = injected(nest('stamp() { return age(/*^*/Date.now()); }', '', helper), 'dependencies', ESM);
    expect(changed['orders/orders.service.ts']).toContain('age(this.deps.now(), this.deps)');
  });

  it('leaves the constructor at three optional parameters, and no finding', () => {
    const members = `run() { return [/*^*/Date.now(), new Date(), Math.random(), setTimeout(() => {}), fetch('/')]; }`;
    const file = 'orders/orders.service.ts';
    const last = injected(nest(members), 'constructor:container', ESM)
      .next(file, 'Math.random', 'constructor:container')
      .next(file, 'setTimeout', 'constructor:container')
      .next(file, 'fetch(', 'property:container');
    expect(last.changed[file]).toContain(
      "[this.clock.now(), this.clock.date(), this.randomness.random(), this.timers.setTimeout(() => {}), this.fetch('/')]",
    );
    expect(last.findings()).toEqual([]);
  });

  it('moves a field that needs it into the constructor', () => {
    const { changed } = injected(nest('readonly since = /*^*/Date.now();'), 'constructor:container', ESM);
    expect(changed['orders/orders.service.ts']).toMatch(/systemClock,?\s*\) \{\s+this.since = this.clock.now\(\);/);
  });

  it('stands above the class for what only its file can name', () => {
    const text = nest('add() { return /*^*/seen.add(1); }', '', '\n\n  const seen = new Set<number>();');
    const { changed, findings } = injected(text, 'constructor:container', ESM);
    expect(changed['orders/orders.service.ts']).toContain('export const SEEN = ');
    expect(changed['orders/orders.module.ts']).toContain('Prices, seenProvider]');
    expect(findings()).toEqual([]);
  });

  it('is a shared instance itself, unless the container would call its lifecycle hook', () => {
    const pool = `
  //// pool.ts
  export class Pool {
    uses = 0;
    take() { return ++this.uses; }
    onModuleInit() { this.uses = 0; }
  }
  export const pool = new Pool();`;
    const text = nest('run() { return /*^*/pool.take(); }', pool, "\n  import { pool } from '../pool.js';");
    const { changed, findings } = injected(text, 'constructor:container', ESM);
    expect(changed['pool.provider.ts']).toContain('take: () => pool.take()');
    expect(findings()).toEqual([]);
    const plain = injected(text.replace(/onModuleInit/, 'reset'), 'constructor:container', ESM);
    expect(plain.changed['orders/orders.service.ts']).toContain('private readonly pool: Pool = defaultPool');
    expect(plain.findings()).toEqual([]);
  });

  it('needs review where a test mocks every token that it does not provide', () => {
    const test = `
  //// orders/orders.spec.ts
  import { Test } from '@nestjs/testing';
  import { Orders } from './orders.service.js';
  Test.createTestingModule({ providers: [Orders] }).useMocker(() => ({}));`;
    expect(injected.scene(nest(STAMP, test), ESM).caveats('constructor:container')).toMatch(/mocks each token/);
  });
});

const angular = (members: string, rest = '') => `
  //// session.ts
  import { Injectable${members.includes('inject(') ? ', inject' : ''} } from '@angular/core';

  @Injectable({ providedIn: 'root' })
  export class User {}

  @Injectable({ providedIn: 'root' })
  export class Session {
    ${members}

    stamp() {
      return /*^*/Date.now();
    }
  }
  //// app.ts
  import { Session } from './session.js';
  export const stamp = (session: Session) => session.stamp();${rest}`;

const IN_ANGULAR = `
  import 'reflect-metadata';
  import '@angular/compiler';
  import { createEnvironmentInjector, Injector, ɵINJECTOR_SCOPE } from '@angular/core';
  import { CLOCK } from './clock.token.js';
  import { Session, User } from './session.js';
  const root = (...providers) =>
    createEnvironmentInjector([{ provide: ɵINJECTOR_SCOPE, useValue: 'root' }, ...providers], Injector.NULL);
  console.log(root({ provide: CLOCK, useValue: { now: () => 7 } }).get(Session).stamp(), root().get(Session).stamp() > 7);`;

describe('an Angular token', () => {
  it('is a field where the class uses inject(), and a provider replaces it', () => {
    const { files, changed, findings } = injected(angular('readonly user = inject(User);'), 'property:container', ESM);
    expect(changed['session.ts']).toContain('private readonly clock = inject(CLOCK);');
    expect(findings()).toEqual([]);
    expect(printedBy(files, IN_ANGULAR)).toEqual(['7 true']);
  });

  it('is a parameter where the class has parameters, so that it can still be constructed by hand', () => {
    const { files, changed } = injected(angular('constructor(readonly user: User) {}'), 'constructor:container', ESM);
    expect(changed['session.ts']).toContain('@Inject(CLOCK) private readonly clock: Clock = systemClock');
    const program = `${IN_ANGULAR}\nconsole.log(new Session(new User()).stamp() > 7);`;
    expect(printedBy(files, program)).toEqual(['7 true', 'true']);
  });

  it('is a parameter where a test constructs the class, because inject() would throw there', () => {
    const test = "\n  //// session.spec.ts\n  import { Session } from './session.js';\n  new Session().stamp();";
    expect(injected.scene(angular('', test), ESM).preferred()).toBe('constructor:container');
  });

  it('falls back on its default in an injector that has no root', () => {
    const bare = `
  //// bare.ts
  import { Injector } from '@angular/core';
  import { Session } from './session.js';
  console.log(Injector.create({ providers: [{ provide: Session, deps: [] }] }).get(Session).stamp() > 7);`;
    const { files } = injected(angular('', bare), 'property:container', ESM);
    const program = "import '@angular/compiler';\nimport './bare.js';";
    expect(printedBy(files, program)).toEqual(['true']);
  });
});
