import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const ROUTER = `
  //// router.ts
  export type Handler = (req: { id: string }, res: { send(body: unknown): void }) => void;
  const handlers: Handler[] = [];
  export const router = {
    get(_path: string, handler: Handler) {
      handlers.push(handler);
    },
    serve() {
      for (const handler of handlers) {
        console.log(handler.length, handler.name);
        Reflect.apply(handler, undefined, [{ id: 'a' }, { send: console.log }, 'next']);
      }
    },
  };`.replaceAll('\n  ', '\n      ');

describe('in place', () => {
  const registered = (handler: string) => `${ROUTER}
      //// orders.ts
      import { Db } from './db';
      import type { Handler } from './router';

      ${handler}
      //// main.ts
      import { show } from './orders';
      import { router } from './router';
      router.get('/', show);
      router.serve();`;

  it('keeps the name, the arity and the type of a constant', () => {
    const { after, preferred } = scene(
      registered('export const show: Handler = (req, res) => res.send(/*^*/Db.getInstance().add(req.id));'),
    );
    expect(preferred()).toBe('handler-factory');
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      import type { Handler } from './router';

      export interface ShowDependencies {
        db: Pick<Db, 'add'>;
      }

      export const createShowHandler = (deps: ShowDependencies = { db: Db.getInstance() }): Handler =>
        function show(req, res) {
          return res.send(deps.db.add(req.id));
        };

      export const show: Handler = createShowHandler();
      "
    `);
  });

  it('wraps a declaration, and passes the object on to its helpers', () => {
    const { after, engineAfter } = scene(
      registered(`/** Shows an order. */
      export function show(req: Parameters<Handler>[0], res: Parameters<Handler>[1]): void {
        res.send(store(req.id) < Date.now());
      }

      function store(id: string): number {
        return /*^*/Db.getInstance().add(id);
      }`),
    );
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      import type { Handler } from './router';

      export interface ShowDependencies {
        now: () => number;
        db: Pick<Db, 'add'>;
      }

      /** Shows an order. */
      export function createShowHandler(
        deps: ShowDependencies = { now: () => Date.now(), db: Db.getInstance() },
      ) {
        return function show(req: Parameters<Handler>[0], res: Parameters<Handler>[1]): void {
          res.send(store(req.id, deps) < deps.now());
        };
      }

      export const show = createShowHandler();

      function store(id: string, deps: ShowDependencies): number {
        return deps.db.add(id);
      }
      "
    `);
    expect(engineAfter('handler-factory').analysis().findingsIn('/project/orders.ts')).toEqual([]);
  });

  it('takes a handler out of its registration, and names it after the route', () => {
    const { after } = scene(`${ROUTER}
      //// orders.ts
      import { Db } from './db';
      import { router } from './router';

      // One order.
      router.get('/orders/:id', (req, res) => {
        const { id } = req;
        res.send(/*^*/Db.getInstance().add(id));
      });
      //// main.ts
      import './orders';
      import { router } from './router';
      router.serve();`);
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      import { router, Handler } from './router';

      export interface GetOrdersDependencies {
        db: Pick<Db, 'add'>;
      }

      export const createGetOrdersHandler =
        (deps: GetOrdersDependencies = { db: Db.getInstance() }): Handler =>
        (req, res) => {
          const { id } = req;
          res.send(deps.db.add(id));
        };

      // One order.
      router.get('/orders/:id', createGetOrdersHandler());
      "
    `);
  });

  it('tells the words of a route apart as the names in its file do', () => {
    const { after } = scene(`${ROUTER}
      //// orders.ts
      import { router } from './router';

      const WishListSize = 3;
      router.get('/wishlist', (req, res) => res.send(WishListSize + Number(/*^*/Date.now() > 0)));
      //// main.ts
      import './orders';
      import { router } from './router';
      router.serve();`);
    expect(after('handler-factory')).toContain("router.get('/wishlist', createGetWishListHandler());");
  });

  it('only indents a body that no formatter has laid out', () => {
    const odd = `const label = (req.id === "a") ? 'first'  :  { other: req.id, padding: '${'x'.repeat(90)}' };`;
    const { after } = scene(
      registered(`export const show = (req: Parameters<Handler>[0], res: Parameters<Handler>[1]): void => {
        ${odd}
        res.send([label, /*^*/Db.getInstance().add(req.id)]);
      };`),
    );
    expect(after('handler-factory')).toContain(`\n    ${odd}\n`);
  });

  it('leaves a long body at its level where there is no formatter, and names no type that says nothing', () => {
    const body = [1, 2, 3, 4, 5].map((count) => `res.send(${count});`).join('\n        ');
    const { after } = scene(`
      //// clock.ts
      export const isLate = () => Date.now() > 0;
      //// status.ts
      import { isLate } from './clock';

      export const status = (req: object, res: { send(body: unknown): void }) => {
        ${body}
        res.send(req && /*^*/isLate());
      };
      //// main.ts
      import { status } from './status';
      status({}, { send: console.log });`);
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      import { isLate } from './clock';

      export const createStatusHandler = (
        deps = { isLate },
      ) => function status(req: object, res: { send(body: unknown): void }) {
        res.send(1);
        res.send(2);
        res.send(3);
        res.send(4);
        res.send(5);
        res.send(req && deps.isLate());
      };

      export const status = createStatusHandler();
      "
    `);
  });

  it.each([
    [
      'also takes options',
      'export function reply(req: object, res: object, { tag }: { tag: string })',
      ", { tag: 'a' }",
    ],
    ['is only called by its module', "const tag = 'a';\nfunction reply(req: object, res: object)", ''],
  ])('is not for a function that has the parameters of a handler, but %s', (_, head, options) => {
    const { preferred } = scene(`
//// reply.ts
${head} {
  return [req, res, tag, /*^*/Date.now() > 0];
}
export const answer = () => reply({}, {}${options});
//// main.ts
import { answer } from './reply';
console.log(answer());`);
    expect(preferred()).toBe('parameter:function');
  });

  it('refuses a declaration that is needed above itself', () => {
    const { refusal, preferred } = scene(`${ROUTER}
      //// orders.ts
      import { router } from './router';
      router.get('/', show);
      function show(req: object, res: { send(body: unknown): void }) {
        res.send(req && /*^*/Date.now() > 0);
      }
      //// main.ts
      import './orders';`);
    expect(refusal('handler-factory')).toMatch(/^orders\.ts:2 may need show\(\) before a factory has made it/);
    expect(preferred()).toBe('static-seam:function');
  });

  it('exports the factory of a CommonJS module', () => {
    const { after } = scene(
      `
      //// status.js
      const status = async(req, res) => {
        res.send(/*^*/Date.now() > 0);
      };
      module.exports = status;
      //// main.js
      const status = require('./status');
      status({}, { send: console.log });`,
      { allowJs: true, module: 'commonjs' },
    );
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      const createStatusHandler = (deps = { now: () => Date.now() }) => async function status(req, res) {
        res.send(deps.now() > 0);
      };

      const status = createStatusHandler();
      module.exports = status;
      module.exports.createStatusHandler = createStatusHandler;
      "
    `);
  });
});

describe('a route that may gain no export', () => {
  const route = (file: string, text: string) =>
    scene(`
      //// package.json
      { "private": true, "dependencies": { "next": "15.5.0" } }
      //// ${file}.ts
      ${text}
      //// main.ts
      declare const require: (name: string) => any;
      const route = require(['.', '${file}'].join('/'));
      console.log(Object.keys(route).sort(), (route.POST ?? route.default)({ url: 'a' }, { params: {} }));
      export {};`);

  it('keeps its exports and settings, and hands its code to a module beside it', () => {
    const { after, preferred } = route(
      'app/api/ping/route',
      `import { Db } from '../../../db';

      export const maxDuration = 300; // seconds

      export function GET() {
        return 'pong';
      }

      export function POST(request: { url: string }) {
        return /*^*/Db.getInstance().add(request.url);
      }`,
    );
    expect(preferred()).toBe('handler-factory');
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      //// app/api/ping/handler.ts
      import { Db } from '../../../db';

      export function GET() {
        return 'pong';
      }

      export interface PostDependencies {
        db: Pick<Db, 'add'>;
      }

      export function createPostHandler(deps: PostDependencies = { db: Db.getInstance() }) {
        return function POST(request: { url: string }) {
          return deps.db.add(request.url);
        };
      }
      //// app/api/ping/route.ts
      import { createPostHandler } from './handler';

      export const maxDuration = 300; // seconds

      export { GET } from './handler';

      export const POST = createPostHandler();
      "
    `);
  });

  it('stays in its file where the framework passes over other exports', () => {
    const { filesAfter, resolve, preferred } = scene(`
      //// package.json
      { "private": true, "dependencies": { "next": "15.5.0" } }
      //// pages/api/report.ts
      export default function handler(req: { url: string }) {
        return req.url + /*^*/Date.now();
      }`).notRun('Only the framework loads it.');
    expect(preferred()).toBe('handler-factory');
    expect(filesAfter(resolve('handler-factory', 'safe').edits)).toEqual({
      'pages/api/report.ts': expect.stringContaining('export default createReportHandler();'),
    });
  });

  it('hands it to a module, if code that loads it lists its exports, outside a folder in which every file is a route', () => {
    const { after } = route(
      'pages/api/report',
      `import { Db } from '../../db';

      export default function handler(req: { url: string }) {
        return /*^*/Db.getInstance().add(req.url);
      }`,
    );
    expect(after('handler-factory')).toMatchInlineSnapshot(`
      "
      //// handlers/api/report.ts
      import { Db } from '../../db';

      export interface ReportDependencies {
        db: Pick<Db, 'add'>;
      }

      export function createReportHandler(deps: ReportDependencies = { db: Db.getInstance() }) {
        return function handler(req: { url: string }) {
          return deps.db.add(req.url);
        };
      }
      //// pages/api/report.ts
      import { createReportHandler } from '../../handlers/api/report';

      export default createReportHandler();
      "
    `);
  });

  it('gives the new module the licence notice that the project has', () => {
    const notice = '// Copyright The Bookshop\n// SPDX-License-Identifier: MIT\n\n';
    const { after } = scene(
      [
        `//// route.ts\n${notice}export const get = () => /*^*/Date.now() > 0;`,
        `//// other.ts\n${notice}export {};`,
      ].join('\n'),
    ).notRun('Only the text of the new file matters.');
    expect(after('static-seam')).toContain(`//// seams/route.ts\n${notice}`);
  });

  it('takes along an error that it had', () => {
    const { after } = route(
      'app/api/ping/route',
      `import type { NextRequest } from 'next/server';
      export const POST = (request: NextRequest) => request.url + (/*^*/Date.now() > 0);`,
    );
    expect(after('handler-factory')).toContain(
      "//// app/api/ping/handler.ts\nimport type { NextRequest } from 'next/server';",
    );
  });

  it('stays where it is if its code depends on its path', () => {
    const { refusal } = route(
      'app/api/ping/route',
      `declare const __dirname: string;
      export const POST = () => __dirname + /*^*/Date.now();`,
    );
    expect(refusal('handler-factory')).toMatch(/cannot move: route\.ts:2 depends on which file it is in/);
  });
});

describe('a function that is registered in an object which cannot be called', () => {
  const job = (parameter: string) =>
    scene(`
      //// tasks.ts
      const runs: ((id: string) => number)[] = [];
      export function task(options: { id: string; run: (id: string) => number }) {
        runs.push(options.run);
        return { id: options.id };
      }
      export const work = () => runs.map((run) => [run.name, Reflect.apply(run, undefined, ['a', 'b'])]);
      //// export.ts
      import { Db } from './db';
      import { task } from './tasks';

      export const exportTask = task({
        id: 'export',
        run: (${parameter}) => /*^*/Db.getInstance().add(id),
      });
      //// main.ts
      import { exportTask } from './export';
      import { work } from './tasks';
      console.log(exportTask.id, work());`);

  it('is made alone, so that a test can call it', () => {
    expect(job('id: string').after('handler-factory')).toContain('  run: createExportTaskHandler(),');
    const test = `
      import { createExportTaskHandler } from './export';
      console.log(createExportTaskHandler({ db: { add: () => 42 } })('a'));`;
    expect(job('id: string').printsAfter('handler-factory', test)).toEqual(['42']);
  });

  it('stays in its registration if that gives it its types', () => {
    expect(job('id').after('handler-factory')).toContain('export const exportTask = createExportTask();');
  });
});

describe('an ordinary function without room for a parameter', () => {
  const logging = (others = '', test = '') =>
    scene(`
      //// log.ts
      export function log(...rows: string[]) {
        return [rows, /*^*/Date.now() > 0];
      }
      ${others}
      //// log.test.ts
      import * as module from './log';
      declare const jest: { spyOn(owner: object, key: string): void };
      ${test || 'module.log();'}
      //// main.ts
      import { log } from './log';
      console.log(log('a', 'b'), log.name, log.length);`);

  it('is made in a factory, and not given a seam that tests share', () => {
    expect(logging().preferred()).toBe('handler-factory');
    expect(logging().after('handler-factory')).toContain('export const log = createLog();');
  });

  it('stays a declaration where a spy would begin to see the calls of its own module', () => {
    const watched = logging("export const warn = () => log('!');", "jest.spyOn(module, 'log');");
    expect(watched.refusal('handler-factory')).toMatch(/log.test.ts:3 watches log\(\)/);
  });

  it('stays a declaration in a script, where it is a member of the global object', () => {
    const script = scene(`
      //// log.ts
      function log(...rows: string[]) {
        return [rows, /*^*/Date.now()];
      }`);
    expect(script.refusal('handler-factory')).toMatch(/global object/);
  });
});

describe('what a factory must keep', () => {
  const logging = (text: string, name = 'log.ts', options = {}) =>
    scene(
      `//// ${name}\n${text}\n//// main.ts\nimport { log } from './log';\nconsole.log(log('a'), log('b'));`,
      options,
    );

  it('keeps the comments above an expression', () => {
    const after = logging('export const log = (...rows: string[]) =>\n  // Why.\n  [rows, /*^*/Date.now() > 0];').after(
      'handler-factory',
    );
    expect(after).toMatch(/\/\/ Why\.\n +return \[rows/);
  });

  it('follows a function that replaces itself', () => {
    const connecting = `import { readFileSync } from 'node:fs';
export function connect() { connect = () => 'cached'; return typeof readFileSync === 'string' && readFileSync('a'); }
export function log(...rows) { return [rows, connect(), /*^*/Date.now() > 0]; }`;
    const fixture = scene(
      `//// log.js\n${connecting}\n//// app.js\nimport { log, connect } from './log';\nlog(connect());`,
      { allowJs: true },
    );
    expect(fixture.notRun('The runner has no files.').after('handler-factory')).toContain('connect: () => connect()');
  });

  it('wraps no server function', () => {
    const action = logging(
      "export async function log(...rows: string[]) { 'use server'; return [rows, /*^*/Date.now()]; }",
    );
    expect(action.refusal('handler-factory')).toMatch(/"use server" function/);
  });

  it.each([
    ['log.js', { module: 'nodenext' }],
    ['log.cjs', {}],
  ])('writes no export into %s, which is CommonJS, under %j', (name, options) => {
    const fixture = scene(
      `//// package.json\n{ "private": true }\n//// ${name}\nexports.log = (...rows) => [rows, /*^*/Date.now()];\n//// app.js\nrequire('./${name}').log();`,
      { allowJs: true, ...options },
    ).notRun('Only the syntax matters.');
    for (const id of ['handler-factory', 'static-seam']) expect(fixture.after(id)).not.toMatch(/^export /m);
  });
});
