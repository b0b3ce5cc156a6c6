import type { ReactElement, SVGProps } from 'react';
import type { Box } from '../layout/geometry';
import { lettering, type Measure } from '../layout/labels';
import { outlinePath, outlineOf } from '../layout/outlines';
import { describeNode } from '../wording';
import { ICONS } from './icon';
import { CycleMark, nodeTone } from './marks';

interface NodeProps extends SVGProps<SVGGElement> {
  box: Box;
  measure: Measure;
  selected: boolean;
}

export function Node({ box, measure, selected, className, ...events }: NodeProps): ReactElement {
  const { node, width, height } = box;
  const outline = outlineOf(node.kind);
  const path = outlinePath(node.open ? 'more' : outline, width, height);
  const { x, label, caption } = lettering(box, measure);
  const sign = outline === 'more' ? ICONS.plus : outline === 'folder' && ICONS[node.open ? 'open' : 'closed'];
  return (
    <g
      className={`node ${nodeTone(node.kind)} ${className}`}
      transform={`translate(${box.x} ${box.y})`}
      role="button"
      aria-label={describeNode(node)}
      aria-expanded={node.open}
      aria-pressed={node.subject === undefined ? undefined : selected}
      data-id={node.id}
      {...events}
    >
      <title>{describeNode(node)}</title>
      <path className="ring" d={path} />
      <path className="base" d={path} />
      <path className="shape" d={path} />
      {sign && <path className="sign" d={sign} transform={`translate(6 ${height / 2 - 8})`} />}
      {node.rank !== undefined && (
        <text className="rank" x="22" y={height / 2 + 5}>
          {node.rank}
        </text>
      )}
      <text className="label" x={x} y={caption ? 17 : height / 2 + 4.5}>
        {label}
      </text>
      {caption && (
        <text className="caption" x={x} y="32">
          {caption}
        </text>
      )}
      {node.cycle && <CycleMark x={width - (outline === 'class' || outline === 'module' ? 14 : 19)} y={13} />}
    </g>
  );
}
