import ts from 'typescript';
import { renderingFacts } from '../../../../known/questions/test-writing';
import { lastName, unwrap } from '../../../../syntax/expressions';
import { hasModifier } from '../../../../syntax/nodes';

/** An exported context. A test provides a value for each that it reaches, so the default is never read. */
export function isProvidedContext(node: ts.Node): node is ts.VariableDeclaration {
  if (!ts.isVariableDeclaration(node) || !node.initializer) return false;
  const value = unwrap(node.initializer);
  const isContext = ts.isCallExpression(value) && lastName(value.expression) === renderingFacts().context.maker;
  return isContext && hasModifier(node.parent.parent, ts.SyntaxKind.ExportKeyword);
}
