import ts from 'typescript';
import { callbackFactsOf, callDoes } from '../../../known/questions/calls';
import * as syntax from '../../../syntax/expressions';
import {
  namingNodeOf,
  parametersOf,
  returnedBy,
  thisesIn,
  usesArguments,
  type FunctionNode,
} from '../../../syntax/functions';
import { decoratorsOf, nameOf, quote, where } from '../../../syntax/nodes';
import { calleeName, functionsRunBy, isCollectionMethod, isPlatformFunction } from '../callees';
import { ELEMENT, FIELD, RESULT, withoutOutermost, type Path } from './path';
import { enterParameter, reachReaders, storeInMember, storeInside } from './stores';
import type { Walk } from './walk';

export function passAsArgument(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const callee = syntax.unwrap(call.expression);
  const functions = functionsRunBy(walk.code, call);
  if (functions) {
    for (const fn of functions) enterFunction(walk, fn, call, argument, path);
  } else if (syntax.isMemberAccess(callee) && insertsIntoCollection(walk, callee)) {
    storeInside(walk, callee.expression, [...path, ELEMENT]);
    if (callDoes('returnsCollection', syntax.keyOf(callee))) walk.reach(call, [...path, ELEMENT]);
  } else if (!followCallbackResult(walk, call, path) && !followReceiver(walk, call, argument, path)) {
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
  const [first, second] = parametersOf(callback);
  const name = syntax.lastName(call.expression);
  const isKeyOfMap = !!second && !!(walk.code.checker.getTypeAtLocation(second).flags & ts.TypeFlags.Object);
  for (const parameter of callDoes('visitsPairs', name) || isKeyOfMap ? [first, second] : [first]) {
    if (!parameter) continue;
    enterParameter(walk, parameter, parameter.dotDotDotToken ? [...path, ELEMENT] : path);
  }
}

/** The function now stands for the value, which comes out wherever it is called. */
export function returnFrom(walk: Walk, fn: FunctionNode, returned: ts.Node, path: Path): void {
  const named = namingNodeOf(fn);
  const inFunction = ts.isGetAccessor(fn) ? path : [...path, RESULT];
  if (named && ts.isClassElement(named) && ts.isClassLike(named.parent)) {
    // Whoever calls a method that returns `this` has the instance already.
    const isChained = syntax.isThis(returned);
    storeInMember(walk, named, isChained ? undefined : named.parent, inFunction);
    if (!isChained) walk.leave(unseenCallerOf(named), named, inFunction);
  } else if (ts.isObjectLiteralExpression(fn.parent)) {
    storeInMember(walk, fn, undefined, inFunction);
    walk.reach(fn.parent, [...inFunction, nameOf(fn) ?? ELEMENT]);
  } else if (ts.isFunctionDeclaration(fn)) {
    reachReaders(walk, fn, inFunction);
  } else {
    walk.reach(fn, inFunction);
  }
}

/** The class is the first argument of the decorator, or of the function that a decorator factory returns. */
export function passToDecorator(walk: Walk, decorator: ts.Decorator): void {
  const { references } = walk.code;
  const expression = syntax.unwrap(decorator.expression);
  const factory = ts.isCallExpression(expression) ? references.functionNamed(expression.expression) : undefined;
  for (const each of factory ? returnedBy(factory) : [expression]) {
    const fn = each && references.functionNamed(each);
    const [parameter] = fn ? parametersOf(fn) : [];
    if (parameter) enterParameter(walk, parameter, parameter.dotDotDotToken ? [ELEMENT] : []);
    if (!fn) walk.sink('handed', decorator, []);
  }
}

function unseenCallerOf(member: ts.ClassElement): string | undefined {
  const [decorator] = decoratorsOf(member);
  return decorator && `${quote(decorator)} in ${where(decorator)} gets what its method returns.`;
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

/** For a callback that returns the value. False if the function that calls it is not known. */
function followCallbackResult(walk: Walk, call: syntax.Invocation, path: Path): boolean {
  if (path.at(-1) !== RESULT) return false;
  const name = syntax.lastName(call.expression);
  const result = withoutOutermost(path);
  if (callDoes('collectsResults', name)) walk.reach(call, [...result, ELEMENT]);
  else if (callDoes('returnsResult', name)) walk.reach(call, result);
  else return !!callbackFactsOf(name ?? '') && isPlatformFunction(walk.code, call.expression);
  return true;
}

/** For the `this` of `call`, `apply` or `bind`. False if the function cannot be read. */
function followReceiver(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): boolean {
  const callee = syntax.unwrap(call.expression);
  if (
    !syntax.isMemberAccess(callee) ||
    !callDoes('setsReceiver', syntax.keyOf(callee)) ||
    call.arguments?.[0] !== argument
  )
    return false;
  const method = syntax.unwrap(callee.expression);
  if (syntax.isMemberAccess(method) && method.expression.getText() === argument.getText()) return true;
  const fn = walk.code.references.functionNamed(method);
  for (const self of fn ? thisesIn(fn) : []) walk.reach(self, path);
  return !!fn;
}

/** The elements may have been pairs, of which a map keeps the second halves. */
function followIntoCollection(walk: Walk, call: syntax.Invocation, path: Path): void {
  if (path.at(-1) === FIELD) return walk.sink('lost', call, path);
  const element = withoutOutermost(path);
  walk.reach(call, [...element, ELEMENT]);
  if (element.at(-1) === ELEMENT) walk.reach(call, element);
}

/** Some library functions return what they are given, as it is or in a collection. */
function followIntoResult(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const name = calleeName(call.expression);
  const isNested = path.length > 0;
  if (callDoes('collectsArguments', name)) walk.reach(call, [...path, ELEMENT]);
  if (callDoes('collectsElements', name) && isNested) followIntoCollection(walk, call, path);
  if (callDoes('returnsArgument', name) && (isNested || call.arguments?.[0] === argument)) walk.reach(call, path);
}
