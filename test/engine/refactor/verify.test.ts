import { describe, expect, it } from 'vitest';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { reachOf } from '../../../src/engine/refactor/actions/checks/reach';
import { verify } from '../../../src/engine/refactor/actions/verify';
import { Code } from '../../../src/engine/refactor/code/code';
import { SyntaxCache } from '../../../src/engine/refactor/code/syntax-cache';
import { editsByFile, textsAfter } from '../../../src/engine/refactor/text/edits';
import { ROOT, workspaceOf } from '../../support/fixture';

/** Hands the check an edit of the first file that no technique would make. Each change is an old and a new text. */
function tryEdit(files: Record<string, string>, changes: string[][], options: object = {}) {
  const snapshot = workspaceOf(files, { allowJs: true, ...options }).snapshot();
  const code = new Code(snapshot, new Analyzer(), new SyntaxCache());
  const [[name, before]] = Object.entries(files);
  const edits = changes.map(([old, text]) => {
    const start = before.indexOf(old);
    expect(start, old).not.toBe(-1);
    return { file: `${ROOT}/${name}`, start, end: start + old.length, text };
  });
  const trial = () => ({ code, after: snapshot.withTexts(textsAfter(snapshot, edits)), edits: editsByFile(edits) });
  return {
    error: verify(code, edits, []).error,
    checked: () => [...reachOf(trial()).keys()].map((file) => file.slice(ROOT.length + 1)),
  };
}

const STOCK = 'class Stock { take(count) { return count; } }\nmodule.exports = new Stock();';

describe('code that its project does not check', () => {
  const hook = `const stock = require('./stock');\nexports.run = function (order) {\n  return stock.take(order);\n};`;
  const errorAfter = (changes: string[][], text = hook, options = {}) =>
    tryEdit({ 'hook.js': text, 'stock.js': STOCK }, changes, options).error;

  it.each([
    ['an unknown name', 'stock.take', 'seams.take', /Cannot find name 'seams'/],
    ['a name that resembles a known one', 'stock.take', 'stocks.take', /Cannot find name 'stocks'/],
    ['an unknown member', 'stock.take', 'stock.give', /'give' does not exist/],
    ['a surplus argument', 'take(order)', 'take(order, String(1))', /TS2554/],
    ['a call of an object', 'stock.take(', 'stock(', /TS2349/],
    ['a module that is not there', "'./stock'", "'./stok'", /TS2307/],
    ['a name declared twice', '  return', '  let order;\n  return', /TS2300/],
  ])('is withheld for %s', (_, old, text, error) => {
    expect(errorAfter([[old, text]])).toMatch(error);
    expect(errorAfter([[old, text]], hook, { checkJs: false })).toMatch(error);
    expect(errorAfter([[old, text]], `// @ts-nocheck\n${hook}`)).toMatch(error);
  });

  it('is checked in TypeScript with @ts-nocheck, for the same errors only', () => {
    const files = { 'a.ts': '// @ts-nocheck\nexport const size: number = 1;' };
    expect(tryEdit(files, [['1', 'missing']]).error).toMatch(/Cannot find name 'missing'/);
    expect(tryEdit(files, [['1', "'one'"]]).error).toBeUndefined();
  });

  it('may gain loose types, which count once the file asks for a check', () => {
    const change = [['(order) {', '(order, untyped) {']];
    expect(errorAfter(change)).toBeUndefined();
    expect(errorAfter(change, `// @ts-check\n${hook}`)).toMatch(/TS7006/);
    expect(errorAfter([['exports.run', '/** @param {Missing} order */\nexports.run']])).toBeUndefined();
  });

  it('may keep a surplus argument that it had', () => {
    const files = {
      'a.js': 'exports.save = (row) => row;',
      'b.js': "const { save } = require('./a');\nsave(1, 2, 3);",
    };
    expect(tryEdit(files, [['(row)', '(row, tag)']]).error).toBeUndefined();
  });

  it('may move and repeat an error that it had', () => {
    const text = 'exports.port = () => process.env.PORT;';
    const repeated = 'exports.a = () => process.env;\nexports.b = () => process.env;\nexports.port = () => 1';
    expect(errorAfter([[text, repeated]], text)).toBeUndefined();
  });
});

describe('load order', () => {
  const errorAfter = (text: string, top: string, name = 'hook.js', options = {}) =>
    tryEdit({ [name]: `/* top */\n${text}`, 'stock.js': STOCK }, [['/* top */', top]], options).error;

  it.each(['const', 'let', 'var'])('finds a seam above the %s that requires its value', (keyword) => {
    const text = `${keyword} stock = require('./stock');\nexports.run = () => stock.take(1);`;
    expect(errorAfter(text, 'const seams = { stock };')).toMatch(/^hook.js:1: .*stock.* before/);
    expect(errorAfter(text, 'const seams = { getStock: () => stock };')).toBeUndefined();
  });

  it.each([
    ['a function', 'function read() { return late; }\nread();'],
    ['a default', 'function read(value = late) { return value; }\nread();'],
    ['a function run on the spot', '(function () { return late; })();'],
    ['a method of an object', 'const seams = { get: () => late };\nseams.get();'],
    ['a static field', 'class A { static value = late; }'],
    ['a field of a base', 'class A { value = late; }\nclass B extends A {}\nnew B();'],
    [
      'a call of super',
      'class A { constructor() { late; } }\nclass B extends A { constructor() { super(); } }\nnew B();',
    ],
  ])('follows %s', (_, top) => {
    expect(errorAfter('var late = 1;\nexports.late = late;', top)).toMatch(/late would be read before/);
  });

  it.each([
    'function read(value = late) { return value; }\nread(2);',
    'function read(late) { return late; }\nread();',
    'async function read() { await null; return late; }\nread();',
    'class A { value = late; }',
  ])('accepts %s', (top) => {
    expect(errorAfter('var late = 1;\nexports.late = late;', top)).toBeUndefined();
  });

  it('accepts a read that was early before', () => {
    expect(errorAfter('var all = all || {};\nexports.all = all;', 'const other = 1;')).toBeUndefined();
  });

  it('knows that an import is not hoisted where it is compiled to a require', () => {
    const text = "import * as stock from './stock';\nexport const run = () => stock;";
    const top = 'export const seams = { stock };';
    expect(errorAfter(text, top, 'hook.ts', { module: 'commonjs' })).toMatch(/stock would be read before/);
    expect(errorAfter(text, top, 'hook.ts')).toBeUndefined();
  });
});

describe("the project's own compiler", () => {
  const errorAfter = (typescript: string, change: string[], options = {}) =>
    tryEdit(
      {
        'a.ts': "import { B } from './b';\nexport class A { b: B = new B(); }",
        'b.ts': 'export class B {}\nexport type C = 1;',
        'package.json': '{}',
        'node_modules/typescript/package.json': JSON.stringify({ version: typescript }),
      },
      [change],
      options,
    ).error;

  it.each([
    ['4.4.4', '4.5.0', '{ B }', '{ B, type C }'],
    ['3.7.5', '3.8.2', 'b: B', '#b: B'],
    ['4.8.4', '4.9.3', 'new B()', 'new B() satisfies B'],
  ])('at %s rejects what %s accepts', (old, recent, ...change) => {
    expect(errorAfter(old, change)).toMatch(/TypeScript \d\.\d does not accept/);
    expect(errorAfter(recent, change)).toBeUndefined();
  });

  it('rejects an import that is left with types, if the options say so', () => {
    expect(errorAfter('5.2.0', ['new B()', '{}'], { importsNotUsedAsValues: 'error' })).toMatch(/TS1371/);
    expect(errorAfter('5.2.0', ['new B()', '{}'])).toBeUndefined();
  });
});

describe('a project too large to check every importer', () => {
  const files = {
    'orders.ts': `export class Orders {\n  private id = 1;\n  constructor() {}\n  save(row: string) { return row + this.id; }\n}
      export function count() { return 1; }\nexport const other = 1;\n${'// filler\n'.repeat(16_000)}`,
    'index.ts': "export * from './orders';\nexport { count as total } from './orders';",
    'shop.ts': "import { Orders as Book } from './index';\nexport const shop = { open: () => new Book() };",
    'till.ts': "import { shop } from './shop';\nexport const rows = ['a'].map(shop.open().save);",
    'report.ts': "import { total } from './index';\nexport default () => total();",
    'print.ts': "import report from './report';\nexport const size: number = report();",
    'lazy.ts': "export const load = () => import('./print');",
    'bystander.ts': "import { other } from './index';\nexport const copy = other;",
  };

  it('checks a file that gets at a changed member without importing its class', () => {
    expect(tryEdit(files, [['row: string', "row: string, tag = ''"]]).error).toMatch(/^till.ts:2/);
  });

  it('follows an inferred type through renamed and default exports, as far as it changes', () => {
    const { error, checked } = tryEdit(files, [['return 1', "return 'one'"]]);
    expect(error).toMatch(/^print.ts:2/);
    expect(checked().sort()).toEqual(['index.ts', 'orders.ts', 'print.ts', 'report.ts']);
  });

  it('leaves out those who only hold an instance when a constructor changes, and all when a body does', () => {
    const parameter = tryEdit(files, [['constructor()', 'constructor(private readonly size = 1)']]);
    expect(parameter.checked().sort()).toEqual(['index.ts', 'orders.ts', 'shop.ts']);
    expect(tryEdit(files, [['return 1', 'return 2']]).checked()).toEqual(['orders.ts']);
  });

  it.each([
    ['a method', 'export class Shelf {\n  fill() { return 1; }\n  size(): number { return count(); }\n}', 4],
    ['a private field', 'export class Shelf {\n  private n = count();\n  size(): number { return this.n; }\n}', 4],
    ['a namespace', 'namespace Shelf { export const n = count(); }\nexport const size: number = Shelf.n;', 3],
    ['a callback', 'export const all = [1].map((): number => count());', 2],
    ['an expected error', '// @ts-expect-error\nexport const size: string = count();', 2],
  ])('finds an error behind %s, among errors that were there before', (_, text, line) => {
    const shelf = `import { count } from './orders';\n${text}\nexport const old: boolean = count();`;
    const project = { 'orders.ts': files['orders.ts'], 'shelf.ts': shelf };
    expect(tryEdit(project, [['return 1', "return 'one'"]]).error).toMatch(`shelf.ts:${line}:`);
    expect(tryEdit(project, [['count()', 'count(step = 1)']]).error).toBeUndefined();
  });

  it('follows a type into a global, which its users do not import', () => {
    const globals = {
      'orders.ts': files['orders.ts'],
      'globals.ts': "import { Orders } from './orders';\ndeclare global { var orders: Orders }",
      'till.ts': "export const rows = ['a'].map(orders.save);",
    };
    expect(tryEdit(globals, [['row: string', "row: string, tag = ''"]]).error).toMatch(/^till.ts:1/);
  });

  it('follows CommonJS exports', () => {
    const scripts = {
      'a.js': `exports.save = (row) => row;\nexports.load = () => 1;\n${'// filler\n'.repeat(16_000)}`,
      'b.js': "module.exports = require('./a');",
      'c.js': "const { save } = require('./b');\nexports.run = () => save(1);",
    };
    expect(tryEdit(scripts, [['(row) => row', '1']]).error).toMatch(/^c.js:2/);
  });
});
