import { describe, expect, test } from 'vitest';
import { analyze, expectMarks } from './marks';

const messagesOf = (fixture: string) =>
  analyze(fixture)
    .analysis.findings()
    .map(({ message }) => message.split('. ')[0]);

describe('models', () => {
  test('of a registry', () =>
    expectMarks(`
    //// seat.js
    const mongoose = require('mongoose');
    module.exports = mongoose.models.Seat || mongoose.model('Seat', new mongoose.Schema({}));
    //// desk.js
    const mongoose = require('mongoose');
    const Seat = require('./seat');
    exports.free = () => Seat.find({ taken: false }); //= shared-instance Seat
    exports.add = () => new Seat({}).save(); //= shared-instance Seat
    exports.any = (name) => mongoose.model(name).find(); //= registry mongoose.model(name)
    exports.isId = (id) => mongoose.Types.ObjectId.isValid(id);
    exports.given = (Model) => Model.find();`));

  test('that extend a base class, and rows', () =>
    expectMarks(`
    //// models.ts
    import { Model } from 'objection';
    import { Entity, getRepository } from 'typeorm';
    export class Show extends Model { static title() { return 'Show'; } }
    @Entity() export class Row { count() { return getRepository(Row).count(); } } //= registry
    //// desk.ts
    import { Row, Show } from './models';
    export const all = () => Show.query().where('open', true); //= static-call Show.query()
    export const title = () => Show.title();
    export function draft() { const show = new Show(); show.name = ''; }
    export async function store() { const show = new Show(); await show.$query().insert(); } //= hardwired-new
    export function row() { const row = new Row(); row.id = 1; }`));

  test('in a table that is filled by computed keys', () =>
    expectMarks(`
    //// tables.js
    const Sequelize = require('sequelize');
    const tables = { label: 'main' };
    tables.connection = new Sequelize('sqlite::memory:');
    for (const name of ['Seat']) tables[name] = require('./' + name)(tables.connection);
    module.exports = tables;
    //// desk.js
    const tables = require('./tables');
    const { Seat } = require('./tables');
    exports.a = () => tables.Seat.findAll(); //= shared-instance tables
    exports.b = () => Seat.findAll(); //= shared-instance Seat
    exports.c = () => tables.label.trim();`));

  test('of a client that is kept on the global object, whichever methods are called', () =>
    expectMarks(`
    //// orm.ts
    import { PrismaClient } from './generated/client';
    const holder = globalThis as any;
    export const orm = holder.orm ?? new PrismaClient();
    holder.orm = orm;
    //// desk.ts
    import { orm } from './orm';
    export const all = () => orm.seat.findMany(); //= shared-instance orm
    export const drop = () => orm.seat.delete({}); //= shared-instance orm`));
});

describe('clients', () => {
  test('of unlisted libraries need evidence', () =>
    expectMarks(`
    //// shared.ts
    import { Index } from 'finder';
    import { Money } from 'coins';
    import { object } from 'zod';
    export const index = new Index(process.env.FINDER_KEY);
    export const money = new Money('EUR');
    export const schema = object({});
    //// use.ts
    import { index, money, schema } from './shared';
    import { Courier, Sheet, parcels, parse, uploadLabel } from 'post';
    export async function find() { await index.search('a'); } //= shared-instance index
    export function forget() { index.clear(); } //= shared-instance index
    export async function pure() { await schema.parseAsync({}); await parse(''); return [money.format(1)]; }
    export async function send(apiKey: string) { const courier = new Courier({ apiKey }); await courier.send(); } //= hardwired-new
    export async function print() { const sheet = new Sheet({ rows: 1 }); await sheet.render(); }
    export async function track() { await parcels.track(1); await uploadLabel(); } //= ambient; ambient`));

  test('of listed libraries, however they are spelled', () =>
    expectMarks(`
    //// shared.js
    const sqlite = require('sqlite3').verbose();
    const WebSocket = require('ws');
    const { MongoClient } = require('mongodb');
    exports.file = new sqlite.Database('a.db');
    exports.io = require('socket.io')(80);
    exports.sockets = new WebSocket.Server({});
    exports.open = async () => { const client = await MongoClient.connect(''); client.db(); }; //= hardwired-new
    //// use.js
    const { file, io, sockets } = require('./shared');
    exports.a = () => file.run(''); //= shared-instance
    exports.b = () => io.emit(''); //= shared-instance
    exports.c = () => sockets.close(); //= shared-instance`));

  test('behind a proxy are known by their name', () =>
    expectMarks(`
    const proxy = <T>(): T => new Proxy({}, {}) as T;
    export const ordersClient = proxy<any>(), palette = proxy<any>();
    export const use = () => [ordersClient.list(), palette.list()]; //= shared-instance ordersClient`));

  test('are reported in their own module too', () =>
    expectMarks(`
    //// rows.ts
    import { Pool } from 'pg';
    const pool = new Pool();
    export const count = () => pool.query(''); //= shared-instance
    //// pools.ts
    import { Pool } from 'pg';
    export const pool = new Pool();
    //// limits.ts
    import { pool } from './pools';
    export const isLarge = () => pool.options.max > 9; //= shared-instance
    export const total = () => pool.sql\`select 1\`; //= shared-instance
    //// caller.ts
    import { isLarge, total } from './limits';
    export const onlyReadsAnOption = () => isLarge();
    export const queries = () => total(); //= static-call
    //// use.ts
    import { count } from './rows';
    export const isEmpty = async () => !(await count()); //= static-call`));
});

describe('imported functions', () => {
  const MAIL = `
    //// mail.ts
    import { cache } from 'react';
    export const post = (to: string) => fetch(to); //= ambient
    export const remind = (to: string) => post(to);
    export const cached = cache(() => post(''));
    export const replaceable = (to: string, send = post) => send(to);
    export const greet = (name: string) => 'Dear ' + name;
    export const stamp = () => Date.now(); //= ambient
    export const draft = () => localStorage.getItem('draft'); //= ambient
    export const Inbox = () => post('');`;

  test('are marked where they reach I/O that no seam cuts off', () =>
    expectMarks(`${MAIL}
    //// all.ts
    import { greet, remind } from './mail';
    export const mail = { greet, remind };
    //// use.ts
    import { cached, draft, greet, Inbox, remind, replaceable, stamp } from './mail';
    import { mail } from './all';
    export const a = () => remind('a'); //= static-call remind('a')
    export const b = () => mail.remind('a'); //= static-call mail.remind('a')
    export const c = (all: string[]) => all.map(remind); //= static-call remind
    export const d = () => cached(); //= static-call cached()
    export const quiet = (open: any) => [greet('a'), mail.greet('a'), stamp(), draft(), replaceable('a'), open(Inbox)];
    export const injected = (send = remind) => send('a');
    export const useSeams = { remind };
    export const seamed = () => useSeams.remind('a');`));

  test('that only fetch a client do not mark their callers', () =>
    expectMarks(`
    //// chat.ts
    import { createChatClient } from 'chat';
    const client = createChatClient('token');
    export const chat = () => client; //= shared-instance
    export const hasChat = () => chat() !== undefined; //= singleton
    export async function say() { const it = chat(); await it.send(); } //= singleton
    //// use.ts
    import { hasChat, say } from './chat';
    export const a = () => hasChat();
    export const b = () => say(); //= static-call`));

  test('messages name the worst that lies behind, as the code spells it', () =>
    expect(
      messagesOf(`
    //// http.ts
    import axios from 'axios';
    const service = axios.create();
    export default service;
    //// api.ts
    import request from './http';
    export class Api { at() { return Date.now(); } get() { return request.get(''); } }
    //// use.ts
    import { nanoid } from 'nanoid';
    import { Api } from './api';
    export function use() { new Api().get(); return nanoid(); }`).slice(2),
    ).toEqual([
      'new Api() builds an object that reaches the network through request',
      'nanoid() is random, so a test cannot repeat its result.',
    ]));
});

test('configuration is reported at its consumers', () =>
  expectMarks(`
    //// config.ts
    const read = (name: string) => process.env[name];
    export const config = { title: 'Shop', mail: { port: Number(read('PORT')) } };
    export const OPEN = process.env.OPEN === 'yes';
    export const HOME = process.env.HOME_URL;
    export function region() { return process.env.REGION; }
    //// mixed.ts
    import { Pool } from 'pg';
    export const pool = new Pool({ host: process.env.HOST });
    const KEY = process.env.KEY; //= ambient
    export const sign = (text: string) => String(text) + KEY;
    //// use.ts
    import { config, HOME, OPEN, region } from './config';
    import './mixed';
    export const port = () => config.mail.port + 1; //= ambient config.mail.port
    export const title = () => config.title;
    export const door = () => (OPEN ? 'open' : 'shut'); //= ambient OPEN
    export const link = () => HOME + '/a';
    export const where = () => region(); //= static-call region()
    export const given = (port = config.mail.port) => port;`));

test('hosts, routers, stores, clocks and ids', () =>
  expectMarks(`
    import { window, Range } from 'vscode';
    import { cookies } from 'next/headers';
    import Router, { useRouter } from 'next/router';
    import { defineStore } from 'pinia';
    import dayjs from 'dayjs';
    import isToday from 'date-fns/isToday';
    import { customAlphabet } from 'nanoid';
    const useCart = defineStore('cart', {});
    const code = customAlphabet('ab', 4);
    export function a() { const editor = window.activeTextEditor; editor.document.save(); return new Range(); } //= ambient window.activeTextEditor
    export const b = () => [cookies(), chrome.tabs.query({}), Deno.readTextFile('a')]; //= ambient; ambient; ambient
    export const c = () => [Router.push('/'), useRouter().push('/')]; //= ambient Router.push('/')
    export const d = () => useCart().add(); //= shared-instance useCart
    export const e = (day: Date) => [dayjs(), dayjs(day).format(), isToday(day)]; //= ambient dayjs(); ambient isToday(day)
    export const f = (day: Date) => dayjs(day).fromNow(); //= ambient dayjs(day).fromNow()
    export const g = () => code(); //= ambient code()`));

describe('loggers', () => {
  const fixture = (mark: string) => `
    //// logs.ts
    import pino from 'pino';
    export const log = pino();
    //// wrapper.ts
    export class Reporter {
      private count = 0;
      info(text: string) { console.info(++this.count, text); }
      warn(text: string) { console.warn(text); }
      error(text: string) { console.error(text); }
    }
    export const reporter = new Reporter();
    //// use.ts
    import { log } from './logs';
    import { reporter } from './wrapper';
    export const a = () => log.info('a');${mark}
    export const b = () => reporter.warn('a');${mark}`;

  test('are off, and make no other finding', () =>
    expectMarks(`${fixture('')}
    export const timed = () => { log.info(Date.now()); reporter.warn(process.env.MODE); };
    export class Sums { static add() { log.info('a'); } twice() { reporter.info('a'); } }
    //// caller.ts
    import { Sums } from './use';
    export function c() { Sums.add(); new Sums().twice(); }`));

  test('have one setting', () => expectMarks(fixture(' //= shared-instance'), { ambient: { logging: 'hint' } }));
});

describe('editions', () => {
  const FIXTURE = `
    //// orm.ts
    import { PrismaClient } from '@prisma/client';
    export const orm = (globalThis as any).orm ?? new PrismaClient();
    (globalThis as any).orm = orm;
    //// rows.ts
    import axios from 'axios';
    import { nanoid } from 'nanoid';
    import { orm } from './orm';
    export const drop = () => orm.seat.delete({ id: nanoid() });
    export const ping = () => [axios.get(''), axios.post('')];
    //// use.ts
    import { drop } from './rows';
    export const clear = () => drop();`;
  const labelsUnder = (allow: string[]) =>
    analyze(FIXTURE, { allow })
      .analysis.findings()
      .map(({ global }) => global);

  test('a finding says that it is new, or under which key it was made before', () => {
    const findings = analyze(FIXTURE).analysis.findings();
    expect(findings.map(({ kind, global, since, formerly }) => [kind, global, since, formerly])).toEqual([
      ['shared-instance', 'orm', undefined, { kind: 'module-state', global: 'orm' }],
      ['ambient', 'nanoid', undefined, { kind: 'ambient', global: 'nanoid.nanoid' }],
      ['ambient', 'axios.get', undefined, undefined],
      ['ambient', 'axios.post', undefined, undefined],
      ['static-call', 'drop', 2, undefined],
    ]);
  });

  test('globals that are one thing share it', () => {
    const { analysis } = analyze(FIXTURE);
    const globals = analysis.findings().map(({ globalId }) => analysis.global(globalId)!);
    expect(globals.map(({ harm, thing }) => `${harm} ${thing.label}`)).toEqual([
      'database @prisma/client',
      'randomness nanoid',
      'network axios',
      'network axios',
      'database @prisma/client',
    ]);
    expect(new Set(globals.map(({ thing }) => thing.id)).size).toBe(3);
  });

  test('allow takes a former label, and the label of a thing', () => {
    expect(labelsUnder(['nanoid.nanoid', 'axios'])).toEqual(['orm', 'drop']);
    expect(labelsUnder(['@prisma/client'])).toEqual(['nanoid', 'axios.get', 'axios.post']);
  });
});

test('a field that keeps a time stamp is no injected clock', () => {
  const { analysis } = analyze(`
    export class Visit { @Column() startedAt = Date.now(); age() { return Date.now() - this.startedAt; } }`);
  const [{ file }] = analysis.findings();
  expect(analysis.adviceIn(file)).toEqual([]);
});
