import ts from 'typescript';
import { isInvocation, isMemberAccess, isThis, unwrap } from '../../../../syntax/expressions';
import { type FunctionNode } from '../../../../syntax/functions';
import { hasModifier } from '../../../../syntax/nodes';
import { outerNameAt } from '../reach/outer-names';
import { isErased } from '../reach/run';
import type { Tracer } from './tracing';

const { SyntaxKind: Kind } = ts;
/** Syntax that evaluates its parts in order, and cannot fail or branch itself. */
const STRAIGHT: readonly ts.SyntaxKind[] = [
  ...[
    Kind.Block,
    Kind.ExpressionStatement,
    Kind.VariableStatement,
    Kind.VariableDeclarationList,
    Kind.VariableDeclaration,
  ],
  ...[Kind.AwaitExpression, Kind.ParenthesizedExpression, Kind.AsExpression, Kind.NonNullExpression],
  ...[
    Kind.ObjectLiteralExpression,
    Kind.PropertyAssignment,
    Kind.ShorthandPropertyAssignment,
    Kind.ArrayLiteralExpression,
  ],
  ...[Kind.TemplateExpression, Kind.TemplateSpan, Kind.PrefixUnaryExpression],
];
const BRANCHING: readonly ts.SyntaxKind[] = [
  Kind.AmpersandAmpersandToken,
  Kind.BarBarToken,
  Kind.QuestionQuestionToken,
];

/** The calls of fakes with which the code starts whatever they answer: all before it can first branch or fail. */
export function certainCalls(tracer: Tracer, starts: readonly ts.Node[]): string[] {
  const labels: string[] = [];
  const entered = new Set<ts.Node>();
  starts.every(passes);
  return labels;

  /** Whether the code after the node is reached for certain. */
  function passes(node: ts.Node): boolean {
    if (isErased(node) || ts.isToken(node) || ts.isFunctionLike(node)) return true;
    if (isInvocation(node)) return passesCall(node);
    if (ts.isBinaryExpression(node)) {
      return passes(node.left) && !BRANCHING.includes(node.operatorToken.kind) && passes(node.right);
    }
    const opened = objectOpenedBy(node);
    if (opened) return passes(opened) && isPresent(opened);
    if (STRAIGHT.includes(node.kind)) return !ts.forEachChild(node, (child) => !passes(child));
    const first = firstPartOf(node);
    if (first) passes(first);
    return false;
  }

  function passesCall(call: ts.CallExpression | ts.NewExpression): boolean {
    if (!passes(call.expression) || !(call.arguments ?? []).every(passes)) return false;
    const fake = tracer.fakeCalls.get(call);
    const isOnlyFake = tracer.values.get(unwrap(call.expression))?.size === 1;
    if (fake) return isOnlyFake && labels.push(fake.label) > 0;
    const fn = tracer.code.references.functionNamed(call.expression);
    if (fn && tracer.run.has(fn) && !entered.has(fn) && !fn.asteriskToken) enter(fn);
    return false;
  }

  function enter(fn: FunctionNode): void {
    entered.add(fn);
    if (!hasModifier(fn, Kind.AbstractKeyword) && !fn.parameters.some(({ initializer }) => initializer))
      passes(fn.body);
  }

  function isPresent(expression: ts.Expression): boolean {
    const node = unwrap(expression);
    const demands = [...(tracer.values.get(node) ?? [])];
    const isFake = demands.length > 0 && demands.every(({ wishes }) => wishes.every((wish) => wish.is !== 'falsy'));
    return isThis(node) || isFake || !!outerNameAt(tracer.code, node);
  }
}

/** What a statement evaluates before it branches or leaves. */
function firstPartOf(node: ts.Node): ts.Node | undefined {
  if (ts.isTryStatement(node)) return node.tryBlock;
  if (ts.isConditionalExpression(node)) return node.condition;
  const hasHead =
    ts.isIfStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isForOfStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isThrowStatement(node);
  return hasHead ? node.expression : undefined;
}

/** The object whose members a node reads. */
function objectOpenedBy(node: ts.Node): ts.Expression | undefined {
  if (isMemberAccess(node)) return node.expression;
  return ts.isVariableDeclaration(node) && !ts.isIdentifier(node.name) ? node.initializer : undefined;
}
