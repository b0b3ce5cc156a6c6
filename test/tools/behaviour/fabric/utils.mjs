// Stands in for fabric's test/utils, which its package leaves out. Written from how the tests call it.
import { Rect, getFabricDocument, version } from '../fabric';

export const makeRect = (options = {}) => new Rect({ width: 10, height: 10, ...options });

export const makeRects = (count, options) => Array.from({ length: count }, () => makeRect(options));

export const createPointerEvent = (fields = {}) => ({
  clientX: 0,
  clientY: 0,
  preventDefault() {},
  stopPropagation() {},
  ...fields,
});

export function createSVGElement(tag, attributes = {}) {
  const element = getFabricDocument().createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** What `toObject()` gives for a shape with default settings. */
export const createReferenceObject = (type, fields = {}) => ({
  ...{ type, version, originX: 'center', originY: 'center', left: 0, top: 0, width: 0, height: 0 },
  ...{ fill: 'rgb(0,0,0)', fillRule: 'nonzero', paintFirst: 'fill', backgroundColor: '', shadow: null },
  ...{ stroke: null, strokeWidth: 1, strokeDashArray: null, strokeDashOffset: 0, strokeUniform: false },
  ...{ strokeLineCap: 'butt', strokeLineJoin: 'miter', strokeMiterLimit: 4 },
  ...{ scaleX: 1, scaleY: 1, skewX: 0, skewY: 0, angle: 0, flipX: false, flipY: false },
  ...{ opacity: 1, visible: true, globalCompositeOperation: 'source-over' },
  ...fields,
});
