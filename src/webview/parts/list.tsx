import type { ReactElement } from 'react';
import type { GraphView, ViewNode } from '../../engine/model/graph';
import type { Explorer } from '../explorer';
import { readingOrder } from '../layout/rails';
import { describeEdge, describeNode } from '../wording';
import { activate } from './activate';
import { EdgeGlyph, NodeGlyph } from './marks';

/** The nodes and edges of the drawing, as headings, lists and buttons. */
export function List({ explorer, view }: { explorer: Explorer; view: GraphView }): ReactElement {
  const { selected } = explorer.state.query;
  const nodes = view.columns.flatMap((column) => column.nodes);
  const labels = new Map(nodes.map(({ id, label }) => [id, label]));
  const item = (node: ViewNode): ReactElement => {
    const inside = nodes.filter(({ parent }) => parent === node.id);
    const edges = view.edges.filter(({ from }) => from === node.id);
    return (
      <li key={node.id}>
        <button
          className="row"
          aria-label={describeNode(node)}
          aria-expanded={node.open}
          aria-pressed={node.subject === undefined ? undefined : node.id === selected}
          onClick={() => activate(explorer, node)}
        >
          <NodeGlyph kind={node.kind} />
          <strong>{node.rank === undefined ? node.label : `${node.rank}. ${node.label}`}</strong>
          <span className="quiet">{node.cycle ? `${node.caption} · in a cycle` : node.caption}</span>
        </button>
        {inside.length + edges.length > 0 && (
          <ul>
            {inside.map(item)}
            {edges.map((edge) => (
              <li key={edge.id}>
                <button className="row" aria-pressed={edge.id === selected} onClick={() => explorer.select(edge.id)}>
                  <EdgeGlyph kind={edge.kind} hidden={edge.hidden} />
                  <span>{describeEdge(edge, labels.get(edge.to) ?? '')}</span>
                </button>
              </li>
            ))}
          </ul>
        )}
      </li>
    );
  };
  return (
    <section className="list" aria-label="Dependencies as a list">
      {readingOrder(view).map((column) => (
        <section key={column.id}>
          <h2>{column.title}</h2>
          <ul>{column.nodes.filter(({ parent }) => parent === undefined).map(item)}</ul>
        </section>
      ))}
    </section>
  );
}
