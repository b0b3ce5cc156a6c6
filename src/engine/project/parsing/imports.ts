import ts from 'typescript';
import { isRequire } from '../../syntax/expressions';

/** What the top-level statements of a file import, re-export or `require`. */
export function importsOf(source: ts.SourceFile): ts.StringLiteralLike[] {
  return source.statements
    .flatMap(specifiersOf)
    .flatMap((node) => (node && ts.isStringLiteralLike(node) ? [node] : []));
}

function specifiersOf(statement: ts.Statement): (ts.Expression | undefined)[] {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return [statement.moduleSpecifier];
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
    return [statement.moduleReference.expression];
  }
  if (ts.isExpressionStatement(statement)) return [requiredBy(statement.expression)];
  if (!ts.isVariableStatement(statement)) return [];
  return statement.declarationList.declarations.map(({ initializer }) => initializer && requiredBy(initializer));
}

function requiredBy(node: ts.Expression): ts.Expression | undefined {
  if (ts.isPropertyAccessExpression(node)) return requiredBy(node.expression);
  if (ts.isBinaryExpression(node)) return requiredBy(node.right);
  if (!ts.isCallExpression(node)) return undefined;
  return isRequire(node) ? node.arguments[0] : requiredBy(node.expression);
}
