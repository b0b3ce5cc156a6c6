import type { Dependency } from '../dependencies';
import { hasInstance, isConstructed, type Ingredient, type Setting } from './ingredient';

/** Whether the access is a plain chain from an export of db, such as `Db.getInstance().add($)`. */
const canBeFaked = ({ dependency: { use, code } }: Setting) =>
  /^(\w+(\([^().]*\))?\.?)+$/.test(use) && new RegExp(`export \\w+ ${/\w+/.exec(use)}\\b`).test(code);

/** An object with that chain alone, whose last call gives -7. */
export function fakeOf({ use }: Dependency) {
  return use.split('.').reduceRight((inner, link) => {
    const [name, call] = link.split('(');
    return `{ '${name}': ${call === undefined ? inner : `RUNNER.fn(() => (${inner}))`} }`;
  }, '-7');
}

const test = (above: string, body: string, more: Ingredient): Ingredient => ({
  test: `${above}\ntest('it works', () => {\n${body}\n});`,
  ...more,
  needs: ['ownFiles', ...(more.needs ?? [])],
});
const ofDb = (above: string, body: string, more: Ingredient = {}) => test(above, body, { fits: canBeFaked, ...more });
const ofConsumer = (above: string, body: string, fits: Ingredient['fits']) =>
  test(above, `SETUP\n${body}`, { needs: ['client'], fits });

const USE = 'CREATE\nconsole.log(WORK(2));';
const USE_LOADED = `const found = loaded['EXPORT'];\nconsole.log(LOADED_CALL);`;
const isFunction = ({ consumer }: Setting) => consumer.owner === 'none';
const isMethod = (setting: Setting) => isConstructed(setting) && !setting.consumer.code.includes('work = ');

export const MOCKS = {
  dbMocked: ofDb(`RUNNER.mock('./db', () => (FAKE));`, USE),
  dbMockedAgain: ofDb(
    `RUNNER.mock('./db', () => (FAKE));`,
    `${USE}\n(ACCESSOR as any).mockReturnValue({ add: () => -8 });\nconsole.log(WORK(2));`,
    { fits: (setting) => canBeFaked(setting) && setting.dependency.use.includes(').add(') },
  ),
  dbAutomocked: ofDb(`RUNNER.mock('./db');`, `CREATE\nconsole.log('built');\nconsole.log(WORK(2));`),
  dbProxyquired: ofDb(
    `const proxyquire = require('proxyquire').noCallThru();`,
    `const loaded = proxyquire('./PATH', { 'DB_FROM_CONSUMER': FAKE });\n${USE_LOADED}`,
  ),
  dbRewired: ofDb(
    `const rewire = require('rewire');`,
    `const loaded = rewire('./PATH');\nloaded.__set__(FAKE);\n${USE_LOADED}`,
    { needs: ['commonJs'] },
  ),
  functionMocked: ofConsumer(
    `RUNNER.mock('./PATH', () => ({ 'work': RUNNER.fn(() => 1) }));`,
    'SERVE\nexpect(work).toHaveBeenCalledWith(2);',
    isFunction,
  ),
  partlyMocked: ofConsumer(
    `jest.mock('./PATH', () => ({ ...jest.requireActual('./PATH'), 'work': jest.fn(() => 1) }));`,
    'SERVE\nconsole.log((work as any).mock.calls[0].length);',
    isFunction,
  ),
  automocked: ofConsumer(
    `RUNNER.mock('./PATH');`,
    'SERVE\nexpect(WORK).toHaveBeenCalledWith(2);',
    (setting) => !hasInstance(setting),
  ),
  classAutomocked: ofConsumer(
    `RUNNER.mock('./PATH');`,
    'SERVE\nexpect(Report).toHaveBeenCalledWith(ARGS);\nexpect(Report.prototype.work).toHaveBeenCalledWith(2);',
    isMethod,
  ),
  classMocked: ofConsumer(
    `RUNNER.mock('./PATH', () => ({ 'Report': RUNNER.fn(() => ({ 'work': () => 1 })) }));`,
    'SERVE\nexpect(Report).toHaveBeenCalledWith(ARGS);',
    isConstructed,
  ),
  functionProxyquired: ofConsumer(
    `const proxyquire = require('proxyquire').noCallThru();`,
    `const spy = RUNNER.fn(() => 1);\nconst loaded = proxyquire('./client', { './PATH': { 'work': spy } });
    console.log(loaded.serve ? loaded.serve(2) : new loaded.Office().close());\nexpect(spy).toHaveBeenCalledWith(2);`,
    isFunction,
  ),
} satisfies Record<string, Ingredient>;

export const RUNNER_TYPES = `declare const jest: any;
declare const vi: any;
declare function test(name: string, body: () => void): void;
declare function expect(value: unknown): any;
`;

/** Just enough of the test tools. An assertion prints its verdict, so one that starts to fail changes the output. */
export const RUNNER_FILES = {
  'node_modules/runner.js': `
    const { cache, requireFrom } = require('runtime');
    const fn = (body = () => undefined) => {
      function mock(...args) { mock.mock.calls.push(args); return body(...args); }
      return Object.assign(mock, { mock: { calls: [] }, mockReturnValue(value) { body = () => value; } });
    };
    const automock = (real, seen = new Map()) => {
      if (Array.isArray(real)) return [];
      if (Object(real) !== real) return real;
      if (seen.has(real)) return seen.get(real);
      const copy = typeof real === 'function' ? fn() : {};
      seen.set(real, copy);
      for (let at = real; at && at !== Object.prototype && at !== Function.prototype; at = Object.getPrototypeOf(at)) {
        for (const [key, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
          if (['name', 'length', 'arguments', 'caller', 'constructor'].includes(key)) continue;
          copy[key] = automock(get && real.__esModule ? real[key] : value, seen);
        }
      }
      return copy;
    };
    module.exports = (file) => {
      for (const key of Object.keys(cache)) delete cache[key];
      const load = requireFrom(file);
      const mock = (id, make = () => automock(load(id))) => { cache[load.resolve(id)] = { exports: make() }; };
      globalThis.jest = globalThis.vi = { fn, mock, requireActual: load };
      globalThis.test = (name, body) => { try { body(); } catch (error) { console.log('threw', error.name); } };
      globalThis.expect = (spy) => ({
        toHaveBeenCalledWith: (...wanted) => console.log(
          spy.mock.calls.some((call) => call.length === wanted.length && call.every((each, at) => typeof each === 'object' ? typeof wanted[at] === 'object' : each === wanted[at])) ? 'passes' : 'fails'),
      });
      try { load(file); } catch (error) { console.log('threw', error.name); }
    };`,
  'node_modules/proxyquire.js': `
    const { requireFrom, codeOf } = require('runtime');
    module.exports = (id, stubs) => {
      const file = requireFrom('/project/main').resolve(id);
      const fresh = { exports: {} };
      const load = (wanted) => stubs[wanted] ?? requireFrom(file)(wanted);
      new Function('exports', 'require', 'module', codeOf(file))(fresh.exports, load, fresh);
      return fresh.exports;
    };
    module.exports.noCallThru = () => module.exports;`,
  'node_modules/rewire.js': `
    const { requireFrom, codeOf } = require('runtime');
    module.exports = (id) => {
      const file = requireFrom('/project/main').resolve(id);
      const fresh = { exports: {} };
      const code = codeOf(file).replace(/\\bconst /g, 'let ') + '\\n;return (__name, __value) => eval(__name + " = __value");';
      const set = new Function('exports', 'require', 'module', code)(fresh.exports, requireFrom(file), fresh);
      return { ...fresh.exports, __set__: (values) => Object.entries(values).forEach((entry) => set(...entry)) };
    };`,
};
