import { labelOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { callersOfFunction, type Caller } from '../hazards/callers';
import { refuse } from '../refusal';
import { freeName, isFreeIn } from '../text/names';
import { serveInBody } from './function-body';
import { guardFunction } from './function-guards';
import { dependencyArrays, listInArrays } from './hook-dependencies';
import type { Code } from '../code/code';
import type { Seam, SeamRequest } from './seam';
import { addParameter, guardSignature } from './signature';

const INSTEAD = 'Use a static seam instead.';

/** Every call of a private helper. Refuses unless it is proved that each can be given one more argument. */
export function callersOfHelper(code: Code, helper: FunctionNode): readonly Caller[] {
  guardFunction(code, helper);
  guardSignature(helper, true, INSTEAD);
  const change = { arity: parametersOf(helper).length, required: true, isPrivate: true };
  const { callers, caveats } = callersOfFunction(code, helper, change);
  return caveats[0] ? refuse(caveats[0], INSTEAD) : callers;
}

/** The parameter of a private helper, which its callers fill. */
export function openHelper(request: SeamRequest, helper: FunctionNode): Seam {
  const { code, names, mentioned } = request;
  const { served, unserved } = serveInBody(request, helper, labelOf(helper), INSTEAD);
  const arrays = dependencyArrays({ ...request, required: true }, helper, served);
  const name = freeName(names, (candidate) => !mentioned.includes(candidate) && isFreeIn(code, candidate, helper));
  return {
    host: helper,
    references: new Map(served.map((node) => [node, name])),
    unserved,
    callers: [],
    arity: parametersOf(helper).length,
    caveats: [],
    declare(draft, seamText) {
      addParameter(draft, helper, name, listInArrays(draft, helper, arrays, name, seamText));
    },
  };
}
