import type ts from 'typescript';
import type { Finding } from '../../model/findings';
import type { Code } from '../code/code';

/** The finding whose expression is this one, or a chain that starts with it. */
export function findingOn(code: Code, node: ts.Node): Finding | undefined {
  const start = node.getStart();
  return code.analysis
    .findingsIn(node.getSourceFile().fileName)
    .find(({ expression }) => expression.start === start && expression.end >= node.end);
}
