import ts from 'typescript';
import { isAssignment, isInvocation, isThis, outer, outerReferencesIn, unwrap } from '../../syntax/expressions';
import {
  bindsThis,
  enclosingFunction,
  isClosure,
  isFunction,
  labelOf,
  namingNodeOf,
  overloadsOf,
  parametersOf,
  topStatementOf,
  type FunctionNode,
} from '../../syntax/functions';
import { contains, hasModifier, nameOf, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { frameworkLoading } from '../code/outside/routes';
import { isNeverAssigned } from '../code/writes';
import { callbackUse } from '../hazards/callbacks';
import { callersOfFunction } from '../hazards/callers';
import { componentDeclaration } from '../hazards/frameworks';
import { isRequestHandler } from '../hazards/handlers';
import { attempt, refuse, Refused } from '../refusal';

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
} & (
  | { readonly kind: 'declaration' }
  /** The function is all or part of the value of a constant or an export. */
  | ({ readonly kind: 'value' } & NamedValue)
  /** The function is written where it is registered. */
  | { readonly kind: 'inline'; readonly registration: ts.CallExpression }
);

/** Undefined where the consumer is no function that a framework calls. */
export function handlerOf(code: Code, consumer: ts.Node): Handler | undefined {
  if (!isFunction(consumer) || enclosingFunction(consumer) || componentDeclaration(code, consumer)) return undefined;
  const statement = topStatementOf(consumer);
  const handler = ts.isSourceFile(statement.parent) ? readHandler(consumer, statement) : undefined;
  return handler && isCalledByFramework(code, handler) ? handler : undefined;
}

function readHandler(fn: FunctionNode, statement: ts.Statement): Handler | undefined {
  if (ts.isFunctionDeclaration(fn))
    return fn === statement ? { kind: 'declaration', fn, statement, name: nameOf(fn) } : undefined;
  const named = namedValueOf(statement);
  if (named && contains(named.value, fn)) return { kind: 'value', fn, statement, ...named };
  const { parent } = fn;
  const isArgument = isClosure(fn) && ts.isCallExpression(parent) && parent.arguments.includes(fn);
  return isArgument ? { kind: 'inline', fn, statement, name: nameOf(fn), registration: parent } : undefined;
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
  const search = attempt(() => callersOfFunction(code, fn, { arity: parametersOf(fn).length, required: false }));
  return search instanceof Refused;
}

function isCalledAtOnce(code: Code, fn: FunctionNode): boolean {
  const call = outer(fn).parent as ts.CallExpression;
  return unwrap(call.expression) === fn || !!callbackUse(code, outer(fn))?.wrappable;
}

export function isExported(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

/** Refuses a handler that would not be the same if a factory made it. */
export function guardHandler(code: Code, handler: Handler): void {
  const { fn, statement } = handler;
  if (handler.kind === 'declaration') return guardHoisting(code, fn);
  const variable = namingNodeOf(fn);
  if (variable && ts.isVariableDeclaration(variable) && !isNeverAssigned(code, variable))
    refuse(`${labelOf(fn)} is assigned to.`, INSTEAD);
  const made = handler.kind === 'value' ? handler.value : fn;
  const waits = (node: ts.Node): boolean => ts.isAwaitExpression(node) && !enclosingFunction(node);
  if (some(made, waits)) refuse(`${where(made)} awaits as the module loads, which a factory cannot.`, INSTEAD);
  if (ts.isArrowFunction(fn) && some(fn, isThis, bindsThis))
    refuse(`${labelOf(fn)} uses the module's \`this\`.`, INSTEAD);
  const isLocal = (name: ts.Identifier): boolean =>
    !!code.references
      .localSymbolOf(name)
      ?.declarations?.some((each) => contains(statement, each) && !contains(fn, each) && !ts.isExpression(each));
  const local = handler.kind === 'inline' ? outerReferencesIn(fn).find(isLocal) : undefined;
  if (local) refuse(`This handler uses ${local.text}, which a factory above it could not see.`, INSTEAD);
}

/** A function declaration exists before its module runs. What a factory makes exists only from its own line on. */
function guardHoisting(code: Code, fn: FunctionNode): void {
  const source = fn.getSourceFile();
  if (overloadsOf(fn).length) refuse(`${labelOf(fn)} has overloads, which a constant cannot have.`, INSTEAD);
  if (fn.name && !isNeverAssigned(code, fn)) refuse(`${labelOf(fn)} is assigned to.`, INSTEAD);
  if (code.modules.loadedBy(source).has(source)) {
    refuse(`${labelOf(fn)} is in an import cycle, and may be needed before a factory has made it.`, INSTEAD);
  }
  const mayBeEarly = (mention: ts.Node): boolean =>
    mention.getSourceFile() === source &&
    !contains(fn, mention) &&
    (mention.pos < fn.pos || ts.isFunctionDeclaration(topStatementOf(mention)));
  const early = code.references.to(fn).nodes.find(mayBeEarly);
  if (early) refuse(`${where(early)} may need ${labelOf(fn)} before a factory has made it.`, INSTEAD);
}
