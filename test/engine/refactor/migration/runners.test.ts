import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { scene } from '../scene';
import { Engine } from '../../../../src/engine/engine';
import { Workspace } from '../../../../src/engine/project/workspace';
import { libraries, MemoryFileSystem, parseFixture, ROOT } from '../../../support/fixture';
import { folderOf, node, NODE_MODULES, vitestIn } from './disk';

const TYPESCRIPT = `
//// src/stock.ts
export enum Level { Low, High }
export class Stock<T> {
  private items: T[] = [];
  load(): Promise<{ names: string[]; state: 'open' | 'shut' }> { return Promise.resolve({ names: [], state: 'open' }); }
  first(): T | undefined { return this.items[0]; }
  pick(index: number): T;
  pick(name: string): T[];
  pick(_: unknown): T | T[] { return this.items; }
  convert<U>(value: U): U { return value; }
  level(): Level { return Level.Low; }
  get size(): number { return this.items.length; }
  static count = 0;
  static next(): number { return ++Stock.count; }
}
//// src/clerk.ts
import { Stock } from './stock';
interface Log { write(line: string): void }
export class /*^*/Clerk<T extends { id: string }> {
  static counter: Pick<typeof Stock, 'next'> = Stock;
  readonly ready: Promise<number>;
  constructor(private readonly stock: Stock<T>, private readonly log: Log, readonly shift: { from: number }) {
    this.ready = stock.load().then(({ names }) => names.length + stock.size);
  }
  serve(now: () => number = Date.now) {
    this.log.write(String(now() + Clerk.counter.next()));
    return [this.stock.first(), this.stock.pick(1), this.stock.convert(1), this.stock.level()];
  }
}`;

const COMMON_JS = `
//// lib/greet.js
function /*^*/greet(name = 'you', mailer = require('./mailer'), now = () => Date.now()) {
  return mailer.send(name, now());
}
module.exports = { greet };
//// lib/mailer.js
module.exports = { send() { throw new Error('the real mailer'); } };`;

/** The project on disk, with the generated test, and that test's name and text. */
function scaffolded(sources: string, manifest: object, options = {}) {
  const text = `//// package.json\n${JSON.stringify({ private: true, ...manifest })}${sources}`;
  const fixture = scene(text, { lib: ['es2022'], ...options }).notRun('The action only adds a test file.');
  const created = fixture.filesAfter(fixture.resolve('test-scaffold', 'safe').edits);
  const [[name, test]] = Object.entries(created);
  return { name, test, folder: folderOf({ ...parseFixture(text).files, ...created }) };
}

describe('a generated test', () => {
  it('runs under Vitest', () => {
    const { folder, test } = scaffolded(TYPESCRIPT, { devDependencies: { vitest: '4' } });
    expect(test).toMatchInlineSnapshot(`
      "import { afterEach, describe, expect, it, vi } from 'vitest';
      import { Clerk } from './clerk';
      import type { Stock } from './stock';

      function setUp() {
        const stock: Pick<Stock<{ id: string }>, 'load' | 'size' | 'first' | 'pick' | 'convert' | 'level'> = {
          load: vi.fn(() => Promise.resolve({ names: [], state: 'open' as const })),
          size: 1,
          first: vi.fn(),
          pick: vi.fn(() => ({}) as never),
          convert: vi.fn(() => ({}) as never),
          level: vi.fn(() => ({}) as never),
        };
        type FakeLog = NonNullable<ConstructorParameters<typeof Clerk>[1]>;
        const log: FakeLog = {
          write: vi.fn(),
        };
        const now: () => number = vi.fn(() => 1);
        const counter: Pick<typeof Stock, 'next'> = {
          next: vi.fn(() => 1),
        };
        Clerk.counter = counter;
        const clerk = new Clerk(stock as Stock<{ id: string }>, log, { from: 1 });
        return { clerk, stock, log, now, counter };
      }

      describe('Clerk', () => {
        const originals = { counter: Clerk.counter };

        afterEach(() => {
          Clerk.counter = originals.counter;
        });

        it('can be set up with fakes', () => {
          expect(setUp).not.toThrow();
        });

        it.todo('serve');
      });
      "
    `);
    expect(vitestIn(folder)).toMatch(/Tests +1 passed \| 1 todo/);
  });

  it('runs under node:test', () => {
    const { folder, name } = scaffolded(TYPESCRIPT, { scripts: { test: 'tsx --test' } });
    expect(node(folder, '--import', 'tsx', '--test', '--test-reporter=tap', name)).toMatch(/# pass 1\n[^]*# todo 1/);
  });

  it('runs under Mocha', () => {
    const { folder, name } = scaffolded(TYPESCRIPT, { devDependencies: { mocha: '11' } });
    expect(name).toBe('test/clerk.test.ts');
    const output = node(folder, path.join(NODE_MODULES, 'mocha/bin/mocha.js'), '--require', 'tsx/cjs', name);
    expect(output).toMatch(/1 passing[^]*1 pending/);
  });

  it('runs as plain CommonJS', () => {
    const { folder, name, test } = scaffolded(COMMON_JS, {}, { allowJs: true, module: 'commonjs' });
    expect(test).toMatchInlineSnapshot(`
      "const { describe, it } = require('node:test');
      const { greet } = require('./greet');

      function setUp() {
        const mailer = {
          send: () => ({}),
        };
        const now = () => 1;
        const run = () => greet(undefined, mailer, now);
        return { run, mailer, now };
      }

      describe('greet', () => {
        it('can be set up with fakes', () => {
          setUp();
        });

        it.todo('greet');
      });
      "
    `);
    expect(node(folder, '--test', '--test-reporter=tap', name)).toMatch(/# pass 1\n[^]*# todo 1/);
  });

  it('is refused where the types of the runner are missing', () => {
    const { files, cursor } = parseFixture(`//// package.json\n{ "scripts": { "test": "jest" } }${TYPESCRIPT}`);
    const fileSystem = new (class extends MemoryFileSystem {
      kindOf = (target: string) => (/@types\/jest|@jest\//.test(target) ? undefined : super.kindOf(target));
    })(files);
    const engine = new Engine(new Workspace({ roots: [ROOT], fileSystem, libraries }));
    for (const id of ['test-scaffold', 'under-test']) {
      expect(engine.refactorings().resolve(cursor!, id)).toMatchObject({
        reason: expect.stringMatching(/@types\/jest is not installed/),
      });
    }
  });
});
