import { LONG_SECTION, type EdgeKind, type Section, type ListedPlace, type Labelled } from '../../model/graph';
import type { Span } from '../../model/location';
import type { Arc } from '../network';
import type { Scope } from './scope';

const MOST_ENTRIES = 100;
const BEFORE = 20;
const AFTER = 100;

export type Place = Pick<ListedPlace, 'at' | 'title' | 'kind' | 'injectable'>;

export function placesOf(arcs: readonly Arc[], titleOf: (arc: Arc) => string): Place[] {
  return arcs.flatMap((arc) => {
    const place = (at: Span, injectable: boolean): Place => ({ at, title: titleOf(arc), kind: arc.kind, injectable });
    // Top-level code has no constructor or parameter for a dependency to enter by.
    const injectable = arc.from.consumer?.type !== 'module';
    if (arc.findings.length === 0) return arc.links.map((at) => place(at, false));
    return arc.findings.map((at) => place(at, injectable));
  });
}

export function placeAt(scope: Scope, at: Span, kind: EdgeKind): Place {
  const around = scope.graph.analysis
    .consumersIn(at.file)
    .filter(({ body }) => body.start <= at.start && at.end <= body.end)
    .sort((a, b) => a.body.end - a.body.start - (b.body.end - b.body.start));
  return { at, title: around[0]?.label ?? at.file.slice(at.file.lastIndexOf('/') + 1), kind, injectable: false };
}

export function siteSection(scope: Scope, title: string, places: readonly Place[]): Section {
  const ordered = places.toSorted(
    ({ at: a }, { at: b }) => Number(a.file > b.file) - Number(a.file < b.file) || a.start - b.start,
  );
  // The top of a long list should name everyone once, not its first file fifty times.
  const firsts = [...new Map(ordered.toReversed().map((place) => [place.title, place])).values()];
  const leading = new Set(ordered.length > LONG_SECTION ? firsts : []);
  const sites = ordered
    .sort((a, b) => Number(leading.has(b)) - Number(leading.has(a)))
    .slice(0, MOST_ENTRIES)
    .map((place) => siteOf(scope, place));
  return { title, total: places.length, sites, paths: [] };
}

export function pathSection(title: string, paths: readonly (readonly Labelled[])[]): Section {
  const plain = paths.slice(0, MOST_ENTRIES).map((path) => path.map(({ id, label }) => ({ id, label })));
  return { title, total: paths.length, sites: [], paths: plain };
}

/** A finding is a span too, and the page needs no more of it. */
export function bareSpan({ file, start, end, line, column, endLine, endColumn }: Span): Span {
  return { file, start, end, line, column, endLine, endColumn };
}

function siteOf(scope: Scope, place: Place): ListedPlace {
  const at = bareSpan(place.at);
  const text = scope.graph.snapshot.source(at.file)?.text ?? '';
  const before = text.slice(at.start - at.column + 1, at.start).trimStart();
  const [rest = ''] = text.slice(at.start, at.start + AFTER).split(/[\r\n]/, 1);
  const length = at.end - at.start;
  const lead = before.length > BEFORE ? `…${before.slice(-BEFORE).replace(/^[\w$]*[,.]? ?/, '')}` : before;
  return { ...place, at, path: scope.pathOf(at.file), code: [lead, rest.slice(0, length), rest.slice(length)] };
}
