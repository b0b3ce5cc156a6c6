import ts from 'typescript';
import { callersOfFunction } from '../hazards/callers';
import { componentDeclaration } from '../hazards/frameworks';
import { enclosingFunction, labelOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains } from '../../syntax/nodes';
import { freeName, isFreeIn } from '../text/names';
import { serveInBody } from './function-body';
import { dependencyArrays, listInArrays } from './hook-dependencies';
import type { Seam, SeamRequest } from './seam';
import { openProps } from './props-seam';
import { addParameter, guardSignature } from './signature';
import { guardFunction, unknownBaseCaveats } from './function-guards';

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
    (candidate) => !request.mentioned.includes(candidate) && isFreeIn(code, candidate, fn),
  );
  return {
    host: fn,
    references: new Map([...served, ...recursive].map((node) => [node, name])),
    unserved,
    callers,
    arity,
    caveats: [...unknownBaseCaveats(code, fn), ...caveats],
    clumsy: !!enclosingFunction(fn) && !ts.isClassLike(fn.parent),
    declare(draft, seamText) {
      draft.affect(others);
      addParameter(draft, fn, name, listInArrays(draft, fn, arrays, name, seamText));
    },
  };
}
