import { MAX_DEPTH } from '../../model/graph';
import { sizeOf, type Arc, type Vertex } from '../network';
import { compareNames } from '../ranking';
import { bundle, type Bundle } from './bundles';
import type { Drawing } from './drawing';
import { consumerRows, sourcesOf } from './folders';
import { page, rankedRow, usersOf, vertexRow, type Column, type Row } from './rows';
import type { Scope } from './scope';

const DEPENDENCIES_PER_PAGE = 10;
/** Edges within a column are drawn only while there are so few that each can be followed. */
const MOST_SIDE_EDGES = 6;
export const FOCUS = 'focus';

interface Side {
  readonly columns: Column[];
  readonly bundles: Bundle[];
  /** Edges between nodes on screen that are not drawn. */
  undrawn: number;
  /** Vertices one step past the last column. */
  beyond: number;
}

/** Undefined if the id names no consumer, global or thing. */
export function focusRow(scope: Scope, id: string): Row | undefined {
  const vertex = scope.network.vertex(id);
  if (vertex) return vertexRow(scope, FOCUS, vertex, { subject: id });
  const ranked = scope.graph.rowOf(id);
  return ranked && rankedRow(scope, FOCUS, ranked, scope.verticesOf(ranked));
}

/** What uses the focus on its left and what it depends on to its right, one column for each step. */
export function neighbourhood(scope: Scope, centre: Row): Drawing {
  const harmless = new Set<Vertex>();
  const burdened = burdenedGroups(scope);
  const matters = (arc: Arc): boolean => {
    if (arc.findings.length > 0 || arc.kind === 'injected' || burdened.has(scope.network.groupOf(arc.to))) return true;
    harmless.add(arc.to);
    return false;
  };
  const users = walk(scope, centre, {
    id: 'in',
    titles: ['Used by', 'Their users', 'And theirs'],
    // Whoever has the last step injected is not affected by what lies behind it.
    arcsOf: (vertex) =>
      scope.incoming(vertex).filter((arc) => centre.members.includes(vertex) || arc.kind !== 'injected'),
    far: (arc) => arc.from,
    rowsOf: (column, arcs) => consumerRows(scope, column, sourcesOf(arcs)),
    follows: (row) => row.members,
  });
  const dependencies = walk(scope, centre, {
    id: 'out',
    titles: ['Depends on', 'Which depend on', 'And those on'],
    arcsOf: (vertex) => scope.outgoing(vertex).filter(matters),
    far: (arc) => arc.to,
    rowsOf: (column, arcs) => dependencyRows(scope, column, arcs),
    follows: (row) => (row.node.kind === 'more' ? [] : row.members),
  });
  return {
    columns: [...users.columns.reverse(), { id: FOCUS, title: 'Focus', rows: [centre] }, ...dependencies.columns],
    bundles: [...users.bundles, ...dependencies.bundles],
    leftOut: [
      [users.beyond + dependencies.beyond, 'node at the next depth', 'nodes at the next depth'],
      [harmless.size, 'dependency without global state', 'dependencies without global state'],
      [users.undrawn + dependencies.undrawn, 'cross-link'],
    ],
  };
}

interface Direction {
  readonly id: 'in' | 'out';
  readonly titles: readonly string[];
  arcsOf(vertex: Vertex): Arc[];
  far(arc: Arc): Vertex;
  rowsOf(column: string, arcs: readonly Arc[]): Row[];
  /** The members of a row that the next column continues from. */
  follows(row: Row): readonly Vertex[];
}

function walk(scope: Scope, centre: Row, direction: Direction): Side {
  const side: Side = { columns: [], bundles: [], undrawn: 0, beyond: 0 };
  const depth = Math.min(scope.query.depth, MAX_DEPTH);
  const placed = new Set(centre.members);
  const join = (arcs: readonly Arc[], near: readonly Row[], far: readonly Row[]): Bundle[] =>
    direction.id === 'in' ? bundle(scope.network, arcs, far, near) : bundle(scope.network, arcs, near, far);
  let near: readonly Row[] = [centre];
  let frontier = centre.members;
  for (let step = 0; ; step++) {
    const arcs = frontier.flatMap((vertex) => direction.arcsOf(vertex));
    const onward = arcs.filter((arc) => !placed.has(direction.far(arc)));
    const within = join(arcs, near, near);
    const earlier = side.columns.slice(0, -1).flatMap(({ rows }) => rows);
    if (within.length <= MOST_SIDE_EDGES) side.bundles.push(...within);
    else side.undrawn += within.length;
    side.undrawn += join(arcs, near, earlier).length;
    if (step === depth) side.beyond = new Set(onward.map(direction.far)).size;
    if (step === depth || onward.length === 0) return side;

    const id = `${direction.id}${step + 1}`;
    const found = direction.rowsOf(id, onward);
    const isNew = found.every(({ node }) => !scope.kept.has(node.id));
    const rows = isNew && step > 0 ? untangled(found, near, join(onward, near, found)) : found;
    side.columns.push({ id, title: direction.titles[step] ?? '', rows });
    side.bundles.push(...join(onward, near, rows));
    for (const arc of onward) placed.add(direction.far(arc));
    // An injected dependency ends the path.
    const run = new Set(onward.filter(({ kind }) => kind !== 'injected').map(direction.far));
    frontier = rows.flatMap(direction.follows).filter((vertex) => run.has(vertex));
    near = rows;
  }
}

/** Each row beside those of the previous column that it is joined to. Folders and the rest keep their places. */
function untangled(rows: readonly Row[], near: readonly Row[], bundles: readonly Bundle[]): readonly Row[] {
  if (rows.some(({ node }) => node.kind === 'folder')) return rows;
  const height = ({ node }: Row): number => {
    if (node.kind === 'more') return near.length;
    const ends = bundles.flatMap(({ edge }) =>
      edge.to === node.id ? edge.from : edge.from === node.id ? edge.to : [],
    );
    return ends.reduce((sum, id) => sum + near.findIndex((row) => row.node.id === id), 0) / ends.length;
  };
  return rows.toSorted((a, b) => height(a) - height(b));
}

/** Hidden dependencies come first, and among them the most used. */
function dependencyRows(scope: Scope, column: string, arcs: readonly Arc[]): Row[] {
  const targets = new Map<Vertex, { tier: number; uses: number }>();
  for (const arc of arcs) {
    const { tier, uses } = targets.get(arc.to) ?? { tier: 0, uses: 0 };
    targets.set(arc.to, { tier: Math.max(tier, tierOf(arc)), uses: uses + sizeOf(arc) });
  }
  const rows = [...targets]
    .map(([vertex, weight]) => ({ vertex, users: usersOf(vertex), ...weight }))
    .sort((a, b) => b.tier - a.tier || b.uses - a.uses || b.users - a.users || compareNames(a.vertex, b.vertex))
    .map(({ vertex }) => vertexRow(scope, column, vertex));
  return page(scope, rows, {
    id: `${column}|more`,
    size: DEPENDENCIES_PER_PAGE,
    noun: 'dependency',
    plural: 'dependencies',
  });
}

function tierOf({ findings, kind }: Arc): number {
  if (findings.length > 0) return findings.some(({ severity }) => severity !== 'hint') ? 3 : 2;
  return kind === 'injected' ? 1 : 0;
}

/** The groups of vertices that reach a global at any distance. */
function burdenedGroups(scope: Scope): Set<number> {
  const burdened = new Set<number>();
  const reaches = ({ outgoing, runs }: Vertex): boolean =>
    outgoing.some(({ findings }) => findings.some((finding) => scope.shows(finding))) ||
    runs.some((callee) => burdened.has(scope.network.groupOf(callee)));
  scope.network.groups.forEach((members, index) => {
    if (members.some(reaches)) burdened.add(index);
  });
  return burdened;
}
