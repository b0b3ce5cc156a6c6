import { describe, expect, it } from 'vitest';
import { scene } from '../scene';
import { parseFixture } from '../../../support/fixture';
import { folderOf, vitestIn } from './disk';

const MANIFEST = '//// package.json\n{ "private": true, "devDependencies": { "vitest": "4" } }\n';
const STORE =
  'interface Store { read(key: string): string; find(): { id: string } | undefined; load(): Promise<string> }';

const prefs = (members: string, above = '', more = '') =>
  `//// prefs.ts\n${STORE}\n${above}\nexport class /*^*/Prefs {\n  value: unknown;\n  ${members}\n}\n${more}`;
const building = (statement: string, above = '') => prefs(`constructor(store: Store) { ${statement} }`, above);
const loading = (above: string, more = '') => prefs('constructor(readonly store: Store) {}', above, more);
const project = (text: string) =>
  scene(MANIFEST + text, { noUnusedLocals: false, lib: ['es2022', 'dom'], types: ['node'] }).notRun(
    'Vitest runs it below.',
  );

const SURVIVORS = {
  'uses what a fake returns': building(
    `this.value = store.read('name').trim().toUpperCase() + (store.find()?.id ?? 'none');`,
  ),
  'rejects only a missing dependency': building(
    `if (!store || store === undefined) throw new Error('no store'); this.value = new Map();`,
  ),
  'goes through helpers and bases': prefs(
    `constructor(store: Store) { this.value = new Cache(store).size; this.use = this.use.bind(this); }\n  use() {}`,
    `import { EventEmitter } from 'node:events';
class Base extends EventEmitter { constructor(readonly key: string) { super(); } }
class Cache extends Base { constructor(store: Store) { super(store.read('key')); } get size() { return this.key.length; } }`,
  ),
  'reads an option of a sample': prefs(
    'constructor({ retry }: { retry: { times: number } }) { this.value = retry.times * 2; }',
  ),
  'has a module with defaults for its environment': loading(
    `import { limits } from './limits';\nexport const most = limits.port + 1;`,
    `//// limits.ts\nenum Level { Low }\nexport const limits = Object.freeze({ port: Number(process.env.NO_SUCH_PORT ?? 80), level: Level.Low });`,
  ),
  'imports only a type from a module that throws': loading(
    `import { Pool } from './pool';\nexport type Kept = Pool;`,
    `//// pool.ts\nexport class Pool {}\nthrow new Error('no database');`,
  ),
};

const FAILURES: Record<string, [string, RegExp]> = {
  'parses what a fake returns': [building(`this.value = JSON.parse(store.read('prefs'));`), /prefs.ts:5 runs JSON/],
  'reads deep into options': [
    prefs(
      'constructor(options: { db: { pool: { size: { most: number } } } }) { this.value = options.db.pool.size.most; }',
    ),
    /runs options.db.pool.size.most while the test builds Prefs/,
  ],
  'takes a result for granted': [building('this.value = store.find()!.id;'), /runs store.find\(\)!.id/],
  'does so in a helper': [
    building('this.value = idOf(store);', 'const idOf = (from: Store) => from.find()!.id;'),
    /prefs.ts:2 runs/,
  ],
  'does so in a setter': [
    prefs(
      'constructor(store: Store) { this.found = store.find(); }\n  set found(row: { id: string } | undefined) { this.value = row!.id; }',
    ),
    /runs row!.id/,
  ],
  'gives a made-up string to the platform': [
    prefs('constructor(url: string) { this.value = new URL(url); }'),
    /runs URL/,
  ],
  'recurses without end': [building('this.value = again();', 'const again = (): number => again();'), /runs again\(\)/],
  'needs a variable of the environment': [
    loading(`if (!process.env.NO_SUCH_KEY) throw new Error('no key');`),
    /has to import Prefs, and prefs.ts:2/,
  ],
  'needs a browser': [loading('export const width = window.innerWidth;'), /has to import Prefs.*runs window/],
  'imports a module that opens something': [
    loading(
      `import './settings';`,
      `//// settings.ts\nimport fs from 'node:fs';\nexport const text = fs.readFileSync('no-such-file');`,
    ),
    /settings.ts:2 then runs fs.readFileSync/,
  ],
  'imports a package that needs a polyfill': [
    loading(`export { container } from 'tsyringe';`),
    /has to import Prefs.*tsyringe/,
  ],
};

/** One folder for each case, with its generated test, so that Vitest starts once. */
function scaffolded(texts: string[], safety: 'safe' | 'review') {
  const files = texts.flatMap((text, index) => {
    const fixture = project(text);
    const all = { ...parseFixture(text).files, ...fixture.filesAfter(fixture.resolve('test-scaffold', safety).edits) };
    return Object.entries(all).map(([name, content]) => [`case-${index}/${name}`, content]);
  });
  return folderOf(Object.fromEntries(files));
}

describe('a scaffold', () => {
  it('is safe, and passes, where loading and building are proved to survive', () => {
    const texts = Object.values(SURVIVORS);
    expect(vitestIn(scaffolded(texts, 'safe'))).toContain(`Test Files  ${texts.length} passed (${texts.length})`);
  }, 120_000);

  it.each(Object.entries(FAILURES))('needs review where the class %s', (_, [text, caveat]) => {
    const listed = project(text)
      .list()
      .find(({ id }) => id === 'test-scaffold');
    expect(listed).toMatchObject({
      safety: 'review',
      caveats: expect.arrayContaining([expect.stringMatching(caveat)]),
    });
  });

  it('does fail in each of those cases', () => {
    const texts = Object.values(FAILURES).map(([text]) => text);
    const folder = scaffolded(texts, 'review');
    expect(() => vitestIn(folder)).toThrow(`Test Files  ${texts.length} failed (${texts.length})`);
  }, 120_000);

  it.each([
    [building('store.load().then((text) => JSON.parse(text));'), /runs JSON/],
    [
      loading(`import { connect } from 'not-installed';\nexport const open = () => connect();`),
      /has to import Prefs.*not-installed/,
    ],
  ])('needs review of a later callback, and of an import that does not resolve (%#)', (text, caveat) => {
    expect(project(text).caveats('test-scaffold')).toMatch(caveat);
  });
});

describe('a scaffold for Jest', () => {
  const greeter = `\n//// greeter.js\nexport class /*^*/Greeter {\n  constructor(mailer) { this.mailer = mailer; }\n  greet() { this.mailer.send(); }\n}`;
  const testUnder = (manifest: object, more = '') =>
    scene(`//// package.json\n${JSON.stringify({ devDependencies: { jest: '29' }, ...manifest })}${greeter}${more}`, {
      allowJs: true,
    })
      .notRun('Jest is not installed.')
      .after('test-scaffold');

  it.each([
    [{ type: 'module' }, ''],
    [{ scripts: { test: 'NODE_OPTIONS=--experimental-vm-modules jest' } }, ''],
    [{}, `\n//// jest.config.js\nexport default { extensionsToTreatAsEsm: ['.jsx'] };`],
  ])('imports the globals under native ES modules (%#)', (manifest, more) => {
    expect(testUnder(manifest, more)).toContain(`import { describe, expect, it, jest } from '@jest/globals';`);
  });

  it('imports none otherwise', () => {
    expect(testUnder({})).toMatch(/^\nimport \{ Greeter \}[^]*jest\.fn/);
  });
});
