import ts from 'typescript';
import { isInvocation, isRequire, unwrapAwaited } from '../syntax/expressions';
import { isClosure, isFunction, soleEvaluation } from '../syntax/functions';
import type { Slot } from './facts';
import type { Place } from './place';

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
