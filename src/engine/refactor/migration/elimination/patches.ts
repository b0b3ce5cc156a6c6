import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { isWriteTarget, lastName, outer } from '../../../syntax/expressions';
import { nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Parts } from './parts';

/** `spyOn(Db, 'getInstance')`, or the same on a module. */
export interface Spy {
  readonly object: ts.Expression;
  readonly key: ts.StringLiteralLike;
}

export function spiesOn(code: Code, declaration: ts.Declaration): Spy[] {
  const { parent } = declaration;
  const objects = ts.isClassLike(parent)
    ? code.hierarchy.mentions(parent).map((node) => ({ node, key: nameOf(declaration) }))
    : code.references.to(declaration).inNamespace;
  return objects.flatMap(({ node, key: name }) => {
    const call = outer(node).parent;
    if (!ts.isCallExpression(call) || !callDoes('replacesMember', lastName(call.expression))) return [];
    const [object, key] = call.arguments;
    return object === outer(node) && key && ts.isStringLiteralLike(key) && key.text === name ? { object, key } : [];
  });
}

/** The parts that other code assigns to or spies on. An import cannot be replaced, so they become members of an object. */
export function patchedAmong(code: Code, parts: Parts): Set<ts.Declaration> {
  const isPatched = (declaration: ts.Declaration): boolean =>
    spiesOn(code, declaration).length > 0 ||
    parts.usesOf(declaration).some((use) => isWriteTarget(use) && !parts.has(use));
  return new Set([...parts.declarations].filter(isPatched));
}
