import type { ViewEdge, ViewNode } from '../../engine/model/graph';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Rectangle {
  readonly node: ViewNode;
}

export interface Route {
  readonly edge: ViewEdge;
  /** From end to end. */
  readonly path: string;
  /** Where edges share a trunk: the part that is this edge's alone, and the point at which it leaves the trunk. */
  readonly branch?: Point & { readonly path: string };
  readonly head: Point & { readonly pointsLeft: boolean };
  readonly middle: Point;
  /** One of so many edges between two columns that they can be followed only one node at a time. */
  readonly crowded: boolean;
}

/** How the width is shared among columns that stand side by side. */
export interface Grid {
  readonly wanted: readonly number[];
  readonly widths: readonly number[];
  readonly left: number;
  readonly gap: number;
  /** The width that is centred in the panel. Edges that an edit adds may reach past it. */
  readonly span: number;
}

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly headings: readonly (Point & { readonly id: string; readonly text: string })[];
  readonly boxes: readonly Box[];
  readonly routes: readonly Route[];
  /** By column id. Absent where the columns are stacked. */
  readonly columns?: ReadonlyMap<string, { readonly top: number; readonly wanted: number }>;
  readonly grid?: Grid;
}

export const MARGIN = 16;
export const HEADING = 26;
/** A line stops this far from its target, at the back of the arrowhead. */
export const HEAD = 8;
const GAP = 9;
const INSET = 8;

/** The boxes of a column from the top down. The rows of an open folder are set in, to leave room for its frame. */
export function stack(nodes: readonly ViewNode[], { x, y, width }: Omit<Rectangle, 'height'>): Box[] {
  let top = y;
  return nodes.map((node, index) => {
    const inset = node.parent === undefined ? 0 : INSET;
    const height = node.kind === 'more' || node.open ? 26 : 40;
    const box = { node, x: x + inset, y: top, width: width - 2 * inset, height };
    const closesFolder = inset > 0 && nodes[index + 1]?.parent !== node.parent;
    top += height + (node.open ? 2 : GAP) + (closesFolder ? INSET : 0);
    return box;
  });
}

export function bottomOf(boxes: readonly Box[]): number {
  return Math.max(0, ...boxes.map(({ y, height, node }) => y + height + (node.parent === undefined ? 0 : INSET)));
}

export function frameOf(folder: Box, boxes: readonly Box[]): Rectangle {
  const inside = boxes.filter(({ node }) => node.parent === folder.node.id);
  return { x: folder.x, y: folder.y, width: folder.width, height: bottomOf([folder, ...inside]) - folder.y };
}

export function insetOf(node: ViewNode): number {
  return node.parent === undefined ? 0 : 2 * INSET;
}
