import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { isJavaScript } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { peersOf } from '../code/peers';

export type Order = (a: string, b: string) => number;

/** Where a module lies, as import orders see it. `alias` is a workspace file under a name that is not relative. */
export type ImportKind = 'builtin' | 'package' | 'alias' | 'parent' | 'sibling';

const USUAL_KINDS: readonly ImportKind[] = ['builtin', 'package', 'alias', 'parent', 'sibling'];

/** How the files around one write their imports. What too few of them show is undefined. */
export interface ImportHabits {
  /** The order of the names between braces. */
  readonly names: Order | undefined;
  /** One order for all of a file's modules, whatever their kind. */
  readonly modules: Order | undefined;
  /** How an imported type is marked: `import type { A }`, `import { type A }`, or not at all. */
  readonly types: 'statement' | 'inline' | 'unmarked' | undefined;
  /** Whether imports of one kind stand above those of another. */
  precedes(a: ImportKind, b: ImportKind): boolean;
  /** Whether a blank line stands between imports of two kinds. */
  separates(a: ImportKind, b: ImportKind): boolean;
}

const byCode: Order = (a, b) => Number(a > b) - Number(a < b);

export const ALPHABETICAL: readonly Order[] = [(a, b) => byCode(a.toLowerCase(), b.toLowerCase()), byCode];

/** As TypeScript's "Organize Imports" has them: relative paths last. */
export const MODULE_ORDERS: readonly Order[] = ALPHABETICAL.map(
  (order) => (a, b) => Number(a.startsWith('.')) - Number(b.startsWith('.')) || order(a, b),
);

const FEWEST_EXAMPLES = 3;
const MOSTLY = 0.8;
/** Most files import no type at all, so it takes many to show that none is marked, and few to show that they are. */
const FILES_FOR_UNMARKED = 12;
const SHARE_FOR_MARKED = 0.1;

export function importHabitsOf(code: Code, source: ts.SourceFile): ImportHabits {
  return code.once(readHabits, source);
}

export function isSorted(list: readonly string[], order: Order): boolean {
  return list.every((item, index) => order(list[index - 1] ?? item, item) <= 0);
}

export function kindOf({ snapshot }: Code, specifier: string, from: ts.SourceFile): ImportKind {
  if (specifier.startsWith('.')) return specifier.startsWith('..') ? 'parent' : 'sibling';
  if (snapshot.resolve(specifier, from.fileName) || /^(@\/|[~#$])/.test(specifier)) return 'alias';
  return isBuiltin(specifier) ? 'builtin' : 'package';
}

/** The module of an import or `require` that binds a name. */
export function moduleOf(statement: ts.Statement): string | undefined {
  if (ts.isImportDeclaration(statement)) {
    return statement.importClause && (statement.moduleSpecifier as ts.StringLiteral).text;
  }
  const value = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]?.initializer : undefined;
  return value && ts.isCallExpression(value) ? /^require\(['"](.+)['"]\)$/.exec(value.getText())?.[1] : undefined;
}

function readHabits(code: Code, source: ts.SourceFile): ImportHabits {
  const peers = peersOf(code, source.fileName);
  const imports = peers.flatMap(({ statements }) => statements.filter(ts.isImportDeclaration));
  const headers = peers.map(({ statements }) => statements.flatMap((statement) => moduleOf(statement) ?? []));
  const neighbours = peers.flatMap((peer) => neighboursIn(code, peer));
  const between = (a: ImportKind, b: ImportKind): Neighbours[] =>
    neighbours.filter(({ above, below }) => above === a && below === b);
  return {
    names: commonOrder(imports.map(namesIn), ALPHABETICAL),
    modules: commonOrder(headers, MODULE_ORDERS),
    types: typeMarking(peers, imports),
    precedes(a, b) {
      const lead = between(a, b).length - between(b, a).length;
      return Math.abs(lead) >= FEWEST_EXAMPLES ? lead > 0 : USUAL_KINDS.indexOf(a) < USUAL_KINDS.indexOf(b);
    },
    separates(a, b) {
      const cases = [...between(a, b), ...between(b, a)];
      return cases.length >= FEWEST_EXAMPLES && cases.filter(({ isApart }) => isApart).length >= MOSTLY * cases.length;
    },
  };
}

/** Two imports of different kinds, one right above the other. */
interface Neighbours {
  readonly above: ImportKind;
  readonly below: ImportKind;
  readonly isApart: boolean;
}

function neighboursIn(code: Code, source: ts.SourceFile): Neighbours[] {
  const kinds = source.statements.map(moduleOf).map((specifier) => specifier && kindOf(code, specifier, source));
  return source.statements.flatMap((statement, index) => {
    const [above, below] = [kinds[index - 1], kinds[index]];
    return above && below && above !== below ? { above, below, isApart: hasBlankLineAbove(statement) } : [];
  });
}

function hasBlankLineAbove(node: ts.Node): boolean {
  return /\n\s*\n/.test(node.getSourceFile().text.slice(node.pos, node.getStart()));
}

/** Some orders put the names marked `type` apart, so those are left out. */
function namesIn({ importClause }: ts.ImportDeclaration): string[] {
  const bindings = importClause?.namedBindings;
  const elements = bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  return elements.filter(({ isTypeOnly }) => !isTypeOnly).map(({ propertyName, name }) => (propertyName ?? name).text);
}

function commonOrder(lists: readonly string[][], orders: readonly Order[]): Order | undefined {
  const examples = lists.filter((list) => list.length > 1);
  const following = (order: Order): number => examples.filter((list) => isSorted(list, order)).length;
  const [best] = orders.toSorted((a, b) => following(b) - following(a));
  return best && following(best) >= Math.max(FEWEST_EXAMPLES, MOSTLY * examples.length) ? best : undefined;
}

function typeMarking(peers: readonly ts.SourceFile[], imports: readonly ts.ImportDeclaration[]): ImportHabits['types'] {
  const statements = imports.filter(({ importClause }) => importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword);
  const inline = imports.filter(({ importClause }) => /[{,]\s*type\s+\w/.test(importClause?.getText() ?? ''));
  const marking = new Set([...statements, ...inline].map((statement) => statement.getSourceFile())).size;
  const files = peers.filter((peer) => !isJavaScript(peer) && peer.statements.some(ts.isImportDeclaration)).length;
  if (marking < SHARE_FOR_MARKED * files) return files >= FILES_FOR_UNMARKED ? 'unmarked' : undefined;
  if (marking < FEWEST_EXAMPLES) return undefined;
  return inline.length > statements.length ? 'inline' : 'statement';
}
