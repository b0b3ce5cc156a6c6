import ts from 'typescript';
import { hookFrameworks, isHookName, type HookFramework } from '../../known/questions/hooks';
import type { Finding } from '../../model/findings';
import { accessOn, invocationOf, lastName, rootOf } from '../../syntax/expressions';
import { declaredName, isFunction, labelOf, type FunctionNode } from '../../syntax/functions';
import { collect, expressionWithRange, quote, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { dependsOn } from '../code/outside/packages';
import { Refused } from '../refusal';
import { componentDeclaration } from './frameworks';

/** The frameworks with hooks that a file imports, or else those that its package depends on. */
export function hookFrameworksOf(code: Code, source: ts.SourceFile): HookFramework[] {
  const requests = code.modules.requestsIn(source);
  const imported = hookFrameworks().filter(({ module }) => requests.some(({ specifier }) => specifier === module));
  if (imported.length) return imported;
  return hookFrameworks().filter(({ module }) => dependsOn(code.snapshot, source.fileName, module));
}

export function isHookCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && isHookName(lastName(node.expression));
}

/**
 * Whether a seam in place of this expression would hold a hook, or call one. A hook that is passed around can change
 * between renders, and hides its calls from the linter and the compiler that hold the rules of hooks.
 */
export function passesHook(code: Code, expression: ts.Expression): boolean {
  const access = accessOn(expression);
  const ownsCalledHook = !!access && isHookName(lastName(access)) && !!invocationOf(access);
  const namesHook = isHookName(lastName(expression)) || some(expression, isHookCall) || ownsCalledHook;
  return namesHook && mayHaveHooks(code, expression);
}

/** On a server, `app.useLogger()` is a method like any other. */
function mayHaveHooks(code: Code, node: ts.Node): boolean {
  if (ts.findAncestor(node, ts.isClassLike) && !ts.isIdentifier(node)) return false;
  const isHookOrComponent = (each: ts.Node): boolean =>
    isFunction(each) && (isHookName(declaredName(each)) || !!componentDeclaration(code, each));
  return hookFrameworksOf(code, node.getSourceFile()).length > 0 || !!ts.findAncestor(node, isHookOrComponent);
}

export function hookRefusal(code: Code, node: ts.Expression): Refused {
  const callee = collect(node, isHookCall)[0]?.expression ?? node;
  const reason = `${quote(callee)} is a hook, and the rules of hooks forbid passing one as a value.`;
  const hook = code.references.functionNamed(callee);
  const inner = hook && findingBehind(code, hook);
  if (inner) return new Refused(reason, `Inject ${inner.finding.global} in ${where(inner.node)} instead.`);
  if (hook && code.owns(hook)) return new Refused(reason, `Inject what ${labelOf(hook)} uses, in ${where(hook)}.`);
  const root = rootOf(callee);
  const origin = ts.isIdentifier(root) ? wantedAs(code, root).origin : undefined;
  const library = origin && !origin.module ? origin.specifier : 'its library';
  return new Refused(reason, `In a test, give it a fake through the provider or the store of ${library}.`);
}

/** The nearest finding that is no call of a hook, in the hook or in the functions that it names. */
function findingBehind(code: Code, hook: FunctionNode): { finding: Finding; node: ts.Node } | undefined {
  const reached = new Set([hook]);
  for (const fn of reached) {
    const source = fn.getSourceFile();
    for (const finding of code.analysis.findingsIn(source.fileName)) {
      const node = fn.pos <= finding.start && finding.end <= fn.end && expressionWithRange(source, finding.expression);
      if (node && !some(node, isHookCall)) return { finding, node };
    }
    for (const name of collect(fn.body, ts.isIdentifier)) {
      const isFollowed = isHookName(name.text) || !ts.isPropertyAccessExpression(name.parent);
      const next = isFollowed ? code.references.functionNamed(name) : undefined;
      if (next && code.owns(next)) reached.add(next);
    }
  }
  return undefined;
}
