import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { ScanRecord } from '../../../src/engine/cache/records';
import { Engine } from '../../../src/engine/engine';
import { LazySource } from '../../../src/engine/project/parsing/lazy-source';
import { workspaceOf } from '../../support/fixture';
import { SERVICE_VERSIONS, VERSIONS } from '../detect/versions';
import { at } from '../project/support';
import { reportOf, restarted, saved } from './support';

const ADVICE_VERSIONS = {
  'locator.ts': [
    'export class Locator { all = new Map<string, any>(); get(key: string): any { return this.all.get(key); } }',
    'export class Locator { get(key: string): number { return key.length; } }',
  ],
  'clock.ts': [
    'export class Clock { static t = 0; static now() { return Clock.t++; } }',
    'export class Clock { static now() { return 1; } }',
  ],
  'service.ts': [
    "import { Locator } from './locator'; export class Service { constructor(private l: Locator) {} run() { this.l.get('db'); } }",
    "import { Clock } from './clock'; export class Service { constructor(private now = Clock.now) {} run() { Clock.now(); } }",
  ],
  'Page.vue': [
    "<script setup>import { Clock } from './clock';</script><template>{{ Clock.now() }}</template>",
    "<script setup>\n// unglobal-ignore-file static-cal\nimport { Clock } from './clock'; Clock.t = 1;</script>",
  ],
  'unglobal.json': ['{}', '{ "allow": ["Clock"] }', '{ "ignore": ["clock.ts"] }'],
};

/** The base of the class is read from the class itself. */
const CYCLE_VERSIONS = {
  'lib.js': [
    "export class Real { static load() { return fetch('/x'); } } export const Base = Real || Store.fallback; export class Store extends Base {}",
  ],
  'a.js': ["import { Base } from './lib'; export class A { run() { return Base.load(); } }", ''],
  'b.js': ['Store.load', 'Store.load()'].map(
    (use) => `import { Store } from './lib'; export const run = () => ${use};`,
  ),
};

test.each([
  ['a cycle through a base class', CYCLE_VERSIONS],
  ['state', VERSIONS],
  ['services', SERVICE_VERSIONS],
  ['advice, components and settings', ADVICE_VERSIONS],
])('after any edits, removals and restarts, results about %s are those of a scan without the cache', (_, versions) => {
  const names = Object.keys(versions);
  const edit = fc.record({ name: fc.constantFrom(...names), version: fc.option(fc.nat(11), { freq: 6 }) });
  const restart = fc.record({ edits: fc.array(edit, { maxLength: 2 }), asked: fc.shuffledSubarray(names) });
  let marks = 0;
  const property = fc.property(fc.array(restart, { minLength: 5, maxLength: 15 }), (restarts) => {
    const files = Object.fromEntries(names.map((name) => [name, versions[name][0]]));
    let record: ScanRecord | undefined;
    for (const { edits, asked } of restarts) {
      for (const { name, version } of edits) {
        if (version === null) delete files[name];
        else files[name] = versions[name][version % versions[name].length];
      }
      const [cached, fresh] = [restarted(workspaceOf(files), record), new Engine(workspaceOf(files))];
      const expected = reportOf(fresh, asked.map(at));
      expect(reportOf(cached, asked.map(at))).toEqual(expected);
      record = saved(cached);
      const findings = expected.perFile.flatMap((each) => each.findings);
      const globalsOf = (engine: Engine) => findings.map(({ globalId }) => engine.analysis().global(globalId));
      expect(globalsOf(cached)).toEqual(globalsOf(fresh));
      marks += findings.length + expected.perFile.flatMap(({ advice }) => advice).length;
    }
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 60) });
  expect(marks).toBeGreaterThan(50);
});

const SHOP = {
  'count.ts': 'export let count = 0; export function up() { count++; }',
  'cart.ts': "import { count } from './count'; export const size = () => count;",
  'clock.ts': 'export const now = () => Date.now();',
};

function parsedAfter(changes: Record<string, string>) {
  const first = restarted(workspaceOf(SHOP));
  reportOf(first);
  const record = saved(first);
  const tree = vi.spyOn(LazySource.prototype, 'tree');
  try {
    reportOf(restarted(workspaceOf({ ...SHOP, ...changes }), record));
    return [...new Set(tree.mock.contexts.map((source) => (source as LazySource).fileName))].sort();
  } finally {
    tree.mockRestore();
  }
}

test('a restart reads the trees of only those files that a change concerns', () => {
  expect(parsedAfter({})).toEqual([]);
  expect(parsedAfter({ 'clock.ts': '' })).toEqual([at('clock.ts')]);
  expect(parsedAfter({ 'new.ts': 'export {};' })).toEqual([at('new.ts')]);
  expect(parsedAfter({ 'count.ts': 'export const count = 0;' })).toEqual([at('cart.ts'), at('count.ts')]);
});

test('an engine that may have read the cache makes no edit', () => {
  expect(() => restarted(workspaceOf(SHOP)).refactorings()).toThrow('No edit may rest on');
});
