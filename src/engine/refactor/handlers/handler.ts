import ts from 'typescript';
import { isHookName } from '../../known/questions/hooks';
import {
  isAssignment,
  isInvocation,
  isThis,
  outer,
  outerReferencesIn,
  unwrap,
  type Invocation,
} from '../../syntax/expressions';
import {
  bindsThis,
  enclosingFunction,
  isClosure,
  isFunction,
  namingNodeOf,
  parametersOf,
  topStatementOf,
  type FunctionNode,
} from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf, some } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { frameworkLoading } from '../code/outside/routes';
import { callbackUse } from '../hazards/callbacks';
import type { Callers } from '../hazards/caller-search';
import { callersOfFunction } from '../hazards/callers';
import { componentDeclaration } from '../hazards/frameworks';
import { isRequestHandler } from '../hazards/handlers';
import { attempt, Refused } from '../refusal';

export const INSTEAD = 'Use a static seam instead.';

interface NamedValue {
  readonly name: string | undefined;
  readonly value: ts.Expression;
  readonly annotation?: ts.TypeNode;
}

/** A function that a framework calls, and the top-level code that a factory has to make for it. */
export type Handler = {
  readonly fn: FunctionNode;
  readonly statement: ts.Statement;
  readonly name: string | undefined;
  /** Whether it is the application that calls it. */
  readonly isOrdinary?: boolean;
} & (
  | { readonly kind: 'declaration' }
  /** The function is all or part of the value of a constant or an export. */
  | ({ readonly kind: 'value' } & NamedValue)
  /** The function is written where it is registered. */
  | { readonly kind: 'inline'; readonly registration: Invocation }
);

/** Undefined where the consumer is no function that a framework calls. */
export function handlerOf(code: Code, consumer: ts.Node): Handler | undefined {
  const handler = topLevelFunctionOf(code, consumer);
  return handler && isCalledByFramework(code, handler) ? handler : undefined;
}

/** The same for an ordinary function whose signature has to stay as it is. */
export function fixedFunctionOf(code: Code, consumer: ts.Node): Handler | undefined {
  const handler = topLevelFunctionOf(code, consumer);
  return handler && hasFixedSignature(code, handler) ? { ...handler, isOrdinary: true } : undefined;
}

function topLevelFunctionOf(code: Code, consumer: ts.Node): Handler | undefined {
  if (!isFunction(consumer) || enclosingFunction(consumer) || componentDeclaration(code, consumer)) return undefined;
  const statement = topStatementOf(consumer);
  return ts.isSourceFile(statement.parent) ? readHandler(code, consumer, statement) : undefined;
}

function readHandler(code: Code, fn: FunctionNode, statement: ts.Statement): Handler | undefined {
  if (ts.isFunctionDeclaration(fn))
    return fn === statement ? { kind: 'declaration', fn, statement, name: nameOf(fn) } : undefined;
  const named = namedValueOf(statement);
  if (named && contains(named.value, fn)) {
    const registration = registrationHiding(code, named, fn);
    return registration
      ? { kind: 'inline', fn, statement, name: named.name, registration }
      : { kind: 'value', fn, statement, ...named };
  }
  const { parent } = fn;
  const isArgument = isClosure(fn) && ts.isCallExpression(parent) && parent.arguments.includes(fn);
  return isArgument ? { kind: 'inline', fn, statement, name: nameOf(fn), registration: parent } : undefined;
}

/**
 * The call in `const job = task({ run })`, whose result a test cannot call. The factory then makes the function alone,
 * provided that the function needs neither types nor names from its place.
 */
function registrationHiding(code: Code, { name, value }: NamedValue, fn: FunctionNode): Invocation | undefined {
  const call = unwrap(value);
  if (!name || !isInvocation(call) || !isClosure(fn)) return undefined;
  const argument = ts.isPropertyAssignment(fn.parent) ? fn.parent.parent : fn;
  const isOnlyFunction = !some(call, (node) => isFunction(node) && !contains(fn, node));
  if (argument.parent !== call || !isOnlyFunction) return undefined;
  const standsAlone =
    (isJavaScript(fn) || parametersOf(fn).every(({ type }) => type)) &&
    !outerReferencesIn(fn).some(({ text }) => text === name) &&
    !some(fn, isThis, bindsThis);
  if (!standsAlone) return undefined;
  const made = code.checker.getTypeAtLocation(call);
  const isObject =
    ts.isNewExpression(call) || (!!(made.flags & ts.TypeFlags.Object) && !made.getCallSignatures().length);
  return isObject ? call : undefined;
}

function namedValueOf(statement: ts.Statement): NamedValue | undefined {
  if (ts.isExportAssignment(statement)) return { name: undefined, value: statement.expression };
  if (ts.isVariableStatement(statement)) {
    const [only, second] = statement.declarationList.declarations;
    if (!only?.initializer || second || !ts.isIdentifier(only.name)) return undefined;
    return { name: only.name.text, value: only.initializer, annotation: only.type };
  }
  const assignment = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return assignment && isAssignment(assignment)
    ? { name: nameOf(assignment.left), value: assignment.right }
    : undefined;
}

function isCalledByFramework(code: Code, { fn, statement }: Handler): boolean {
  if (isRequestHandler(code, fn)) return true;
  if (isExported(statement) && frameworkLoading(code, fn.getSourceFile().fileName)) return true;
  const named = namingNodeOf(fn);
  if (!named) return isInvocation(outer(fn).parent) && !isCalledAtOnce(code, fn);
  if (ts.isObjectLiteralExpression(named.parent)) return ts.isCallExpression(named.parent.parent);
  return code.once(searchCallers, fn) instanceof Refused;
}

function searchCallers(code: Code, fn: FunctionNode): Callers | Refused {
  return attempt(() => callersOfFunction(code, fn, { arity: parametersOf(fn).length, required: false }));
}

/** An ordinary function of the module that has no room for a parameter, or a caller that cannot be seen. */
function hasFixedSignature(code: Code, handler: Handler): boolean {
  const { fn } = handler;
  const isWholeValue = handler.kind === 'declaration' || (handler.kind === 'value' && outer(fn) === handler.value);
  if (!isWholeValue || !handler.name || isHookName(handler.name)) return false;
  if (parametersOf(fn).some(({ dotDotDotToken }) => dotDotDotToken)) return true;
  const search = code.once(searchCallers, fn);
  return !(search instanceof Refused) && search.caveats.length > 0;
}

function isCalledAtOnce(code: Code, fn: FunctionNode): boolean {
  const call = outer(fn).parent as ts.CallExpression;
  return unwrap(call.expression) === fn || !!callbackUse(code, outer(fn))?.wrappable;
}

export function isExported(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}
