import { KINDS } from '../../model/findings';
import { counted, type GraphView, type ViewQuery } from '../../model/graph';
import type { DependencyGraph } from '../dependency-graph';
import { detailsOf } from './details';
import { FOCUS, focusRow, neighbourhood } from './neighbourhood';
import { GLOBALS, overview } from './overview';
import { Scope } from './scope';

const MOST_FOLDERS = 200;

export function viewOf(graph: DependencyGraph, query: ViewQuery): GraphView {
  const scope = new Scope(graph, query);
  const focus = query.focus === undefined ? undefined : focusRow(scope, query.focus);
  const drawing = focus ? neighbourhood(scope, focus) : overview(scope);
  const drawn = new Set(drawing.columns.flatMap(({ rows }) => rows.flatMap(({ members }) => members)));
  const filtered = [...scope.filtered].filter((vertex) => !drawn.has(vertex)).length;
  const main = drawing.columns.find(({ id }) => id === FOCUS || id === GLOBALS)?.rows[0]?.node;
  return {
    focus: focus && main && { id: query.focus ?? main.id, label: focus.node.label, node: main.id },
    focusLost: query.focus !== undefined && !focus,
    columns: drawing.columns.map(({ id, title, rows }) => ({ id, title, nodes: rows.map(({ node }) => node) })),
    edges: drawing.bundles.map(({ edge }) => edge),
    leftOut: [...drawing.leftOut, [filtered, 'node hidden by filters', 'nodes hidden by filters'] as const]
      .filter(([count]) => count > 0)
      .map(([count, one, many]) => counted(count, one, many)),
    details: detailsOf(scope, drawing, query.selected) ?? detailsOf(scope, drawing, main?.id),
    ...choices(scope),
  };
}

function choices(scope: Scope): Pick<GraphView, 'kinds' | 'folders'> {
  const kinds = new Map(KINDS.map((kind) => [kind, 0]));
  const folders = new Map<string, number>();
  for (const { fileName } of scope.graph.snapshot.sources) {
    const findings = scope.graph.analysis.findingsIn(fileName);
    if (findings.length === 0) continue;
    for (const { kind } of findings) kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    for (let folder = scope.folderOf(fileName); folder !== ''; folder = folder.replace(/\/?[^/]*$/, '')) {
      folders.set(folder, (folders.get(folder) ?? 0) + findings.length);
    }
  }
  // With a separator that sorts before every character, a folder is followed by its own subfolders.
  const key = (folder: string): string => folder.replaceAll('/', '\0');
  return {
    kinds: [...kinds].filter(([, count]) => count > 0).map(([kind, count]) => ({ kind, count })),
    folders: [...folders]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_FOLDERS)
      .sort(([a], [b]) => (key(a) < key(b) ? -1 : 1))
      .map(([folder, count]) => ({ folder, count })),
  };
}
