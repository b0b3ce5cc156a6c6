import type { ViewNode } from '../../engine/model/graph';
import { insetOf, type Box } from './geometry';
import { outlineOf } from './outlines';

/** The width in pixels of a text in the font of a label or a caption. */
export type Measure = (text: string, role: 'label' | 'caption') => number;

export interface Lettering {
  readonly x: number;
  readonly label: string;
  readonly caption: string;
}

export function naturalWidth(node: ViewNode, measure: Measure): number {
  const { left, right } = paddingOf(node);
  const text = Math.max(measure(node.label, 'label') + badgeOf(node), measure(captionOf(node), 'caption'));
  return Math.ceil(left + text + right + insetOf(node));
}

/** The texts of a box, shortened to fit it. They are never set smaller. */
export function lettering({ node, width }: Box, measure: Measure): Lettering {
  const { left, right } = paddingOf(node);
  const room = width - left - right;
  const caption = captionOf(node);
  const brief = measure(caption, 'caption') > room ? caption.replace(/ consumers?$/, '') : caption;
  return {
    x: left,
    label: shorten(node.label, (text) => measure(text, 'label') <= room - badgeOf(node)),
    caption: shorten(brief, (text) => measure(text, 'caption') <= room),
  };
}

/** In the middle, because names in one column often share a beginning or an end. */
function shorten(text: string, fits: (text: string) => boolean): string {
  const characters = [...text.replace(/\p{Cc}/gu, ' ')];
  if (fits(characters.join(''))) return characters.join('');
  for (let side = Math.min(40, characters.length >> 1); side > 0; side--) {
    const shorter = `${characters.slice(0, side).join('')}…${characters.slice(-side).join('')}`;
    if (fits(shorter)) return shorter;
  }
  return '…';
}

function captionOf(node: ViewNode): string {
  return node.open ? '' : node.caption;
}

function badgeOf(node: ViewNode): number {
  return node.cycle ? 16 : 0;
}

function paddingOf(node: ViewNode): { left: number; right: number } {
  const outline = outlineOf(node.kind);
  const side = outline === 'global' || outline === 'function' ? 16 : 11;
  return {
    left: node.rank !== undefined ? 38 : outline === 'folder' || outline === 'more' ? 26 : side,
    right: side - 2,
  };
}
