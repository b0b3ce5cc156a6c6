import { describe, expect, it } from 'vitest';
import { scene } from '../scene';

const project = (...args: Parameters<typeof scene>) =>
  scene(...args).notRun('The action only adds a test file. runners.test.ts runs such files.');
const REPORT = `export class /*^*/Report {\n  save() {}\n}`;
const VITEST = `//// package.json\n{ "private": true, "devDependencies": { "vitest": "4" } }\n`;
const testOf = (subject: string) => `import { it } from 'vitest';\nimport '${subject}';\nit('works', () => {});`;

describe('test-scaffold', () => {
  it.each([
    ['src/a/report.test.ts', undefined, ''],
    ['src/a/report.spec.ts', 'src/b/money.spec.ts', './money'],
    ['src/a/__tests__/report.test.ts', 'src/b/__tests__/money.test.ts', '../money'],
    ['test/unit/a/report-test.ts', 'test/unit/b/money-test.ts', '../../../src/b/money'],
  ])('places the test at %s', (expected, example, specifier) => {
    const other = example ? `//// src/b/money.ts\nexport {};\n//// ${example}\n${testOf(specifier)}\n` : '';
    const fixture = project(`${VITEST}${other}//// src/a/report.ts\n${REPORT}`);
    expect(fixture.resolve('test-scaffold', 'safe').edits.map(({ file }) => file)).toEqual([`/project/${expected}`]);
  });

  it.each([
    ['test/pages/report.test.ts', ''],
    ['pages/report.test.ts', `//// pages/cart.ts\nexport {};\n//// pages/cart.test.ts\n${testOf('./cart')}\n`],
  ])('keeps out of a folder of routes unless tests are kept there: %s', (expected, other) => {
    const fixture = project(`${VITEST}${other}//// next.config.js\n//// pages/report.ts\n${REPORT}`);
    expect(fixture.resolve('test-scaffold', 'safe').edits.map(({ file }) => file)).toEqual([`/project/${expected}`]);
  });

  it('fakes the members in use, and restores the seams', () => {
    const fixture = project(`${VITEST}//// report.ts
import { Api } from './api';
import { Db } from './db';
export class /*^*/Report {
  static api: Pick<typeof Api, 'answer'> = Api;
  now = (): number => Date.now();
  constructor(
    private readonly title: string,
    private readonly getDb: () => Db = () => Db.getInstance(),
    readonly width = 80,
  ) {}
  save() { return this.getDb().add(this.title + this.now()); }
  static ask() { return Report.api.answer(); }
}`);
    expect(fixture.after('test-scaffold')).toMatchInlineSnapshot(`
      "
      import { afterEach, describe, expect, it, vi } from 'vitest';
      import type { Api } from './api';
      import type { Db } from './db';
      import { Report } from './report';

      function setUp() {
        const db: Pick<Db, 'add'> = {
          add: vi.fn(() => 1),
        };
        const api: Pick<typeof Api, 'answer'> = {
          answer: vi.fn(() => 1),
        };
        const now: Report['now'] = vi.fn(() => 1);
        Report.api = api;
        const report = new Report('title', () => db as Db);
        report.now = now;
        return { report, db, api, now };
      }

      describe('Report', () => {
        const originals = { api: Report.api };

        afterEach(() => {
          Report.api = originals.api;
        });

        it('can be set up with fakes', () => {
          expect(setUp).not.toThrow();
        });

        it.todo('save');
        it.todo('ask');
      });
      "
    `);
  });

  it('imports types apart for a compiler that cannot mark one name', () => {
    const text = `//// package.json\n{ "devDependencies": { "vitest": "4" } }
//// node_modules/typescript/package.json\n{ "version": "4.4.4" }
//// report.ts
export interface Log { write(): void }
export class /*^*/Report { constructor(private readonly log: Log) {} save() { this.log.write(); } }`;
    expect(project(text).after('test-scaffold')).toContain(
      `import type { Log } from './report';\nimport { Report } from './report';`,
    );
  });

  it('asks for review where building the class reaches a global', () => {
    const text = `//// report.ts\nimport { Db } from './db';\nexport class /*^*/Report {\n  constructor() { Db.getInstance().add('x'); }\n}`;
    expect(project(VITEST + text).caveats('test-scaffold')).toMatch(/Building Report reaches Db/);
  });

  it('asks for review where it does so through other code, or can throw', () => {
    const text = `//// report.ts
import { Db } from './db';
function record() { Db.getInstance().add('x'); }
export class /*^*/Report {
  constructor(size: number) { this.start(size); }
  start(size: number) { if (size < 9) throw new Error('small'); record(); }
}`;
    expect(project(VITEST + text).caveats('test-scaffold')).toMatch(/reaches Db in record.*report.ts:5 can reject/);
  });

  it('calls a function that needs a receiver, and restores the seams of its module', () => {
    const text = `//// stamp.ts
export const stampSeams = { now: (): number => Date.now() };
export function /*^*/stamp(this: { id: string }, prefix: string) { return prefix + this.id + stampSeams.now(); }`;
    const after = project(VITEST + text).after('test-scaffold');
    expect(after).toContain(`const run = () => stamp.call({} as never, 'prefix');`);
    expect(after).toMatch(/stampSeams.now = now;[^]*stampSeams.now = originals.now;/);
  });

  it.each([
    [`${REPORT}\n//// report.test.ts\n${testOf('./report')}`, /report.test.ts exists already/],
    [`${REPORT}\n//// report.test.tsx\n${testOf('./report')}`, /report.test.tsx exists already/],
    [`${REPORT.replace('export ', '')}\nexport {};`, /not exported/],
    [REPORT.replace('class', 'abstract class'), /abstract/],
    [REPORT.replace('save() {}', 'private constructor() {}\n  save() {}'), /not public/],
  ])('refuses a test that could not be written or run (%#)', (text, reason) => {
    expect(project(`${VITEST}//// report.ts\n${text}`).refusal('test-scaffold')).toMatch(reason);
  });
});
