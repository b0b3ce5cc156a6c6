import ts from 'typescript';
import { outerReferencesIn } from '../../syntax/expressions';
import { contains, quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';

/** Why a consumer cannot be given the dependency, because it takes part in making it. `node` is the place that needs it. */
export function circularityAt(code: Code, form: Form, owner: ts.Node, node: ts.Node): string | undefined {
  const cls = ts.findAncestor(owner, ts.isClassLike);
  const sources = outerReferencesIn(form.source).flatMap((name) => code.references.declarationOf(name) ?? []);
  if (sources.some((source) => contains(source, owner) && !ts.isSourceFile(source)))
    return `it is part of ${quote(form.source)}, so that would be a cycle.`;
  const buildsItself =
    cls && owner !== cls && ts.isNewExpression(node) && code.references.declarationOf(node.expression) === cls;
  const keepsInstance = buildsItself && ts.isBinaryExpression(node.parent);
  return keepsInstance ? 'it hands out a shared instance. Retire that singleton first.' : undefined;
}

/** Whether a consumer has a finding of the same global, and so does more than pass it along. */
export function usesItself({ analysis }: Code, { selected }: Form, owner: ts.Node): boolean {
  const own = analysis.findingsIn(selected.getSourceFile().fileName).find(({ start }) => start === selected.getStart());
  return analysis
    .findingsIn(owner.getSourceFile().fileName)
    .some(({ globalId, start }) => globalId === own?.globalId && owner.pos <= start && start < owner.end);
}
