import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isSetByBundler } from '../../known/questions/loading';
import { accessOn, invocationOf, keyOf, lastName, outer } from '../../syntax/expressions';
import { enclosingFunction, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { contains, quote, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { Refused } from '../refusal';

/** The refusal for an expression that has to stay as it is spelled, because a tool reads its text. */
export function fixedText(code: Code, node: ts.Node): Refused | undefined {
  return sentAsText(code, node) ?? decidesBundle(code, node);
}

/** A bundler drops the branch that such a variable rules out, with modules that may not build for that target. */
function decidesBundle(code: Code, node: ts.Node): Refused | undefined {
  const isVariable = ts.isPropertyAccessExpression(node) && isSetByBundler(node.name.text);
  if (!isVariable) return undefined;
  const branching = ts.findAncestor(node, (each) => ts.isStatement(each) || ts.isFunctionLike(each));
  const load =
    branching && code.modules.requestsIn(node.getSourceFile()).find((request) => contains(branching, request.node));
  return (
    load &&
    new Refused(
      `A bundler reads ${quote(node)} to decide whether to include "${load.specifier}".`,
      'Inject what that module provides instead.',
    )
  );
}

/** The node runs from its source text, in a browser or a worker, where no name of its module exists. */
function sentAsText(code: Code, node: ts.Node): Refused | undefined {
  for (let fn = enclosingFunction(node); fn; fn = enclosingFunction(fn)) {
    const place = code.once(senderOf, fn);
    if (place)
      return new Refused(
        `${where(place)} takes this code as text and runs it elsewhere, where nothing injected can reach it.`,
        'Pass it the value as an argument, and inject that.',
      );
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
