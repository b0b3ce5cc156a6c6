import ts from 'typescript';
import { callbackFactsOf, callDoes } from '../../../known/questions/calls';
import * as syntax from '../../../syntax/expressions';
import { isClosure } from '../../../syntax/functions';
import { calleeName, isCollectionMethod, isPlatformFunction } from '../callees';
import { literalNamed, reachMethodsOf, reachThisOf } from './methods';
import { ELEMENT, FIELD, PROTOTYPE, RESULT, withoutOutermost, type Path } from './path';
import { storeInside } from './stores';
import type { Walk } from './walk';

/** The value is an argument of a function whose code cannot be read. Whatever no rule accounts for is handed on. */
export function passToLibrary(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const rules = [asElement, asCallbackResult, asReceiver, asReceiverOfCallback, asResolution];
  if (rules.some((rule) => rule(walk, call, argument, path))) return;
  followIntoResult(walk, call, argument, path);
  if (callDoes('copiesIntoFirst', calleeName(call.expression))) followCopy(walk, call, argument, path);
  walk.sink('handed', argument, path, syntax.unwrap(call.expression));
}

/** A collection stores the value, or only looks it up. */
function asElement(walk: Walk, call: syntax.Invocation, _argument: ts.Node, path: Path): boolean {
  const callee = syntax.unwrap(call.expression);
  if (!syntax.isMemberAccess(callee)) return false;
  const key = syntax.keyOf(callee);
  const inserts = callDoes('insertsElement', key);
  const looksUp =
    (callDoes('givesNoElement', key) || callDoes('takesElement', key)) && !callDoes('visitsElements', key);
  if (!(inserts || looksUp) || !isCollectionMethod(walk.code, callee)) return false;
  if (inserts) storeInside(walk, callee.expression, [...path, ELEMENT]);
  if (callDoes('returnsCollection', key)) walk.reach(call, [...path, ELEMENT]);
  return true;
}

/** For a callback that returns the value. */
function asCallbackResult(walk: Walk, call: syntax.Invocation, _argument: ts.Node, path: Path): boolean {
  if (path.at(-1) !== RESULT) return false;
  const name = syntax.lastName(call.expression);
  const result = withoutOutermost(path);
  if (callDoes('collectsResults', name)) walk.reach(call, [...result, ELEMENT]);
  else if (callDoes('returnsResult', name)) walk.reach(call, result);
  else return !!callbackFactsOf(name ?? '') && isPlatformFunction(walk.code, call.expression);
  return true;
}

/** For the `this` of `call`, `apply` or `bind`. */
function asReceiver(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): boolean {
  const callee = syntax.unwrap(call.expression);
  const setsReceiver = syntax.isMemberAccess(callee) && callDoes('setsReceiver', syntax.keyOf(callee));
  if (!setsReceiver || call.arguments?.[0] !== argument) return false;
  const method = syntax.unwrap(callee.expression);
  if (syntax.isMemberAccess(method) && method.expression.getText() === argument.getText()) return true;
  const fn = walk.code.references.functionNamed(method);
  if (fn) reachThisOf(walk, fn, path);
  return !!fn;
}

/** For the `this` of `rows.forEach(function () {}, this)`. */
function asReceiverOfCallback(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): boolean {
  const [callback, receiver] = call.arguments ?? [];
  const name = syntax.lastName(call.expression) ?? '';
  const takesReceiver = callDoes('visitsElements', name) && callbackFactsOf(name)?.plainArguments === 1;
  if (!callback || receiver !== argument || !takesReceiver) return false;
  const fn = isPlatformFunction(walk.code, call.expression) ? walk.code.references.functionNamed(callback) : undefined;
  if (fn) reachThisOf(walk, fn, path);
  return !!fn;
}

/** For `new Promise((resolve) => resolve(value))`. A promise of the value is followed as the value itself. */
function asResolution(walk: Walk, { expression }: syntax.Invocation, _argument: ts.Node, path: Path): boolean {
  const parameter = ts.isIdentifier(expression) ? walk.code.references.declarationOf(expression) : undefined;
  const executor = parameter?.parent;
  if (!executor || !isClosure(executor) || executor.parameters[0] !== parameter) return false;
  const promise = executor.parent;
  const isPromise =
    ts.isNewExpression(promise) && callDoes('returnsArgument', `${calleeName(promise.expression)}.resolve`);
  if (isPromise) walk.reach(promise, path);
  return isPromise;
}

/** The first argument gets the members of the others: what is in them, and methods that then run on it. */
function followCopy(walk: Walk, call: syntax.Invocation, argument: ts.Node, path: Path): void {
  const [target, ...sources] = call.arguments ?? [];
  if (!target) return;
  if (target !== argument) {
    if (!path.length) return;
    // No declaration says which of an instance's fields the value is now in.
    const isIntoInstance = syntax.isThis(syntax.unwrap(target));
    return isIntoInstance ? walk.sink('lost', argument, path) : storeInside(walk, target, path);
  }
  for (const source of sources) {
    const literal = literalNamed(walk.code, source);
    if (literal) reachMethodsOf(walk, literal, path);
    else if (syntax.lastName(target) === PROTOTYPE) walk.sink('lost', source, path);
  }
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
