import { test } from 'vitest';
import { API, DB, expectMarks } from './marks';

test('an object is state once any file mutates it', () =>
  expectMarks(`
    //// state.ts
    export const assigned = { a: 1 };
    export const deleted: Record<string, number> = { a: 1 };
    export const nested = { list: [] as number[] };
    export const aliased = [1];
    export const passed = [1];
    export const looped = [{ n: 1 }];
    export const kept = [1];
    export const atLoad = { on: false };
    export const sorted = [2, 1];
    //// writer.ts
    import * as state from './state';
    function append(list: number[], depth: number) { if (depth) append(list, depth - 1); else list.push(1); }
    class Keeper { constructor(private list: number[]) {} grow() { this.list.push(1); } }
    state.atLoad.on = true;
    export function write() {
      Object.assign(state.assigned, { a: 2 }); //= module-state state.assigned
      delete state.deleted.a; //= module-state
      state.nested.list.push(1); //= module-state state.nested
      const list = state.aliased; //= module-state
      list.length = 0;
      append(state.passed, 2); //= module-state
      for (const item of state.looped) item.n++; //= module-state
      new Keeper(state.kept); //= module-state
      return [...state.sorted].sort().concat(state.sorted.slice().reverse());
    }
    export const read = () => state.atLoad.on; //= module-state`));

test('tables filled at load are constants, and so is what only tests change', () =>
  expectMarks(`
    //// tables.ts
    export const SQUARES: number[] = [];
    for (let n = 0; n < 9; n++) SQUARES.push(n * n);
    export const NAMES = new Map<number, string>();
    function name(n: number) { [n].forEach((it) => NAMES.set(it, 'x')); }
    name(1);
    export let mode: string;
    mode = 'fast';
    export const LIMITS = Object.freeze({ rows: 1 });
    export const options = { retries: 1 };
    export class Units { static all: string[] = []; static { Units.all.push('m'); } }
    //// user.ts
    import { LIMITS, mode, NAMES, options, SQUARES, Units } from './tables';
    export function use() {
      const copy = { ...options };
      copy.retries++;
      return [SQUARES[1], NAMES.get(1), mode, LIMITS.rows, options.retries, Units.all, Object.assign({}, options)];
    }
    //// user.test.ts
    import { options } from './tables';
    export const reset = () => { options.retries = 0; };`));

test('static fields', () =>
  expectMarks(`
    export class Order {
      static count = 0;
      static readonly byId = new Map<number, string>();
      static readonly MAX = 9;
      readonly id = ++Order.count; //= static-state Order.count
      static reset() { this.count = 0; }
    }
    export function use() {
      Order.byId.set(1, 'a'); //= static-state Order.byId
      const { count, MAX } = Order; //= static-state count
      return count + MAX;
    }`));

test('static calls are judged by what they reach, through recursion', () =>
  expectMarks(`${API}${DB}
    //// statics.ts
    import { Api } from './api';
    import type { Db } from './db';
    class Stamp { readonly at = Date.now(); } //= ambient
    const helper = () => Math.random(); //= ambient
    export class Tools {
      static even(n: number): boolean { return n === 0 || Tools.odd(n - 1); }
      static odd(n: number): boolean { return n !== 0 && Tools.even(n - 1); }
      static ping(n: number): number { return n ? Tools.pong(n) : 0; }
      static pong(n: number): number { return n > 9 ? Api.answer() : Tools.ping(n + 1); } //= static-call
      static roll() { return helper(); }
      static save(db: Db) { db.add('a'); }
      static fresh() { return new Stamp(); }
      static say() { console.log('a'); }
      static get seed() { return helper(); }
      static get mode() { return process.env.MODE; } //= ambient
    }
    export class Bus {
      private static listeners = new Map<string, (() => void)[]>();
      static on(event: string, listener: () => void) { this.listeners.set(event, [listener]); }
      static emit(event: string) { this.listeners.get(event)?.forEach((listener) => listener()); }
    }
    export namespace Ids { let last = 0; export function next() { return ++last; } }
    const counter = () => { let n = 0; return () => ++n; };
    export const nextId = counter();
    //// user.ts
    import { Bus, Ids, nextId, Tools } from './statics';
    export function use(db: any) {
      Tools.ping(1); //= static-call Tools.ping(1)
      Tools.roll(); //= static-call
      Tools.seed; //= static-call Tools.seed
      Tools.mode; //= static-call Tools.mode
      Bus.on('a', () => {}); //= static-call
      Bus.emit('a'); //= static-call
      Ids.next(); //= static-call
      nextId(); //= static-call nextId()
      return [Tools.even(2), Tools.save(db), Tools.fresh(), Tools.say()];
    }`));

test("a module's state is reported at the callers of its functions, or else inside them", () =>
  expectMarks(`
    //// called.ts
    let count = 0;
    const bump = () => count++;
    export function next() { return bump(); }
    export function double(n: number) { return n * 2; }
    //// uncalled.ts
    let hits = 0;
    export function handle() { return ++hits; } //= module-state hits
    //// user.ts
    import { double, next } from './called';
    export const use = () => double(next()); //= static-call next()`));

test('shared instances have state or do I/O', () =>
  expectMarks(`
    //// parts.ts
    import { EventEmitter } from 'node:events';
    import { writeFileSync } from 'node:fs';
    import { configureStore } from '@reduxjs/toolkit';
    import axios from 'axios';
    import { Pool } from 'pg';
    import { z } from 'zod';
    class Disk { save() { writeFileSync('a', 'b'); } } //= ambient
    class Hub extends EventEmitter {}
    class Pure { twice(n: number) { return n * 2; } }
    function createCart() { const items: string[] = []; return { add(item: string) { items.push(item); } }; }
    export const disk = new Disk(), hub = new Hub(), pure = new Pure(), cart = createCart();
    export const pool = new Pool(), http = axios.create(), store = configureStore({});
    export const schema = z.string(), format = new Intl.NumberFormat(), pattern = /a/;
    export const services = { disk: new Disk() };
    //// user.ts
    import * as parts from './parts';
    export function use() {
      parts.disk.save(); //= shared-instance parts.disk
      parts.hub.emit('a'); //= shared-instance
      parts.cart.add('a'); //= shared-instance
      parts.pool.query('a'); //= shared-instance
      parts.http.get('a'); //= shared-instance
      parts.store.getState(); //= shared-instance
      parts.services.disk.save(); //= shared-instance parts.services.disk
      return [parts.pure.twice(1), parts.schema.parse('a'), parts.format.format(1), parts.pattern.test('a')];
    }`));

test('an object of functions is state only where it changes', () =>
  expectMarks(`
    //// tools.ts
    export const Tools = { last: 0, WIDTH: 80, next() { return ++this.last; }, twice: (n: number) => n * 2 };
    export const Movable = { x: 0, move() { this.x++; } };
    //// user.ts
    import { Movable, Tools } from './tools';
    export function use(target: object) {
      Tools.next(); //= module-state Tools
      Tools.last; //= module-state Tools
      return [Tools.twice(Tools.WIDTH), Object.assign(target, Movable)];
    }`));

test('registries, locators, caching factories and containers', () =>
  expectMarks(`
    //// registries.ts
    interface Plugin { name: string }
    export class Locator {
      private static it = new Locator();
      private factories = new Map<unknown, () => unknown>();
      static get current() { return this.it; }
      bind(key: unknown, make: () => unknown) { this.factories.set(key, make); }
      get<T>(key: unknown): T { const make = this.factories.get(key); return make!() as T; }
    }
    const plugins: Record<string, Plugin> = {};
    export function register(plugin: Plugin) { plugins[plugin.name] = plugin; }
    export function pluginNamed(name: string) { return plugins[name]; }
    export class Channel {}
    export class Channels {
      private static open = new Map<string, Channel>();
      static named(name: string) {
        let channel = this.open.get(name);
        if (!channel) this.open.set(name, (channel = new Channel()));
        return channel;
      }
    }
    const FIXED: Record<string, Plugin> = { a: { name: 'a' } };
    export const fixed = (name: string) => FIXED[name];
    //// user.ts
    import { Container as Inversify } from 'inversify';
    import { container } from 'tsyringe';
    import { Container } from 'typedi';
    import { Channel, Channels, fixed, Locator, pluginNamed, register } from './registries';
    const kernel = new Inversify();
    export function use() {
      Locator.current.get<Channel>('a'); //= registry Locator.current.get<Channel>('a')
      Locator.current.bind('a', () => 1); //= registry
      register({ name: 'b' }); //= registry
      pluginNamed('b').name; //= registry pluginNamed('b')
      Channels.named('a'); //= registry
      container.resolve(Channel); //= registry container.resolve(Channel)
      Container.get(Channel); //= registry
      kernel.get(Channel); //= registry kernel.get(Channel)
      return fixed('a');
    }`));

test('hard-wired construction', () =>
  expectMarks(`${DB}
    //// user.ts
    import { Pool } from 'pg';
    import { Db } from './db';
    class Repo { save() { Db.getInstance().add('a'); } } //= singleton
    class Users extends Repo {}
    class Injected { constructor(private db = Db.getInstance()) {} save() { this.db.add('a'); } }
    class Failure extends Error { at = Date.now(); } //= ambient
    class Service { constructor(readonly repo: Repo) {} }
    export class User {
      users = new Users(); //= hardwired-new new Users()
      private pool = new Pool(); //= hardwired-new
      run() {
        new Repo().save(); //= hardwired-new new Repo()
        new Injected().save();
        this.report(new Failure());
      }
      report(_: Error) {}
    }
    export function build() { const repo = new Repo(); return { service: new Service(repo) }; }`));

test('a shared placeholder is not changed by what happens to the values that take its place', () =>
  expectMarks(`
    const NONE: number[] = [];
    const LEAF = { kind: 'leaf' };
    const grow = (node: any) => node.children?.push(1);
    export const growLeaf = () => grow(LEAF);
    const find = (n: number) => (n ? [n] : NONE);
    export class Basket {
      private items = NONE;
      fill() { this.items = []; this.items.push(1); find(1).push(2); }
    }`));

test('a factory of functions does not run what it returns', () =>
  expectMarks(`
    //// make.ts
    let depth = 0;
    export function define(name: string) { return function Made(this: any) { this.name = name + depth++; }; } //= module-state
    //// user.ts
    import { define } from './make';
    const Thing: any = define('thing');
    export const use = () => [new Thing(), define('other')];`));

test('what lies behind other code makes a class hard-wired only if it is typical of the class', () =>
  expectMarks(`
    const roll = () => Math.random(); //= ambient
    class Dice { next() { return roll(); } }
    class Area { w() {} h() {} x() {} y() {} randomSpot() { return roll(); } }
    class Client { get() { return fetch('a'); } copy() { return new Client(); } } //= ambient
    export function use() {
      new Dice().next(); //= hardwired-new
      new Area().w();
      new Client().get(); //= hardwired-new
    }`));
