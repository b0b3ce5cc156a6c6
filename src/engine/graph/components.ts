interface Visit<T> {
  readonly node: T;
  readonly index: number;
  readonly rest: Iterator<T>;
  low: number;
  placed: boolean;
}

/**
 * The strongly connected components, each listed after all those it leads to.
 * Tarjan's algorithm, on a stack of its own because a call chain can be deeper than the runtime's.
 */
export function components<T>(nodes: Iterable<T>, successors: (node: T) => Iterable<T>): T[][] {
  const found: T[][] = [];
  const visits = new Map<T, Visit<T>>();
  const unplaced: Visit<T>[] = [];
  const trail: Visit<T>[] = [];
  const enter = (node: T): void => {
    const rest = successors(node)[Symbol.iterator]();
    const visit = { node, index: visits.size, low: visits.size, rest, placed: false };
    visits.set(node, visit);
    unplaced.push(visit);
    trail.push(visit);
  };
  for (const root of nodes) {
    if (!visits.has(root)) enter(root);
    for (let visit = trail.at(-1); visit; visit = trail.at(-1)) {
      const next = visit.rest.next();
      if (!next.done) {
        const seen = visits.get(next.value);
        if (!seen) enter(next.value);
        else if (!seen.placed) visit.low = Math.min(visit.low, seen.index);
        continue;
      }
      trail.pop();
      const caller = trail.at(-1);
      if (caller) caller.low = Math.min(caller.low, visit.low);
      if (visit.low < visit.index) continue;
      const members = unplaced.splice(unplaced.lastIndexOf(visit));
      for (const member of members) member.placed = true;
      found.push(members.map((member) => member.node));
    }
  }
  return found;
}
