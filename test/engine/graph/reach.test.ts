import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { components } from '../../../src/engine/graph/components';
import { consumerId, globalId, graphOf, SHOP, singleton } from './support';

function reach(files, label) {
  const graph = graphOf(files);
  const { direct, indirect } = graph.reachOf(consumerId(graph, label));
  return {
    direct: direct.map((global) => global.label),
    indirect: indirect.map(({ global, path }) => [...path, global].map((step) => step.label).join(' > ')),
  };
}

const withDb = (code: string) => ({ 'db.ts': singleton('Db'), 'app.ts': `import { Db } from './db';\n${code}` });
const REPOSITORY = 'export class Repository { save() { Db.get().touch(); } }';

describe('hidden reach', () => {
  it('tells direct globals from those behind calls', () => {
    expect(reach(SHOP, 'Checkout')).toEqual({ direct: ['session'], indirect: ['Checkout > store > Db'] });
  });

  it('gives the shortest path, even if a longer one comes first in the source', () => {
    const files = withDb(`
      export function top() { far(); near(); }
      export function far() { further(); }
      export function further() { Db.get().touch(); }
      export function near() { Db.get().touch(); }`);
    expect(reach(files, 'top').indirect).toEqual(['top > near > Db']);
  });

  it('lists a global that is also used directly only once', () => {
    const files = withDb(`
      export function top() { Db.get().touch(); below(); }
      export function below() { Db.get().touch(); }`);
    expect(reach(files, 'top')).toEqual({ direct: ['Db'], indirect: [] });
  });

  it('follows constructions', () => {
    const files = withDb(`${REPOSITORY} export class Service { run() { new Repository().save(); } }`);
    expect(reach(files, 'Service').indirect).toEqual(['Service > Repository > Db']);
  });

  it('follows a singleton into its own code', () => {
    const files = { ...withDb('export function top() { Db.get().touch(); }'), 'db.ts': singleton('Db', 'Date.now();') };
    expect(reach(files, 'top').indirect).toEqual([expect.stringMatching(/^top > Db > Date/)]);
  });

  it.each([
    'class Service { constructor(private repository: Repository) {} run() { this.repository.save(); } }',
    'class Service { constructor(private repository = new Repository()) {} run() { this.repository.save(); } }',
    'class Service { constructor(private make = () => new Repository()) {} run() { this.make().save(); } }',
    'function Service(repository = new Repository()) { repository.save(); }',
    'function Service(getDb = () => Db.get()) { getDb().touch(); }',
  ])('ends at an injected dependency: %s', (service) => {
    expect(reach(withDb(`${REPOSITORY} export ${service}`), 'Service')).toEqual({ direct: [], indirect: [] });
  });

  it('counts only the methods that are called', () => {
    const files = withDb(`
      export class Repository { save() { this.write(); } write() { Db.get().touch(); } name() { return 'orders'; } }
      export const shared = new Repository();
      export function writer() { shared.save(); }
      export function reader() { return shared.name(); }`);
    expect(reach(files, 'writer').indirect).toEqual(['writer > Repository > Db']);
    expect(reach(files, 'reader').indirect).toEqual([]);
  });

  it('gives a class its static initialisers and what it inherits', () => {
    const files = withDb(`${REPOSITORY}
      export class Eager { static readonly count = Db.get().touch() + 1; }
      export class Orders extends Repository {}`);
    expect(reach({ ...files, 'main.ts': "import './app';" }, 'Eager').direct).toEqual(['Db']);
    expect(reach(files, 'Orders').indirect).toEqual(['Orders > Repository > Db']);
  });

  it('follows a callback, and a method that is passed on', () => {
    const files = withDb(`
      export class Jobs { static run() { Db.get().touch(); } static plan() { setTimeout(() => [1].map(Jobs.run)); } }
      export function top() { Jobs.plan(); }`);
    expect(reach(files, 'top').indirect).toContain('top > Jobs > Db');
  });

  it.each([
    ['function save(row: string, db = Db.get()) { db.touch(); }', "save('a')", "save('a', fake)"],
    ['function save(db = Db.get()) { db.touch(); }', 'save(undefined)', 'save(fake)'],
    ['function save(getDb = () => Db.get()) { getDb().touch(); }', 'save()', 'save(() => fake)'],
    ['function save({ db = Db.get(), row = 1 }) { db.touch(); }', 'save({ row: 2 })', 'save({ db: fake })'],
    ['function save(deps = { db: Db.get() }) { deps.db.touch(); }', 'save()', 'save({ db: fake })'],
    ['function save(repository = new Repository()) { repository.save(); }', 'save()', 'save(fake)'],
    ['class Saver { constructor(private db = Db.get()) {} }', 'new Saver()', 'new Saver(fake)'],
  ])('takes a default only to the caller that leaves it out: %s', (callee, leaving, passing) => {
    const graph = graphOf(
      withDb(`${REPOSITORY} export ${callee}
        export function leaves() { ${leaving}; }
        export function passes(fake: any) { ${passing}; }`),
    );
    const reached = (label) => graph.reachOf(consumerId(graph, label)).indirect.map(({ global }) => global.label);
    expect(reached('leaves')).toContain('Db');
    expect(reached('passes')).toEqual([]);
    expect(graph.rowOf(globalId(graph, 'Db'))?.indirect).toBe(1);
  });

  it('comes out of recursion', () => {
    const files = withDb(`
      export function ping() { pong(); }
      export function pong() { ping(); Db.get().touch(); }`);
    expect(reach(files, 'ping').indirect).toEqual(['ping > pong > Db']);
  });

  it('is empty for an id that the code does not have', () => {
    expect(graphOf(SHOP).reachOf('gone')).toEqual({ direct: [], indirect: [] });
  });
});

describe('the ranking', () => {
  const scores = (files) =>
    graphOf(files)
      .ranking()
      .map(({ global, score }) => [global.label, score]);

  it('adds consumers, writers and the root of those that reach a global through calls', () => {
    // Db: Repository, store and page, and Checkout through store. session: Checkout and logIn, which writes, and page.
    expect(scores(SHOP).filter(([label]) => label !== 'Checkout')).toEqual([
      ['Db', 3 + 0 + 1],
      ['session', 2 + 1 + 1],
    ]);
  });

  it('puts state before the clock, however many read the clock', () => {
    const clocks = [1, 2, 3, 4, 5, 6].map((n) => `export function clock${n}() { return Date.now(); }`).join('\n');
    const files = withDb(`${clocks}
      export function a() { Db.get().touch(); }
      export function b() { Db.get().touch(); }`);
    expect(scores(files).map(([, score]) => score)).toEqual([2, 6]);
  });

  it('lists the consumers with most accesses first, and no tests', () => {
    const test = `import { store } from './orders/store'; export function check() { store(); }`;
    const db = graphOf({ ...SHOP, 'src/db.test.ts': test }).ranking()[0];
    expect(db.consumers.map(({ consumer, findings }) => [consumer.label, findings.length])).toEqual([
      ['store', 2],
      ['Repository', 1],
      ['page', 1],
    ]);
    expect(db.indirect).toBe(1);
  });

  it('agrees with the reach of each consumer, on any call graph and with more globals than bits in a word', () => {
    const [functions, globals] = [25, 70];
    const body = fc.record({
      calls: fc.array(fc.nat(functions - 1), { maxLength: 2 }),
      writes: fc.array(fc.nat(globals - 1), { minLength: 2, maxLength: 6 }),
    });
    const property = fc.property(fc.array(body, { minLength: functions, maxLength: functions }), (bodies) => {
      const state = Array.from({ length: globals }, (_, n) => `export const g${n} = { value: 0 };`);
      const code = bodies.map(({ calls, writes }, n) => {
        const statements = [...calls.map((callee) => `f${callee}();`), ...writes.map((g) => `state.g${g}.value++;`)];
        return `export function f${n}(): void { ${statements.join(' ')} }`;
      });
      const graph = graphOf({
        'state.ts': state.join('\n'),
        'code.ts': [`import * as state from './state';`, ...code].join('\n'),
      });
      const reached = bodies.flatMap((_, n) => graph.reachOf(consumerId(graph, `f${n}`)).indirect);
      expect(graph.ranking().length).toBeGreaterThan(32);
      for (const { global, indirect } of graph.ranking()) {
        expect(indirect).toBe(reached.filter((each) => each.global.id === global.id).length);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 10 });
  });
});

describe('the whole graph', () => {
  const edges = (files) => {
    const whole = graphOf(files).whole();
    const label = (id) => whole.nodes.find((node) => node.id === id)!.label;
    return whole.edges.map(
      (edge) => `${label(edge.from)} ${edge.kind} ${label(edge.to)}${edge.cycle ? ' (cycle)' : ''}`,
    );
  };

  it('has an edge for each kind of dependency', () => {
    const injected = `import { Db } from './db'; export class Report { constructor(private db = Db.get()) {} }`;
    expect(edges({ ...SHOP, 'src/report.ts': injected })).toEqual(
      expect.arrayContaining([
        'Checkout read session',
        'logIn write session',
        'Checkout call store',
        'page construct Checkout',
        'Report injected Db',
      ]),
    );
  });

  it('draws a singleton and its class as one node, so that a cycle between singletons shows', () => {
    const files = {
      'a.ts': `import { B } from './b';${singleton('A', 'B.get().touch();')}`,
      'b.ts': `import { A } from './a';${singleton('B', 'A.get().touch();')}`,
      'c.ts': `import { A } from './a'; export function c() { A.get().touch(); }`,
    };
    expect(
      graphOf(files)
        .whole()
        .nodes.map(({ label, kind }) => `${label} ${kind}`)
        .sort(),
    ).toEqual(['A singleton', 'B singleton', 'c function']);
    expect(edges(files).sort()).toEqual(['A call B (cycle)', 'B call A (cycle)', 'c call A']);
  });

  it('finds components in a chain deeper than the call stack', () => {
    const length = 100_000;
    const found = components([0], (node) => [node < length ? node + 1 : 1]);
    expect(found.map((members) => members.length)).toEqual([length, 1]);
  });
});

describe('the node at a position', () => {
  const graph = graphOf(SHOP);
  const at = (file, text) => graph.nodeAt({ file: `/project/${file}`, offset: SHOP[file].indexOf(text) + 1 });

  it('is the global on an access or on its declaration', () => {
    expect(at('src/orders/repository.ts', 'Db.get')).toBe(globalId(graph, 'Db'));
    expect(at('src/session.ts', 'session')).toBe(globalId(graph, 'session'));
  });

  it('is the consumer anywhere else in its body', () => {
    expect(at('src/orders/repository.ts', 'save')).toBe(consumerId(graph, 'Repository'));
  });

  it('is nothing outside any consumer, or in an unknown file', () => {
    expect(at('src/orders/repository.ts', 'import')).toBeUndefined();
    expect(graph.nodeAt({ file: '/elsewhere.ts', offset: 0 })).toBeUndefined();
  });
});
