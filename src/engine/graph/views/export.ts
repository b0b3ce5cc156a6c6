import type { GraphFormat, ViewQuery } from '../../model/graph';
import { workspacePath } from '../../project/files/paths';
import type { DependencyGraph } from '../dependency-graph';
import { formatGraph } from '../formats';
import { viewOf } from './view';

/** The view that the query gives, or without one the whole graph, with paths relative to the workspace. */
export function exportGraph(graph: DependencyGraph, format: GraphFormat, query?: ViewQuery): string {
  const relative = (file: string): string => workspacePath(graph.snapshot.roots, file);
  if (!query) return formatGraph(graph.whole(), format, relative);
  const view = viewOf(graph, query);
  const nodes = view.columns
    .flatMap((column) => column.nodes)
    .filter(({ open }) => !open)
    .map(({ id, label, kind, file, line }) => ({ id, label, kind, file, line }));
  const edges = view.edges.map(({ from, to, kind, count, hidden, cycle }) => ({
    from,
    to,
    kind,
    count,
    hidden,
    cycle,
  }));
  return formatGraph({ nodes, edges }, format, relative);
}
