import type { SearchResult } from '../../model/graph';
import { workspacePath } from '../../project/files/paths';
import type { DependencyGraph } from '../dependency-graph';
import { kindOf, type Vertex } from '../network';
import { compareNames } from '../ranking';

const MOST_MATCHES = 12;

/** Whole names first, then beginnings, parts and paths; among equals the most connected. */
export function search(graph: DependencyGraph, text: string): SearchResult {
  const wanted = text.trim().toLowerCase();
  const found = graph
    .network()
    .vertices()
    .map((vertex) => {
      const path = vertex.at ? workspacePath(graph.snapshot.roots, vertex.at.file) : '';
      const label = vertex.label.toLowerCase();
      const tests = [label === wanted, label.startsWith(wanted), label.includes(wanted)];
      return { vertex, path, quality: [...tests, path.toLowerCase().includes(wanted)].indexOf(true) };
    })
    .filter(({ quality }) => wanted !== '' && quality >= 0)
    .sort((a, b) => a.quality - b.quality || degree(b.vertex) - degree(a.vertex) || compareNames(a.vertex, b.vertex));
  const matches = found.slice(0, MOST_MATCHES).map(({ vertex, path }) => {
    const kind = kindOf(vertex);
    const id = vertex.globals.find((global) => global.kind === kind)?.id ?? vertex.id;
    return { id, label: vertex.label, kind, path };
  });
  return { matches, total: found.length };
}

function degree({ incoming, outgoing }: Vertex): number {
  return incoming.length + outgoing.length;
}
