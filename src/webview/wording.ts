import { counted, type EdgeKind, type ViewEdge, type ViewNode } from '../engine/model/graph';

const VERBS: Readonly<Record<EdgeKind, string>> = {
  read: 'reads',
  write: 'writes',
  call: 'calls',
  construct: 'constructs',
  injected: 'is given',
};

export function describeNode(node: ViewNode): string {
  const kind = node.kind === 'folder' && 'folder';
  const parts = [node.label, node.rank && `rank ${node.rank}`, kind, node.caption, node.cycle && 'in a cycle'];
  return parts.filter(Boolean).join(', ').replaceAll(' · ', ', ');
}

/** Without its subject: "calls Db, hidden, 2 places". */
export function describeEdge(edge: ViewEdge, target: string): string {
  const parts = [
    `${VERBS[edge.kind]} ${target}`,
    edge.hidden && 'hidden',
    edge.count > 1 && counted(edge.count, 'place'),
  ];
  return [...parts, edge.cycle && 'in a cycle'].filter(Boolean).join(', ');
}
