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

function centre({ x, width }: Box): number {
  return x + width / 2;
}
