import ts from 'typescript';
import { dottedName } from '../../syntax/expressions';
import { topStatementOf } from '../../syntax/functions';
import { contains, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { hasServerOnlyPart } from '../code/outside/routes';

/** The object that has a module's replaceable dependencies. */
export interface SeamObject {
  readonly declaration: ts.VariableDeclaration;
  readonly name: string;
  readonly literal: ts.ObjectLiteralExpression;
}

/** The seam object that code at this node uses. */
export function seamObjectFor(code: Code, node: ts.Node): SeamObject | undefined {
  const source = node.getSourceFile();
  const objects = source.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations.flatMap((each) => readSeamObject(each) ?? []));
  if (!objects.length || !hasServerOnlyPart(code, source)) return objects[0];
  // A shared object would pull what the server uses into the browser's bundle.
  const statement = topStatementOf(node);
  return objects.find(({ declaration }) =>
    code.references.to(declaration).nodes.every((use) => contains(statement, use)),
  );
}

function readSeamObject(declaration: ts.VariableDeclaration): SeamObject | undefined {
  const name = nameOf(declaration) ?? '';
  const value = declaration.initializer;
  if (!value || !/(^s|S)eams\d*$/.test(name)) return undefined;
  const isShared = ts.isCallExpression(value) && dottedName(value.expression) === 'Object.assign';
  const literal = isShared ? value.arguments[1] : value;
  const hasOwnType = !declaration.type || ts.isTypeLiteralNode(declaration.type);
  return literal && ts.isObjectLiteralExpression(literal) && hasOwnType ? { declaration, name, literal } : undefined;
}
