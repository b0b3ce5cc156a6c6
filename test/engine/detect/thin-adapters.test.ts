import { test } from 'vitest';
import { expectMarks } from './marks';

test('a function that only hands on a host value or a new client is reported at its callers', () => {
  expectMarks(`
    //// adapters.ts
    import { env } from 'vscode';
    import { createTransport } from 'nodemailer';
    export function language() { return env.language; }
    export const transport = (host) => createTransport({ host });
    export function isGerman() { return env.language === 'de'; } //= ambient
    export const send = (mail) => createTransport({}).sendMail(mail); //= hardwired-new
    export class Editor { language() { return env.language; } } //= ambient
    //// use.ts
    import { language, transport } from './adapters';
    export function greet() {
      const text = language(); //= static-call
      transport('mail').sendMail({ text }); //= static-call
    }`);
});

test('an adapter that its own module calls is reported, since that call is not', () => {
  expectMarks(`
    import { env } from 'vscode';
    function language() { return env.language; } //= ambient
    export const isGerman = () => language() === 'de';`);
});

test('a function that only forwards to its namesake is quiet, unless release 0.1.0 reported it', () => {
  expectMarks(`
    //// machine.ts
    let runs = 0;
    export function count() { return ++runs; }
    export function stop(id) { return fetch('/stop/' + id); } //= ambient
    export function start(id) { return fetch('/start/' + id); } //= ambient
    //// api.ts
    import { count, start, stop } from './machine';
    export class Api {
      stop(id) { return stop(id); }
      halt() { return stop(1); } //= static-call
      start(id) { if (id < 0) throw new Error(); return start(id); } //= static-call
      count() { return count(); } //= static-call
    }
    export class Remote {
      stop() { return stop(count()); } //= static-call; static-call
    }`);
});
