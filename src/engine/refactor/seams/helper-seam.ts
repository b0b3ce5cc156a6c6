import ts from 'typescript';
import { insertBefore } from '../text/list-insertion';
import { labelOf, overloadsOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { callersOfFunction, type Caller } from '../hazards/callers';
import { refuse } from '../refusal';
import { freeName, isFreeIn } from '../text/names';
import { serveInBody } from './function-body';
import { guardFunction } from './function-guards';
import { dependencyArrays, listInArrays } from './hook-dependencies';
import type { Code } from '../code/code';
import type { Seam, SeamRequest } from './seam';
import { addParameter, guardSignature, parameterText } from './signature';

const INSTEAD = 'Use a static seam instead.';

/** Every call of a private helper. Refuses unless it is proved that each can be given one more argument. */
export function callersOfHelper(code: Code, helper: FunctionNode): readonly Caller[] {
  guardFunction(code, helper);
  guardSignature(helper, true, INSTEAD);
  const change = { arity: parametersOf(helper).length, required: true, isPrivate: true };
  const { callers, caveats } = callersOfFunction(code, helper, change);
  return caveats[0] ? refuse(caveats[0], INSTEAD) : callers;
}

/** The optional parameter before which a plain one goes, so that it stays optional and no call needs a placeholder. */
export function optionalAfterNew(helper: FunctionNode, calls: readonly Caller[]): ts.ParameterDeclaration | undefined {
  const parameters = parametersOf(helper);
  const index = parameters.findLastIndex(({ questionToken, initializer }) => !questionToken && !initializer) + 1;
  const isDescribed =
    overloadsOf(helper).length > 0 || parameters.some((each) => ts.getJSDocParameterTags(each).length);
  const isFilledByCallback = calls.some((caller) => caller.kind === 'callback' && caller.passed > index);
  return isDescribed || isFilledByCallback ? undefined : parameters[index];
}

/** The parameter of a private helper, which its callers fill. */
export function openHelper(request: SeamRequest, helper: FunctionNode, calls: readonly Caller[]): Seam {
  const { code, names, mentioned } = request;
  const { served, unserved } = serveInBody(request, helper, labelOf(helper), INSTEAD);
  const arrays = dependencyArrays({ ...request, required: true }, helper, served);
  const name = freeName(names, (candidate) => !mentioned.includes(candidate) && isFreeIn(code, candidate, helper));
  const arity = parametersOf(helper).length;
  return {
    host: helper,
    references: new Map(served.map((node) => [node, name])),
    unserved,
    callers: [],
    arity,
    signatures: [{ host: helper, arity }],
    caveats: [],
    declare(draft, seamText) {
      const text = listInArrays(draft, helper, arrays, name, seamText);
      const next = text.initializer ? undefined : optionalAfterNew(helper, calls);
      if (next) insertBefore(draft, helper.parameters, next, parameterText(helper, name, text));
      else addParameter(draft, helper, name, text);
    },
  };
}
