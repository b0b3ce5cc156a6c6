import { counted } from '../../model/graph';
import { sizeOf, type Arc, type Vertex } from '../network';
import { compareNames } from '../ranking';
import { consumerCaption, page, vertexRow, type Row } from './rows';
import type { Scope } from './scope';

const FOLDERS_PER_PAGE = 9;
const CONSUMERS_PER_PAGE = 8;
/** A column with up to this many consumers shows each of them. */
const FEW = 10;
/** A folder with more than this share of the consumers is shown as its subfolders. */
const LARGEST_SHARE = 0.25;

interface Member {
  readonly vertex: Vertex;
  readonly folder: readonly string[];
}

/** The consumers that the arcs start from, those with most accesses first. */
export function sourcesOf(arcs: readonly Arc[]): Vertex[] {
  const weights = new Map<Vertex, number>();
  for (const arc of arcs) weights.set(arc.from, (weights.get(arc.from) ?? 0) + sizeOf(arc));
  return [...weights].sort(([a, x], [b, y]) => y - x || compareNames(a, b)).map(([vertex]) => vertex);
}

/** One row for each of a few consumers, and folders for many. A column on screen stays as it is. */
export function consumerRows(scope: Scope, column: string, consumers: readonly Vertex[]): Row[] {
  const kept = scope.query.keep.filter((id) => id.startsWith(`${column}|`));
  const grouped = kept.length > 0 ? kept.some((id) => id.startsWith(folderId(column, ''))) : consumers.length > FEW;
  if (grouped) return folderRows(scope, column, consumers);
  const rows = consumers.map((vertex) => consumerRow(scope, column, vertex));
  return page(scope, rows, { id: `${column}|more`, size: FEW, noun: 'consumer' });
}

export function folderRows(scope: Scope, column: string, consumers: readonly Vertex[]): Row[] {
  const members = consumers.map((vertex) => {
    const folder = scope.folderOf(vertex.at?.file ?? '');
    return { vertex, folder: folder === '' ? [] : folder.split('/') };
  });
  const groups = partition(scope, column, members).sort((a, b) => b.members.length - a.members.length);
  const shared = sharedDepth(members);
  const fresh = !scope.query.keep.some((id) => id.startsWith(`${column}|`));
  const allFit = consumers.length <= FEW && groups.length <= FEW / 2;
  const rows = groups.map(({ folder, members: inside }): Row => {
    const id = folderId(column, folder.join('/'));
    const name = folder.slice(Math.min(shared, folder.length - 1));
    const isSplit = groups.some(
      (other) => other.folder !== folder && folder.every((part, at) => other.folder[at] === part),
    );
    const label = (isSplit || name.length === 0 ? [...name, '*'] : name).join('/');
    const open = scope.query.open.includes(id) || (allFit && (fresh || !scope.kept.has(id)));
    const caption = counted(inside.length, 'consumer');
    return { node: { id, label, kind: 'folder', caption, cycle: false, open }, members: inside };
  });
  return page(scope, rows, { id: `${column}|more`, size: FOLDERS_PER_PAGE, noun: 'folder' }).flatMap((row) => {
    if (!row.node.open) return [row];
    const parent = row.node.id;
    const children = row.members.map((vertex) => consumerRow(scope, column, vertex, parent));
    const size = allFit ? FEW : CONSUMERS_PER_PAGE;
    const paging = { id: `${column}|more:${parent}`, size, noun: 'consumer', parent };
    return [{ node: row.node, members: [] }, ...page(scope, children, paging)];
  });
}

/** A singleton that uses something is drawn there as the class that it also is. */
function consumerRow(scope: Scope, column: string, vertex: Vertex, parent?: string): Row {
  const kind = vertex.consumer?.type ?? 'module';
  return vertexRow(scope, column, vertex, { parent, kind, subject: vertex.id, caption: consumerCaption(vertex) });
}

function folderId(column: string, folder: string): string {
  return `${column}|folder:${folder}`;
}

interface Group {
  readonly folder: readonly string[];
  readonly members: Vertex[];
}

/** A folder that is split still has a group for the files directly in it. */
function partition(scope: Scope, column: string, all: readonly Member[]): Group[] {
  const isSplit = (folder: readonly string[], size: number): boolean => {
    const id = folderId(column, folder.join('/'));
    if (folder.length === 0 || scope.query.keep.some((kept) => kept.startsWith(`${id}/`))) return true;
    return !scope.kept.has(id) && size > all.length * LARGEST_SHARE;
  };
  const visit = (folder: readonly string[], members: readonly Member[]): Group[] => {
    const groupOf = (some: readonly Member[]): Group => ({ folder, members: some.map(({ vertex }) => vertex) });
    if (!isSplit(folder, members.length)) return [groupOf(members)];
    const children = new Map<string | undefined, Member[]>();
    for (const member of members) {
      const name = member.folder[folder.length];
      const siblings = children.get(name) ?? [];
      siblings.push(member);
      children.set(name, siblings);
    }
    return [...children].flatMap(([name, some]) =>
      name === undefined ? groupOf(some) : visit([...folder, name], some),
    );
  };
  return visit([], all);
}

function sharedDepth(members: readonly Member[]): number {
  const first = members[0]?.folder ?? [];
  const differs = first.findIndex((name, depth) => members.some(({ folder }) => folder[depth] !== name));
  return differs < 0 ? first.length : differs;
}
