import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { accessOn, invocationOf, keyOf, lastName, outer } from '../../syntax/expressions';
import { enclosingFunction, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { where } from '../../syntax/nodes';
import { Code } from '../code/code';

/** Why the node runs from its source text, in a browser or a worker, where no name of its module exists. */
export function sentAsText(code: Code, node: ts.Node): string | undefined {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    const place = code.once(senderOf, fn);
    if (place)
      return `${where(place)} takes this code as text and runs it elsewhere, where nothing injected can reach it.`;
  }
  return undefined;
}

function senderOf(code: Code, fn: FunctionNode): ts.Node | undefined {
  const named = namingNodeOf(fn);
  const hasName = !!named && (ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named));
  return (hasName ? code.references.to(named).nodes : [fn]).find(isTakenAsText);
}

function isTakenAsText(use: ts.Node): boolean {
  const { parent } = outer(use);
  const access = accessOn(use);
  if (access) return keyOf(access) === 'toString';
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  return ts.isCallExpression(parent) && !invocationOf(use) && callDoes('takesSourceText', lastName(parent.expression));
}
