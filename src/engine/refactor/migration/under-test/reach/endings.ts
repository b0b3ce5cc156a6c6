import ts from 'typescript';
import {
  accessOn,
  invocationOf,
  isInvocation,
  isWriteTarget,
  lastName,
  outer,
  referencesIn,
} from '../../../../syntax/expressions';
import { isClosure } from '../../../../syntax/functions';
import { collect, contains, hasModifier } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { isCaught } from './loading';
import type { Run } from './run';

/** The methods that hand on what their callback returns. */
const PASSING_METHODS: readonly string[] = ['map', 'flatMap', 'then', 'catch', 'finally'];
const CHAINING_METHODS: readonly string[] = ['then', 'catch', 'finally'];
const SHRINKING_METHODS: readonly string[] = ['pop', 'shift', 'splice'];

/** A loop that fixed answers may keep going. One that calls a fake is ended by the fake. */
export function endlessLoopIn(run: Run, fakeCalls: Run): ts.Node | undefined {
  return [...run].find((node) => {
    const isOpen =
      ts.isWhileStatement(node) ||
      ts.isDoStatement(node) ||
      (ts.isForStatement(node) && !(node.incrementor && node.condition));
    if (!isOpen || isCounted(node)) return false;
    return ![...fakeCalls].some((call) => contains(node, call) && !isCaught(call, node));
  });
}

function isCounted(loop: ts.WhileStatement | ts.DoStatement | ts.ForStatement): boolean {
  const condition = ts.isForStatement(loop) ? loop.condition : loop.expression;
  const names = condition ? referencesIn(condition).map(({ text }) => text) : [];
  return referencesIn(loop).some((mention) => names.includes(mention.text) && isStepped(mention));
}

function isStepped(mention: ts.Identifier): boolean {
  const access = accessOn(mention);
  if (access) return !!invocationOf(access) && SHRINKING_METHODS.includes(lastName(access) ?? '');
  const { parent } = mention;
  const isSetAnew = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isWriteTarget(mention) && (!isSetAnew || !collect(parent.right, isInvocation).length);
}

/** Whether the code may start a promise that nobody waits for, and whose rejection the test would have to catch. */
export function dropsPromise(code: Code, run: Run, fakeCalls: Run): boolean {
  return [...run].some((node) => {
    if (isClosure(node)) return hasModifier(node, ts.SyntaxKind.AsyncKeyword) && isDroppingCallback(node, fakeCalls);
    if (!isInvocation(node) || fakeCalls.has(node) || isHandedOn(node, fakeCalls)) return false;
    return (
      !!code.checker.getTypeAtLocation(node).getNonNullableType().getProperty('then') ||
      lastName(node.expression) === 'then'
    );
  });
}

function isDroppingCallback(fn: ts.Node, fakeCalls: Run): boolean {
  const { parent } = outer(fn);
  if (!isInvocation(parent) || invocationOf(fn) || fakeCalls.has(parent)) return false;
  return !PASSING_METHODS.includes(lastName(parent.expression) ?? '');
}

function isHandedOn(promise: ts.Node, fakeCalls: Run): boolean {
  const access = accessOn(promise);
  if (access) return CHAINING_METHODS.includes(lastName(access) ?? '');
  const { parent } = outer(promise);
  if (ts.isAwaitExpression(parent)) return true;
  if (ts.isArrayLiteralExpression(parent)) return ts.isCallExpression(parent.parent);
  const returner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  return !!returner && ts.isFunctionLike(returner) && !isDroppingCallback(returner, fakeCalls);
}
