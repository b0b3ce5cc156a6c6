import ts from 'typescript';
import { isAssignment, outer, unwrap, type MemberAccess } from '../../../syntax/expressions';
import { bindsThis, functionOf, isClosure, type FunctionNode } from '../../../syntax/functions';
import type { Code } from '../code';
import { reachIfTravels, type Path } from './path';
import type { Walk } from './walk';

/** A function that runs on an object has that object as its `this`. `path` starts there. */
export function reachThisOf(walk: Walk, fn: FunctionNode, path: Path): void {
  if (!bindsThis(fn)) return;
  for (const self of walk.code.syntax.thisesIn(fn)) reachIfTravels(walk, self, path);
}

export function reachMethodsOf(walk: Walk, literal: ts.ObjectLiteralExpression, path: Path): void {
  for (const property of literal.properties) {
    const method = methodIn(walk.code, property);
    if (method) reachThisOf(walk, method, path);
  }
}

/** For `object.name = function () {}`. */
export function reachAssignedMethod(walk: Walk, access: MemberAccess, path: Path): void {
  const { parent } = outer(access);
  const isTarget = isAssignment(parent) && parent.left === outer(access);
  const method = isTarget ? functionIn(walk.code, parent.right) : undefined;
  if (method) reachThisOf(walk, method, path);
}

/** The object literal that an expression is or names. */
export function literalNamed(code: Code, expression: ts.Expression): ts.ObjectLiteralExpression | undefined {
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node)) return node;
  const declaration = code.references.declarationOf(node);
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const literal = value && unwrap(value);
  return literal && ts.isObjectLiteralExpression(literal) ? literal : undefined;
}

function methodIn(code: Code, property: ts.ObjectLiteralElementLike): FunctionNode | undefined {
  if (ts.isShorthandPropertyAssignment(property)) return functionIn(code, property.name);
  return ts.isPropertyAssignment(property) ? functionIn(code, property.initializer) : functionOf(property);
}

/** A name costs no type to look up, unlike a member. */
function functionIn({ references }: Code, expression: ts.Expression): FunctionNode | undefined {
  const node = unwrap(expression);
  return ts.isIdentifier(node) || isClosure(node) ? references.functionNamed(node) : undefined;
}
