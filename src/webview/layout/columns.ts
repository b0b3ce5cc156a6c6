import type { GraphView, ViewEdge } from '../../engine/model/graph';
import { bottomOf, HEAD, HEADING, MARGIN, stack, type Box, type Grid, type GraphLayout, type Route } from './geometry';
import { naturalWidth, type Measure } from './labels';
import { ports, type End } from './ports';

const WIDTH = { least: 110, narrowestCut: 176, scrolled: 230, most: 290 };
const GAP = { least: 52, scrolled: 110, most: 150, mostOfTwo: 340 };
/** A short column is centred beside this much of a long one, so that it is on screen without scrolling. */
const FIRST_SCREEN = 540;
const ARC = 40;
/** From this width on, columns that do not fit are scrolled to rather than stacked. */
const WIDE = 720;
const MOST_TRACEABLE_EDGES = 18;

/** Columns side by side, or undefined if their labels would have to be cut too short to read. */
export function sideBySide(
  view: GraphView,
  room: number,
  measure: Measure,
  previous?: GraphLayout,
): GraphLayout | undefined {
  const columnOf = new Map(view.columns.flatMap(({ nodes }, index) => nodes.map(({ id }) => [id, index] as const)));
  const last = view.columns.length - 1;
  const centre = columnOf.get(view.focus?.node ?? '') ?? last;
  const hasArcs = (index: number): boolean =>
    view.edges.some(({ from, to }) => columnOf.get(from) === index && columnOf.get(to) === index);
  const [left, right] = [MARGIN + (hasArcs(0) ? ARC : 0), MARGIN + (hasArcs(last) ? ARC : 0)];
  const wanted = view.columns.map(({ id, nodes }) => {
    const natural = Math.max(WIDTH.least, ...nodes.map((node) => naturalWidth(node, measure)));
    // A few pixels to spare, and no shrinking, keep the columns still while counts and names change.
    const before = previous?.columns?.get(id)?.wanted ?? 0;
    return natural <= before ? before : natural + 8;
  });
  const unchanged = previous?.grid && previous.grid.left >= left && String(previous.grid.wanted) === String(wanted);
  const grid = unchanged ? previous.grid : gridFor(wanted, [left, right], room, view.focus ? GAP.most : GAP.mostOfTwo);
  if (grid.span > room && room < WIDE && !previous) return undefined;

  const { widths, gap } = grid;
  const heights = view.columns.map(({ nodes }) => bottomOf(stack(nodes, { x: 0, y: 0, width: 0 })));
  const band = Math.min(FIRST_SCREEN, Math.max(...heights));
  const placed = view.columns.map(({ id, title, nodes }, index) => {
    const centred = MARGIN + HEADING + Math.max(0, Math.round((band - heights[index]!) / 2));
    const top = previous?.columns?.get(id)?.top ?? centred;
    const [x, width] = [grid.left + sum(widths.slice(0, index)) + index * gap, widths[index]!];
    return {
      id,
      top,
      wanted: wanted[index]!,
      heading: { id, text: title, x, y: top - 11 },
      boxes: stack(nodes, { x, y: top, width }),
    };
  });
  const boxes = placed.flatMap((column) => column.boxes);
  return {
    width: Math.max(grid.span, grid.left + sum(widths) + last * gap + right),
    height: bottomOf(boxes) + MARGIN,
    headings: placed.map(({ heading }) => heading),
    boxes,
    routes: route(view.edges, boxes, (id) => (columnOf.get(id) ?? 0) - centre),
    columns: new Map(placed.map(({ id, top, wanted }) => [id, { top, wanted }])),
    grid,
  };
}

function gridFor(wanted: readonly number[], [left, right]: [number, number], room: number, widestGap: number): Grid {
  const gaps = wanted.length - 1;
  const fitted = fitWidths(wanted, room - left - right - gaps * GAP.least);
  const widths = fitted ?? wanted.map((width) => Math.min(width, WIDTH.scrolled));
  const spare = (room - left - right - sum(widths)) / Math.max(1, gaps);
  const gap = fitted ? Math.floor(Math.min(widestGap, spare)) : room < WIDE ? GAP.least : GAP.scrolled;
  return { wanted, widths, left, gap, span: left + sum(widths) + gaps * gap + right };
}

/** Cuts the widest columns first. */
function fitWidths(wanted: readonly number[], room: number): number[] | undefined {
  for (let most = WIDTH.most; most >= WIDTH.narrowestCut; most -= 2) {
    const widths = wanted.map((width) => Math.min(width, most));
    if (sum(widths) <= room) return widths;
  }
  return undefined;
}

function route(edges: readonly ViewEdge[], boxes: readonly Box[], stepOf: (id: string) => number): Route[] {
  const boxOf = new Map(boxes.map((box) => [box.node.id, box]));
  const ended = edges.flatMap((edge) => {
    const [from, to] = [boxOf.get(edge.from), boxOf.get(edge.to)];
    if (!from || !to) return [];
    // An edge within a column bulges away from the focus.
    const outer = stepOf(edge.from) !== stepOf(edge.to) ? undefined : stepOf(edge.from) < 0 ? 'left' : 'right';
    const apart = edge.kind === 'write' || edge.kind === 'injected' ? edge.kind : 'use';
    const start: End = { box: from, side: outer ?? 'right', track: `from ${apart}` };
    const end: End = { box: to, side: outer ?? 'left', track: `to ${edge.kind}` };
    return [{ edge, start, end }];
  });
  const portOf = ports(ended.flatMap(({ start, end }) => [start, end]));
  const loads = new Map<number, number>();
  for (const { from } of edges) loads.set(stepOf(from), (loads.get(stepOf(from)) ?? 0) + 1);
  const sizeOf = (step: number): number => boxes.filter(({ node }) => stepOf(node.id) === step).length;
  const isMesh = (step: number): boolean => sizeOf(step) > 1 && sizeOf(step + 1) > 1;
  const crowded = new Set(
    [...loads].flatMap(([step, load]) => (load > MOST_TRACEABLE_EDGES && isMesh(step) ? step : [])),
  );
  return ended.map(({ edge, start, end }) => {
    const [a, tip] = [portOf(start), portOf(end)];
    const pointsLeft = end.side === 'right';
    const b = { x: tip.x + (pointsLeft ? HEAD : -HEAD), y: tip.y };
    const bulge = Math.min(ARC + 8, 26 + Math.abs(a.y - b.y) / 12) * (pointsLeft ? 1 : -1);
    const turn = start.side === end.side ? a.x + bulge : (a.x + b.x) / 2;
    return {
      edge,
      path: `M${a.x} ${a.y}C${turn} ${a.y} ${turn} ${b.y} ${b.x} ${b.y}`,
      head: { ...tip, pointsLeft },
      middle: { x: (a.x + b.x + 6 * turn) / 8, y: (a.y + b.y) / 2 },
      crowded: crowded.has(stepOf(edge.from)),
    };
  });
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
