import type { ViewEdge } from '../../model/graph';
import { sizeOf, type Arc, type Network, type Vertex } from '../network';
import type { Row } from './rows';

/** An edge of a view, and the arcs that it stands for. */
export interface Bundle {
  readonly edge: ViewEdge;
  readonly arcs: readonly Arc[];
}

/** At most three edges join two rows: writes and injected dependencies never vanish among the other kinds. */
export function bundle(network: Network, arcs: readonly Arc[], from: readonly Row[], to: readonly Row[]): Bundle[] {
  const [sources, targets] = [rowsByMember(from), rowsByMember(to)];
  const found = new Map<string, { source: Row; target: Row; arcs: Arc[] }>();
  for (const arc of arcs) {
    const [source, target] = [sources.get(arc.from), targets.get(arc.to)];
    if (!source || !target || source === target) continue;
    const track = arc.kind === 'write' || arc.kind === 'injected' ? arc.kind : 'use';
    const id = `${track}:${source.node.id}>${target.node.id}`;
    const entry = found.get(id) ?? { source, target, arcs: [] };
    entry.arcs.push(arc);
    found.set(id, entry);
  }
  return [...found].map(([id, { source, target, arcs: inside }]) => {
    const main = inside.reduce((a, b) => (b.findings.length > a.findings.length ? b : a));
    const total = (size: (arc: Arc) => number): number => inside.reduce((sum, arc) => sum + size(arc), 0);
    const single = source.node.subject !== undefined && target.node.subject !== undefined;
    const edge = {
      id,
      from: source.node.id,
      to: target.node.id,
      kind: main.kind,
      count: total(({ findings }) => findings.length) || total(sizeOf),
      hidden: main.findings.length > 0,
      cycle: single && inside.some((arc) => network.closesCycle(arc)),
    };
    return { edge, arcs: inside };
  });
}

function rowsByMember(rows: readonly Row[]): Map<Vertex, Row> {
  return new Map(rows.flatMap((row) => row.members.map((member) => [member, row] as const)));
}
