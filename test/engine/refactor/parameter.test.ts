import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const save = (usage: string, parameters = 'row: string') =>
  scene(`
    //// save.ts
    import { Db } from './db';
    export function save(${parameters}): number {
      return /*^*/Db.getInstance().add(row);
    }
    //// main.ts
    import { save } from './save';
    ${usage}`);

describe('parameter', () => {
  it('passes it on in recursive calls, after omitted arguments', () => {
    const walk = scene(`
      //// walk.ts
      import { Db } from './db';
      export const walk = (depth: number, label?: string): number =>
        depth ? walk(depth - 1) : /*^*/Db.getInstance().add(label ?? '');
      //// main.ts
      import * as tree from './walk';
      console.log(tree.walk(2, 'a'), tree.walk.call(undefined, 1));`);
    expect(walk.after('parameter')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      export const walk = (depth: number, label?: string, db: Db = Db.getInstance()): number =>
        depth ? walk(depth - 1, undefined, db) : db.add(label ?? '');
      "
    `);
    expect(walk.after('parameter-required')).toMatchInlineSnapshot(`
      "
      //// main.ts
      import { Db } from './db';
      import * as tree from './walk';
      console.log(
        tree.walk(2, 'a', Db.getInstance()),
        tree.walk.call(undefined, 1, undefined, Db.getInstance()),
      );
      //// walk.ts
      import { Db } from './db';
      export const walk = (depth: number, label: string | undefined, db: Db): number =>
        depth ? walk(depth - 1, undefined, db) : db.add(label ?? '');
      "
    `);
  });

  it('wraps a callback whose caller passes an index, and leaves one that does not', () => {
    expect(save("console.log(['a'].map(save));").after('parameter')).toContain("['a'].map((row) => save(row))");
    expect(save("console.log(['a'].map(save));").after('parameter-required')).toContain(
      '(row) => save(row, Db.getInstance())',
    );
    expect(save("Promise.resolve('a').then(save).then((n) => console.log(n));").after('parameter')).not.toContain(
      'main.ts',
    );
  });

  it('follows the function through aliases, objects and other functions', () => {
    const usage = "const api = { store: save }; const run = (f: typeof save) => f('a'); console.log(run(api.store));";
    expect(save(usage).after('parameter')).toContain('db: Db');
    expect(save(usage).refusal('parameter-required')).toMatch(/indirectly/);
  });

  it.each([
    ["console.log((save as (...all: unknown[]) => number)('a', 1));", /more arguments than it declares/],
    ["console.log(save.apply(null, ['a']));", /through apply\(\)/],
  ])('asks for review of %s', (usage, caveat) => {
    expect(save(usage).caveats('parameter')).toMatch(caveat);
    expect(save(usage).preferred()).toBe('handler-factory');
  });

  it('knows that only a required parameter changes the arity', () => {
    const arity = save("console.log(save.length, save('a'));");
    expect(arity.after('parameter')).toContain('db: Db');
    expect(arity.caveats('parameter-required')).toMatch(/arity/);
  });

  it('refuses a function that is used as a type with more parameters', () => {
    const usage = "const each = (f: (row: string, index: number) => number) => f('a', 0); each(save);";
    expect(save(usage).refusal('parameter')).toMatch(/passes it another argument in that place/);
  });

  it('refuses a function that unknown code calls', () => {
    expect(save('declare const bus: { on(f: unknown): void }; bus.on(save);').refusal('parameter')).toMatch(
      /handed to bus.on\(\)/,
    );
  });

  it('adds the parameter to overloads and adds parentheses to an arrow', () => {
    const overloaded = scene(`
      //// save.ts
      import { Db } from './db';
      export function save(row: string): number;
      export function save(row: number): number;
      export function save(row: unknown) {
        return /*^*/Db.getInstance().add(String(row));
      }
      //// main.ts
      import { save } from './save';
      console.log(save('a'), save(1));`);
    expect(overloaded.after('parameter')).toMatchInlineSnapshot(`
      "
      import { Db } from './db';
      export function save(row: string, db?: Db): number;
      export function save(row: number, db?: Db): number;
      export function save(row: unknown, db: Db = Db.getInstance()) {
        return db.add(String(row));
      }
      "
    `);
    const arrow = scene(
      `//// save.js\nimport { Db } from './db';\nexport const save = row => /*^*/Db.getInstance().add(row);\n//// main.ts\nimport { save } from './save';\nconsole.log(save('a'));`,
      { allowJs: true },
    );
    expect(arrow.after('parameter')).toContain('(row, db = Db.getInstance()) => db.add(row)');
  });

  it('refuses a method whose signature is shared', () => {
    const method = (heritage: string, rest: string) =>
      scene(
        `//// a.ts\nimport { Db } from './db';\nexport class A ${heritage} { put() { return /*^*/Db.getInstance().add('a'); } }\n${rest}`,
      );
    expect(method('implements Sink', 'interface Sink { put(): number }').refusal('parameter')).toMatch(
      /implements Sink.put\(\)/,
    );
    expect(method('', 'export class B extends A { put() { return 1; } }').refusal('parameter')).toMatch(
      /overridden by B.put\(\)/,
    );
    expect(
      method('', 'interface Sink { put(): number }\nexport class B extends A implements Sink {}').refusal('parameter'),
    ).toMatch(/implements Sink/);
    expect(method('', 'export const sink: { put(): number } = new A();').refusal('parameter-required')).toMatch(
      /also fits the type in a.ts:3/,
    );
  });

  it('sees a base method behind a merged interface, and a subclass behind a mixin of a generic class', () => {
    const merged = scene(`
      //// a.ts
      export class Base {}
      export interface Base { put(label?: string): number }
      export class A extends Base { put() { return /*^*/Date.now(); } }`);
    expect(merged.refusal('parameter')).toMatch(/implements Base.put\(\)/);
    const mixed = scene(`
      //// a.ts
      export class A<T> { item?: T; put() { return /*^*/Date.now(); } }
      function listed<B extends new (...args: any[]) => object>(base: B) { return class extends base {}; }
      export class B extends listed(A<string>) { put() { return 1; } }`);
    expect(mixed.refusal('parameter')).toMatch(/overridden by B.put\(\)/);
  });

  it('warns of callers that it cannot see', () => {
    const files = (more: string) =>
      `//// save.ts\nimport { Db } from './db';\nexport function save() { return /*^*/Db.getInstance().add('a'); }\n${more}`;
    expect(
      scene(
        files('//// page.astro\n<button @click="save" />\n//// main.ts\nimport { save } from "./save";\nsave();'),
      ).caveats('parameter'),
    ).toMatch(/page.astro mentions save/);
    expect(
      scene(files('save();\n//// package.json\n{ "name": "p", "main": "save.js" }')).caveats('parameter-required'),
    ).toMatch(/published/);
  });

  it('follows CommonJS exports, and requires the global where it is passed', () => {
    const cjs = scene(
      `
      //// counter.js
      class Counter {
        static get() { return (Counter.one ??= new Counter()); }
        next() { return (this.n = (this.n ?? 0) + 1); }
      }
      module.exports = Counter;
      //// tick.js
      const Counter = require('./counter');
      function tick() {
        return /*^*/Counter.get().next();
      }
      module.exports = { tick };
      //// index.js
      const { tick } = require('./tick');
      console.log([1].map(tick));
      //// main.ts
      import './index';
      console.log('loaded');`,
      { allowJs: true, module: 'commonjs' },
    );
    expect(cjs.refusal('parameter')).toMatch(/handed to \[1\].map\(\)/);
    expect(cjs.after('static-seam')).toMatchInlineSnapshot(`
      "
      const Counter = require('./counter');

      const tickSeams = {
        getCounter: () => Counter.get(),
      };

      function tick() {
        return tickSeams.getCounter().next();
      }
      module.exports = { tick };
      Object.defineProperty(module.exports, 'tickSeams', { value: tickSeams });
      "
    `);
  });
});
