import ts from 'typescript';
import { isMemberAccess, isReference, isThis, isWriteTarget } from '../../syntax/expressions';
import type { Code } from '../code/code';
import { spyOn } from '../code/members';

/**
 * Whether the workspace, tests included, may put something else behind a name of the platform or of a library. It does so
 * by assigning, or by handing the name as a string to a function such as `spyOn` or `stubEnv`.
 */
export function isReplacedSomewhere(code: Code, name: string): boolean {
  return !!spyOn(code, name) || code.named(name).some((mention) => replaces(code, mention));
}

function replaces(code: Code, mention: ts.Node): boolean {
  const { parent } = mention;
  if (isReference(mention)) {
    const declaration = isWriteTarget(mention) && (code.references.declarationOf(mention) ?? mention);
    return !!declaration && (ts.isExpression(declaration) || !code.owns(declaration));
  }
  if (isMemberAccess(parent)) return isWriteTarget(parent) && !isThis(parent.expression);
  if (!ts.isStringLiteralLike(mention) || !ts.isCallExpression(parent)) return false;
  const [first, second, third] = parent.arguments;
  const isKeyOfFirst = second === mention && !!third;
  // A plain function that takes it first, such as `describe`, only has it as a title.
  const isStubbed = first === mention && !!second && isMemberAccess(parent.expression) && code.isTest(mention);
  return isKeyOfFirst || isStubbed;
}
