import type { Basis, Trail } from './trail';

export interface Expansion<Node, Found> {
  readonly found?: Found;
  readonly next: readonly Node[];
}

/**
 * Finds what lies nearest to a node along the edges that `expand` gives. Recursion needs no special case, and nodes
 * that lead to nothing are never searched twice.
 */
export function nearest<Node, Found>(
  trail: Trail,
  expand: (node: Node) => Expansion<Node, Found>,
): (start: Node) => Found | undefined {
  const expansionOf = trail.memoize(expand);
  const barren = new Map<Node, Basis | undefined>();
  const search = (seen: Set<Node>): Found | undefined => {
    for (const node of seen) {
      if (barren.has(node)) {
        trail.note(barren.get(node));
        continue;
      }
      const { found, next } = expansionOf(node);
      if (found !== undefined) return found;
      for (const successor of next) seen.add(successor);
    }
    return undefined;
  };
  return trail.memoize((start) => {
    const seen = new Set([start]);
    const { result, source } = trail.follow(() => search(seen));
    trail.note(source);
    if (result === undefined) for (const node of seen) if (!barren.has(node)) barren.set(node, source);
    return result;
  });
}
