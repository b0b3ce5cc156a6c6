import { counted, type Details, type RankedGlobal, type Section } from '../../model/graph';
import type { Arc, Network, Vertex } from '../network';
import { mayBeEliminated, mayBeTested } from '../outcomes';
import type { Bundle } from './bundles';
import type { Drawing } from './drawing';
import type { Row } from './rows';
import type { Scope } from './scope';
import { bareSpan, pathSection, placeAt, placesOf, siteSection } from './sites';

/** What the panel says about a node or an edge of the drawing. */
export function detailsOf(scope: Scope, drawing: Drawing, id: string | undefined): Details | undefined {
  const rows = drawing.columns.flatMap((column) => column.rows);
  const row = rows.find(({ node }) => node.id === id);
  const bundle = drawing.bundles.find(({ edge }) => edge.id === id);
  const [vertex] = row?.members ?? [];
  let details: Details | undefined;
  if (bundle) details = edgeDetails(scope, bundle, rows);
  else if (row?.node.subject !== undefined && vertex) details = subjectDetails(scope, row, vertex);
  return details && { ...details, sections: details.sections.filter(({ total }) => total > 0) };
}

function edgeDetails(scope: Scope, { edge, arcs }: Bundle, rows: readonly Row[]): Details {
  const label = (id: string): string => rows.find(({ node }) => node.id === id)?.node.label ?? '';
  const places = placesOf(edge.hidden ? arcs.filter(isHidden) : arcs, ({ from }) => from.label);
  const closing = edge.cycle ? arcs[0] : undefined;
  const back = closing && shortestRoute(scope.network, closing.to, closing.from);
  const [title, summary] =
    edge.kind === 'injected'
      ? ['Injected at', 'Injected, so a test can replace it.']
      : edge.hidden
        ? ['Accesses', 'Hidden: a test cannot replace it without patching global state.']
        : ['Uses', 'Not a finding, but it brings along the globals of the code it runs.'];
  return {
    id: edge.id,
    title: `${label(edge.from)} → ${label(edge.to)}`,
    kind: edge.kind,
    summary,
    sections: [siteSection(scope, title, places), pathSection('Cycle', back ? [[closing.from, ...back]] : [])],
  };
}

function subjectDetails(scope: Scope, row: Row, first: Vertex): Details {
  const { id, label, kind, subject = '' } = row.node;
  const ranked = scope.graph.rowOf(subject);
  if (ranked?.thing.id !== subject || ranked.globals.length === 1) return vertexDetails(scope, row, first);
  const { sections } = globalPart(scope, row.members);
  const members = pathSection(
    'Stands for',
    ranked.globals.map((global) => [global]),
  );
  return { id, title: label, kind, subject, summary: standingOf(ranked), sections: [members, ...sections] };
}

function standingOf({ consumers, indirect, score }: RankedGlobal): string {
  const others = indirect ? `, and by ${indirect.toLocaleString('en-US')} more through calls` : '';
  return `Used directly by ${counted(consumers.length, 'consumer')}${others}. Score ${score}.`;
}

function vertexDetails(scope: Scope, { node }: Row, vertex: Vertex): Details {
  const shared = globalPart(scope, [vertex]);
  const consuming = consumerPart(scope, vertex);
  const asGlobal = vertex.globals.some(({ id }) => id === node.subject);
  const parts = asGlobal ? [shared, consuming] : [consuming, shared];
  const cycle = shortestRoute(scope.network, vertex, vertex);
  const { snapshot } = scope.graph;
  return {
    id: node.id,
    title: node.label,
    kind: node.kind,
    subject: node.subject,
    summary: parts.find(({ summary }) => summary)?.summary ?? 'No code reaches for it directly.',
    declaration: vertex.at && { at: bareSpan(vertex.at), path: scope.pathOf(vertex.at.file) },
    consumerToTest: vertex.consumer && mayBeTested(snapshot, vertex.consumer) ? vertex.consumer.id : undefined,
    globalToEliminate: vertex.globals.find((global) => mayBeEliminated(snapshot, global))?.id,
    sections: [
      pathFromFocus(scope, vertex),
      pathSection('Shortest cycle', cycle ? [cycle] : []),
      ...parts.flatMap(({ sections }) => sections),
    ],
  };
}

interface Part {
  readonly summary?: string;
  readonly sections: readonly Section[];
}

function globalPart(scope: Scope, vertices: readonly Vertex[]): Part {
  const arcs = vertices.flatMap((vertex) => scope.incoming(vertex));
  const globals = vertices.flatMap((vertex) => vertex.globals);
  const user = ({ from }: Arc): string => from.label;
  const writes = new Map(globals.flatMap((global) => global.writes.map((at) => [`${at.start}${at.file}`, at])));
  const writers = [...writes.values()].map((at) => placeAt(scope, at, 'write'));
  const ranked = scope.graph.ranking().find((row) => globals.some((global) => row.globals.includes(global)));
  const whole = ranked && ranked.globals.length > 1 ? `Ranked as part of ${ranked.thing.label}: ` : '';
  return {
    summary: ranked && whole + standingOf(ranked),
    sections: [
      siteSection(scope, 'Written by', writers),
      siteSection(scope, 'Used by', placesOf(arcs.filter(isHidden), user)),
      siteSection(scope, 'Injected into', placesOf(arcs.filter(isInjected), user)),
    ],
  };
}

function consumerPart(scope: Scope, vertex: Vertex): Part {
  if (!vertex.consumer) return { sections: [] };
  const arcs = scope.outgoing(vertex);
  const target = ({ to }: Arc): string => to.label;
  const { direct, indirect } = scope.graph.reachOf(vertex.id);
  const paths = indirect.filter(({ global }) => scope.shows(global)).map(({ global, path }) => [...path, global]);
  const count = direct.length > 0 ? counted(direct.length, 'hidden dependency', 'hidden dependencies') : undefined;
  const more = indirect.length > 0 ? `, ${indirect.length} ${count ? 'more' : 'hidden'} through calls` : '';
  return {
    summary: count || more ? `${count ?? 'No global used directly'}${more}.` : 'No hidden dependencies.',
    sections: [
      siteSection(scope, 'Accesses to globals', placesOf(arcs.filter(isHidden), target)),
      siteSection(scope, 'Injected', placesOf(arcs.filter(isInjected), target)),
      pathSection('Through calls', paths),
    ],
  };
}

/** How the focus and a node further than one step from it are joined, in whichever direction. */
function pathFromFocus(scope: Scope, vertex: Vertex): Section {
  const focus = scope.query.focus === undefined ? undefined : scope.network.vertex(scope.query.focus);
  const between = (consumer: Vertex, shared: Vertex): Section['paths'] =>
    scope.graph
      .reachOf(consumer.id)
      .indirect.filter(({ global }) => shared.globals.includes(global))
      .map(({ global, path }) => [...path, global]);
  const paths = focus && focus !== vertex ? [...between(focus, vertex), ...between(vertex, focus)] : [];
  return pathSection('Hidden path', paths);
}

/** Within one group of vertices that run each other's code. At least one step long. */
function shortestRoute(network: Network, start: Vertex, goal: Vertex): Vertex[] | undefined {
  const previous = new Map<Vertex, Vertex | undefined>([[start, undefined]]);
  for (const vertex of previous.keys()) {
    for (const next of vertex.runs) {
      if (next === vertex || network.groupOf(next) !== network.groupOf(start)) continue;
      if (next === goal) {
        const route = [goal];
        for (let step: Vertex | undefined = vertex; step; step = previous.get(step)) route.push(step);
        return route.reverse();
      }
      if (!previous.has(next)) previous.set(next, vertex);
    }
  }
  return undefined;
}

function isHidden({ findings }: Arc): boolean {
  return findings.length > 0;
}

function isInjected({ kind }: Arc): boolean {
  return kind === 'injected';
}
