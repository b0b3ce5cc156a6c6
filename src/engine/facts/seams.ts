import ts from 'typescript';
import type { Slot } from './facts';
import type { Place } from './place';
import { bare, isFunctionValue } from './syntax';

/** Whether an initialiser does nothing but name or fetch one dependency. */
export function seamForm(initializer: ts.Expression): Slot['seam'] {
  const node = bare(initializer);
  if (isFunctionValue(node)) return providesOnly(node) ? 'provider' : undefined;
  return !ts.isNewExpression(node) && isAccess(node, []) ? 'value' : undefined;
}

export function providesOnly(node: ts.FunctionLikeDeclaration): boolean {
  const body = node.body && soleExpression(node.body);
  const parameters = node.parameters.map(({ name }) => (ts.isIdentifier(name) ? name.text : ''));
  return body !== undefined && isAccess(bare(body), parameters);
}

/** Call it right after reading the initialiser: the outermost chain is the last one recorded. */
export function markSeam(slot: Slot, form: Slot['seam'], place: Place): void {
  const use = place.draft.uses.at(-1);
  if (!form || !use) return;
  slot.seam = form;
  use.seam = slot;
}

function soleExpression(body: ts.ConciseBody): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [statement, more] = body.statements;
  if (!statement || more) return undefined;
  return ts.isReturnStatement(statement) || ts.isExpressionStatement(statement) ? statement.expression : undefined;
}

function isAccess(node: ts.Expression, parameters: readonly string[]): boolean {
  if (ts.isIdentifier(node)) return node.text !== 'undefined' && !parameters.includes(node.text);
  if (ts.isMetaProperty(node)) return true;
  if (ts.isPropertyAccessExpression(node)) return isAccess(bare(node.expression), parameters);
  if (ts.isElementAccessExpression(node)) {
    return isForwarded(node.argumentExpression) && isAccess(bare(node.expression), parameters);
  }
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
  if (ts.isIdentifier(node.expression) && node.expression.text === 'require') return false;
  return (node.arguments ?? []).every(isForwarded) && isAccess(bare(node.expression), parameters);
}

/** A parameter, a literal or a named constant. */
function isForwarded(argument: ts.Expression): boolean {
  const node = bare(argument);
  if (ts.isSpreadElement(node) || ts.isPropertyAccessExpression(node)) return isForwarded(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const keywords = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword];
  return ts.isIdentifier(node) || ts.isLiteralExpression(node) || keywords.includes(node.kind);
}
