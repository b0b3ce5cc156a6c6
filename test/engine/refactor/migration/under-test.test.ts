import { describe, expect, it } from 'vitest';
import { scene } from '../scene';

const VITEST = '//// package.json\n{ "devDependencies": { "vitest": "4" } }\n';
const JEST = '//// package.json\n{ "devDependencies": { "jest": "29" } }\n';
const NODE = { types: ['node'] };

const fixtureOf = (text: string, options = {}) => scene(text, options).notRun('Another file runs generated tests.');

function written(text: string, options = {}) {
  const fixture = fixtureOf(text, options);
  const action = fixture.resolve('under-test', 'safe');
  const files = fixture.filesAfter(action.edits);
  const [name, test] = Object.entries(files).find(([file]) => file.includes('.test.'))!;
  const todos = action.notes.filter((note) => note.includes('todo'));
  return { files, name, todos, test, cases: test.replace(/\n(type Fake|\/\*\* A function that records)[^]*/, '') };
}

describe('under-test', () => {
  it('fakes what is asked of each seam, and takes the path that does the work', () => {
    const { cases } = written(`${VITEST}
//// store.ts
export enum State { Open = 'open', Shut = 'shut' }
export interface Order { id: number; state: State; error?: string; lines: { cents: number }[]; email: string }
export interface Query { where(clause: string): Query; one(): Promise<Order | null> }
export interface Store { select(): Query; save(order: Order): Promise<void>; drop(): void }
//// till.ts
import { State, type Store } from './store';
export class /*^*/Till {
  constructor(private readonly store: Store, private readonly deps: { notify(to: string, cents: number): void }) {}
  async close(code: string) {
    if (code.length !== 6) throw new Error('bad code');
    const order = await this.store.select().where(code).where('unpaid').one();
    if (!order || order.error) return;
    if (order.state !== State.Shut) throw new Error('still open');
    const { notify } = this.deps;
    notify(order.email, order.lines.reduce((sum, line) => sum + line.cents, 0));
  }
}`);
    expect(cases).toMatchInlineSnapshot(`
      "import { describe, expect, it } from 'vitest';
      import type { Store } from './store';
      import { Till } from './till';

      describe('Till', () => {
        function setUp() {
          const store = fake<Store>({
            select: mockFn('store.select', () => ({
              where: mockChain('select.where'),
              one: mockFn('select.one', async () => ({
                state: 'shut' as never,
                email: 'email@example.test',
                lines: [{ cents: 1 }],
              })),
            })),
          });
          const deps = fake<{ notify(to: string, cents: number): void }>({ notify: mockFn('deps.notify') });
          return new Till(store, deps);
        }

        it('close keeps its result and calls', async () => {
          const seen = await observe(() => setUp().close('codexx'));

          expect(seen).toMatchSnapshot();
        });
      });
      "
    `);
  });

  it('injects a function that reaches a global for the consumer, and exports the consumer', () => {
    const { files, cases } = written(
      `${VITEST}
//// stamp.ts
export const stamp = (text: string) => fetch(text);
//// note.ts
import { stamp } from './stamp';
class /*^*/Note {
  write() { return stamp('a'); }
}
export const note = new Note();
//// app.ts
import { note } from './note';
console.log(note.write());`,
      { lib: ['es2022', 'dom'] },
    );
    expect(files['note.ts']).toMatch(/export class Note[^]*this\.(deps\.)?stamp\('a'\)/);
    expect(cases).toMatch(/mockFn\('(deps\.)?stamp'/);
  });

  it('runs a module that only computes, and mocks one that it does not know or that may fail to load', () => {
    const { cases } = written(
      `${VITEST}
//// sum.ts
export const sum = (a: number, b: number) => a + b;
//// settings.ts
if (!process.env.KEY) throw new Error('no key');
export const LIMIT = 7;
//// total.ts
import { diffLines } from 'diff';
import { LIMIT } from './settings';
import { sum } from './sum';
export const /*^*/total = (text: string) => sum(diffLines(text, '').length, LIMIT);`,
      NODE,
    );
    expect(cases.match(/vi\.mock\('[^']*'/g)).toEqual(["vi.mock('diff'", "vi.mock('./settings'"]);
    expect(cases).toContain('LIMIT: 7');
  });

  it.each([
    ['a loop that no fake can end', 'while (queue.length) console.log(queue[0]);', /may never end while/],
    ['a module that is loaded on the way', 'return import(queue[0]);', /still reaches import\(queue\[0\]\)/],
    ['a time that another module gave at load', 'return queue.concat(STARTED);', /depends on stamp/],
    ['a value that chance gave at load', 'return queue.concat(String(SEED));', /depends on Math\.random/],
  ])('leaves a todo for %s', (_, body, reason) => {
    const { todos, test } = written(`${VITEST}
//// stamp.ts
export const stamp = () => new Date().toISOString();
//// work.ts
import { stamp } from './stamp';
export const STARTED = stamp();
export const SEED = Math.random();
export function /*^*/work(queue: string[]) { ${body} }`);
    expect(todos.join()).toMatch(reason);
    expect(test).not.toContain("'./work'");
  });

  it.each([
    [
      'an overloaded function',
      'export function save(a: string): void;\nexport function save(a: unknown) { void fetch(`${a}`); }',
    ],
    [
      'a variable that is set in a branch',
      'export let save = (_: string) => {};\nif (Math.PI) { save = (a) => void fetch(a); }',
    ],
    [
      'a table that is filled at load',
      `const steps: (() => void)[] = [];
function add(step: () => void) { steps.push(step); }
add(() => void fetch(''));
export const save = (_: string) => steps.forEach((step) => step());`,
    ],
    [
      'a global that is kept at load',
      'const tools = { fetch };\nexport const save = (a: string) => void tools.fetch(a);',
    ],
  ])('does not take %s for harmless', (_, module) => {
    const { cases } = written(
      `${VITEST}//// save.ts\n${module}
//// use.ts
import { save } from './save';
export const /*^*/use = () => ['a'].map(save);`,
      { lib: ['es2022', 'dom'] },
    );
    expect(cases).toMatch(/mockFn\('(deps\.)?save'/);
  });

  it('gives a value for a default that a guard would like to be missing', () => {
    const { cases } = written(
      `${VITEST}//// link.ts
export function /*^*/link(open: typeof fetch | undefined = fetch) { if (open) throw new Error('open'); return 1; }`,
      { lib: ['es2022', 'dom'] },
    );
    expect(cases).toMatch(/mockFn\('open'/);
  });

  it('does not import a module that starts something as it loads', () => {
    const { todos, test } = written(
      `${VITEST}
//// poll.ts
export function /*^*/poll(read: () => void) { read(); }
setInterval(() => poll(console.log), 10);`,
      NODE,
    );
    expect(todos).toEqual(['poll is a todo: loading its module runs setInterval in poll.ts:2.']);
    expect(test).not.toContain("'./poll'");
  });

  it('does not count on a mock that `require` would pass by', () => {
    const { todos } = written(
      `${VITEST}
//// save.js
const { diffLines } = require('diff');
function /*^*/save(text) { return diffLines(text, ''); }
module.exports = { save };`,
      { allowJs: true, module: 'commonjs', moduleResolution: undefined },
    );
    expect(todos.join()).toContain("require('diff')");
  });

  it("takes its own module out of the set-up file's mocks", () => {
    const { cases } = written(
      `//// package.json
{ "jest": { "setupFilesAfterEnv": ["./jest.setup.ts"] } }
//// jest.setup.ts
jest.mock('./greet');
//// greet.ts
export const /*^*/greet = (name: string) => 'hello ' + name;`,
      { types: ['jest'] },
    );
    expect(cases).toContain("jest.unmock('./greet')");
  });

  describe('where the module has a test already', () => {
    const withTest = (header: string, body = 'price * 2') => `${VITEST}
//// price.ts
import { diffLines } from 'diff';
export const /*^*/double = (price: number) => ${body};
export const other = () => diffLines;
//// price.test.ts
import { expect, it${header ? ', vi' : ''} } from 'vitest';
import { other } from './price';
${header}
it('has another', () => expect(other).toBeDefined());`;
    const pure = (header: string) =>
      withTest(header).replace("import { diffLines } from 'diff';\n", '').replace('diffLines', '1');

    it('adds to it, and changes no test there', () => {
      const { name, cases } = written(pure(''));
      expect(name).toBe('price.test.ts');
      expect(cases).toMatchInlineSnapshot(`
        "import { expect, it, describe } from 'vitest';
        import { other, double } from './price';

        it('has another', () => expect(other).toBeDefined());

        describe('double', () => {
          it('keeps its result and calls', async () => {
            const seen = await observe(() => double(1));

            expect(seen).toMatchSnapshot();
          });
        });
        "
      `);
    });

    it.each([
      ['it has a mock of its own', pure("vi.mock('./price');")],
      ['the new cases need one', withTest('')],
    ])('writes a file beside it if %s', (_, text) => {
      expect(Object.keys(written(text).files)).toEqual(['price.double.test.ts']);
    });
  });

  it('compiles for node:test where the typings of Node are older than it', () => {
    const { test } = written(`//// app/package.json
{}
//// app/tsconfig.json
{ "compilerOptions": { "strict": true, "lib": ["es2022"], "types": ["node"], "typeRoots": ["node_modules/@types"] } }
//// app/node_modules/@types/node/package.json
{ "name": "@types/node", "version": "17.0.0" }
//// app/node_modules/@types/node/index.d.ts
declare module 'node:assert' { export function deepStrictEqual(a: unknown, b: unknown): void }
//// app/greet.ts
export const /*^*/greet = (send: (text: string) => void) => send('hello');`);
    expect(test).toMatch(
      /@ts-expect-error The installed @types\/node is older than node:test\.\nimport .* from 'node:test'/,
    );
  });

  it('is offered at a finding, and listing writes nothing', () => {
    const fixture = fixtureOf(`${JEST}//// age.ts\nexport const age = (born: number) => /*^*/Date.now() - born;`);
    expect(fixture.list().find(({ id }) => id === 'under-test')).toMatchObject({
      title: 'Put age under test',
      safety: 'safe',
    });
  });

  it('needs review where a framework may reject a new export', () => {
    const fixture = fixtureOf(`//// package.json
{ "dependencies": { "next": "15" }, "devDependencies": { "vitest": "4" } }
//// app/api/route.ts
function /*^*/age() { return Date.now(); }
export function GET() { return age(); }`);
    expect(fixture.list().find(({ id }) => id === 'under-test')).toMatchObject({
      safety: 'review',
      caveats: [expect.stringMatching(/needs age exported\. .*Next\.js/)],
    });
  });

  it.each([
    ['export abstract class /*^*/Shape { area() { return 1; } }', /is abstract/],
    ['export class /*^*/Row { constructor(readonly at = Date.now()) {} }', /no public method/],
  ])('is refused on %s', (text, reason) => {
    expect(fixtureOf(`${VITEST}//// unit.ts\n${text}`).refusal('under-test')).toMatch(reason);
  });
});
