import ts from 'typescript';
import type { ImportGroups } from '../../project/snapshot';
import type { Code } from '../code/code';
import { namesLibrary } from '../code/outside/packages';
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
  const groups = code.once(statedGroups, source);
  if (groups) return (a, b) => groups.groupOf(a) - groups.groupOf(b) || withinGroup(a, b);
  const habits = importHabitsOf(code, source);
  const byKind: Order = (a, b) => {
    const [first, second] = [kindOf(code, a, source), kindOf(code, b, source)];
    if (first === second) return a.localeCompare(b, 'en');
    return habits.precedes(first, second) ? -1 : 1;
  };
  return habits.modules ?? byKind;
}

/** Whether the formatter's config puts a blank line between the imports of two modules. */
export function areStatedApart(code: Code, source: ts.SourceFile, a: string, b: string): boolean {
  const groups = code.once(statedGroups, source);
  return !!groups?.separates(groups.groupOf(a), groups.groupOf(b));
}

function statedGroups({ snapshot }: Code, source: ts.SourceFile): ImportGroups | undefined {
  return snapshot.layoutRulesFor(source.fileName).importGroups;
}

/** The plugins compare by character code, and numbers by their value. */
function withinGroup(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => text.replace(/\d+/g, (digits) => digits.padStart(12, '0'))) as [
    string,
    string,
  ];
  return Number(first > second) - Number(first < second);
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
  const isNewFile =
    !code.snapshot.resolve(specifier, source.fileName) && !namesLibrary(code.snapshot, specifier, source.fileName);
  const maySetUp = (statement: ts.Statement): boolean =>
    moduleOf(statement) === undefined && !(isNewFile && importsStyles(statement));
  if (!typeOnly && passed.some(maySetUp)) return last;
  return place.side === 'above' && !canHaveLineAbove(place.statement) ? last : place;
}

/** The order of style sheets matters only among themselves. */
function importsStyles(statement: ts.Statement): boolean {
  return ts.isImportDeclaration(statement) && /\.(css|s[ac]ss|less)['"]$/.test(statement.moduleSpecifier.getText());
}

function bestPlace(
  code: Code,
  added: { specifier: string; kind: ImportKind; typeOnly: boolean },
  imported: readonly Imported[],
  source: ts.SourceFile,
): ImportPlace | undefined {
  const habits = importHabitsOf(code, source);
  const twins = imported.filter(({ specifier }) => specifier === added.specifier);
  const amongTwins = placeAmongTwins(twins, added.typeOnly);
  if (amongTwins) return amongTwins;
  const groups = code.once(statedGroups, source);
  if (groups) return placeInGroups(groups, added.specifier, imported);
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

/** The imports of one module stand as "Organize Imports" has them: its default as a type, its other types, and its values. */
function placeAmongTwins(twins: readonly Imported[], typeOnly: boolean): ImportPlace | undefined {
  const isDefaultType = ({ statement }: Imported): boolean =>
    ts.isImportDeclaration(statement) &&
    !!statement.importClause?.name &&
    ts.isTypeOnlyImportDeclaration(statement.importClause);
  const previous = typeOnly ? twins.find(isDefaultType) : twins.at(-1);
  const beside = previous ?? twins[0];
  return beside && { side: previous ? 'below' : 'above', statement: beside.statement, isApart: false };
}

/** In its own group, or else below the groups that come before it. The file need not be in order. */
function placeInGroups(groups: ImportGroups, added: string, imported: readonly Imported[]): ImportPlace | undefined {
  const group = groups.groupOf(added);
  const peers = imported.filter(({ specifier }) => groups.groupOf(specifier) === group);
  const previous = peers.length
    ? peers.findLast(({ specifier }) => withinGroup(specifier, added) < 0)
    : imported.findLast(({ specifier }) => groups.groupOf(specifier) < group);
  const beside = previous ?? peers[0] ?? imported[0];
  if (!beside) return undefined;
  const isApart = groups.separates(group, groups.groupOf(beside.specifier));
  return { side: previous ? 'below' : 'above', statement: beside.statement, isApart };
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
  if (code.once(statedGroups, source)?.sortsNames) return withinGroup;
  const names = elements.map(({ propertyName, name }) => (propertyName ?? name).text);
  const candidates = [importHabitsOf(code, source).names ?? [], names.length > 1 ? ALPHABETICAL : []].flat();
  return candidates.find((order) => isSorted(names, order));
}
