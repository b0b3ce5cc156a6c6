/** Each file's versions change what the other files mean. */
export const VERSIONS: Record<string, string[]> = {
  'state.ts': [
    'export const list: number[] = []; export class Box { n = 0; put() { this.n++; } } export const box = new Box();',
    '\nexport const list: number[] = []; export class Box { put() {} } export const box = new Box(); Date.now();',
    'export let list = [1]; export class Box { put() { list = []; } } export const box = new Box();',
    'export const list = [1]; let n = 0; export function next() { return ++n; } export class Box {',
  ],
  'barrel.ts': ["export * from './state';", "export * from './helper';", "export { list, box } from './state';", ''],
  'helper.ts': [
    'export function touch(list: number[]) { list.push(1); } export const pick = (): any => 1;',
    "import { Tools } from './tools'; export function touch(_: number[]) {} export const pick = (): any => Tools.get();",
    "import { list } from './state'; export function touch(_: number[]) { list.pop(); }",
    "import { box } from './barrel'; export const pick = () => box; export function touch() { Math.random(); }",
  ],
  'tools.ts': [
    "import { pick, touch } from './helper'; export class Tools { static run() { touch([]); } static get() { return pick(); } }",
    'export class Tools { static level = 0; static run() { return Tools.level; } static get() { return mode; } }',
    "import { next } from './barrel'; export class Tools { static run() { next(); } }",
  ],
  'globals.ts': [
    'export {};',
    'export function set() { globalThis.mode = 1; }',
    'var mode = [];',
    'declare var mode: any;',
  ],
  'user.ts': [
    "import { box, list, Box } from './barrel'; export const use = () => [list, box.put(), new Box().put(), mode];",
    "import { Tools } from './tools'; export class User { run() { Tools.run(); Tools.get().put(); mode.push(1); } }",
    "import { list } from './state'; import { touch } from './helper'; export const use = () => touch(list);",
    "import { Tools } from './tools'; import './globals'; Tools.level = 2;",
  ],
  'reader.ts': [
    "import * as all from './state'; import { Tools } from './tools'; export const read = () => [all.list, Tools.run(), mode];",
  ],
};

export const SERVICE_VERSIONS: Record<string, string[]> = {
  'config.ts': [
    'export const config = { on: process.env.ON }; export const key = () => process.env.KEY;',
    "export const config = { on: true }; export const key = () => '';",
  ],
  'clients.ts': [
    "import { Index } from 'finder'; export const client = new Index();",
    "import { PrismaClient } from '@prisma/client'; export const client = (globalThis.kept ??= new PrismaClient());",
    "import pino from 'pino'; export const client = pino();",
    'export const client = { find() {}, delete() {} };',
  ],
  'barrel.ts': ["export * from './clients';", "export { client } from './clients';", ''],
  'log.ts': [
    'export class Logger { n = 0; warn() { console.warn(this.n++); } } export const log = new Logger();',
    "export class Logger { n = 0; warn() { fetch(''); this.n++; } } export const log = new Logger();",
  ],
  'rows.ts': [
    "import { client } from './barrel'; export async function load() { await client.find(); }",
    "import { client } from './clients'; export function load() { client.delete(); }",
    "import { show } from './view'; import { log } from './log'; export function load() { log.warn(); show(); }",
    'export function load() {}',
  ],
  'view.ts': [
    "import { load } from './rows'; import { key } from './config'; export const show = () => [load(), key()];",
    "import { load } from './rows'; export class View { static run() { load(); } m() { load(); } } export const show = load;",
  ],
  'page.ts': [
    `import { client } from './clients'; import { config } from './config'; import { show, View } from './view';
     export const page = () => [client.find(), config.on, show(), View.run(), new View().m(), [].map(show)];`,
  ],
};
