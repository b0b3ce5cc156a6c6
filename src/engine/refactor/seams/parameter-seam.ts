import ts from 'typescript';
import { enclosingFunction, labelOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains } from '../../syntax/nodes';
import { callersOfFunction, type Caller } from '../hazards/callers';
import { componentDeclaration } from '../hazards/frameworks';
import { freeName } from '../text/names';
import { serveInBody } from './function-body';
import { guardFunction, unknownBaseCaveats } from './function-guards';
import { dependencyArrays, listInArrays } from './hook-dependencies';
import { openProps } from './props-seam';
import { isFreeForParameter, type Seam, type SeamRequest } from './seam';
import { addParameter, guardSignature } from './signature';

const INSTEAD = 'Use a static seam instead.';

/** A trailing parameter of this one function, or for a component an optional prop. */
export function openParameter(request: SeamRequest, fn: FunctionNode): Seam {
  const { code, required } = request;
  const component = componentDeclaration(code, fn);
  if (component) return openProps(request, fn, component);
  guardFunction(code, fn);
  guardSignature(fn, required, INSTEAD);
  const arity = parametersOf(fn).length;
  const { callers, caveats, others } = callersOfFunction(code, fn, { arity, required });
  const { served, unserved } = serveInBody(request, fn, labelOf(fn), INSTEAD);
  const recursive = callers.map(({ node }) => node).filter((node) => contains(fn.body, node));
  const arrays = dependencyArrays(request, fn, [...served, ...recursive]);
  const name = freeName(
    request.names,
    (candidate) => !request.mentioned.includes(candidate) && isFreeForParameter(request, candidate, fn),
  );
  return {
    host: fn,
    references: new Map([...served, ...recursive].map((node) => [node, name])),
    unserved,
    callers,
    arity,
    signatures: [{ host: fn, arity }],
    caveats: [...unknownBaseCaveats(code, fn), ...caveats],
    clumsy: (!!enclosingFunction(fn) && !ts.isClassLike(fn.parent)) || isDecorator(callers, others),
    declare(draft, seamText) {
      draft.affect(others);
      addParameter(draft, fn, name, listInArrays(draft, fn, arrays, name, seamText));
    },
  };
}

/** A decorator's parameters are how its users configure it, and no place for a test's. */
function isDecorator(callers: readonly Caller[], others: readonly ts.Node[]): boolean {
  return [...callers.map(({ node }) => node), ...others].some(({ parent }) => ts.isDecorator(parent));
}
