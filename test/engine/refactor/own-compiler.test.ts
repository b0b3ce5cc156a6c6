import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const manifest = (typescript: string) =>
  `//// package.json\n{}\n//// node_modules/typescript/package.json\n{ "version": "${typescript}" }\n`;
const project = (typescript: string, text: string, options = {}) =>
  scene(manifest(typescript) + text.replace(/^ +(?=\/\/\/\/)|^ {4}/gm, '').trim(), options);
const NO_PACKAGE = 'The runner loads no packages.';

describe('imports', () => {
  const saving = (imports: string) => `
    //// save.ts
    ${imports}
    export function save(row: string, db: Db = /*^*/Db.getInstance()) {
      return db.add(row);
    }
    //// store.ts
    import { save } from './save';
    export function store(row: string) {
      return save(row);
    }
    //// main.ts
    import { store } from './store';
    console.log(store('a'));`;
  const text = saving("import { Db } from './db';");

  it('become import type when only types are left, if the project demands it', () => {
    const after = project('5.2.2', text, { importsNotUsedAsValues: 'error' }).after('wire-to-root');
    expect(after).toContain("//// save.ts\nimport type { Db } from './db';\n");
    expect(after).toContain("//// store.ts\nimport type { Db } from './db';\n");
    expect(after).toContain("//// main.ts\nimport { Db } from './db';\n");
  });

  it('stay values where JSX needs them', () => {
    const clock = `
    //// clock.tsx
    import React from 'react';
    export const Clock: React.FC = () => <p>{/*^*/Date.now()}</p>;
    //// app.tsx
    import React from 'react';
    import { Clock } from './clock';
    export const app = <Clock />;`;
    const built = project('5.2.2', clock, { importsNotUsedAsValues: 'error', jsx: 'react', lib: ['es2022', 'dom'] });
    expect(built.notRun(NO_PACKAGE).after('parameter')).toContain("import React from 'react';");
  });

  it('have no import type before 3.8', () => {
    const apart =
      joining.replace("{ getClock } from './clock'", "{ getClock } from './index'") +
      "\n    //// index.ts\n    export { getClock } from './clock';";
    expect(project('3.8.0', apart).after('parameter')).toContain('import type { Clock }');
    expect(project('3.7.0', apart).after('parameter')).toContain('import { Clock }');
  });

  const joining = `
    //// clock.ts
    export class Clock {
      private static instance: Clock | undefined;
      private ticks = 0;
      tick() { return ++this.ticks; }
      static get() { return (Clock.instance ??= new Clock()); }
    }
    let shared: Clock | undefined;
    export function getClock() { return (shared ??= new Clock()); }
    //// use.ts
    import { getClock } from './clock';
    export function use() {
      type Count = number;
      const count: Count = /*^*/getClock().tick();
      return count;
    }
    //// main.ts
    import { use } from './use';
    console.log(use());`;

  it('mark a type among values under preserveValueImports, and never before 4.5', () => {
    const options = { preserveValueImports: true, isolatedModules: true };
    expect(project('4.5.0', joining, options).after('parameter')).toContain('import { getClock, type Clock }');
    expect(project('4.4.0', joining).after('parameter')).toContain('import { getClock, Clock }');
  });

  it('go below a bare require, and so does a seam', () => {
    const after = project(
      '5.9.0',
      `
    //// setup.js
    exports.config = () => {};
    //// stock.js
    class Stock {
      constructor() { this.taken = 0; }
      take() { return ++this.taken; }
    }
    module.exports = new Stock();
    //// hook.js
    require('./setup');
    require('./setup').config();
    const stock = require('./stock');

    exports.onOrder = function (req, res) {
      res.send(/*^*/stock.take());
    };
    //// main.js
    require('./hook').onOrder({}, { send: console.log });`,
      { allowJs: true },
    ).after('static-seam');
    expect(after).toMatch(/config\(\);\nconst stock = require\('.\/stock'\);\n\nconst \w+ = \{/);
  });
});

describe('libraries', () => {
  it('can be constructed through a namespace import where the old default has no interop', () => {
    const cache = project(
      '4.4.4',
      `
    //// node_modules/ioredis/index.d.ts
    declare class Redis { constructor(port: number); get(key: string): string }
    declare namespace Redis { interface Options {} }
    export = Redis;
    //// cache.ts
    import * as Redis from 'ioredis';
    export class Cache {
      read(key: string) { return /*^*/new Redis(1).get(key); }
    }
    //// start.ts
    import { Cache } from './cache';
    new Cache().read('a');`,
      { module: 'commonjs', moduleResolution: 'node' },
    ).notRun(NO_PACKAGE);
    expect(cache.after('constructor')).toContain('(port: number) => Redis');
  });

  it('have no type qualified through their default import', () => {
    const after = project(
      '5.9.0',
      `
    //// node_modules/axios/index.d.ts
    declare namespace axios { interface AxiosStatic { get<T>(url: string): T } }
    declare const axios: axios.AxiosStatic;
    export = axios;
    //// users.ts
    import axios from 'axios';
    export class Users {
      load() { return /*^*/axios.get<string>('/users'); }
    }
    //// start.ts
    import { Users } from './users';
    new Users().load();`,
      { module: 'commonjs', moduleResolution: 'node', esModuleInterop: true },
    )
      .notRun(NO_PACKAGE)
      .after('constructor');
    expect(after).toContain("Pick<typeof axios, 'get'>");
  });

  it('may lack their types, whichever way the compiler words that after the edit', () => {
    const after = project(
      '5.9.0',
      `
    //// users.ts
    export class Users {
      private readonly size = Buffer;
      load() { return [this.size, /*^*/fetch('/users')]; }
    }
    //// start.ts
    import { Users } from './users';
    new Users().load();`,
    )
      .notRun(NO_PACKAGE)
      .after('constructor');
    expect(after).toContain('=> fetch(');
  });
});

describe('fields', () => {
  const invoice = (use: string) => `
    //// invoice.ts
    import { Db } from './db';
    export class Invoice {
      number = /*^*/Db.getInstance().add('invoice');
      pay() { return Db.getInstance().add('paid'); }
    }
    //// main.ts
    import { Invoice } from './invoice';
    const invoice = new Invoice();
    console.log(invoice.number, invoice.pay(), ${use});`;

  it('read no parameter property under a target that another tool may raise', () => {
    const after = project('5.9.0', invoice('1'), { target: 'es2016' }).after('constructor');
    expect(after).toContain("this.number = db.add('invoice');");
  });

  it('are #private only from 3.8', () => {
    const serialised = invoice('JSON.stringify(invoice)');
    expect(project('3.8.0', serialised).after('constructor')).toContain('#db');
    expect(project('3.7.0', serialised).caveats('constructor')).toMatch(/gets a field/);
  });
});
