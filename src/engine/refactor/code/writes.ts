import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isStatic } from '../../syntax/classes';
import { accessOn, isWriteTarget, keyOf, lastName, outer } from '../../syntax/expressions';
import type { Code } from './code';
import { writesTo } from './members';

/** Whether nothing assigns to a variable or member after its declaration. */
export function isNeverAssigned(code: Code, declaration: ts.Declaration): boolean {
  if (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)) {
    if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return true;
  }
  return !firstWriteTo(code, declaration);
}

export function firstWriteTo(code: Code, declaration: ts.Declaration): ts.Node | undefined {
  return writesOf(code, declaration)[0];
}

export function writesOf(code: Code, declaration: ts.Declaration): readonly ts.Node[] {
  return code.once(findWrites, declaration);
}

function findWrites(code: Code, declaration: ts.Declaration): ts.Node[] {
  const isMember =
    ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration) || ts.isTypeElement(declaration);
  if (!isMember) return code.references.to(declaration).nodes.filter(isWriteTarget);
  const { parent } = declaration;
  const owners =
    ts.isClassLike(parent) && isStatic(declaration)
      ? [
          ...code.hierarchy.mentions(parent),
          ...parent.members.filter(isStatic).flatMap((member) => code.syntax.thisesIn(member)),
        ]
      : [];
  return [...writesTo(code, declaration), ...owners.filter(isWrittenByAnyKey)];
}

/** Whether an object gets members whose names the code does not spell as `object.name`. */
export function isWrittenByAnyKey(object: ts.Node): boolean {
  const access = accessOn(object);
  if (access) return keyOf(access) === undefined && isWriteTarget(access);
  const { parent } = outer(object);
  const writes = ts.isCallExpression(parent) && callDoes('copiesIntoFirst', lastName(parent.expression));
  return writes && parent.arguments[0] === outer(object);
}
