import { describe, expect, it } from 'vitest';
import { workspacePath } from '../../../src/engine/project/files/paths';
import { search } from '../../../src/engine/graph/views/search';
import { consumerId, edgesOf, globalId, graphOf, idOf, labelsOf, largeProject } from './support';
import { nodesOf, onScreen, SHOP, singleton, view } from './support';

const shop = graphOf(SHOP);
const large = graphOf(largeProject());
const section = (shown, title) => shown.details.sections.find((each) => each.title === title);
const counts = (nodes) => nodes.reduce((sum, node) => sum + parseInt(node.caption), 0);

describe('the view of the workspace', () => {
  it('ranks the globals, and opens the folders of a few consumers', () => {
    expect(labelsOf(view(shop))).toEqual([
      ['orders', 'store', 'Checkout', 'Repository', 'web', 'page', 'logIn'],
      ['Db', 'session', 'Checkout'],
    ]);
    expect(view(shop).leftOut).toEqual([]);
  });

  it('stays small on a large project, and counts what it leaves out', () => {
    const shown = view(large);
    expect(labelsOf(shown)[1]).toEqual([...[0, 2, 3, 4, 5, 6, 7, 8].map((n) => `Store${n}`), '11 more globals']);
    expect(labelsOf(shown)[0].slice(0, 3).sort()).toEqual(['views/part1', 'views/part3', 'views/part5']);
    expect(labelsOf(shown)[0].slice(9)).toEqual(['8 more folders']);
    expect(shown.leftOut).toEqual(['11 lower-ranked globals']);
    const toFirst = shown.edges.filter((edge) => edge.to === idOf(shown, 'Store0'));
    expect(toFirst.reduce((sum, edge) => sum + edge.count, 0)).toBe(150);
  });

  it('opens a folder, and pages through its consumers', () => {
    const closed = view(large);
    const folder = idOf(closed, 'views/part1');
    const inside = (shown) => nodesOf(shown).filter((node) => node.parent === folder);
    const open = view(large, { ...onScreen(closed), open: [folder] });
    expect(inside(open).map((node) => node.kind)).toEqual([...Array(8).fill('function'), 'more']);
    expect(inside(open).at(-1)!.label).toBe('17 more consumers');
    const more = view(large, { ...onScreen(open), more: inside(open).at(-1)!.id });
    expect(inside(more).at(-1)!.label).toBe('9 more consumers');
    expect(view(large, onScreen(more))).toEqual(more);
  });

  it('lets an open folder be closed', () => {
    expect(labelsOf(view(shop, { ...onScreen(view(shop)), open: [] }))[0]).toEqual(['orders', 'web']);
  });

  it('filters by kind', () => {
    const shown = view(shop, { hiddenKinds: ['singleton', 'hardwired-new'] });
    expect(edgesOf(shown)).toEqual(['Checkout read session', 'logIn write session']);
    expect(shown.leftOut).toEqual(['1 node hidden by filters']);
    expect(shown.kinds).toContainEqual({ kind: 'singleton', count: 4 });
  });

  it('ranks again for the consumers of one folder', () => {
    const shown = view(shop, { folder: 'src/web' });
    expect(labelsOf(shown)[1].slice(0, 2)).toEqual(['session', 'Db']);
    expect(labelsOf(shown)[0]).toEqual(['web', 'page', 'logIn']);
    expect(shown.folders.map(({ folder }) => folder)).toEqual(['src', 'src/orders', 'src/web']);
  });

  it('is empty without findings', () => {
    expect(view(graphOf({ 'money.ts': SHOP['src/money.ts'] }))).toMatchObject({ columns: [], edges: [], leftOut: [] });
  });
});

describe('the view of a neighbourhood', () => {
  const checkout = consumerId(shop, 'Checkout');

  it('has users on the left and dependencies on the right, and counts the harmless and the distant', () => {
    const shown = view(shop, { focus: checkout });
    expect(labelsOf(shown)).toEqual([['page'], ['Checkout'], ['session', 'store']]);
    expect(shown.leftOut).toEqual(['1 node at the next depth', '1 dependency without global state']);
  });

  it('adds a column for each step of depth', () => {
    const shown = view(shop, { focus: checkout, depth: 2 });
    expect(labelsOf(shown).at(-1)).toEqual(['Db']);
    expect(edgesOf(shown)).toContain('store call Db');
  });

  it('does not look behind an injected dependency', () => {
    const code = `import { Repository } from './orders/repository';
      export class Service { constructor(private repository = new Repository()) {} run() { this.repository.save(); } }`;
    const graph = graphOf({ ...SHOP, 'src/service.ts': code });
    expect(edgesOf(view(graph, { focus: consumerId(graph, 'Service'), depth: 3 }))).toEqual([
      'Service injected Repository',
    ]);
    expect(labelsOf(view(graph, { focus: globalId(graph, 'Db'), depth: 3 })).flat()).not.toContain('Service');
  });

  it('groups the many consumers of a global by folder', () => {
    let shown = view(large, { focus: globalId(large, 'Store0') });
    expect(nodesOf(shown)).toHaveLength(11);
    shown = view(large, { focus: shown.focus!.id, ...onScreen(shown), more: nodesOf(shown)[9].id });
    expect(counts(shown.columns[0].nodes)).toBe(150);
  });

  it('marks a cycle and names its shortest round', () => {
    const graph = graphOf({
      'a.ts': `import { B } from './b';${singleton('A', 'B.get().touch();')}`,
      'b.ts': `import { A } from './a';${singleton('B', 'A.get().touch();')}`,
    });
    const shown = view(graph, { focus: globalId(graph, 'A') });
    expect([...nodesOf(shown), ...shown.edges].map(({ cycle }) => cycle)).toEqual(Array(5).fill(true));
    expect(section(shown, 'Shortest cycle').paths[0].map(({ label }) => label)).toEqual(['A', 'B', 'A']);
  });

  it('falls back to the workspace when the focus is gone', () => {
    expect(view(shop, { focus: 'gone' })).toEqual({ ...view(shop), focusLost: true });
  });
});

describe('a view that follows an edit', () => {
  it('keeps its order although the ranking changes', () => {
    const more = `import { session } from '../session';
      export function a() { session.user = ''; } export function b() { session.user = ''; }`;
    const edited = graphOf({ ...SHOP, 'src/web/more.ts': more });
    const shown = view(edited, onScreen(view(shop)));
    expect(shown.columns[1].nodes.slice(0, 2).map(({ label, rank }) => [label, rank])).toEqual([
      ['Db', 2],
      ['session', 1],
    ]);
    expect(labelsOf(shown)[0]).toEqual([...labelsOf(view(shop))[0], 'a', 'b']);
  });

  it('turns the last hidden edge of a global into an injected one', () => {
    const files = (code) => ({ 'db.ts': singleton('Db'), 'report.ts': `import { Db } from './db'; ${code}` });
    const before = view(graphOf(files('export class Report { run() { Db.get().touch(); } }')));
    const injected = 'export class Report { constructor(private db = Db.get()) {} run() { this.db.touch(); } }';
    const after = view(graphOf(files(injected)), onScreen(before));
    expect(edgesOf(before)).toEqual(['Report call Db']);
    expect(edgesOf(after)).toEqual(['Report injected Db']);
    expect(onScreen(after)).toEqual(onScreen(before));
  });
});

describe('details', () => {
  it('of a global give its writers and accesses with their source lines', () => {
    const shown = view(shop, { selected: idOf(view(shop), 'session') });
    expect(shown.details!.summary).toBe('Used directly by 2 consumers, and by 1 more through calls. Score 4.');
    expect(section(shown, 'Written by').sites).toMatchObject([{ title: 'logIn', path: 'src/web/login.ts' }]);
    const [site] = section(shown, 'Used by').sites;
    expect(site).toMatchObject({ title: 'Checkout', injectable: true, at: { line: 5 } });
    expect(site.code.join('')).toBe('pay() { return [session.user, cents(1), store()]; }');
    expect(site.code[1]).toMatch(/^session/);
  });

  it('of a distant global give the path from the focus', () => {
    const query = { focus: consumerId(shop, 'Checkout'), depth: 2 };
    const shown = view(shop, { ...query, selected: idOf(view(shop, query), 'Db') });
    expect(section(shown, 'Hidden path').paths[0].map(({ label }) => label)).toEqual(['Checkout', 'store', 'Db']);
  });

  it('of an edge give only its own accesses', () => {
    const edge = view(shop).edges.find(({ from }) => from === idOf(view(shop), 'store'))!;
    const shown = view(shop, { selected: edge.id });
    expect(shown.details!.title).toBe('store → Db');
    expect(section(shown, 'Accesses').sites.map(({ title }) => title)).toEqual(['store', 'store']);
  });

  it('count the accesses that they do not list', () => {
    const users = section(view(large), 'Used by');
    expect([users.sites.length, users.total]).toEqual([100, 150]);
  });
});

describe('search', () => {
  it('matches names and paths, the most connected first', () => {
    expect(search(shop, ' STORE').matches.map(({ label }) => label)).toEqual(['store']);
    expect(search(large, 'store1').matches[0]).toMatchObject({ label: 'Store10', path: 'src/stores/store10.ts' });
    expect(search(shop, 'web/').matches.map(({ label }) => label)).toEqual(['page', 'logIn']);
  });

  it('counts the matches that it does not list', () => {
    const { matches, total } = search(large, 'user');
    expect([matches.length, total]).toEqual([12, 150]);
  });
});

it('names the workspace folder in a path only if there are several', () => {
  expect(workspacePath(['/a/app'], '/a/app/src/x.ts')).toBe('src/x.ts');
  expect(workspacePath(['/a/app', '/a/app-two'], '/a/app-two/x.ts')).toBe('app-two/x.ts');
});
