import type { SearchResult } from '../../model/graph';
import { workspacePath } from '../../project/files/paths';
import type { DependencyGraph } from '../dependency-graph';
import { kindOf, type Vertex } from '../network';
import { compareNames } from '../ranking';

const MOST_MATCHES = 12;

type Match = SearchResult['matches'][number];

interface Searchable extends Match {
  readonly degree: number;
}

/** Whole names first, then beginnings, parts and paths; among equals the most connected. */
export function search(graph: DependencyGraph, text: string): SearchResult {
  const wanted = text.trim().toLowerCase();
  const vertices = graph.network().vertices();
  const found = [...thingsIn(graph), ...vertices.map((vertex) => searchable(vertex, graph.snapshot.roots))]
    .map((each) => ({ ...each, quality: qualityOf(each, wanted) }))
    .filter(({ quality }) => wanted !== '' && quality >= 0)
    .sort((a, b) => a.quality - b.quality || b.degree - a.degree || compareNames(a, b));
  const matches = found.slice(0, MOST_MATCHES).map(({ id, label, kind, path }) => ({ id, label, kind, path }));
  return { matches, total: found.length };
}

/** The lower the better, and -1 for no match. */
function qualityOf({ label, path }: Match, wanted: string): number {
  const name = label.toLowerCase();
  return [name === wanted, name.startsWith(wanted), name.includes(wanted), path.toLowerCase().includes(wanted)].indexOf(
    true,
  );
}

/** The rows of the ranking that stand for several globals, and so are no vertex. */
function thingsIn(graph: DependencyGraph): Searchable[] {
  return graph
    .ranking()
    .filter(({ globals }) => globals.length > 1)
    .map(({ thing, global, consumers }) => ({ ...thing, kind: global.kind, path: '', degree: consumers.length }));
}

function searchable(vertex: Vertex, roots: readonly string[]): Searchable {
  const { label, at, incoming, outgoing } = vertex;
  const kind = kindOf(vertex);
  const id = vertex.globals.find((global) => global.kind === kind)?.id ?? vertex.id;
  return { id, label, kind, path: at ? workspacePath(roots, at.file) : '', degree: incoming.length + outgoing.length };
}
