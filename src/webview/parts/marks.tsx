import type { ReactElement } from 'react';
import type { EdgeKind, NodeKind } from '../../engine/model/graph';
import type { Point, Route } from '../layout/geometry';
import { outlinePath, outlineOf } from '../layout/outlines';
import { ICONS } from './icon';

/** Each points right, with its tip at the origin. */
const HEADS: Readonly<Record<EdgeKind, string>> = {
  call: 'M-1 0-8-3.5V3.5Z',
  injected: 'M-1 0-8-4V4Z',
  read: 'M-1.5 0a3 3 0 1 0-6 0a3 3 0 1 0 6 0Z',
  construct: 'M-1 0-5.5-3.5-10 0-5.5 3.5Z',
  write: 'M-1 0-6.5-4V4ZM-6.5 0-12-4V4Z',
};

export function toneOf({ kind, hidden }: { kind: EdgeKind; hidden: boolean }): string {
  return `${kind} ${hidden ? 'hidden' : 'plain'}`;
}

export function nodeTone(kind: NodeKind): string {
  return kind === 'ambient' ? 'global ambient' : outlineOf(kind);
}

export function Head({ kind, at }: { kind: EdgeKind; at: Route['head'] }): ReactElement {
  const turn = at.pointsLeft ? ' scale(-1 1)' : '';
  return <path className="head" d={HEADS[kind]} transform={`translate(${at.x} ${at.y})${turn}`} />;
}

export function CycleMark({ x, y }: Point): ReactElement {
  return <path className="cycle" d={ICONS.cycle} transform={`translate(${x - 8} ${y - 8})`} />;
}

export function NodeGlyph({ kind }: { kind: NodeKind }): ReactElement {
  return (
    <svg className={`glyph ${nodeTone(kind)}`} width="20" height="16" aria-hidden="true">
      <path className="shape" d={outlinePath(outlineOf(kind), 18, 10)} transform="translate(1 4)" />
    </svg>
  );
}

export function EdgeGlyph({ kind, hidden }: { kind: EdgeKind; hidden: boolean }): ReactElement {
  return (
    <svg className={`glyph ${toneOf({ kind, hidden })}`} width="24" height="16" aria-hidden="true">
      <path className="line" d="M1 8.5H16" />
      <Head kind={kind} at={{ x: 24, y: 8.5, pointsLeft: false }} />
    </svg>
  );
}
