import ts from 'typescript';
import { dottedName, isAssignment, unwrap } from '../../../syntax/expressions';
import { enclosingFunction, functionOf, isClosure, returnedBy, type FunctionNode } from '../../../syntax/functions';
import { nameOfFile } from '../../../syntax/names';
import { collect, contains, hasModifier, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { componentDeclaration, looksLikeHandler, wrappersOf } from '../../hazards/frameworks';
import type { Target } from '../../plan';
import { camel, pascal } from '../../text/names';
import { declarationAt } from '../selection';
import { topDeclarationOf } from './reach/outer-names';

/** A top-level class, function or object: a declaration, or a statement that exports one without declaring it. */
export type Consumer = ts.Node;

/** A function that is made by another, as in `const post = createPost()`. */
export interface Made {
  readonly declaration: Consumer;
  readonly factory: FunctionNode;
  readonly product: FunctionNode;
}

/** The consumer whose name, or one of whose findings, the cursor is on. */
export function consumerFor({ code, node, dependency }: Target): Consumer | undefined {
  if (ts.isSourceFile(node) || code.isTest(node)) return undefined;
  const top = topDeclarationOf(node);
  const named = declarationAt(node);
  const value = valueOf(top);
  const isOnHead = !!value && !enclosingFunction(named) && (node.end <= value.pos || named === value);
  const isOnIt = named === top || isOnHead || (ts.isConstructorDeclaration(named) && named.parent === top);
  return (isOnIt || dependency?.finding) && isConsumer(code, top) ? top : undefined;
}

/** The same consumer in a later snapshot. A default export may have lost its name to a factory. */
export function sameConsumerIn(code: Code, earlier: Consumer): Consumer | undefined {
  const statements = code.snapshot.file(earlier.getSourceFile().fileName)?.statements ?? [];
  const consumers = statements
    .flatMap((each): readonly ts.Node[] => (ts.isVariableStatement(each) ? each.declarationList.declarations : [each]))
    .filter((each) => isConsumer(code, each));
  const exported = exportedNameOf(earlier);
  return (
    consumers.find((each) => !!nameOf(each) && nameOf(each) === nameOf(earlier)) ??
    consumers.find((each) => !!exported && exportedNameOf(each) === exported)
  );
}

/** What the test calls it. */
export function consumerName(code: Code, consumer: Consumer): string {
  const fn = functionIn(consumer);
  const exported = exportedNameOf(consumer);
  const own = nameOf(consumer) ?? (exported === '*' || exported === 'default' ? fn && nameOf(fn) : exported);
  const isCapitalised = ts.isClassDeclaration(consumer) || (!!fn && !!componentDeclaration(code, fn));
  return own ?? (isCapitalised ? pascal : camel)(nameOfFile(consumer.getSourceFile().fileName));
}

/** The export that a statement is by itself: a name, `default`, or `*` for the whole module. */
export function exportedNameOf(consumer: Consumer): string | undefined {
  if (ts.isExportAssignment(consumer)) return consumer.isExportEquals ? undefined : 'default';
  if (hasModifier(consumer, ts.SyntaxKind.DefaultKeyword)) return 'default';
  if (!ts.isExpressionStatement(consumer) || !isAssignment(consumer.expression)) return undefined;
  const target = dottedName(consumer.expression.left) ?? '';
  return target === 'module.exports' ? '*' : /^(?:module\.)?exports\.([\w$]+)$/.exec(target)?.[1];
}

/** The function that it is or holds, also within `memo` or a handler's wrapper. */
export function functionIn(consumer: Consumer): FunctionNode | undefined {
  if (ts.isFunctionDeclaration(consumer)) return functionOf(consumer);
  const value = valueOf(consumer);
  if (!value) return undefined;
  const isMeant = (fn: FunctionNode): boolean =>
    fn === value || wrappersOf(fn).at(-1) === value || (fn.parent === value && looksLikeHandler(fn));
  return collect(value, isClosure).find(isMeant);
}

/** The call that stands between a handler and its export. */
export function handlerWrapperOf(consumer: Consumer): ts.CallExpression | undefined {
  const fn = functionIn(consumer);
  return fn && ts.isCallExpression(fn.parent) && !wrappersOf(fn).length ? fn.parent : undefined;
}

export function literalIn(consumer: Consumer): ts.ObjectLiteralExpression | undefined {
  const value = valueOf(consumer);
  return value && ts.isObjectLiteralExpression(value) ? value : undefined;
}

export function madeByFactory(code: Code, consumer: Consumer): Made | undefined {
  const call = valueOf(consumer);
  if (!call || !ts.isCallExpression(call) || call.arguments.length) return undefined;
  const factory = code.references.functionNamed(call.expression);
  const [returned, second] = factory ? returnedBy(factory) : [];
  const product = returned && !second ? code.references.functionNamed(returned) : undefined;
  if (!factory || !product || !contains(factory, product)) return undefined;
  const declaration = topDeclarationOf(factory);
  return functionIn(declaration) === factory ? { declaration, factory, product } : undefined;
}

function isConsumer(code: Code, node: ts.Node): boolean {
  if (!(nameOf(node) ?? exportedNameOf(node)) || hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
  if (ts.isClassDeclaration(node)) return true;
  return !!(functionIn(node) ?? madeByFactory(code, node)) || !!literalIn(node)?.properties.some(functionOf);
}

function valueOf(consumer: Consumer): ts.Expression | undefined {
  if (ts.isVariableDeclaration(consumer)) return consumer.initializer && unwrap(consumer.initializer);
  if (ts.isExportAssignment(consumer)) return unwrap(consumer.expression);
  const statement = ts.isExpressionStatement(consumer) ? consumer.expression : undefined;
  return statement && isAssignment(statement) ? unwrap(statement.right) : undefined;
}
