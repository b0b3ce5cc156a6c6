import type ts from 'typescript';
import type { Finding, Harm } from '../../model/findings';
import { unwrap } from '../../syntax/expressions';
import { contains, expressionWithRange } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { fixedText } from '../hazards/fixed-text';

/** Where a dependency is used. */
export interface Site {
  readonly code: Code;
  /** The consumer whose uses are gathered, and any others in its file that are to share its seam. */
  readonly scope: readonly ts.Node[];
  readonly finding: Finding | undefined;
  /** Asks for the selected expression alone, and not for a seam that it shares with its like. */
  readonly alone: boolean;
}

interface Flagged {
  readonly finding: Finding;
  readonly node: ts.Expression;
}

/** The findings in the scope that can be rewritten, each with its expression. */
export function flaggedIn({ code, scope }: Site): Flagged[] {
  const source = scope[0]?.getSourceFile();
  if (!source) return [];
  return code
    .once(flaggedInFile, source)
    .filter(({ node }) => scope.some((consumer) => contains(consumer, node)) && !fixedText(code, node));
}

function flaggedInFile(code: Code, source: ts.SourceFile): Flagged[] {
  return code.analysis.findingsIn(source.fileName).flatMap((finding) => {
    const node = expressionWithRange(source, finding.expression);
    return node ? { finding, node: unwrap(node) } : [];
  });
}

/** The finding whose expression is this one, or a chain that starts with it. */
export function findingOn(code: Code, node: ts.Node): Finding | undefined {
  const start = node.getStart();
  return code.analysis
    .findingsIn(node.getSourceFile().fileName)
    .find(({ expression }) => expression.start === start && expression.end >= node.end);
}

export function harmOf({ analysis }: Code, finding: Finding | undefined): Harm | undefined {
  return finding && analysis.global(finding.globalId)?.harm;
}
