import ts from 'typescript';
import { componentOf } from './components';
import { collect } from './nodes';

export type Invocation = ts.CallExpression | ts.NewExpression;
export type MemberAccess = ts.PropertyAccessExpression | ts.ElementAccessExpression;
type Wrapper = ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

function isWrapper(node: ts.Node): node is Wrapper {
  switch (node.kind) {
    case ts.SyntaxKind.ParenthesizedExpression:
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
    case ts.SyntaxKind.NonNullExpression:
    case ts.SyntaxKind.SatisfiesExpression:
      return true;
    default:
      return false;
  }
}

/** Looks into parentheses and type assertions. */
export function unwrap(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

/** Like `unwrap`, and also looks into `await` and type arguments, which leave the object that is meant the same. */
export function unwrapAwaited(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return ts.isAwaitExpression(node) || ts.isExpressionWithTypeArguments(node) ? unwrapAwaited(node.expression) : node;
}

/** Looks out of parentheses and type assertions. */
export function outer(node: ts.Node): ts.Node {
  return isWrapper(node.parent) && node.parent.expression === node ? outer(node.parent) : node;
}

export function isInvocation(node: ts.Node): node is Invocation {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

export function isRequire({ expression }: Invocation): boolean {
  return ts.isIdentifier(expression) && expression.text === 'require';
}

export function isMemberAccess(node: ts.Node): node is MemberAccess {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isThis(node: ts.Node): node is ts.ThisExpression {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

export function isSuper(node: ts.Node): node is ts.SuperExpression {
  return node.kind === ts.SyntaxKind.SuperKeyword;
}

export function isUndefined(node: ts.Expression): boolean {
  return ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === 'undefined');
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  return ts.isBinaryExpression(node) && isAssignmentOperator(node.operatorToken.kind);
}

export function isAssignmentOperator(kind: ts.SyntaxKind): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The member that an access names, unless it is computed. */
export function keyOf(access: MemberAccess): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

/** `c` for `a.b.c`, and `a` for `a`. */
export function lastName(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  return ts.isIdentifier(node) ? node.text : isMemberAccess(node) ? keyOf(node) : undefined;
}

/** `a.b.c` as text, or undefined for anything but a chain of names. */
export function dottedName(expression: ts.Expression): string | undefined {
  return namesInChain(expression).join('.') || undefined;
}

/** `a.b.c` as its three names. Empty for anything but a chain of names. */
export function namesInChain(expression: ts.Expression, lookInto = unwrap): string[] {
  const node = lookInto(expression);
  if (ts.isIdentifier(node)) return [node.text];
  if (!ts.isPropertyAccessExpression(node)) return [];
  const head = namesInChain(node.expression, lookInto);
  return head.length ? [...head, node.name.text] : [];
}

/** The leftmost operand of a chain of accesses and calls. */
export function rootOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return isMemberAccess(node) || isInvocation(node) ? rootOf(node.expression) : node;
}

/** The call or `new` whose callee is this node. */
export function invocationOf(node: ts.Node): Invocation | undefined {
  const callee = outer(node);
  return isInvocation(callee.parent) && callee.parent.expression === callee ? callee.parent : undefined;
}

/** The access whose receiver is this node. */
export function accessOn(node: ts.Node): MemberAccess | undefined {
  const receiver = outer(node);
  return isMemberAccess(receiver.parent) && receiver.parent.expression === receiver ? receiver.parent : undefined;
}

/** To assign to a component's `$store` sets the store's value, and leaves the variable as it is. */
export function isWriteTarget(node: ts.Node): boolean {
  return standsAsTarget(node) && !componentOf(node)?.subscriptions.has(node);
}

function standsAsTarget(node: ts.Node): boolean {
  const target = outer(node);
  const { parent } = target;
  if (isAssignment(parent)) return parent.left === target;
  if (ts.isDeleteExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === target;
  return isInAssignedPattern(target);
}

/** The `a` of `[a] = list` and of `({ a } = object)`. */
function isInAssignedPattern(target: ts.Node): boolean {
  const { parent } = target;
  if (ts.isArrayLiteralExpression(parent)) return isWriteTarget(parent);
  if (ts.isSpreadElement(parent)) return ts.isArrayLiteralExpression(parent.parent) && isWriteTarget(parent.parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === target && isWriteTarget(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === target && isWriteTarget(parent.parent);
  return ts.isSpreadAssignment(parent) && isWriteTarget(parent.parent);
}

/** Whether the node is erased with the types. */
export function isInType(node: ts.Node): boolean {
  let current = node;
  while (ts.isQualifiedName(current.parent) || ts.isPropertyAccessExpression(current.parent)) current = current.parent;
  const { parent } = current;
  if (!ts.isExpressionWithTypeArguments(parent)) return ts.isTypeNode(parent);
  const clause = parent.parent;
  if (!ts.isHeritageClause(clause)) return false;
  return clause.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(clause.parent);
}

/** Whether an identifier looks up a name in scope, as opposed to declaring one or naming a member. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  if (ts.isQualifiedName(parent)) return parent.left === node;
  const named = parent as ts.Node & Partial<Record<'name' | 'propertyName' | 'label' | 'qualifier', ts.Node>>;
  return named.name !== node && named.propertyName !== node && named.label !== node && named.qualifier !== node;
}

export function referencesIn(node: ts.Node): ts.Identifier[] {
  return collect(node, isReference);
}

/** The references in an expression or type, less those to parameters and local variables within it. */
export function outerReferencesIn(node: ts.Node): ts.Identifier[] {
  const isOwn = (name: ts.Identifier): boolean =>
    !!ts.findAncestor(name, (each) => {
      return namesDeclaredBy(each).includes(name.text) || (each === node && 'quit');
    });
  return referencesIn(node).filter((name) => !isOwn(name));
}

function namesDeclaredBy(scope: ts.Node): string[] {
  const namesIn = (name: ts.BindingName): string[] =>
    ts.isIdentifier(name)
      ? [name.text]
      : name.elements.flatMap((element) => (ts.isBindingElement(element) ? namesIn(element.name) : []));
  const parameters = ts.isFunctionLike(scope) ? [...scope.parameters, ...(scope.typeParameters ?? [])] : [];
  const statements = ts.isBlock(scope) ? scope.statements.filter(ts.isVariableStatement) : [];
  return [...parameters, ...statements.flatMap((each) => [...each.declarationList.declarations])].flatMap(({ name }) =>
    namesIn(name),
  );
}

/** Whether the value is only tested or thrown away, so that nothing can call it or look into it. */
export function isOnlyTested(node: ts.Node): boolean {
  const value = outer(node);
  const { parent } = value;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (kind === ts.SyntaxKind.AmpersandAmpersandToken || kind === ts.SyntaxKind.CommaToken) {
      return parent.left === value || isOnlyTested(parent);
    }
    if (kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken) return isOnlyTested(parent);
    return !isAssignment(parent);
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  return onlyTestsOperand(parent);
}

function onlyTestsOperand(parent: ts.Node): boolean {
  return (
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    ts.isDoStatement(parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isVoidExpression(parent) ||
    (ts.isTemplateSpan(parent) && !ts.isTaggedTemplateExpression(parent.parent.parent))
  );
}
