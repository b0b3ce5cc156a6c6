import ts from 'typescript';
import { isAssignment, isThis, lastName, outer, unwrap, unwrapAwaited } from './expressions';
import { collect, nameOf, some } from './nodes';

export type FunctionNode = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && !!(node as ts.FunctionLikeDeclaration).body;
}

export function isClosure(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function enclosingFunction(node: ts.Node): FunctionNode | undefined {
  return ts.findAncestor(node.parent, isFunction);
}

/** The parameters that take arguments: all but TypeScript's `this`. */
export function parametersOf(fn: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return fn.parameters.filter((parameter) => nameOf(parameter) !== 'this');
}

/** The node that gives a function or class its name: itself, or the variable, property or assignment holding it. */
export function namingNodeOf(node: ts.Node): ts.Node | undefined {
  if (!isClosure(node) && !ts.isClassExpression(node)) return node;
  const value = outer(node);
  const { parent } = value;
  if (isAssignment(parent)) return parent.right === value ? parent : undefined;
  const holds =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isExportAssignment(parent);
  return holds ? parent : undefined;
}

export function declaredName(node: ts.Node): string | undefined {
  const naming = namingNodeOf(node);
  if (naming && isAssignment(naming)) return nameOf(node) ?? lastName(naming.left);
  return (naming && nameOf(naming)) ?? nameOf(node);
}

/** A class or function as messages name it. */
export function labelOf(node: ts.Node): string {
  if (ts.isClassLike(node)) return declaredName(node) ?? 'the class';
  if (ts.isConstructorDeclaration(node)) return labelOf(node.parent);
  const name = declaredName(node);
  if (!name) return 'the function';
  return /^#?[\p{ID_Continue}$]+$/u.test(name) ? `${name}()` : `"${name}"`;
}

export function bindsThis(node: ts.Node): boolean {
  return (
    (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) ||
    ts.isPropertyDeclaration(node) ||
    ts.isClassStaticBlockDeclaration(node)
  );
}

/** The function or class member that decides what `this` is at a node. */
export function thisScopeOf(node: ts.Node): ts.Node | undefined {
  for (let child = node; child.parent; child = child.parent) {
    const evaluatedOutside = ts.isComputedPropertyName(child) || ts.isDecorator(child);
    if (bindsThis(child.parent) && !evaluatedOutside) return child.parent;
  }
  return undefined;
}

export function thisesIn(scope: ts.Node): ts.ThisExpression[] {
  return collect(scope, isThis, bindsThis);
}

export function usesArguments(fn: FunctionNode): boolean {
  return some(fn, (node) => ts.isIdentifier(node) && node.text === 'arguments', bindsThis);
}

export function returnedBy(fn: FunctionNode): (ts.Expression | undefined)[] {
  if (!ts.isBlock(fn.body)) return [fn.body];
  return collect(fn.body, ts.isReturnStatement, ts.isFunctionLike).map((statement) => statement.expression);
}

/** The expression of a function that does nothing but return it. */
export function soleExpression(fn: FunctionNode): ts.Expression | undefined {
  const discardsValue = ts.isBlock(fn.body) && fn.body.statements.some(ts.isExpressionStatement);
  return discardsValue ? undefined : soleEvaluation(fn);
}

/** The expression of a function that does nothing but evaluate it, whether or not it returns the value. */
export function soleEvaluation(fn: FunctionNode): ts.Expression | undefined {
  if (!ts.isBlock(fn.body)) return unwrap(fn.body);
  const [only, second] = fn.body.statements;
  if (!only || second) return undefined;
  const expression = ts.isReturnStatement(only) || ts.isExpressionStatement(only) ? only.expression : undefined;
  return expression && unwrap(expression);
}

/** The function that a call runs on the spot. */
export function invokedFunction(call: ts.CallExpression): ts.ArrowFunction | ts.FunctionExpression | undefined {
  let callee = unwrapAwaited(call.expression);
  if (ts.isPropertyAccessExpression(callee) && ['call', 'apply'].includes(callee.name.text)) {
    callee = unwrapAwaited(callee.expression);
  }
  return isClosure(callee) ? callee : undefined;
}

/** The function that a property of an object literal is, or is set to. */
export function functionInProperty(node: ts.ObjectLiteralElementLike): ts.FunctionLikeDeclaration | undefined {
  if (ts.isMethodDeclaration(node) || ts.isAccessor(node)) return node;
  const value = ts.isPropertyAssignment(node) ? unwrapAwaited(node.initializer) : undefined;
  return value && isClosure(value) ? value : undefined;
}

/** The function that a declaration is, or holds. */
export function functionOf(declaration: ts.Node): FunctionNode | undefined {
  if (isFunction(declaration)) return declaration;
  // A module is the declaration of its namespace, and has no parent.
  if (ts.isSourceFile(declaration)) return undefined;
  const naming = isAssignment(declaration.parent) ? declaration.parent : declaration;
  const value = isAssignment(naming) ? naming.right : (naming as ts.VariableDeclaration).initializer;
  const unwrapped = value && unwrap(value);
  return unwrapped && isClosure(unwrapped) ? unwrapped : undefined;
}

/** The bodiless overload signatures of a function, method or constructor. */
export function overloadsOf(fn: FunctionNode): ts.SignatureDeclaration[] {
  if (isClosure(fn)) return [];
  const found: ts.SignatureDeclaration[] = [];
  ts.forEachChild(fn.parent, (sibling) => {
    const same = sibling.kind === fn.kind && !isFunction(sibling) && nameOf(sibling) === nameOf(fn);
    if (same) found.push(sibling as ts.SignatureDeclaration);
  });
  return found;
}

/** The function type that a closure's variable is annotated with, if it lists the same parameters. */
export function ownAnnotationOf(fn: FunctionNode): ts.FunctionTypeNode | undefined {
  const type = ts.isVariableDeclaration(fn.parent) ? fn.parent.type : undefined;
  const isAlike = type && ts.isFunctionTypeNode(type) && type.parameters.length === fn.parameters.length;
  return isAlike && !type.parameters.at(-1)?.dotDotDotToken ? type : undefined;
}

/** The statement of a module or namespace that holds the node. */
export function topStatementOf(node: ts.Node): ts.Statement {
  return ts.findAncestor(node, (n) => ts.isSourceFile(n.parent) || ts.isModuleBlock(n.parent)) as ts.Statement;
}
