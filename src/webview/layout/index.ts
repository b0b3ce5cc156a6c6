import type { GraphView } from '../../engine/model/graph';
import { sideBySide } from './columns';
import type { GraphLayout } from './geometry';
import type { Measure } from './labels';
import { stacked } from './rails';

/** Places a view in `room` pixels of width, at full size. Given the layout on screen, it moves as little as it can. */
export function layOut(view: GraphView, room: number, measure: Measure, previous?: GraphLayout): GraphLayout {
  if (previous && !previous.columns) return stacked(view, room);
  return sideBySide(view, room, measure, previous) ?? stacked(view, room);
}
