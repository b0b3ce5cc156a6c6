import ts from 'typescript';
import { isUndefined } from '../../syntax/expressions';
import { isFunction, parametersOf, type FunctionNode } from '../../syntax/functions';
import { where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import { callersOf, type Caller } from '../hazards/callers';
import { attempt, Refused } from '../refusal';

/** How far up the callers a parameter that is only passed on is followed. */
const MOST_CALLER_LEVELS = 4;

/** Whether every caller outside the tests gives the parameter this form, or leaves it to a default that is. */
export function injectedThrough(
  code: Code,
  parameter: ts.ParameterDeclaration,
  form: Form,
  depth = 0,
): { caveat?: string } | undefined {
  const fn = parameter.parent;
  const { initializer } = parameter;
  if (!isFunction(fn) || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) return undefined;
  if (depth > MOST_CALLER_LEVELS) return undefined;
  if (initializer ? !form.isSpelledBy(initializer) : !mayBeInjected(code, parameter, form)) return undefined;
  const callers = allCallersOf(code, fn);
  if (!callers) return undefined;
  const index = parametersOf(fn).indexOf(parameter);
  const passesSomethingElse = (caller: Caller): boolean => {
    if (caller.kind === 'callback') return caller.passed > index;
    const given = caller.given[index];
    if (!given || isUndefined(given)) return !initializer;
    const declaration = code.references.declarationOf(given);
    const isPassedOn =
      declaration &&
      ts.isParameter(declaration) &&
      (declaration === parameter || injectedThrough(code, declaration, form, depth + 1));
    return !isPassedOn && !form.isSpelledBy(given);
  };
  const others = callers.filter(passesSomethingElse);
  const isEverInjected = !!initializer || others.length < callers.length;
  if (!isEverInjected || !others.every(({ node }) => code.isTest(node))) return undefined;
  const [test] = others;
  if (!test) return {};
  return {
    caveat: `${where(test.node)} passes something else as ${parameter.name.text}, and that will now apply here too.`,
  };
}

/** Undefined if there may be callers that cannot be seen. */
function allCallersOf(code: Code, fn: FunctionNode): readonly Caller[] | undefined {
  const change = { arity: parametersOf(fn).length, required: true };
  const search = attempt(() => callersOf(code, fn, change));
  return search instanceof Refused || !search.understood ? undefined : search.callers;
}

/** A cheap test that spares most parameters the search for their callers. */
function mayBeInjected(code: Code, { name, type, questionToken }: ts.ParameterDeclaration, form: Form): boolean {
  if (questionToken) return false;
  if (form.names.includes(name.getText())) return true;
  const named =
    form.eager && type && ts.isTypeReferenceNode(type) ? code.references.symbolOf(type.typeName) : undefined;
  return !!named && named === code.checker.getTypeAtLocation(form.source).getSymbol();
}
