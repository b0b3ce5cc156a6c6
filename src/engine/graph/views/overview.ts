import type { RankedGlobal } from '../../model/graph';
import type { Vertex } from '../network';
import { bundle } from './bundles';
import type { Drawing } from './drawing';
import { folderRows, sourcesOf } from './folders';
import { page, rankedRow, vertexRow, type Row } from './rows';
import type { Scope } from './scope';

const GLOBALS_PER_PAGE = 8;
export const GLOBALS = 'globals';

/** The top-ranked globals, and their consumers by folder. */
export function overview(scope: Scope): Drawing {
  const rows = [...globalRows(scope)];
  const paged = page(scope, rows, { id: `${GLOBALS}|more`, size: GLOBALS_PER_PAGE, noun: 'global' });
  const shown = paged.filter(({ node }) => node.kind !== 'more');
  const arcs = shown
    .flatMap(({ members }) => members.flatMap((vertex) => scope.incoming(vertex)))
    .filter((arc) => arc.findings.length > 0 || arc.kind === 'injected');
  const consumers = new Set(sourcesOf(arcs));
  const folders = folderRows(scope, 'consumers', [...consumers]);
  const others = scope.network
    .vertices()
    .filter((vertex) => !consumers.has(vertex) && vertex.consumer && scope.inFolder(vertex.consumer))
    .filter(({ outgoing }) => outgoing.some(({ findings }) => findings.some((finding) => scope.shows(finding))));
  const columns = [
    { id: 'consumers', title: 'Consumers', rows: folders },
    { id: GLOBALS, title: 'Fix first', rows: paged },
  ];
  return {
    columns: rows.length > 0 ? columns : [],
    bundles: bundle(scope.network, arcs, folders, shown),
    leftOut: [
      [rows.length - shown.length, 'lower-ranked global'],
      [others.length, 'consumer that uses only those', 'consumers that use only those'],
    ],
  };
}

function* globalRows(scope: Scope): Iterable<Row> {
  const seen = new Set<Vertex>();
  let rank = 0;
  for (const ranked of rankingIn(scope)) {
    const members = scope.verticesOf(ranked).filter((vertex) => !seen.has(vertex));
    const isShown = ranked.consumers.some(({ findings }) => findings.some((finding) => scope.shows(finding)));
    if (members.length === 0 || !isShown) continue;
    for (const vertex of members) seen.add(vertex);
    const { node } = rankedRow(scope, GLOBALS, ranked, members);
    yield { node: { ...node, rank: ++rank }, members };
  }
  for (const vertex of scope.graph.ranking().flatMap((ranked) => scope.verticesOf(ranked))) {
    if (!seen.has(vertex)) scope.filtered.add(vertex);
  }
  // A global that has just lost its last access stays, so that the user sees the edges turn into injected ones.
  for (const vertex of scope.network.vertices()) {
    if (seen.has(vertex) || scope.filtered.has(vertex) || !scope.kept.has(`${GLOBALS}|${vertex.id}`)) continue;
    if (vertex.incoming.some(({ kind }) => kind === 'injected')) {
      yield vertexRow(scope, GLOBALS, vertex, { caption: 'injected everywhere' });
    }
  }
}

function rankingIn(scope: Scope): RankedGlobal[] {
  if (scope.query.folder === undefined) return scope.graph.ranking();
  return scope.graph.rankingAmong((consumer) => scope.inFolder(consumer));
}
