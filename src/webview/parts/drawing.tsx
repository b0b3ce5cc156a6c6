import { useState, type KeyboardEvent, type ReactElement } from 'react';
import type { GraphView } from '../../engine/model/graph';
import type { Explorer } from '../explorer';
import { frameOf, type Box, type GraphLayout, type Route } from '../layout/geometry';
import type { Measure } from '../layout/labels';
import { edgesAround, neighbour } from '../navigation';
import { describeEdge } from '../wording';
import { activate } from './activate';
import { Edge } from './edge';
import { toneOf } from './marks';
import { Node } from './node';

interface DrawingProps {
  explorer: Explorer;
  view: GraphView;
  layout: GraphLayout;
  measure: Measure;
  /** The space above it, in pixels. */
  top: number;
}

export function Drawing({ explorer, view, layout, measure, top }: DrawingProps): ReactElement {
  const { zoom, query } = explorer.state;
  const { boxes, routes, width, height } = layout;
  const [pointed, point] = useState<string>();
  const [cursor, setCursor] = useState<string>();
  const nodes = new Map(boxes.map(({ node }) => [node.id, node]));
  const touching = (id: string | undefined): Route[] => {
    const edges = edgesAround(view, id);
    return routes.filter(({ edge }) => edges.has(edge));
  };
  const spotlight = [touching(pointed), touching(query.selected)].find((found) => found.length > 0);
  // Of a mesh, the edges of the node that the details describe stand out from the start.
  const lit = new Set(spotlight ?? touching(view.details?.id).filter(({ crowded }) => crowded));
  const near = new Set([...lit].flatMap(({ edge }) => [edge.from, edge.to, nodes.get(edge.from)?.parent]));
  const heaviest = Math.max(...routes.map(({ edge }) => edge.count));
  const tabStop = [cursor, query.selected, view.details?.id, boxes[0]?.node.id].find((id) => id && nodes.has(id));
  const pointing = (id: string): object => ({
    onPointerEnter: () => point(id),
    onPointerLeave: () => point(undefined),
  });

  const press = (event: KeyboardEvent<SVGGElement>, box: Box): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = neighbour(boxes, box, event.key);
    if (next) event.currentTarget.ownerSVGElement?.querySelectorAll<SVGGElement>('.node')[boxes.indexOf(next)]?.focus();
    else if (event.key === 'Enter' && event.shiftKey && box.node.subject) explorer.focusOn(box.node.subject);
    else if (event.key === 'Enter' || event.key === ' ') activate(explorer, box.node);
    else return;
    event.preventDefault();
  };
  const edge = (route: Route): ReactElement => {
    const { id, from, to } = route.edge;
    return (
      <Edge
        key={id}
        route={route}
        description={`${nodes.get(from)?.label} ${describeEdge(route.edge, nodes.get(to)?.label ?? '')}`}
        lit={lit.has(route)}
        heaviest={heaviest}
        className={id === query.selected ? 'selected' : ''}
        onClick={() => explorer.select(id)}
        {...pointing(id)}
      />
    );
  };

  // A shared trunk takes the colour of its heaviest edge.
  const trunks = routes.filter(({ branch }) => branch).sort((a, b) => a.edge.count - b.edge.count);
  return (
    <svg
      className={`drawing ${spotlight ? 'spotlight' : ''}`}
      viewBox={`0 0 ${width} ${height}`}
      width={width * zoom}
      height={height * zoom}
      style={{ marginTop: top, marginLeft: `max(0px, 50% - ${((layout.grid?.span ?? width) * zoom) / 2}px)` }}
      role="group"
      aria-label="Dependency graph. Arrow keys move, Enter selects, Shift+Enter focuses on a node."
    >
      {layout.headings.map(({ id, text, x, y }) => (
        <text key={id} className="heading" x={x} y={y}>
          {text.toUpperCase()}
        </text>
      ))}
      {boxes.map(
        (box) => box.node.open && <rect key={box.node.id} className="frame" rx="4" {...frameOf(box, boxes)} />,
      )}
      <g aria-hidden="true">
        <g className="trunks">
          {trunks.map(({ edge, path }) => (
            <path key={edge.id} className={toneOf(edge)} d={path} />
          ))}
        </g>
        {routes.toSorted(paintOrder).map(edge)}
      </g>
      {boxes.map((box) => {
        const { id, subject } = box.node;
        return (
          <Node
            key={id}
            box={box}
            measure={measure}
            selected={id === query.selected}
            className={`${near.has(id) ? 'lit' : ''} ${id === view.focus?.node ? 'focus' : ''}`}
            tabIndex={id === tabStop ? 0 : -1}
            onClick={() => activate(explorer, box.node)}
            onDoubleClick={() => subject !== undefined && explorer.focusOn(subject)}
            onKeyDown={(event) => press(event, box)}
            onFocus={({ currentTarget }) => {
              setCursor(id);
              if (currentTarget.matches(':focus-visible')) point(id);
            }}
            onBlur={() => point(undefined)}
            {...pointing(id)}
          />
        );
      })}
    </svg>
  );
}

/** Findings over other edges, and on shared rails the long branches first, so that no line covers a junction. */
function paintOrder(a: Route, b: Route): number {
  const weight = ({ edge }: Route): number => Number(edge.hidden) + Number(edge.kind === 'write');
  return (a.branch?.x ?? 0) - (b.branch?.x ?? 0) || weight(a) - weight(b);
}
