import { Analyzer } from '../../../src/engine/detect/analyzer';
import { DependencyGraph } from '../../../src/engine/graph/dependency-graph';
import { viewOf } from '../../../src/engine/graph/views/view';
import { FIRST_QUERY, type GraphView, type ViewQuery } from '../../../src/engine/model/graph';
import { parseFixture, workspaceOf } from '../../support/fixture';

export function graphOf(source: string | Record<string, string>) {
  const snapshot = workspaceOf(typeof source === 'string' ? parseFixture(source).files : source).snapshot();
  return new DependencyGraph(snapshot, new Analyzer().analyze(snapshot));
}

export function consumerId(graph: DependencyGraph, label: string) {
  const all = graph.snapshot.files.flatMap(({ fileName }) => graph.analysis.consumersIn(fileName));
  return all.find((consumer) => consumer.label === label)!.id;
}

export function globalId(graph: DependencyGraph, label: string) {
  return graph.ranking().find(({ global }) => global.label === label)!.global.id;
}

export function view(graph: DependencyGraph, query: Partial<ViewQuery> = {}) {
  return viewOf(graph, { ...FIRST_QUERY, ...query });
}

export const nodesOf = (shown: GraphView) => shown.columns.flatMap((column) => column.nodes);
export const labelsOf = (shown: GraphView) => shown.columns.map((column) => column.nodes.map((node) => node.label));
export const idOf = (shown: GraphView, label: string) => nodesOf(shown).find((node) => node.label === label)!.id;

export function edgesOf(shown: GraphView) {
  const label = (id: string) => nodesOf(shown).find((node) => node.id === id)!.label;
  return shown.edges.map((edge) => `${label(edge.from)} ${edge.kind} ${label(edge.to)}`).sort();
}

/** What the page sends back while it shows the view. */
export function onScreen(shown: GraphView) {
  const nodes = nodesOf(shown);
  return { keep: nodes.map((node) => node.id), open: nodes.filter((node) => node.open).map((node) => node.id) };
}

export const singleton = (name: string, body = '') => `
export class ${name} {
  private static instance?: ${name};
  private count = 0;
  static get() { return (${name}.instance ??= new ${name}()); }
  touch() { ${body} return ++this.count; }
}`;

export const SHOP = {
  'src/db.ts': singleton('Db'),
  'src/session.ts': `export const session = { user: 'guest' };`,
  'src/money.ts': `export function cents(amount: number) { return amount * 100; }`,
  'src/orders/repository.ts': `import { Db } from '../db';
export class Repository {
  save() { return Db.get().touch(); }
}`,
  'src/orders/checkout.ts': `import { cents } from '../money';
import { session } from '../session';
import { store } from './store';
export class Checkout {
  pay() { return [session.user, cents(1), store()]; }
}`,
  'src/orders/store.ts': `import { Db } from '../db';
export function store() { return Db.get().touch() + Db.get().touch(); }`,
  'src/web/login.ts': `import { session } from '../session';
export function logIn(user: string) { session.user = user; }`,
  'src/web/page.ts': `import { Checkout } from '../orders/checkout';
import { Db } from '../db';
export function page() { return [new Checkout().pay(), Db.get().touch()]; }`,
};

/** Consumer `n` lies in one of many folders, and uses Store0 and every store whose number divides `n`. */
export function largeProject(consumers = 150, stores = 20) {
  const files: Record<string, string> = {};
  const numbers = Array.from({ length: stores }, (_, store) => store);
  for (const store of numbers) files[`src/stores/store${store}.ts`] = singleton(`Store${store}`);
  for (let n = 1; n <= consumers; n++) {
    const used = numbers.filter((store) => store === 0 || (store > 1 && n % store === 0));
    const folder = n % 2 ? `views/part${n % 6}` : `feature${n % 28}/code`;
    files[`src/${folder}/user${n}.ts`] = [
      ...used.map((store) => `import { Store${store} } from '../../stores/store${store}';`),
      `export function user${n}${'WithAVeryLongName'.repeat(n % 4)}() {`,
      ...used.map((store) => `  Store${store}.get().touch();`),
      '}',
    ].join('\n');
  }
  return files;
}
