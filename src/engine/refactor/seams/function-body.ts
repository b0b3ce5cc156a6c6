import ts from 'typescript';
import { isRemoteCallDirective } from '../../known/questions/frameworks';
import { isFunction, type FunctionNode } from '../../syntax/functions';
import { contains } from '../../syntax/nodes';
import { isDirective } from '../text/import-edits';
import { serve, type SeamRequest } from './seam';

/** Splits the nodes by whether they can read a prop or parameter of `fn`. Refuses if the selected one cannot. */
export function serveInBody(
  { nodes, selected }: SeamRequest,
  fn: FunctionNode,
  label: string,
  instead: string,
): ReturnType<typeof serve> {
  const problemAt = (node: ts.Node): string | undefined => bodyProblem(node, fn, label);
  return serve({ nodes: nodes.filter((node) => contains(fn, node)), selected }, problemAt, instead);
}

/** Why a node could not read a variable of `fn`. */
export function bodyProblem(node: ts.Node, fn: FunctionNode, label: string): string | undefined {
  if (!contains(fn.body, node)) return `it is outside the body of ${label}`;
  const remote = ts.findAncestor(node, (each) => (each === fn ? 'quit' : isCalledRemotely(each)));
  return remote && `it is in a server function, which gets what it reads from ${label} over the network`;
}

function isCalledRemotely(node: ts.Node): boolean {
  if (!isFunction(node) || !ts.isBlock(node.body)) return false;
  return node.body.statements.some((statement) => isDirective(statement) && isRemoteCallDirective(statement.getText()));
}
