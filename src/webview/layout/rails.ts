import type { GraphView, ViewColumn, ViewEdge } from '../../engine/model/graph';
import { bottomOf, HEAD, HEADING, MARGIN, stack, type Box, type GraphLayout, type Route } from './geometry';
import { ports, type End } from './ports';
import { outlineOf } from './outlines';

const WIDEST_BOX = 380;
const RAIL_SPACING = 11;
/** From the innermost rail to the boxes. */
const STUB = 24;
const BEND = 6;

/** The edges on one side of a node, which share a vertical line. */
interface Rail {
  readonly edges: ViewEdge[];
  readonly hub: string;
  first: number;
  last: number;
  lane: number;
}

/** For a narrow panel: one column under the other, joined by rails on the left as in a commit graph. */
export function stacked(view: GraphView, room: number): GraphLayout {
  const columns = readingOrder(view);
  const rails = railsOf(view.edges, columns);
  const lanes = Math.max(0, ...rails.map(({ lane }) => lane + 1));
  const margin = room < 400 ? MARGIN / 2 : MARGIN;
  const spacing = Math.min(RAIL_SPACING, (room * 0.28) / Math.max(1, lanes));
  const x = Math.round(margin + (lanes > 0 ? STUB + (lanes - 1) * spacing + 3 : 0));
  const width = Math.max(120, Math.min(WIDEST_BOX, room - x - margin));
  const boxes: Box[] = [];
  const headings = columns.map(({ id, title, nodes }) => {
    const top = bottomOf(boxes) + HEADING + 10;
    boxes.push(...stack(nodes, { x, y: top, width }));
    return { id, text: title, x, y: top - 10 };
  });
  const routes = route(rails, boxes, (lane) => Math.round(x - STUB - lane * spacing));
  return { width: x + width + margin, height: bottomOf(boxes) + MARGIN, headings, boxes, routes };
}

/** The focus, then the side that answers the question asked of it: who shares this, or what does this need? */
export function readingOrder({ columns, focus }: GraphView): ViewColumn[] {
  const centre = columns.findIndex(({ nodes }) => nodes[0]?.id === focus?.node);
  const node = columns[centre]?.nodes[0];
  if (!focus || !node) return columns.toReversed();
  const [users, dependencies] = [columns.slice(0, centre).reverse(), columns.slice(centre + 1)];
  const sides = outlineOf(node.kind) === 'global' ? [...users, ...dependencies] : [...dependencies, ...users];
  return [...columns.slice(centre, centre + 1), ...sides];
}

function railsOf(edges: readonly ViewEdge[], columns: readonly ViewColumn[]): Rail[] {
  const rowOf = new Map(columns.flatMap(({ nodes }) => nodes).map(({ id }, row) => [id, row]));
  const found = new Map<string, Rail>();
  for (const edge of edges) {
    const [from, to] = [rowOf.get(edge.from) ?? 0, rowOf.get(edge.to) ?? 0];
    const hub = from < to ? edge.from : edge.to;
    const key = `${from < to} ${hub}`;
    const rail = found.get(key) ?? { edges: [], hub, first: Math.min(from, to), last: 0, lane: -1 };
    rail.edges.push(edge);
    rail.last = Math.max(rail.last, from, to);
    found.set(key, rail);
  }
  // Rails that start lower lie further in, so that no rail crosses the stub of another's hub.
  const rails = [...found.values()].sort((a, b) => b.first - a.first || a.last - b.last);
  for (const rail of rails) {
    const beside = rails.filter(({ first, last }) => first <= rail.last && rail.first <= last);
    rail.lane = Math.max(...beside.map(({ lane }) => lane)) + 1;
  }
  return rails;
}

function route(rails: readonly Rail[], boxes: readonly Box[], xOf: (lane: number) => number): Route[] {
  const boxOf = new Map(boxes.map((box) => [box.node.id, box]));
  const ended = rails.flatMap(({ edges, hub, lane }) =>
    edges.flatMap((edge) => {
      const inward = edge.to === hub;
      const [top, bottom] = [boxOf.get(hub), boxOf.get(inward ? edge.from : edge.to)];
      if (!top || !bottom) return [];
      const apart = edge.kind === 'write' || edge.kind === 'injected' ? edge.kind : 'use';
      const upper: End = { box: top, side: 'left', track: `rail ${1000 - lane} ${inward ? edge.kind : ''}` };
      const lower: End = { box: bottom, side: 'left', track: `branch ${inward ? apart : edge.kind}` };
      return [{ edge, inward, upper, lower, x: xOf(lane) }];
    }),
  );
  const portOf = ports(ended.flatMap(({ upper, lower }) => [upper, lower]));
  return ended.map(({ edge, inward, upper, lower, x }) => {
    const [a, b] = [portOf(upper), portOf(lower)];
    const [aEnd, bEnd] = inward ? [a.x - HEAD, b.x] : [a.x, b.x - HEAD];
    return {
      edge,
      path: `M${aEnd} ${a.y}H${x + BEND}Q${x} ${a.y} ${x} ${a.y + BEND}V${b.y}H${bEnd}`,
      branch: { x, y: b.y, path: `M${x} ${b.y}H${bEnd}` },
      head: { ...(inward ? a : b), pointsLeft: false },
      middle: { x, y: b.y },
      crowded: false,
    };
  });
}
