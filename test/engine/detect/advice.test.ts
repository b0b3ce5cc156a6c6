import { expect, test } from 'vitest';
import { analyze, API, DB } from './marks';

const adviceOf = (fixture: string, settings?: object) =>
  analyze(fixture, settings)
    .analysis.adviceIn('/project/a.ts')
    .map(({ line, kind }) => `${line} ${kind}`);

test('too many services, not counting data', () => {
  const fixture = `
    //// a.ts
    class Part { run() {} }
    interface Port { send(): void }
    class Busy { constructor(a: Part, b: Part, private c: Port) {} run() { this.c.send(); } }
    class Data { constructor(a: Part, b: string, c: number[], d: Date, e: { n: number }) { d.getTime(); } }`;
  expect(adviceOf(fixture, { maxServices: 2 })).toEqual(['3 too-many-services']);
  expect(adviceOf(fixture, { maxServices: 3 })).toEqual([]);
  expect(adviceOf(fixture, { maxServices: 2, advice: { 'too-many-services': false } })).toEqual([]);
});

test('an injected container is a locator when the key is fixed', () => {
  expect(
    adviceOf(`
    //// a.ts
    import { Injector } from '@angular/core';
    class Locator { private all = new Map<string, unknown>(); get<T>(key: string) { return this.all.get(key) as T; } }
    class A { constructor(private injector: Injector) {} run() { return this.injector.get(Locator); } }
    class B { constructor(locator: Locator) { locator.get('mailer'); } }
    class Factory { constructor(private locator: Locator) {} make(key: string) { return this.locator.get(key); } }`),
  ).toEqual(['3 injected-locator', '4 injected-locator']);
});

test('a dependency that is only passed along', () => {
  expect(
    adviceOf(`
    //// a.ts
    class Part { run() {} }
    class Child { constructor(readonly part: Part) {} }
    class A { constructor(private part: Part) {} run() { new Child(this.part); } }
    class B { private child; constructor(part: Part) { this.child = new Child(part); } }
    class Uses { constructor(private part: Part) {} run() { new Child(this.part); this.part.run(); } }
    class Shows { constructor(public part: Part) {} run() { new Child(this.part); } }
    class Sub extends Child { constructor(part: Part) { super(part); } }`),
  ).toEqual(['3 only-passed-along', '4 only-passed-along']);
});

test('a class that has a dependency injected and still reaches for the global', () => {
  expect(
    adviceOf(`${DB}${API}
    //// a.ts
    import { Api } from './api';
    import { Db } from './db';
    class A { constructor(private db: Db) {} run() { Db.getInstance().add('a'); } }
    class B { constructor(private api = Api) {} run() { Api.answer(); } }
    class C { now = () => Date.now(); run() { return Date.now() + Math.random(); } }
    class D { constructor(private now = () => Date.now()) {} run() { return this.now() + Date.now(); } }
    class Statics { constructor(private db: Db) {} static run() { Db.getInstance(); } }
    // unglobal-ignore-next-line bypassed-injection
    class E { constructor(private db: Db) {} run() { Db.getInstance().add('a'); } }`),
  ).toEqual(['3 bypassed-injection', '4 bypassed-injection', '5 bypassed-injection', '6 bypassed-injection']);
});
