import type { ReactElement } from 'react';
import type { EdgeKind, GraphView, NodeKind } from '../../engine/model/graph';
import { CycleMark, EdgeGlyph, NodeGlyph, nodeTone } from './marks';

const NODES: readonly (readonly [NodeKind, string])[] = [
  ['singleton', 'global'],
  ['ambient', 'ambient'],
  ['class', 'class'],
  ['function', 'function'],
  ['module', 'module'],
  ['folder', 'folder'],
];
const EDGES: readonly (readonly [EdgeKind, hidden: boolean, string])[] = [
  ['read', true, 'hidden read'],
  ['call', true, 'hidden call'],
  ['write', true, 'write'],
  ['construct', true, 'hardwired new'],
  ['call', false, 'call'],
  ['construct', false, 'new'],
  ['injected', false, 'injected'],
];

/** What the view leaves out, and a legend of the marks that it uses. */
export function Footer({ view }: { view: GraphView }): ReactElement {
  const nodes = view.columns.flatMap((column) => column.nodes);
  const tones = new Set(nodes.map(({ kind }) => nodeTone(kind)));
  const drawn = (kind: EdgeKind, hidden: boolean): boolean =>
    view.edges.some((edge) => edge.kind === kind && edge.hidden === hidden);
  return (
    <footer>
      {view.leftOut.length > 0 && <p className="left-out">Not shown: {view.leftOut.join(', ')}.</p>}
      <ul className="legend" aria-label="Legend">
        {NODES.filter(([kind]) => tones.has(nodeTone(kind))).map(([kind, name]) => (
          <li key={name}>
            <NodeGlyph kind={kind} />
            {name}
          </li>
        ))}
        {EDGES.filter(([kind, hidden]) => drawn(kind, hidden)).map(([kind, hidden, name]) => (
          <li key={name}>
            <EdgeGlyph kind={kind} hidden={hidden} />
            {name}
          </li>
        ))}
        {nodes.some(({ cycle }) => cycle) && (
          <li>
            <svg className="glyph" width="16" height="16" aria-hidden="true">
              <CycleMark x={8} y={8} />
            </svg>
            in a cycle
          </li>
        )}
      </ul>
    </footer>
  );
}
