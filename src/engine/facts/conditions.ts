import ts from 'typescript';

/** Whether the expression's value chooses what the code around it does. */
export function isCondition(node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isSwitchStatement(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  const compares = kind >= ts.SyntaxKind.LessThanToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  const joinsConditions = kind === ts.SyntaxKind.BarBarToken && ts.isReturnStatement(parent.parent);
  return compares || joinsConditions || kind === ts.SyntaxKind.AmpersandAmpersandToken;
}
