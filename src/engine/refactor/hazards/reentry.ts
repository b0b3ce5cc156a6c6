import ts from 'typescript';
import { constructorOf, initialisedFields } from '../../syntax/classes';
import { isInvocation, isMemberAccess, unwrap } from '../../syntax/expressions';
import { isFunction, labelOf } from '../../syntax/functions';
import { collect, quote } from '../../syntax/nodes';
import { functionsRunBy } from '../code/callees';
import type { Code } from '../code/code';

/** Why a default would be evaluated again while it is being evaluated, as that of a class which its own accessor builds. */
export function reentryRisk(code: Code, expression: ts.Expression, host: ts.Node): string | undefined {
  if (!code.once(enteredBy, expression).has(host)) return undefined;
  return `${quote(expression)} runs ${labelOf(host)}, whose default would ask for it again.`;
}

/** The functions that evaluating an expression may call, and the classes that it may construct. */
function enteredBy(code: Code, expression: ts.Expression): Set<ts.Node> {
  const value = unwrap(expression);
  const getter = isMemberAccess(value) ? code.references.declarationsOf(value).filter(ts.isGetAccessor) : [];
  const entered = new Set<ts.Node>([value, ...getter]);
  for (const node of entered) {
    const calls = partsRunOf(node).flatMap((part) => collect(part, isInvocation, isFunction));
    for (const call of calls) {
      const cls = ts.isNewExpression(call) ? code.hierarchy.classNamed(call.expression) : undefined;
      const next = cls ? [cls, ...code.hierarchy.ancestry(cls).classes] : (functionsRunBy(code, call) ?? []);
      for (const each of next) entered.add(each);
    }
  }
  return entered;
}

function partsRunOf(node: ts.Node): ts.Node[] {
  return ts.isClassLike(node) ? [...initialisedFields(node), ...[constructorOf(node) ?? []].flat()] : [node];
}
