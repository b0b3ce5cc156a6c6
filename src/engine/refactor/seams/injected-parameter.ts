import ts from 'typescript';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import { callersOfConstructor, callersOfFunction } from '../hazards/callers';
import { attempt, Refused } from '../refusal';
import { isUndefined } from '../../syntax/expressions';
import { isFunction, parametersOf } from '../../syntax/functions';
import { where } from '../../syntax/nodes';

/** Whether every caller outside the tests gives the parameter this form, or leaves it to a default that is. */
export function injectedThrough(
  code: Code,
  parameter: ts.ParameterDeclaration,
  form: Form,
  depth = 0,
): { caveat?: string } | undefined {
  const fn = parameter.parent;
  const { initializer } = parameter;
  if (!isFunction(fn) || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken || depth > 4) return undefined;
  if (initializer ? !form.isSpelledBy(initializer) : !mayBeInjected(code, parameter, form)) return undefined;
  const parameters = parametersOf(fn);
  const change = { arity: parameters.length, required: true };
  const search = attempt(() =>
    ts.isConstructorDeclaration(fn)
      ? callersOfConstructor(code, fn.parent, change)
      : callersOfFunction(code, fn, change),
  );
  if (search instanceof Refused || !search.understood || (!initializer && !search.callers.length)) return undefined;
  const others = search.callers.filter((caller) => {
    const index = parameters.indexOf(parameter);
    if (caller.kind === 'callback') return caller.passed > index;
    const given = caller.given[index];
    if (!given || isUndefined(given)) return !initializer;
    const declaration = code.references.declarationOf(given);
    const passedOn =
      declaration &&
      ts.isParameter(declaration) &&
      (declaration === parameter || injectedThrough(code, declaration, form, depth + 1));
    return !passedOn && !form.isSpelledBy(given);
  });
  if (!others.every(({ node }) => code.isTest(node)) || (!initializer && others.length === search.callers.length))
    return undefined;
  return others[0]
    ? {
        caveat: `${where(others[0].node)} passes something else as ${parameter.name.text}, and that will now apply here too.`,
      }
    : {};
}

/** A cheap test that spares most parameters the search for their callers. */
function mayBeInjected(code: Code, { name, type, questionToken }: ts.ParameterDeclaration, form: Form): boolean {
  if (questionToken) return false;
  if (form.names.includes(name.getText())) return true;
  const named =
    form.eager && type && ts.isTypeReferenceNode(type) ? code.references.symbolOf(type.typeName) : undefined;
  return !!named && named === code.checker.getTypeAtLocation(form.source).getSymbol();
}
