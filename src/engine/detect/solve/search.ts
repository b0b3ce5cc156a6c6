import { memoize } from './memo';

export interface Expansion<Node, Found> {
  readonly found?: Found;
  readonly next: readonly Node[];
}

/**
 * Finds what lies nearest to a node along the edges that `expand` gives. Recursion needs no special case, and nodes
 * that lead to nothing are never searched twice.
 */
export function nearest<Node, Found>(
  expand: (node: Node) => Expansion<Node, Found>,
): (start: Node) => Found | undefined {
  const expansionOf = memoize(expand);
  const barren = new Set<Node>();
  return memoize((start) => {
    const seen = new Set([start]);
    for (const node of seen) {
      if (barren.has(node)) continue;
      const { found, next } = expansionOf(node);
      if (found !== undefined) return found;
      for (const successor of next) seen.add(successor);
    }
    for (const node of seen) barren.add(node);
    return undefined;
  });
}
