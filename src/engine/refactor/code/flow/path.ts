import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { accessOn, invocationOf, isOnlyTested, isWriteTarget, keyOf } from '../../../syntax/expressions';

/** The keys that lead from an expression to the value that is followed, innermost first. Empty for the value itself. */
export type Path = readonly string[];

/** Any element of a collection, or a member whose name is computed. */
export const ELEMENT = '*';

/** Somewhere in an instance's fields. No access matches it, because a field's reads are followed from its declaration. */
export const FIELD = '.';

/** What a function returns. */
export const RESULT = '()';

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
  if (key === undefined) return outermost !== FIELD;
  if (callDoes('unwrapsPromise', key)) return true;
  if (outermost === undefined || outermost === RESULT) return callDoes('functionMember', key);
  return outermost === key || outermost === ELEMENT;
}
