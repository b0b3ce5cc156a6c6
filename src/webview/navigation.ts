import type { GraphView, ViewEdge } from '../engine/model/graph';
import type { Box } from './layout/geometry';

/** The box that a key leads to: up and down in reading order, left and right to the nearest of the next column. */
export function neighbour(boxes: readonly Box[], from: Box, key: string): Box | undefined {
  const index = boxes.indexOf(from);
  const across = (side: readonly Box[]): Box | undefined => {
    // Measured between centres, because the rows of an open folder are set in.
    const distance = (box: Box): number => Math.abs(centre(box) - centre(from)) * 100 + Math.abs(box.y - from.y);
    return side.toSorted((a, b) => distance(a) - distance(b))[0];
  };
  switch (key) {
    case 'ArrowDown':
      return boxes[index + 1];
    case 'ArrowUp':
      return boxes[index - 1];
    case 'ArrowRight':
      return across(boxes.filter((box) => box.x > from.x + from.width));
    case 'ArrowLeft':
      return across(boxes.filter((box) => box.x + box.width < from.x));
    case 'Home':
      return boxes[0];
    case 'End':
      return boxes.at(-1);
    default:
      return undefined;
  }
}

/** The edge itself, or the edges of a node or an open folder with all that join them to the focus. */
export function edgesAround({ columns, edges, focus }: GraphView, id: string | undefined): Set<ViewEdge> {
  const middle = columns.findIndex(({ nodes }) => nodes[0]?.id === focus?.node);
  const steps = new Map(
    columns.flatMap(({ nodes }, index) => nodes.map((node) => [node.id, Math.abs(index - middle)])),
  );
  const inside = columns.flatMap(({ nodes }) => nodes).filter((node) => id && [node.id, node.parent].includes(id));
  const trail = new Set(inside.map((node) => node.id));
  const found = new Set(edges.filter((edge) => edge.id === id || trail.has(edge.from) || trail.has(edge.to)));
  for (const here of focus ? trail : []) {
    for (const edge of edges) {
      const there = edge.from === here ? edge.to : edge.to === here ? edge.from : here;
      if (steps.get(there)! >= steps.get(here)!) continue;
      found.add(edge);
      trail.add(there);
    }
  }
  return found;
}

function centre({ x, width }: Box): number {
  return x + width / 2;
}
