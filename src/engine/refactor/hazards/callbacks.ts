import ts from 'typescript';
import type { Code } from '../code/code';
import { isInvocation, lastName, outer } from '../../syntax/expressions';
import { isJavaScript } from '../../syntax/nodes';

/** What a known library function does with a function that it is given. */
export interface CallbackUse {
  /** How many arguments it passes. Undefined if it never calls it. */
  readonly passed?: number;
  /** Whether it keeps no handle on the function, so that a wrapper would do as well. */
  readonly wrappable: boolean;
}

const ARRAY_METHODS = ['map', 'flatMap', 'forEach', 'filter', 'find', 'findIndex', 'findLast', 'some', 'every'];

/** The arguments that a callback is passed, and the most that the call may have without a `this` or extra ones. */
const CALLERS = new Map<string, readonly [passed: number, plain: number]>([
  ...ARRAY_METHODS.map((name) => [name, [3, 1]] as const),
  ['reduce', [4, 2]],
  ['sort', [2, 1]],
  ['toSorted', [2, 1]],
  ['then', [1, 2]],
  ['catch', [1, 1]],
  ['finally', [0, 1]],
  ['setTimeout', [0, 2]],
  ['setInterval', [0, 2]],
  ['queueMicrotask', [0, 1]],
]);

export function callbackUse(code: Code, argument: ts.Node): CallbackUse | undefined {
  const call = argument.parent;
  if (!isInvocation(call)) return undefined;
  const name = lastName(call.expression) ?? '';
  if (/^(removeEventListener|expect|mocked)$/.test(name)) return { wrappable: false };
  if (/^(addEventListener|requestAnimationFrame)$/.test(name)) return { passed: 1, wrappable: false };
  const [passed, plain = 0] = CALLERS.get(name) ?? [];
  if ((call.arguments?.length ?? 0) > plain || (name === 'reduce' && call.arguments?.[0] !== argument))
    return undefined;
  const declarations = code.references.declarationsOf(call.expression);
  return declarations.length && declarations.every(isPlatform) ? { passed, wrappable: true } : undefined;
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

function isPlatform(declaration: ts.Node): boolean {
  return /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(declaration.getSourceFile().fileName);
}
