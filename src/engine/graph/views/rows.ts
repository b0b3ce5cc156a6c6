import { counted, type RankedGlobal, type ViewNode } from '../../model/graph';
import { kindOf, nodeOf, type Vertex } from '../network';
import type { Scope } from './scope';

/** A node of a view, and the vertices whose arcs end at it. */
export interface Row {
  readonly node: ViewNode;
  readonly members: readonly Vertex[];
}

export interface Column {
  readonly id: string;
  readonly title: string;
  readonly rows: readonly Row[];
}

export interface Paging {
  /** The id of the node that stands for the rest. */
  readonly id: string;
  readonly size: number;
  readonly noun: string;
  readonly plural?: string;
  readonly parent?: string;
}

export function vertexRow(scope: Scope, column: string, vertex: Vertex, extra: Partial<ViewNode> = {}): Row {
  const shared = vertex.globals.find((global) => global.kind !== 'hardwired-new');
  const node = {
    ...nodeOf(vertex),
    id: `${column}|${vertex.id}`,
    subject: shared?.id ?? vertex.id,
    caption: captionOf(vertex),
    cycle: scope.network.inCycle(vertex),
    ...extra,
  };
  return { node, members: [vertex] };
}

/** One node for a row of the ranking. With several globals it is no vertex, and its subject is their thing. */
export function rankedRow(scope: Scope, column: string, ranked: RankedGlobal, members: readonly Vertex[]): Row {
  const { thing, global, globals, consumers } = ranked;
  const showing = consumers.filter(({ findings }) => findings.some((finding) => scope.shows(finding)));
  const caption = `${global.harm} · ${counted(showing.length, 'consumer')}`;
  const common = { label: thing.label, kind: global.kind, caption };
  const [only] = members;
  if (only && globals.length === 1) return vertexRow(scope, column, only, { ...common, subject: global.id });
  return { node: { ...common, id: `${column}|${thing.id}`, subject: thing.id, cycle: false }, members };
}

/** The first page of the rows, best first, except that those on screen keep their order. Then a row for the rest. */
export function page(
  scope: Scope,
  rows: readonly Row[],
  { id, size, noun, plural = `${noun}s`, parent }: Paging,
): Row[] {
  const place = (row: Row): number => scope.kept.get(row.node.id) ?? -1;
  const kept = rows.filter((row) => place(row) >= 0).sort((a, b) => place(a) - place(b));
  const ordered = [...kept, ...rows.filter((row) => place(row) < 0)];
  const room = Math.max(size, kept.length) + (scope.query.more === id ? size : 0);
  // A row that stands for one other saves no space, but one that is on screen has to stay as it is.
  const spare = scope.kept.has(id) && scope.query.more !== id ? 0 : 1;
  if (ordered.length <= room + spare) return ordered;
  const rest = ordered.slice(room);
  const label = counted(rest.length, `more ${noun}`, `more ${plural}`);
  const node: ViewNode = { id, label, kind: 'more', caption: '', cycle: false, parent };
  return [...ordered.slice(0, room), { node, members: rest.flatMap(({ members }) => members) }];
}

export function usersOf(vertex: Vertex): number {
  return new Set(vertex.incoming.filter(({ findings }) => findings.length > 0).map(({ from }) => from)).size;
}

export function consumerCaption({ consumer, outgoing }: Vertex): string {
  const hidden = new Set(outgoing.flatMap(({ findings }) => findings.map(({ globalId }) => globalId))).size;
  return [consumer?.type, hidden > 0 && `${hidden} hidden`].filter(Boolean).join(' · ');
}

function captionOf(vertex: Vertex): string {
  const kind = kindOf(vertex);
  if (kind === vertex.consumer?.type) return consumerCaption(vertex);
  const users = usersOf(vertex);
  return users > 0 ? `${kind} · ${counted(users, 'consumer')}` : kind;
}
