import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import * as syntax from '../../../syntax/expressions';
import { namingNodeOf, parametersOf, usesArguments, type FunctionNode } from '../../../syntax/functions';
import { calleeName, functionsRunBy, isCollectionMethod } from '../callees';
import { possibleUsesOfMember } from '../members';
import { ELEMENT, travels, type Path } from './path';
import { enterParameter, storeInside } from './stores';
import type { Walk } from './walk';

export function passAsArgument(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const callee = syntax.unwrap(call.expression);
  const functions = functionsRunBy(walk.code, call);
  if (functions) {
    for (const fn of functions) enterFunction(walk, fn, call, argument, path);
  } else if (syntax.isMemberAccess(callee) && insertsIntoCollection(walk, callee)) {
    storeInside(walk, callee.expression, [...path, ELEMENT]);
  } else {
    followIntoResult(walk, call, argument, path);
    walk.sink('handed', argument, path, callee);
  }
}

/** `path` starts at the props object. */
export function passAsProp(walk: Walk, attributes: ts.JsxAttributes, path: Path): void {
  const { tagName } = attributes.parent;
  const component = ts.isJsxNamespacedName(tagName) ? undefined : walk.code.references.functionNamed(tagName);
  if (!component) return walk.sink('handed', attributes, path);
  const [props] = parametersOf(component);
  if (props) enterParameter(walk, props, path);
}

/** The value goes to the callback of a method such as `map` or `then`. */
export function passToCallback(walk: Walk, call: syntax.Invocation, path: Path): void {
  const [argument] = call.arguments ?? [];
  if (!argument) return;
  const callback = walk.code.references.functionNamed(argument);
  if (!callback) return walk.sink('handed', call, path, argument);
  const receiving = callDoes('visitsPairs', syntax.lastName(call.expression)) ? 2 : 1;
  for (const parameter of parametersOf(callback).slice(0, receiving)) {
    enterParameter(walk, parameter, parameter.dotDotDotToken ? [...path, ELEMENT] : path);
  }
}

export function returnFrom(walk: Walk, fn: FunctionNode, path: Path): void {
  const named = namingNodeOf(fn);
  if (!named || syntax.isAssignment(named)) return returnFromCallback(walk, fn, path);
  const resultAt = (use: ts.Node): ts.Node | undefined => (ts.isGetAccessor(fn) ? use : syntax.invocationOf(use));
  const goesOn = (use: ts.Node): boolean => {
    const result = resultAt(use);
    return !!result && travels(result, path);
  };
  const isMember = ts.isClassElement(named) || ts.isObjectLiteralElement(named);
  const uses = isMember ? possibleUsesOfMember(walk.code, named, goesOn) : walk.code.references.to(named).nodes;
  for (const use of uses) {
    const result = resultAt(use);
    if (result) walk.reach(result, path);
  }
}

function returnFromCallback(walk: Walk, fn: FunctionNode, path: Path): void {
  const { parent } = syntax.outer(fn);
  if (ts.isCallExpression(parent)) {
    const collects = callDoes('collectsResults', syntax.lastName(parent.expression));
    walk.reach(parent, collects ? [...path, ELEMENT] : path);
  }
  walk.sink('handed', fn, [...path, ELEMENT]);
}

function enterFunction(walk: Walk, fn: FunctionNode, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  if (usesArguments(fn)) return walk.sink('lost', argument, path);
  const given: readonly ts.Node[] = call.arguments ?? [];
  const firstSpread = given.findIndex(ts.isSpreadElement);
  const index = given.indexOf(argument);
  const hasFixedPlace = firstSpread < 0 || index < firstSpread;
  for (const [place, parameter] of parametersOf(fn).entries()) {
    const isAtPlace = hasFixedPlace ? place === index : place >= firstSpread;
    if (!parameter.dotDotDotToken && isAtPlace) enterParameter(walk, parameter, path);
    if (parameter.dotDotDotToken && (isAtPlace || place < index)) enterParameter(walk, parameter, [...path, ELEMENT]);
  }
}

function insertsIntoCollection({ code }: Walk, callee: syntax.MemberAccess): boolean {
  return callDoes('insertsElement', syntax.keyOf(callee)) && isCollectionMethod(code, callee);
}

/** Some library functions return what they are given, as it is or in a collection. */
function followIntoResult(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const name = calleeName(call.expression);
  const isNested = path.length > 0;
  if (callDoes('collectsArguments', name)) walk.reach(call, [...path, ELEMENT]);
  if (callDoes('collectsElements', name) && isNested) walk.reach(call, [ELEMENT]);
  if (callDoes('returnsArgument', name) && (isNested || call.arguments?.[0] === argument)) walk.reach(call, path);
}
