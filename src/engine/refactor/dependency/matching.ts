import ts from 'typescript';
import { belongsToInstance } from '../../syntax/components';
import type { Code } from '../code/code';
import { isSpelledSeam } from '../../facts/seams';
import { isPrivate } from '../../syntax/classes';
import {
  isInType,
  isInvocation,
  isMemberAccess,
  isReference,
  isSuper,
  isThis,
  keyOf,
  referencesIn,
  unwrap,
  type Invocation,
  type MemberAccess,
} from '../../syntax/expressions';
import { collect, contains, hasModifier, some } from '../../syntax/nodes';

/** The consumer whose uses are gathered, or several in one file that are to share a seam. */
export type Scope = ts.Node | readonly ts.Node[];

/** Whether two expressions, in any files, say the same thing about the same declarations. */
export function sameExpression(code: Code, left: ts.Expression, right: ts.Expression): boolean {
  const a = unwrap(left);
  const b = unwrap(right);
  if (a === b) return true;
  if (ts.isIdentifier(a) || ts.isIdentifier(b)) return sameBinding(code, a, b);
  if (isMemberAccess(a) && isMemberAccess(b)) return sameMember(code, a, b);
  if (ts.isStringLiteralLike(a) && ts.isStringLiteralLike(b)) return a.text === b.text;
  if (a.kind !== b.kind) return false;
  return isInvocation(a) && isInvocation(b) ? sameInvocation(code, a, b) : sameTextAndNames(code, a, b);
}

function sameMember(code: Code, a: MemberAccess, b: MemberAccess): boolean {
  const key = keyOf(a);
  const hasSameKey = key === undefined ? sameTextAndNames(code, a, b) : key === keyOf(b);
  return hasSameKey && !a.questionDotToken === !b.questionDotToken && sameExpression(code, a.expression, b.expression);
}

function sameInvocation(code: Code, a: Invocation, b: Invocation): boolean {
  const [mine, theirs] = [a.arguments ?? [], b.arguments ?? []];
  return (
    mine.length === theirs.length &&
    typeArgumentsOf(a) === typeArgumentsOf(b) &&
    sameExpression(code, a.expression, b.expression) &&
    mine.every((argument, index) => sameExpression(code, argument, theirs[index] as ts.Expression))
  );
}

export function typeArgumentsOf({ typeArguments }: ts.CallExpression | ts.NewExpression): string {
  return typeArguments ? `<${typeArguments.map((type) => type.getText()).join(', ')}>` : '';
}

/** Whether the expression means the same anywhere in the consumer, and before it starts. */
export function isClosed(code: Code, node: ts.Node, scope: Scope): boolean {
  const isContextual = (part: ts.Node): boolean =>
    isThis(part) ||
    isSuper(part) ||
    ts.isAwaitExpression(part) ||
    ts.isYieldExpression(part) ||
    ts.isFunctionLike(part) ||
    ts.isJsxOpeningLikeElement(part) ||
    (ts.isMetaProperty(part) && part.keywordToken === ts.SyntaxKind.NewKeyword);
  const isLocal = (name: ts.Identifier): boolean =>
    name.text === 'arguments' ||
    !!code.references.localSymbolOf(name)?.declarations?.some((found) => isDeclaredWithin(found, scope));
  return !some(node, isContextual) && !referencesIn(node).some(isLocal);
}

/** The other spellings of an expression in the consumer, itself included, leaving out those that are injected already. */
export function occurrencesOf(code: Code, expression: ts.Expression, scope: Scope): ts.Expression[] {
  const key = spellingOf(expression);
  const candidates = [scope].flat().flatMap((consumer) => code.once(expressionsIn, consumer).get(key) ?? []);
  return [...new Set(candidates)].filter(
    (node) =>
      node === expression || (!isInType(node) && sameExpression(code, node, expression) && !isInDefault(node, scope)),
  );
}

/** A consumer is searched once for each of its dependencies, so its expressions are sorted by their spelling first. */
function expressionsIn(_: Code, consumer: ts.Node): Map<string, ts.Expression[]> {
  const bySpelling = new Map<string, ts.Expression[]>();
  for (const node of collect(consumer, ts.isExpression)) {
    if (ts.isIdentifier(node) && !isReference(node)) continue;
    const key = spellingOf(node);
    if (!bySpelling.get(key)?.push(node)) bySpelling.set(key, [node]);
  }
  return bySpelling;
}

/** What all occurrences of an expression have in common. */
function spellingOf(node: ts.Expression): string {
  if (ts.isIdentifier(node)) return node.text;
  return isMemberAccess(node) ? `.${keyOf(node) ?? ''}` : String(node.kind);
}

/** Whether the node is in the default of a parameter, a prop or a replaceable property. */
export function isInDefault(node: ts.Node, scope: Scope): boolean {
  const consumers = [scope].flat();
  return !!ts.findAncestor(node, (each) => {
    if (consumers.includes(each)) return 'quit';
    const { parent } = each;
    const isParameter =
      ts.isParameter(parent) ||
      (ts.isBindingElement(parent) && (ts.isArrowFunction(each) || ts.isObjectLiteralExpression(each)));
    return (isParameter && parent.initializer === each) || isSeam(parent, node);
  });
}

function isSeam(declaration: ts.Node, node: ts.Node): boolean {
  if (!ts.isPropertyDeclaration(declaration) || !declaration.initializer) return false;
  if (isPrivate(declaration) || hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword)) return false;
  if (isSpelledSeam(declaration)) return true;
  const value = unwrap(declaration.initializer);
  const body = ts.isArrowFunction(value) && !ts.isBlock(value.body) ? unwrap(value.body) : value;
  const forwards =
    isInvocation(body) &&
    body !== value &&
    (body.arguments ?? []).every((a) => ts.isIdentifier(a) || ts.isSpreadElement(a));
  return body === node || (forwards && unwrap(body.expression) === node);
}

function isDeclaredWithin(declaration: ts.Node, scope: Scope): boolean {
  // In JavaScript, `Config.value = 1` inside a function counts as a declaration of `Config`.
  if (ts.isExpression(declaration)) return false;
  return [scope]
    .flat()
    .some(
      (consumer) =>
        declaration !== consumer &&
        contains(consumer, declaration) &&
        (!ts.isSourceFile(consumer) || belongsToInstance(declaration)),
    );
}

function sameBinding(code: Code, a: ts.Expression, b: ts.Expression): boolean {
  if (![a, b].every((node) => ts.isIdentifier(node) || ts.isPropertyAccessExpression(node))) return false;
  const { references } = code;
  const [mine, theirs] = [references.symbolOf(a), references.symbolOf(b)];
  if (mine ?? theirs) return mine === theirs;
  return (
    a.getText() === b.getText() &&
    references.localSymbolOf(a)?.declarations?.[0] === references.localSymbolOf(b)?.declarations?.[0]
  );
}

function sameTextAndNames(code: Code, a: ts.Node, b: ts.Node): boolean {
  if (a.getText() !== b.getText()) return false;
  const theirs = referencesIn(b);
  return referencesIn(a).every((name, index) => sameBinding(code, name, theirs[index] ?? name));
}
