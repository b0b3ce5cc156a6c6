import type { NodeKind } from '../../engine/model/graph';

export type Outline = 'global' | 'class' | 'function' | 'module' | 'folder' | 'more';

export function outlineOf(kind: NodeKind): Outline {
  const own = kind === 'class' || kind === 'function' || kind === 'module' || kind === 'folder' || kind === 'more';
  return own ? kind : 'global';
}

/** An SVG path, with the top left corner at the origin. */
export function outlinePath(outline: Outline, width: number, height: number): string {
  const cut = height / 4;
  const rounded = (r: number): string => {
    const arc = `A${r} ${r} 0 0 1`;
    return `M${r} 0H${width - r}${arc} ${width} ${r}V${height - r}${arc} ${width - r} ${height}H${r}${arc} 0 ${height - r}V${r}${arc} ${r} 0Z`;
  };
  switch (outline) {
    case 'global':
      return `M${cut} 0H${width - cut}L${width} ${height / 2}L${width - cut} ${height}H${cut}L0 ${height / 2}Z`;
    case 'module':
      return `M0 0H${width - cut}L${width} ${cut}V${height}H0Z`;
    case 'folder': {
      const tab = Math.min(44, width / 2.5);
      return `M0 -3H${tab - 4}L${tab} 1H${width}V${height}H0Z`;
    }
    case 'class':
      return rounded(height / 12);
    case 'function':
      return rounded(height / 2);
    case 'more':
      return rounded(4);
  }
}

/** How far inside its box the outline lies, at `offset` above or below the middle of a side. */
export function indentation(outline: Outline, height: number, offset: number): number {
  if (outline === 'global') return Math.abs(offset) / 2;
  const radius = height / 2;
  return outline === 'function' ? radius - Math.sqrt(Math.max(0, radius ** 2 - offset ** 2)) : 0;
}
