import ts from 'typescript';
import { isLastingBrowserName } from '../../known/questions/carriers';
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

/** The same, leaving tests aside. */
export function isReplacedByApplication(code: Code, name: string): boolean {
  return code.named(name).some((mention) => !code.isTest(mention) && replaces(code, mention));
}

/** Whether the name is an object of the page that can be read from the global object ahead of its use: that never throws, and nothing replaces it. */
export function isLastingGlobal(code: Code, name: ts.Expression): name is ts.Identifier {
  if (!ts.isIdentifier(name) || !isLastingBrowserName(name.text)) return false;
  const home = code.references.localSymbolOf(name)?.declarations?.[0]?.getSourceFile();
  return !!home && code.snapshot.program.isSourceFileDefaultLibrary(home) && !code.once(mayBeSwapped, name.text);
}

/** A test can also put it in place as a key of an object, or from a list of names. */
function mayBeSwapped(code: Code, name: string): boolean {
  const isKeyInTest = (node: ts.Node): boolean =>
    code.isTest(node) && (ts.isStringLiteralLike(node) || ts.isObjectLiteralElement(node.parent));
  return isReplacedSomewhere(code, name) || code.named(name).some(isKeyInTest);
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
