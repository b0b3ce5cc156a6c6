import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { PointerEvent, ReactElement, RefObject } from 'react';
import type { GraphView } from '../../engine/model/graph';
import type { Explorer } from '../explorer';
import { layOut } from '../layout';
import { MARGIN, type GraphLayout } from '../layout/geometry';
import type { Measure } from '../layout/labels';
import { readingOrder } from '../layout/rails';
import { Drawing } from './drawing';

/** What the page needs of its window, besides a place to render. */
export interface Surface {
  readonly measure: Measure;
  /** Returns the function that stops watching. */
  watchSize(element: Element, changed: () => void): () => void;
}

interface StageProps {
  explorer: Explorer;
  view: GraphView;
  surface: Surface;
  stage: RefObject<HTMLDivElement>;
}

/** A press that moves less than this is a click. */
const DRAG = 4;
/** The share of the spare height that goes above a new drawing. */
const ABOVE = 0.4;

/** The scrolling area that holds the drawing. Panning is scrolling, so wheel, keys and touch work as anywhere. */
export function Stage({ explorer, view, surface, stage }: StageProps): ReactElement {
  const { scene, list, query } = explorer.state;
  const [room, setRoom] = useState(0);
  const shown = useRef<{ scene: number; room: number; layout: GraphLayout; top: number }>();
  const drag = useRef<{ x: number; y: number; left: number; top: number }>();

  useLayoutEffect(() => {
    const element = stage.current;
    if (!element) return;
    const resize = (): void => setRoom(element.clientWidth);
    resize();
    return surface.watchSize(element, resize);
  }, []);

  useEffect(() => {
    const zoom = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      explorer.setZoom(explorer.state.zoom * Math.exp(-event.deltaY / 400));
    };
    // React's own wheel listener is passive, and could not keep the editor from zooming too.
    const element = stage.current;
    element?.addEventListener('wheel', zoom, { passive: false });
    return () => element?.removeEventListener('wheel', zoom);
  }, []);

  const placed = useMemo(() => {
    if (room === 0) return undefined;
    const previous = shown.current?.scene === scene && shown.current.room === room ? shown.current : undefined;
    const layout = layOut(view, room, surface.measure, previous?.layout);
    const spare = layout.columns ? Math.max(0, (stage.current?.clientHeight ?? 0) - layout.height) : 0;
    return (shown.current = { scene, room, layout, top: previous?.top ?? Math.round(spare * ABOVE) });
  }, [view, room, scene]);

  useLayoutEffect(() => {
    const element = stage.current;
    if (!placed || !element) return;
    const left = firstLeft(view, placed.layout, room / explorer.state.zoom) * explorer.state.zoom;
    element.scrollTo(explorer.scroll ?? { left, top: 0 });
    explorer.scrolled(element.scrollLeft, element.scrollTop);
  }, [scene, placed !== undefined]);

  // In a narrow panel the details open over the lower part of the stage.
  useEffect(() => {
    stage.current?.querySelector('.node[aria-pressed=true]:focus')?.scrollIntoView({ block: 'nearest' });
  }, [view.details?.id, query.selected]);

  const press = ({ target, currentTarget, button, clientX, clientY, pointerId }: PointerEvent<HTMLElement>): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const onBar = clientX - left > currentTarget.clientWidth || clientY - top > currentTarget.clientHeight;
    if (button !== 0 || onBar || (target as Element).closest('.node, .edge')) return;
    drag.current = { x: clientX, y: clientY, left: currentTarget.scrollLeft, top: currentTarget.scrollTop };
    currentTarget.setPointerCapture(pointerId);
  };
  const move = ({ currentTarget, clientX, clientY }: PointerEvent<HTMLElement>): void => {
    const from = drag.current;
    if (from) currentTarget.scrollTo(from.left + from.x - clientX, from.top + from.y - clientY);
  };
  const release = ({ clientX, clientY }: PointerEvent): void => {
    const from = drag.current;
    if (from && query.selected && Math.hypot(from.x - clientX, from.y - clientY) < DRAG) explorer.select(undefined);
  };

  return (
    <div
      className={list ? 'stage covered' : 'stage'}
      ref={stage}
      onScroll={({ currentTarget }) => explorer.scrolled(currentTarget.scrollLeft, currentTarget.scrollTop)}
      onPointerDown={press}
      onPointerMove={move}
      onPointerUp={release}
      onLostPointerCapture={() => (drag.current = undefined)}
    >
      {placed && (
        <Drawing
          key={scene}
          explorer={explorer}
          view={view}
          layout={placed.layout}
          top={placed.top}
          measure={surface.measure}
        />
      )}
    </div>
  );
}

/** Where a drawing that is too wide starts: with the focus in sight, and most of the side that is read first. */
function firstLeft(view: GraphView, { boxes }: GraphLayout, room: number): number {
  const [focus, next] = readingOrder(view).map(({ nodes }) => boxes.find(({ node }) => node === nodes[0]));
  if (!focus || !next) return 0;
  return next.x > focus.x ? focus.x - 2 * MARGIN : focus.x + focus.width + 2 * MARGIN - room;
}

/** The zoom at which the whole drawing is on screen, but no larger than life. */
export function zoomToFit(stage: HTMLElement | null): number {
  const drawing = stage?.querySelector<SVGSVGElement>('.drawing');
  if (!stage || !drawing) return 1;
  const { width, height } = drawing.viewBox.baseVal;
  return Math.min(
    1,
    stage.clientWidth / width,
    (stage.clientHeight - parseFloat(drawing.style.marginTop) - 1) / height,
  );
}
