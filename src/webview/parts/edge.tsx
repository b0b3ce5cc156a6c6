import type { ReactElement, SVGProps } from 'react';
import type { Route } from '../layout/geometry';
import { CycleMark, Head, toneOf } from './marks';

interface EdgeProps extends SVGProps<SVGGElement> {
  route: Route;
  description: string;
  lit: boolean;
  /** The largest count in the view. */
  heaviest: number;
}

/** Widths grow with the root of the count, and stay thin in a view that has only small counts. */
const WIDTH = { least: 1.25, most: 5, countForMost: 40 };

export function Edge({ route, description, lit, heaviest, className, ...events }: EdgeProps): ReactElement {
  const { edge, path, branch, head, middle, crowded } = route;
  const share = Math.sqrt((edge.count - 1) / Math.max(heaviest, WIDTH.countForMost));
  const width = branch ? 1.5 : WIDTH.least + share * (WIDTH.most - WIDTH.least);
  return (
    <g
      className={`edge ${toneOf(edge)} ${lit ? 'lit' : crowded ? 'faint' : ''} ${className}`}
      data-id={edge.id}
      {...events}
    >
      <title>{description}</title>
      <path className="line" d={lit || !branch ? path : branch.path} strokeWidth={width} />
      <Head kind={edge.kind} at={head} />
      {branch && <circle className="junction" cx={branch.x} cy={branch.y} r={2.5 + 2.5 * share} />}
      {edge.cycle && !branch && (lit || !crowded) && (
        <>
          <circle className="base" cx={middle.x} cy={middle.y} r="8" />
          <CycleMark {...middle} />
        </>
      )}
      <path className="target" d={branch ? `M${branch.x - 5} ${branch.y}h16` : path} />
    </g>
  );
}
