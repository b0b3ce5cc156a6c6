import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { isBindingDecorator } from '../../../known/questions/frameworks';
import { isPrivate, type ClassNode } from '../../../syntax/classes';
import * as syntax from '../../../syntax/expressions';
import { namingNodeOf, parametersOf, returnedBy, usesArguments, type FunctionNode } from '../../../syntax/functions';
import { decoratorsOf, nameOf, quote, where } from '../../../syntax/nodes';
import { fixedFunctionNamed, functionsRunBy } from '../callees';
import type { Code } from '../code';
import { namesakesOf } from '../members';
import { isWatchedByTest } from '../outside/mocks';
import { passToLibrary } from './library-calls';
import { ELEMENT, RESULT, type Path } from './path';
import { enterParameter, reachReaders, storeInMember } from './stores';
import type { Walk } from './walk';

export function passAsArgument(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const functions = functionsRunBy(walk.code, call);
  if (!functions) return passToLibrary(walk, call, argument, path);
  for (const fn of functions) enterFunction(walk, fn, call, argument, path);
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
  const callback = fixedFunctionNamed(walk.code, argument);
  if (!callback || usesArguments(callback)) return walk.sink('handed', call, path, argument);
  const [first, second, third] = parametersOf(callback);
  const name = syntax.lastName(call.expression);
  const isKeyOfMap = !!second && !!(walk.code.checker.getTypeAtLocation(second).flags & ts.TypeFlags.Object);
  for (const parameter of callDoes('visitsPairs', name) || isKeyOfMap ? [first, second] : [first]) {
    if (!parameter) continue;
    enterParameter(walk, parameter, parameter.dotDotDotToken ? [...path, ELEMENT] : path);
  }
  if (third && !callDoes('visitsPairs', name)) enterParameter(walk, third, [...path, ELEMENT]);
}

/** The function now stands for the value, which comes out wherever it is called. */
export function returnFrom(walk: Walk, fn: FunctionNode, returned: ts.Node, path: Path): void {
  const named = namingNodeOf(fn);
  const inFunction = ts.isGetAccessor(fn) ? path : [...path, RESULT];
  if (named && ts.isClassElement(named) && ts.isClassLike(named.parent)) {
    // Whoever calls a method that returns `this` has the instance already.
    const isChained = syntax.isThis(returned);
    storeInMember(walk, named, isChained ? undefined : named.parent, inFunction);
    if (!isChained) walk.leave(unseenCallerOf(walk.code, named, named.parent), named, inFunction);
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

/** A framework calls the hooks of a decorated class by their names. */
function unseenCallerOf(code: Code, member: ts.ClassElement, cls: ClassNode): string | undefined {
  const mayBeHook = (): boolean => !isPrivate(member) && namesakesOf(code, member).every((use) => code.isTest(use));
  const decorator = decoratorsOf(member)[0] ?? decoratorsOf(cls).find(mayBeHook);
  return decorator && `${quote(decorator)} in ${where(decorator)} gets what its method returns.`;
}

function enterFunction(walk: Walk, fn: FunctionNode, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  if (usesArguments(fn) || isWrappedByDecorator(fn)) return walk.sink('lost', argument, path);
  if (walk.code.once(isWatchedByTest, fn)) walk.sink('enumerated', argument, path);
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

function isWrappedByDecorator(fn: FunctionNode): boolean {
  return decoratorsOf(fn).some(
    ({ expression }) => !isBindingDecorator(syntax.lastName(syntax.rootOf(expression)) ?? ''),
  );
}
