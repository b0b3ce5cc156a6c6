import ts from 'typescript';
import type { Code } from '../../code/code';
import { sameExpression } from '../../dependency/matching';
import { isMemberAccess, lastName, outer } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { nameOf, quote, where } from '../../../syntax/nodes';
import { receiverOf, type Lookup } from './lookup';

export function otherContainer({ call, cls }: Lookup): string {
  return `${quote(receiverOf(call))} may be another container than the one that builds ${labelOf(cls)}.`;
}

export function unseen({ managed, cls }: Lookup, token: ts.Expression): string {
  return `No registration of ${quote(token)} can be seen that ${managed.container.name} is sure to have when it builds ${labelOf(cls)}.`;
}

export function notShared(token: ts.Expression, { cls }: Lookup): string {
  return `${quote(token)} is not a singleton: each lookup may give a new one, and ${labelOf(cls)} would keep the first.`;
}

export function replaced(token: ts.Expression, place: ts.Node): string {
  return `${where(place)} can change what ${quote(token)} stands for, and the lookup and the dependency may then differ.`;
}

export function mentionsOf(code: Code, token: ts.Expression): ts.Expression[] {
  const cls = code.hierarchy.classNamed(token);
  if (cls) return code.hierarchy.mentions(cls) as ts.Expression[];
  const text = ts.isStringLiteralLike(token) ? token.text : (lastName(token) ?? '');
  const spellings = code
    .named(text)
    .map((node) => (isMemberAccess(node.parent) && node.parent.expression !== node ? node.parent : node));
  return spellings.filter((node): node is ts.Expression => ts.isExpression(node) && sameExpression(code, node, token));
}

/** The property whose array, or whose value, the node is in: `providers` in `{ providers: [node] }`. */
export function listing(node: ts.Node): ts.PropertyAssignment | undefined {
  const parent = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : node.parent;
  return ts.isPropertyAssignment(parent) ? parent : undefined;
}

export function calledWith(node: ts.Node, isMethod: (name: string) => boolean): ts.CallExpression | undefined {
  const { parent } = outer(node);
  return ts.isCallExpression(parent) &&
    parent.arguments[0] === outer(node) &&
    isMethod(lastName(parent.expression) ?? '')
    ? parent
    : undefined;
}

/** The object that lists the node under one of these keys. */
export function listedUnder(node: ts.Node, keys: readonly string[]): ts.ObjectLiteralExpression | undefined {
  const property = listing(node);
  return property && keys.includes(nameOf(property) ?? '') ? property.parent : undefined;
}
