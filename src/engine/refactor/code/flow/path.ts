import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { accessOn, invocationOf, isOnlyTested, isWriteTarget, keyOf } from '../../../syntax/expressions';
import type { Walk } from './walk';

/** The keys that lead from an expression to the value that is followed, innermost first. Empty for the value itself. */
export type Path = readonly string[];

/** Any element of a collection, or a member whose name is computed. */
export const ELEMENT = '*';

/** Somewhere in an instance's fields. No access matches it, because a field's reads are followed from its declaration. */
export const FIELD = '.';

/** What a function returns. */
export const RESULT = '()';

/** What all objects inherit that a function constructs. */
export const PROTOTYPE = 'prototype';

export function withoutOutermost(path: Path): Path {
  return path.slice(0, -1);
}

/** Whether the value can get any further from this use. A use that fails this is not worth asking for a type. */
export function travels(node: ts.Node, path: Path): boolean {
  if (ts.isBindingElement(node)) return true;
  if (isOnlyTested(node) || isWriteTarget(node)) return false;
  const call = path.at(-1) === RESULT ? invocationOf(node) : undefined;
  if (call) return travels(call, withoutOutermost(path));
  const access = accessOn(node);
  if (!access) return true;
  const key = keyOf(access);
  const outermost = path.at(-1);
  // A write may give the object a method, or change a class by way of an alias.
  if (isWriteTarget(access)) return true;
  if (key === undefined || callDoes('unwrapsPromise', key) || callDoes('startsAssertion', key)) return true;
  if (outermost === undefined || outermost === RESULT) return callDoes('functionMember', key);
  return outermost === key || outermost === ELEMENT;
}

/** An object that has the value inside is mostly used for its other members, and each such use would cost a step. */
export function reachIfTravels(walk: Walk, node: ts.Node, path: Path): void {
  if (!path.length || travels(node, path)) walk.reach(node, path);
}
