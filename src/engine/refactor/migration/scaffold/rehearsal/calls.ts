import ts from 'typescript';
import {
  AWAITING_METHOD,
  isHarmlessMethod,
  isHarmlessStringMethod,
  resultOfHarmlessCall,
} from '../../../../known/questions/harmless';
import { isMemberAccess, isRequire, unwrap, type Invocation } from '../../../../syntax/expressions';
import { parametersOf, type FunctionNode } from '../../../../syntax/functions';
import { hasModifier } from '../../../../syntax/nodes';
import { evaluate } from './expressions';
import { keyIn, readMember } from './members';
import { required } from './modules';
import type { Rehearsal } from './rehearsal';
import { bind, perform } from './statements';
import { isMissing, Scope, UNDEFINED, UNKNOWN, unproved, type Value } from './values';

export function argumentsOf(run: Rehearsal, call: Invocation, scope: Scope): Value[] {
  return (call.arguments ?? []).map((argument) => evaluate(run, argument, scope));
}

export function evaluateCall(run: Rehearsal, call: ts.CallExpression, scope: Scope): Value {
  if (isRequire(call) && !scope.find('require')) return required(run, call);
  const callee = unwrap(call.expression);
  if (!isMemberAccess(callee))
    return invoke(run, evaluate(run, callee, scope), UNDEFINED, argumentsOf(run, call, scope), call);
  const owner = evaluate(run, callee.expression, scope);
  if (callee.questionDotToken && isMissing(owner)) return UNDEFINED;
  const key = keyIn(run, callee, scope);
  const values = argumentsOf(run, call, scope);
  return (
    builtInMethod(run, owner, key ?? '', values, call) ??
    invoke(run, readMember(run, owner, key, callee), owner, values, call)
  );
}

export function invoke(run: Rehearsal, callee: Value, self: Value, values: readonly Value[], at: ts.Node): Value {
  if (callee.kind === 'library') return harmlessCall(run, callee.name, values, at);
  if (callee.kind !== 'function' || callee.node.asteriskToken) unproved(at);
  const { node } = callee;
  const scope = new Scope(callee.scope);
  if (!ts.isArrowFunction(node)) scope.variables.set('this', callee.self ?? self);
  const result = run.enter(at, () => {
    bindParameters(run, node, values, scope);
    return ts.isBlock(node.body)
      ? (perform(run, node.body.statements, scope)?.value ?? UNDEFINED)
      : evaluate(run, node.body, scope);
  });
  return hasModifier(node, ts.SyntaxKind.AsyncKeyword) ? promiseOf(result) : result;
}

export function bindParameters(run: Rehearsal, fn: FunctionNode, values: readonly Value[], scope: Scope): void {
  parametersOf(fn).forEach((parameter, index) =>
    bind(run, parameter, parameter.dotDotDotToken ? UNKNOWN : (values[index] ?? UNDEFINED), scope),
  );
}

function builtInMethod(
  run: Rehearsal,
  owner: Value,
  key: string,
  values: readonly Value[],
  at: ts.Node,
): Value | undefined {
  const [first = UNDEFINED] = values;
  if (owner.kind === 'string' && isHarmlessStringMethod(key)) return { kind: 'string' };
  if (owner.kind === 'function' && key === 'bind' && values.length === 1) return { self: first, ...owner };
  if (owner.kind === 'promise' && key === AWAITING_METHOD) {
    run.later.push(() => invoke(run, first, UNDEFINED, [owner.value], at));
    return promiseOf(UNKNOWN);
  }
  const isPlainBuiltIn = owner.kind === 'object' && !owner.cls && !run.frozen.has(owner) && !owner.members.has(key);
  return isPlainBuiltIn && isHarmlessMethod(owner.builtIn ?? '', key) ? UNKNOWN : undefined;
}

function harmlessCall(run: Rehearsal, name: string, [first = UNDEFINED]: readonly Value[], at: ts.Node): Value {
  const result = resultOfHarmlessCall(name) ?? unproved(at);
  if (result === 'promise') return promiseOf(first);
  if (result !== 'frozen') return { kind: result };
  run.frozen.add(first);
  return first;
}

function promiseOf(value: Value): Value {
  return value.kind === 'promise' ? value : { kind: 'promise', value };
}
