import { describe, expect, it } from 'vitest';
import { NEEDS_BROWSER, scene } from './scene';

const DOM = { lib: ['es2022', 'dom'] };
const userFile = (body: string, prelude: string) =>
  `//// user.ts\n${prelude}\nexport class User {\n  run(name: string) {\n    ${body}\n  }\n}`;
const runsUser = (args: string) =>
  `//// main.ts\nimport { User } from './user';\nconst user = new User();\nconsole.log(JSON.stringify([user.run(${args}), user.run(${args})]));`;
const method = (body: string, prelude = '') => scene(`${userFile(body, prelude)}\n${runsUser("'a'")}`);
const unrun = (body: string, options = {}) =>
  scene(`${userFile(body, '')}\n${runsUser("'a'").replace('main.ts', 'use.ts')}`, options);
const inBrowser = (body: string) => unrun(body, DOM).notRun(NEEDS_BROWSER);
const withState = (state: string, body: string, imported: string) =>
  scene(
    `//// state.ts\n${state}\n//// user.ts\nimport { ${imported} } from './state';\nexport class User {\n  run() {\n    ${body}\n  }\n}\n${runsUser('')}`,
  );

describe('shapes', () => {
  it('keeps an observable creation lazy, and offers the value beside it for review', () => {
    const user = method('return /*^*/Link.getInstance().ping();', "import { Link } from './link';");
    expect(user.list().slice(0, 2)).toMatchObject([
      { id: 'constructor:provider', preferred: true },
      { id: 'constructor:value', preferred: false, safety: 'review' },
    ]);
    expect(user.after('constructor')).toContain('getLink: () => Link = () => Link.getInstance()');
    expect(user.caveats('constructor:value')).toMatch(/create its instance earlier/);
  });

  it.each([
    ['is reset', 'static reset() { S.one = undefined; }', /replaced in state.ts/],
    [
      'is reset through Object.assign',
      'static reset() { Object.assign(S, { one: undefined }); }',
      /replaced in state.ts/,
    ],
    ['can be asked whether it exists', 'static exists() { return !!S.one; }', /whether .* has created/],
  ])('does not copy a singleton that %s', (_, member, caveat) => {
    const state = `export class S { private static one?: S; n = 0; static get() { if (!S.one) S.one = new S(); return S.one; } ${member} }`;
    expect(withState(state, 'return /*^*/S.get().n++;', 'S').caveats('constructor:value')).toMatch(caveat);
  });

  it('does not copy a singleton that a test spies on', () => {
    const user = scene(`
      //// user.ts
      import { Db } from './db';
      export class User { run() { return /*^*/Db.getInstance().add('a'); } }
      //// user.test.ts
      import { Db } from './db';
      declare const vi: { spyOn(owner: object, name: string): void };
      vi.spyOn(Db, 'getInstance');`);
    expect(user.caveats('constructor:value')).toMatch(/replaced in user.test.ts:3/);
  });

  it('stays lazy where the consumer is built while an import cycle loads', () => {
    const worker = scene(`
      //// hub.ts
      import { worker } from './worker';
      export class Hub { static readonly main = new Hub(); jobs = 0; start() { return worker.run(); } }
      //// worker.ts
      import { Hub } from './hub';
      class Worker { run(): number { return ++/*^*/Hub.main.jobs; } }
      export const worker = new Worker();
      //// main.ts
      import { Hub } from './hub';
      console.log(Hub.main.start());`);
    expect(worker.after('constructor')).toContain('this.getHub().jobs');
    expect(worker.caveats('constructor:value')).toMatch(/import cycle/);
  });

  it('passes the owner of static members, which keeps this and generics', () => {
    const after = method('return /*^*/Api.echo(name).length + Api.answer();', "import { Api } from './api';").after(
      'constructor',
    );
    expect(after).toContain("api: Pick<typeof Api, 'echo' | 'answer'> = Api");
    expect(after).toContain('this.api.echo(name).length + this.api.answer()');
  });

  it('writes through the owner of a static field', () => {
    const after = withState(
      'export class Flags { static level = 0; }',
      'if (/*^*/Flags.level) Flags.level--;',
      'Flags',
    ).after('constructor');
    expect(after).toContain('if (this.flags.level) this.flags.level--;');
  });

  it('injects the service of a fixed key, and the registry for a variable one', () => {
    const registry = `export class Registry {
      private static all = new Map<string, unknown>();
      static set(key: string, value: unknown) { this.all.set(key, value); }
      static get<T>(key: string) { return this.all.get(key) as T; }
    }
    Registry.set('start-date', new Date(5));`;
    expect(
      withState(registry, "return /*^*/Registry.get<Date>('start-date').getTime();", 'Registry').after('constructor'),
    ).toContain("getStartDate: () => Date = () => Registry.get<Date>('start-date')");
    expect(
      withState(registry, "const key = 'a'; return /*^*/Registry.get<Date>(key);", 'Registry').after('constructor'),
    ).toContain('this.registry.get<Date>(key)');
  });

  it('keeps what a check had narrowed through a getter, and expands shorthand', () => {
    const state =
      'export let user: { name: string } | undefined;\nexport function signIn(name: string) { user = { name }; }';
    expect(withState(state, 'return /*^*/user ? [user.name, { user }] : [];', 'user').after('constructor')).toContain(
      'this.current.user ? [this.current.user.name, { user: this.current.user }] : []',
    );
  });

  it('asserts what a check had narrowed where a getter would give a function another `this`', () => {
    const state = 'export let hook: (() => number) | undefined;\nexport function set(to: () => number) { hook = to; }';
    expect(withState(state, 'return /*^*/hook ? hook() : 0;', 'hook').after('constructor')).toContain(
      'this.getHook()!()',
    );
  });

  it('wraps the clock, and leaves a date that is not now', () => {
    expect(method('return /*^*/Date.now() + name.length;').after('constructor')).toContain(
      'now: () => number = () => Date.now()',
    );
    expect(method('return [/*^*/new Date(), new Date(name)];').after('constructor')).toContain(
      '[this.now(), new Date(name)]',
    );
  });

  it('calls timers on their host, together', () => {
    const after = inBrowser('clearTimeout(/*^*/setTimeout(() => name, 5));').after('constructor');
    expect(after).toContain('this.timers.clearTimeout(this.timers.setTimeout(() => name, 5))');
  });

  it('never evaluates a platform object early, nor hides it from typeof', () => {
    const body = "if (typeof document !== 'undefined') /*^*/document.title = document.createElement(name).id;";
    const after = inBrowser(body).after('constructor');
    expect(after).toContain(
      "if (typeof document !== 'undefined') this.getDocument().title = this.getDocument().createElement",
    );
  });

  it('moves, and does not repeat, the error of a name that has no types', () => {
    const port = unrun('return /*^*/process.env.PORT ?? name;').notRun('The runner has no `process`.');
    expect(port.after('constructor')).toContain('getPort = () => process.env.PORT');
    expect(port.refusal('constructor-required')).toMatch(/knows no type/);
  });

  it('builds a fresh object at each use, on request', () => {
    const prelude = 'class Telnet { constructor(readonly host: string, readonly port = 23) {} }';
    expect(method('return /*^*/new Telnet(name);', prelude).after('constructor')).toContain(
      'createTelnet: (host: string) => Telnet = (host) => new Telnet(host)',
    );
    expect(method('return [/*^*/new Telnet(name), new Telnet(name, 1)];', prelude).after('constructor')).toMatch(
      /\(\s*\.\.\.args\s*\) =>\s+new Telnet\(\.\.\.args\)/,
    );
  });

  it('passes a function as it is, with its overloads', () => {
    const state =
      'export function pad(n: number): number;\nexport function pad(s: string): string;\nexport function pad(x: unknown) { return x; }';
    expect(withState(state, "return /*^*/pad('a').length + pad(1);", 'pad').after('constructor')).toContain(
      'statePad: typeof pad = pad',
    );
  });

  it('imports a type that the consumer did not name before', () => {
    const user = scene(`
      //// cache.ts
      export class Cache { hits = 0; }
      //// shared.ts
      import { Cache } from './cache';
      let cache: Cache | undefined;
      export function getCache() { return (cache ??= new Cache()); }
      //// user.ts
      import { getCache } from './shared';
      export function hit() { return /*^*/getCache().hits++; }
      //// main.ts
      import { hit } from './user';
      console.log(hit(), hit());`);
    expect(user.after('parameter')).toMatchInlineSnapshot(`
      "
      import type { Cache } from './cache';
      import { getCache } from './shared';
      export function hit(cache: Cache = getCache()) { return cache.hits++; }
      "
    `);
  });

  it('never gives a required parameter the name that its type mentions', () => {
    const user = withState(
      'interface Tally { n: number }\nexport const tally: Tally = { n: 0 };',
      '/*^*/tally.n++;',
      'tally',
    );
    expect(user.filesAfter(user.resolve('constructor-required', 'safe').edits)['user.ts']).toContain(
      'stateTally: typeof tally',
    );
  });

  it('writes typeof where the class has the name of its own instance', () => {
    const user = scene(`
      //// peg.ts
      export class Peg { n = 0; next() { return ++this.n; } }
      export default new Peg();
      //// user.ts
      import Peg from './peg';
      export const next = () => /*^*/Peg.next() + 1;
      //// main.ts
      import { next } from './user';
      console.log(next(), next());`);
    expect(user.after('parameter')).toContain(': typeof Peg = Peg)');
  });

  it.each([
    ["import * as tally from './tally';", 'tally'],
    ["import { tally } from './index';", 'tally'],
    ["import * as all from './index';", 'all.tally'],
  ])('passes one function of a module, which a bundler can still prune: %s', (imported, module) => {
    const user = scene(`
      //// tally.ts
      let count = 0;
      export function add<T>(item: T): T { count++; return item; }
      export const total = () => count;
      //// index.ts
      export * as tally from './tally';
      //// user.ts
      ${imported}
      export const save = (row: string) => /*^*/${module}.add(row).length;
      //// main.ts
      import { total } from './tally';
      import { save } from './user';
      console.log(save('a'), total());`);
    expect(user.after('parameter')).toContain(`addTally: typeof ${module}.add = ${module}.add`);
  });

  it('leaves the JSDoc type of an untyped value open', () => {
    const user = scene(`
      //// user.js
      var segment = JSON.parse('{}');
      /**
       * @param {number} x
       */
      export function move(x) { /*^*/segment.x = x; }
      //// main.ts
      import { move } from './user';
      console.log(move(1));`);
    expect(user.after('parameter')).toContain('@param {*} [currentSegment]');
  });

  it('refuses an assignment to a variable that the workspace does not declare', () => {
    const user = scene(`
      //// user.js
      export class User { run() { /*^*/count = 1; } }`);
    expect(user.refusal('constructor')).toMatch(/assigns to the variable count/);
  });
});
