import { describe, expect, test } from 'vitest';
import { ignoreFileEdit, ignoreLineEdit } from '../../../src/engine/detect/findings/ignore-comments';
import { analyze, API, DB, expectMarks } from './marks';

describe('what is already injected', () => {
  test('defaults', () =>
    expectMarks(`${DB}
    //// user.ts
    import { Db } from './db';
    export function a(db = Db.getInstance(), { now = () => Date.now() } = {}) { return db.add('a') + now(); }
    export function b(props: any) { const { getDb = () => Db.getInstance() } = props; getDb().add('a'); }
    export function c(db?: Db) { (db ?? Db.getInstance()).add('a'); }
    export class D { db: Db; constructor(options: any) { this.db = options.db || Db.getInstance(); } }
    export function g(options: any) { return options.db ?? Db.getInstance(); }
    export function h(user: any) { return user.since ?? Date.now(); } //= ambient
    export function f(force: boolean) { if (force || Math.random()) return; } //= ambient
    export function e(found: any[]) { const { at = Date.now() } = found.pop(); return at; } //= ambient`));

  test("seams that a module keeps in another module's object", () =>
    expectMarks(`${DB}
    //// shared.ts
    import { Db } from './db';
    export const routeSeams = {};
    export const db = new Db();
    //// route.ts
    import { db, routeSeams } from './shared';
    const seams = Object.assign(routeSeams, { now: () => Date.now(), getDb: () => db, db });
    export function get() { return seams.getDb().add('a') + seams.now() + seams.db.add('b'); }
    //// required.js
    const { routeSeams } = require('./shared');
    const jobSeams = Object.assign(routeSeams, { now: () => Date.now() });
    exports.run = () => jobSeams.now();
    //// own.ts
    const ownSeams = Object.assign({}, { now: () => Date.now() }); //= ambient
    export const late = () => Date.now() > 0 && ownSeams; //= ambient
    //// main.ts
    import './route';
    import './required';
    import './own';`));

  test('seams in classes', () =>
    expectMarks(`${DB}${API}
    //// user.ts
    import { Api } from './api';
    import { Db } from './db';
    export class User {
      db = Db.getInstance();
      protected api = Api;
      now = (): number => Date.now();
      wait = (...args: [() => void, number]) => setTimeout(...args);
      page = () => document;
      static getDb = () => Db.getInstance();
      static api = Api;
      static db = Db.getInstance();
      private fixed = Db.getInstance(); //= singleton
      readonly alsoFixed = () => Db.getInstance(); //= singleton
      size = Db.getInstance().add('a'); //= singleton
      started = Date.now(); //= ambient
      private hidden = Api;
      run() { return this.db.add('a') + this.api.answer() + this.now() + User.api.answer(); }
      sneak() { return this.hidden.answer(); } //= static-call
      static run() { return User.getDb().add('a') + this.api.answer() + User.db.add('a'); }
    }
    export function other() {
      User.run();
      User.getDb(); //= singleton
    }
    //// user.test.ts
    import { User } from './user';
    User.api = { answer: () => 1 } as any;`));

  test('seams in JavaScript constructors and in modules', () =>
    expectMarks(`${DB}${API}
    //// user.js
    import { Api } from './api';
    import { Db } from './db';
    export class User {
      constructor() {
        this.getDb = () => Db.getInstance();
        this.db = Db.getInstance(); //= singleton
      }
      run() { this.getDb().add('a'); }
    }
    export const saveSeams = { getDb: () => Db.getInstance(), api: Api, now: () => Date.now() };
    export function save() { saveSeams.getDb().add(saveSeams.api.answer() + saveSeams.now()); }
    export const mixed = { size: 1, now: () => Date.now() }; //= ambient
    //// old.cjs
    var seams = { now: function () { return Date.now(); } };
    function stamp() { return seams.now(); }
    stamp.seams = seams;
    module.exports = stamp;`));
});

test('only the top-level code of a composition root is quiet', () => {
  const fixture = `${DB}
    //// library.ts
    import { Db } from './db';
    Db.getInstance().add('a'); //= singleton
    //// main.ts
    import { Db } from './db';
    import './library';
    Db.getInstance().add('a');
    Promise.resolve().then(() => process.exit(0));
    function later() { Db.getInstance(); } //= singleton
    //// main.test.ts
    import './main';
    export const at = () => Date.now();`;
  expectMarks(fixture);
  const { analysis } = analyze(fixture);
  expect(['main.ts', 'library.ts'].map((name) => analysis.isCompositionRoot(`/project/${name}`))).toEqual([
    true,
    false,
  ]);
});

describe('settings', () => {
  test('allowed globals are quiet, also behind a static call', () =>
    expectMarks(
      `${API}
    //// main.ts
    import { Api } from './api';
    class Oracle { static knows() { return Api.answer() && process.env.NODE_ENV; } }
    export const use = () => [Oracle.knows(), process.env.PORT]; //= ambient process.env.PORT`,
      { allow: ['Api', 'process.env.NODE_ENV'] },
    ));

  test('kinds and groups have their own severity', () => {
    const settings = { severity: { 'static-call': 'error' }, ambient: { clock: 'off', console: 'warning' } };
    const { analysis } = analyze(
      `class Log { static say() { console.log(1); } static at() { return Date.now(); } }
       export const use = () => [Log.say(), Log.at()];`,
      settings,
    );
    expect(analysis.findings().map(({ kind, severity }) => `${kind} ${severity}`)).toEqual([
      'ambient warning',
      'static-call error',
    ]);
  });

  test('the table of stateful classes can be extended', () => {
    const fixture = `import { Queue } from 'in-house'; const queue = new Queue(); export const use = () => queue.take();`;
    expectMarks(fixture);
    expectMarks(`${fixture} //= shared-instance`, { statefulClasses: ['in-house#Queue'] });
  });
});

describe('ignore comments', () => {
  test('cover the next line, for the kinds that they name', () =>
    expectMarks(`
    export function use() {
      // unglobal-ignore-next-line
      Date.now();
      /* unglobal-ignore-next-line singleton, ambient -- why */
      Date.now();
      // unglobal-ignore-next-line singleton -- not ambient
      Date.now(); //= ambient
      '// unglobal-ignore-next-line // unglobal-ignore-file';
      Date.now(); //= ambient
    }`));

  test('a misspelt kind is pointed out', () => {
    const { analysis } = analyze(`// unglobal-ignore-next-line singelton\nexport const a = 1;`);
    expect(analysis.notices()).toMatchObject([
      { line: 1, column: 30, message: expect.stringContaining('"singelton"') },
    ]);
  });

  test.each([
    [
      'a statement',
      'function f() {\r\n\treturn Date.now();\r\n}',
      '{\r\n\t// unglobal-ignore-next-line ambient\r\n\treturn',
    ],
    [
      'markup',
      'const f = () => (\n  <p>\n    {Date.now()}\n  </p>\n);',
      '    {/* unglobal-ignore-next-line ambient */}\n    {Date',
    ],
    [
      'an attribute',
      'const f = () => (\n  <p\n    id={Date.now()}\n  />\n);',
      '    // unglobal-ignore-next-line ambient\n    id',
    ],
    [
      'the start of markup',
      'const f = () => (\n  <p>{Date.now()}</p>\n);',
      '  // unglobal-ignore-next-line ambient\n  <p>',
    ],
    [
      'a template',
      'function f() {\n  return `\n${Date.now()}`;\n}',
      '  // unglobal-ignore-next-line ambient\n  return `\n$',
    ],
    [
      'a commented line',
      '// unglobal-ignore-next-line registry -- why\nconst f = () => Date.now();',
      'registry, ambient -- why',
    ],
  ])('the quick fix silences %s', (_, code, expected) => {
    const { snapshot, analysis } = analyze(`//// a.tsx\n${code}`);
    const [source] = snapshot.files;
    const { start, end, text } = ignoreLineEdit(source, analysis.findings()[0]);
    const after = source.text.slice(0, start) + text + source.text.slice(end);
    expect(after).toContain(expected);
    expect(analyze(`//// a.tsx\n${after}`).analysis.findings()).toEqual([]);
  });

  test('the comment for a file goes below its shebang', () => {
    const [source] = analyze('#!/usr/bin/env node\nconst f = () => Date.now();').snapshot.files;
    const { start, text } = ignoreFileEdit(source);
    const after = source.text.slice(0, start) + text + source.text.slice(start);
    expect(after).toMatch(/^#!.*\n\/\/ unglobal-ignore-file\n/);
    expect(analyze(after).analysis.findings()).toEqual([]);
  });
});

test("a library that a module's seams hold whole", () =>
  expectMarks(`
    //// shared.ts
    export const shared = {};
    //// models.ts
    import mongoose from 'mongoose';
    import { shared } from './shared';
    export const modelsSeams = { mongoose };
    const seams = Object.assign(shared, { mongoose });
    export const find = (name: string) => modelsSeams.mongoose.model(name);
    export const load = (name: string) => seams.mongoose.model(name);
    export const direct = (name: string) => mongoose.model(name); //= registry`));
