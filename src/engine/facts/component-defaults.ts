import ts from 'typescript';
import { componentFormatOf, type ComponentFormat } from '../known/questions/components';
import { unwrap } from '../syntax/expressions';
import { collect, hasModifier, nameOf } from '../syntax/nodes';

/** The parts of a component's statement that count only when its parent, or a test, supplies nothing else. */
export function defaultsIn(statement: ts.Statement): ts.Node[] {
  const format = componentFormatOf(statement.getSourceFile().fileName);
  if (!format) return [];
  return collect(statement, (node): node is ts.Node => isPropDefault(node, format) || isFallback(node, format));
}

function isPropDefault(node: ts.Node, format: ComponentFormat): boolean {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) {
    const isConstant = !!(parent.parent.flags & ts.NodeFlags.Const);
    return !isConstant && hasModifier(parent.parent.parent, ts.SyntaxKind.ExportKeyword);
  }
  if (ts.isBindingElement(parent) && parent.initializer === node) {
    return calls(ts.findAncestor(parent, ts.isVariableDeclaration)?.initializer, format.propsMacros);
  }
  const declaresProps = (each: ts.Node): boolean =>
    calls(each, format.propsMacros) || !!format.optionsWithDefaults?.includes(keyOf(each));
  return keyOf(node) === 'default' && !!ts.findAncestor(parent, declaresProps);
}

function isFallback(node: ts.Node, format: ComponentFormat): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent)) {
    return parent.arguments.indexOf(node as ts.Expression) > 0 && calls(parent, format.defaultTakers ?? []);
  }
  if (!ts.isBinaryExpression(parent) || parent.right !== node) return false;
  const { kind } = parent.operatorToken;
  const isAlternative = kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
  return isAlternative && calls(unwrap(parent.left), format.contextReaders);
}

function keyOf(node: ts.Node): string {
  return (ts.isObjectLiteralElement(node) && nameOf(node)) || '';
}

function calls(node: ts.Node | undefined, names: readonly string[]): boolean {
  return !!node && ts.isCallExpression(node) && names.includes(node.expression.getText());
}
