import type { Box, Point } from './geometry';
import { indentation, outlineOf } from './outlines';

export type BoxSide = 'left' | 'right';

/** An end of an edge. Ends on one side of a box meet in one point if they are on the same track. */
export interface End {
  readonly box: Box;
  readonly side: BoxSide;
  readonly track: string;
}

const SPACING = 10;

/** Gives each track on a side a point of its own, so that different arrowheads do not cover each other. */
export function ports(ends: readonly End[]): (end: End) => Point {
  const keyOf = ({ box, side }: End): string => side + box.node.id;
  const tracks = new Map<string, string[]>();
  for (const end of ends) tracks.set(keyOf(end), [...new Set([...(tracks.get(keyOf(end)) ?? []), end.track])].sort());
  return (end) => {
    const { box, side, track } = end;
    const all = tracks.get(keyOf(end)) ?? [track];
    const spacing = Math.min(SPACING, (box.height - SPACING) / Math.max(1, all.length - 1));
    const offset = (all.indexOf(track) - (all.length - 1) / 2) * spacing;
    const inside = indentation(outlineOf(box.node.kind), box.height, offset);
    return { x: side === 'left' ? box.x + inside : box.x + box.width - inside, y: box.y + box.height / 2 + offset };
  };
}
