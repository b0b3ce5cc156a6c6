import ts from 'typescript';
import type { Kind } from '../../model/findings';
import type { Code } from '../code/code';
import type { Target } from '../plan';
import type { ClassNode } from '../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isInType,
  isMemberAccess,
  isOnlyTested,
  keyOf,
  unwrap,
} from '../../syntax/expressions';

/** The declaration whose name or keywords the cursor is on. */
export function declarationAt(node: ts.Node): ts.Node {
  const isName = (node.parent as ts.NamedDeclaration | undefined)?.name === node;
  return isName || ts.isModifier(node) ? node.parent : node;
}

/** The declarations that a finding of one of these kinds runs through: `size`, `getInstance`, `Db`, from the right. */
export function declarationsBehind({ code, dependency }: Target, kinds: readonly Kind[]): ts.Declaration[] {
  if (!dependency?.finding || !kinds.includes(dependency.finding.kind)) return [];
  const found: ts.Declaration[] = [];
  for (let node = unwrap(dependency.node); ; node = unwrap(node.expression)) {
    const declaration = ts.isCallExpression(node) ? undefined : code.references.declarationOf(node);
    if (declaration && code.owns(declaration)) found.push(declaration);
    if (!ts.isCallExpression(node) && !isMemberAccess(node)) return found;
  }
}

/** The places where the class itself is handed on or indexed, so that any of its static members may be used. */
export function escapesOf(code: Code, cls: ClassNode): ts.Node[] {
  return code.hierarchy.mentions(cls).filter((node) => {
    if (isInType(node) || invocationOf(node) || isOnlyTested(node) || isExported(node)) return false;
    const access = accessOn(node);
    return access ? keyOf(access) === undefined : !ts.isExpressionWithTypeArguments(node.parent);
  });
}

function isExported(node: ts.Node): boolean {
  const value = ts.isObjectLiteralElement(node.parent) ? node.parent.parent : node;
  return ts.isBinaryExpression(value.parent) && /^(module\.)?exports\b/.test(value.parent.left.getText());
}
