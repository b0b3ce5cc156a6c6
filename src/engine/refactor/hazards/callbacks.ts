import ts from 'typescript';
import { callbackFactsOf, callDoes } from '../../known/questions/calls';
import { isInvocation, lastName, outer } from '../../syntax/expressions';
import { isJavaScript } from '../../syntax/nodes';
import { calleeName, isPlatformFunction } from '../code/callees';
import type { Code } from '../code/code';

/** What a known library function does with a function that it is given. */
export interface CallbackUse {
  /** How many arguments it passes. Undefined if it never calls it. */
  readonly passed?: number;
  /** Whether it keeps no handle on the function, so that a wrapper would do as well. */
  readonly wrappable: boolean;
}

export function callbackUse(code: Code, argument: ts.Node): CallbackUse | undefined {
  const call = argument.parent;
  if (!isInvocation(call)) return undefined;
  if (callDoes('onlyInspects', calleeName(call.expression))) return { wrappable: false };
  const facts = callbackFactsOf(lastName(call.expression) ?? '');
  if (!facts) return undefined;
  if (facts.keepsIdentity) return { passed: facts.passed, wrappable: false };
  const given = call.arguments ?? [];
  if (given.length > facts.plainArguments || (facts.firstOnly && given[0] !== argument)) return undefined;
  return isPlatformFunction(code, call.expression) ? { passed: facts.passed, wrappable: true } : undefined;
}

/** Whether the type that a function or class is used as has a parameter of its own where the new one would be. */
export function isExpectedToTakeMore({ checker }: Code, node: ts.Node, arity: number): boolean {
  const expected = isJavaScript(node) ? undefined : checker.getContextualType(outer(node) as ts.Expression);
  const type = expected?.getNonNullableType();
  return [...(type?.getCallSignatures() ?? []), ...(type?.getConstructSignatures() ?? [])].some(({ parameters }) => {
    const parameter = parameters[arity];
    const declaration = parameter?.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return false;
    return !(checker.getTypeOfSymbol(parameter).flags & (ts.TypeFlags.Any | ts.TypeFlags.Never));
  });
}
