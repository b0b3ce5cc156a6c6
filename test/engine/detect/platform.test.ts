import { expect, test } from 'vitest';
import { analyze, expectMarks } from './marks';

test('ambient APIs, with no type declarations installed', () =>
  expectMarks(`
    import { exec } from 'child_process';
    import files, { promises, readFileSync as read } from 'fs';
    import { env } from 'node:process';
    const os = require('node:os');
    const { now } = Date;
    const settings = process.env;
    const PORT = process.env.PORT;
    export async function use(key: string) {
      process.env.MODE?.trim(); //= ambient process.env.MODE
      process.env[key]; //= ambient process.env[key]
      const { A, B } = process.env; //= ambient process.env
      env.HOME + settings.USER; //= ambient env.HOME; ambient settings.USER
      import.meta.env.DEV; //= ambient import.meta.env.DEV
      process.argv.slice(2); //= ambient process.argv
      os.hostname(); //= ambient os.hostname()
      now() + new Date().getTime(); //= ambient now(); ambient new Date()
      globalThis.setTimeout(use, 1); //= ambient globalThis.setTimeout(use, 1)
      (await fetch(key)).json(); //= ambient fetch(key)
      new WebSocket(key); //= ambient new WebSocket(key)
      read(key) + files.statSync(key); //= ambient read(key); ambient files.statSync(key)
      promises.rm(key); //= ambient promises.rm(key)
      exec(key); //= ambient
      process.stdout.write(key); //= ambient process.stdout.write(key)
      window.localStorage.getItem(key); //= ambient window.localStorage.getItem(key)
      document.body.append(key); //= ambient document.body
      window.scrollTo(0, 0); //= ambient window.scrollTo(0, 0)
      const page = document; //= ambient document
      return [page.title, A, B, PORT, os.EOL, files.constants.R_OK, WebSocket.OPEN, Date.parse(key), typeof window];
    }
    export function shadows(process: any, fetch: any) { const document = process.env; return fetch(document.title); }`));

test('job schedulers, which follow the clock', () =>
  expectMarks(`
    import cron from 'node-cron';
    import schedule from 'node-schedule';
    export function start(job: () => void) {
      schedule.scheduleJob('0 * * * *', job); //= ambient
      cron.schedule('0 * * * *', job); //= ambient
      return cron.validate('0 * * * *');
    }`));

test('a job scheduler is new to a baseline of 0.1.0', () => {
  const { analysis } = analyze("import cron from 'node-cron'; export const start = () => cron.schedule('* * * * *');");
  expect(analysis.findings().map(({ since }) => since)).toEqual([2]);
});

test("the application's own names on the global object", () =>
  expectMarks(`
    //// globals.d.ts
    declare var session: { user: string };
    declare const VERSION: string;
    interface Window { OffscreenCanvas: any }
    //// script.js
    var visits = 0;
    //// user.ts
    const root = globalThis as any;
    export function use() {
      session.user; //= global-object session
      (window as any).cart = []; //= global-object (window as any).cart
      cart.length; //= global-object cart
      root.flags?.on; //= global-object root.flags
      global['mode']; //= global-object
      window.App = {}; //= global-object
      visits++; //= module-state
      return [VERSION, globalThis.Promise, window.parseInt('1'), new window.OffscreenCanvas(), typeof root.cordova];
    }
    export function shadows() { const self = { name: 1, cart: 2 }; return self.cart; }`));

test('every extension is read', () => {
  const extensions = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'];
  const files = extensions.map((it) => `//// in-${it}.${it}\nfunction at() { return Date.now(); } //= ambient`);
  expectMarks(files.join('\n'));
});

test('JSX attributes and children', () =>
  expectMarks(`
    //// view.tsx
    export const View = () => (
      <a title={document.title} {...history.state}> //= ambient document.title; ambient history.state
        <b>{Date.now()}</b> //= ambient
        <location />
      </a>
    );`));

test('asking what is there is not using it, and assigning an undeclared name makes a global', () =>
  expectMarks(`
    //// a.js
    export function use() {
      total = 0; //= global-object total
      if (process.env.CI !== undefined) return; //= ambient
      window[total] = function () {}; //= global-object total
      if (!!window.ejecta || (window.next && 1)) return;
      return window && window.cordova !== undefined && typeof fetch === 'function';
    }`));
