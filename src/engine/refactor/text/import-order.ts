import type ts from 'typescript';
import type { Code } from '../code/code';
import {
  ALPHABETICAL,
  importHabitsOf,
  isSorted,
  kindOf,
  MODULE_ORDERS,
  moduleOf,
  type ImportKind,
  type Order,
} from './import-habits';
import { startsLine } from './style';

/** Where a new import goes. `isApart` asks for a blank line between it and the statement. */
export interface ImportPlace {
  readonly side: 'above' | 'below';
  readonly statement: ts.Statement;
  readonly isApart: boolean;
}

interface Imported {
  readonly statement: ts.Statement;
  readonly specifier: string;
  readonly kind: ImportKind;
}

/** With this many imports, a file's order is no accident. */
const TELLING = 5;

/** The order in which new imports stand, where several go to one place. */
export function importOrderIn(code: Code, source: ts.SourceFile): Order {
  const habits = importHabitsOf(code, source);
  const byKind: Order = (a, b) => {
    const [first, second] = [kindOf(code, a, source), kindOf(code, b, source)];
    if (first === second) return a.localeCompare(b, 'en');
    return habits.precedes(first, second) ? -1 : 1;
  };
  return habits.modules ?? byKind;
}

/** The place for an import in a header that is not empty: in the file's order if it has one, and else with its kind. */
export function placeOfImport(
  code: Code,
  specifier: string,
  typeOnly: boolean,
  header: readonly [ts.Statement, ...ts.Statement[]],
): ImportPlace {
  const source = header[0].getSourceFile();
  const imported = header.flatMap((statement): Imported[] => {
    const module = moduleOf(statement);
    return module === undefined ? [] : [{ statement, specifier: module, kind: kindOf(code, module, source) }];
  });
  const place = bestPlace(code, { specifier, kind: kindOf(code, specifier, source), typeOnly }, imported, source);
  const last: ImportPlace = { side: 'below', statement: header.at(-1) ?? header[0], isApart: false };
  if (!place) return last;
  // A `require` or an import without names may set up what later modules rely on, unless it comes last, as styles do.
  const passed = header.slice(header.indexOf(place.statement), header.indexOf(imported.at(-1)?.statement ?? header[0]));
  if (!typeOnly && passed.some((statement) => moduleOf(statement) === undefined)) return last;
  return place.side === 'above' && !canHaveLineAbove(place.statement) ? last : place;
}

function bestPlace(
  code: Code,
  added: { specifier: string; kind: ImportKind; typeOnly: boolean },
  imported: readonly Imported[],
  source: ts.SourceFile,
): ImportPlace | undefined {
  const habits = importHabitsOf(code, source);
  const twin = imported.find(({ specifier }) => specifier === added.specifier);
  if (twin) return { side: added.typeOnly ? 'above' : 'below', statement: twin.statement, isApart: false };
  const peers = imported.filter(({ kind }) => kind === added.kind);
  const follows = (some: readonly Imported[]) => (order: Order) =>
    isSorted(
      some.map(({ specifier }) => specifier),
      order,
    );
  const candidates = [habits.modules ?? [], imported.length >= TELLING ? MODULE_ORDERS : []].flat();
  const overall = candidates.find(follows(imported));
  const order = overall ?? ALPHABETICAL.find(follows(peers));
  const isLater = (other: Imported): boolean => {
    if (order && (overall || other.kind === added.kind)) return order(other.specifier, added.specifier) > 0;
    return other.kind !== added.kind && habits.precedes(added.kind, other.kind);
  };
  const among = overall || !peers.length ? imported : peers;
  const index = among.findLastIndex((other) => !isLater(other));
  const [previous, next] = [among[index], among[index + 1]];
  const isApart = (other: Imported): boolean => other.kind !== added.kind && habits.separates(added.kind, other.kind);
  const isRelative = ({ specifier }: { specifier: string }): boolean => specifier.startsWith('.');
  const closeness = (other: Imported): number =>
    Number(other.kind === added.kind) + Number(isRelative(other) === isRelative(added)) - Number(isApart(other));
  const goesAbove = next && (!previous || closeness(next) > closeness(previous));
  const beside = goesAbove ? next : previous;
  return beside && { side: goesAbove ? 'above' : 'below', statement: beside.statement, isApart: isApart(beside) };
}

function canHaveLineAbove(statement: ts.Statement): boolean {
  const isSuppressed = /@ts-(ignore|expect-error)|-next-line/.test(statement.getFullText());
  return !isSuppressed && startsLine(statement.getSourceFile().text, statement.getStart());
}

/** The order that a list of imported names keeps, if any. A single name shows none of its own. */
export function nameOrderOf(
  code: Code,
  elements: readonly ts.ImportSpecifier[],
  source: ts.SourceFile,
): Order | undefined {
  const names = elements.map(({ propertyName, name }) => (propertyName ?? name).text);
  const candidates = [importHabitsOf(code, source).names ?? [], names.length > 1 ? ALPHABETICAL : []].flat();
  return candidates.find((order) => isSorted(names, order));
}
