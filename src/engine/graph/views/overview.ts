import { counted, type RankedGlobal } from '../../model/graph';
import type { Vertex } from '../network';
import { rank } from '../ranking';
import { bundle } from './bundles';
import type { Drawing } from './drawing';
import { folderRows, sourcesOf } from './folders';
import { page, vertexRow, type Row } from './rows';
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
  for (const { global, consumers } of rankingIn(scope)) {
    const vertex = scope.network.vertex(global.id);
    const showing = consumers.filter(({ findings }) => findings.some((finding) => scope.shows(finding)));
    if (!vertex || seen.has(vertex) || showing.length === 0) continue;
    seen.add(vertex);
    const caption = `${global.kind} · ${counted(showing.length, 'consumer')}`;
    yield vertexRow(scope, GLOBALS, vertex, { rank: seen.size, kind: global.kind, subject: global.id, caption });
  }
  for (const { global } of scope.graph.ranking()) {
    const vertex = scope.network.vertex(global.id);
    if (vertex && !seen.has(vertex)) scope.filtered.add(vertex);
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
  return rank(scope.network, (consumer) => scope.inFolder(consumer));
}
