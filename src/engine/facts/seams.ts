import ts from 'typescript';
import { copiesMembers } from '../known/questions/values';
import { isInvocation, isRequire, unwrapAwaited } from '../syntax/expressions';
import { isClosure, isFunction, soleEvaluation } from '../syntax/functions';
import { startOfChain, type Slot } from './facts';
import type { Place } from './place';

const SEAM_OBJECT_NAME = /[sS]eams$/;

/** Whether an initialiser does nothing but name or fetch one dependency. */
export function seamForm(initializer: ts.Expression): Slot['seam'] {
  const node = unwrapAwaited(initializer);
  if (isClosure(node)) return providesOnly(node) ? 'provider' : undefined;
  return !ts.isNewExpression(node) && namesDependency(node, []) ? 'value' : undefined;
}

export function providesOnly(node: ts.FunctionLikeDeclaration): boolean {
  const body = isFunction(node) ? soleEvaluation(node) : undefined;
  const parameters = node.parameters.map(({ name }) => (ts.isIdentifier(name) ? name.text : ''));
  return body !== undefined && namesDependency(unwrapAwaited(body), parameters);
}

/**
 * The literal in `const seams = Object.assign(imported, { ... })`. A module that may export nothing more keeps its
 * seams in another module's object, where a test finds them.
 */
export function sharedSeamLiteral(node: ts.Node, place: Place): ts.ObjectLiteralExpression | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length !== 2) return undefined;
  const { parent, expression: callee } = node;
  const isNamedAsSeams = ts.isVariableDeclaration(parent) && SEAM_OBJECT_NAME.test(parent.name.getText());
  if (!isNamedAsSeams || !ts.isPropertyAccessExpression(callee) || !copiesMembers(callee.name.text)) return undefined;
  const [target, literal] = node.arguments.map(unwrapAwaited);
  return target && isImported(target, place) && literal && ts.isObjectLiteralExpression(literal) ? literal : undefined;
}

function isImported(node: ts.Expression, { scope }: Place): boolean {
  const initial = ts.isIdentifier(node) ? scope.names?.get(node.text)?.initial : undefined;
  const kind = initial && startOfChain(initial).kind;
  return kind === 'export' || kind === 'module';
}

/** Call it right after reading the initialiser: the outermost chain is the last one recorded. */
export function markSeam(slot: Slot, form: Slot['seam'], place: Place): void {
  const use = place.walk.uses.at(-1);
  if (!form || !use) return;
  slot.seam = form;
  use.seam = slot;
}

function namesDependency(node: ts.Expression, parameters: readonly string[]): boolean {
  if (ts.isIdentifier(node)) return node.text !== 'undefined' && !parameters.includes(node.text);
  if (ts.isMetaProperty(node)) return true;
  if (ts.isPropertyAccessExpression(node)) return namesDependency(unwrapAwaited(node.expression), parameters);
  if (ts.isElementAccessExpression(node)) {
    return isForwarded(node.argumentExpression) && namesDependency(unwrapAwaited(node.expression), parameters);
  }
  if (!isInvocation(node) || isRequire(node)) return false;
  return (node.arguments ?? []).every(isForwarded) && namesDependency(unwrapAwaited(node.expression), parameters);
}

/** A parameter, a literal or a named constant. */
function isForwarded(argument: ts.Expression): boolean {
  const node = unwrapAwaited(argument);
  if (ts.isSpreadElement(node) || ts.isPropertyAccessExpression(node)) return isForwarded(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const keywords = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword];
  return ts.isIdentifier(node) || ts.isLiteralExpression(node) || keywords.includes(node.kind);
}
