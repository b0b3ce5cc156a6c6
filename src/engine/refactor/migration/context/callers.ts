import ts from 'typescript';
import { propsTypeArgumentOf } from '../../../known/questions/frameworks';
import { scriptOf } from '../../../syntax/components';
import { accessOn, invocationOf, isInType, lastName, outer, rootOf } from '../../../syntax/expressions';
import { enclosingFunction, isFunction, type FunctionNode } from '../../../syntax/functions';
import { collect, some, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { spyOn } from '../../code/members';
import { wantedAs } from '../../code/origins';
import { mockOf } from '../../code/outside/mocks';
import { frameworkLoading } from '../../code/outside/routes';
import { unseenUserOf } from '../../code/outside/unseen-users';
import { isTag } from '../../hazards/frameworks';
import { isHookCall } from '../../hazards/hooks';
import { hostOf, isRunAsHost, type Host } from './host';

/** A reason to think that a host runs where its framework gives no context. */
export interface Doubt {
  readonly text: string;
  /** Whether such a call can be seen. */
  readonly isCertain: boolean;
}

/** The worst doubt that the host runs only while its framework runs a component. */
export function doubtAbout(code: Code, host: Host, around: readonly Host[] = []): Doubt | undefined {
  if (host.kind === 'set-up' || around.includes(host) || needsRenderAlready(code, host, 'tests', [])) return undefined;
  const { nodes, inNamespace } = code.references.to(host.declaration);
  const mentions = nodes.filter((node) => !isInType(node));
  const doubts = mentions.flatMap((mention) => doubtAt(code, host, mention, [...around, host]) ?? []);
  const whole = inNamespace.find(({ node }) => !code.isTest(node));
  const unseen = whole ? `${where(whole.node)} uses the module of ${host.label} as a whole.` : unseenCaller(code, host);
  return (
    doubts.find(({ isCertain }) => isCertain) ?? doubts[0] ?? (unseen ? { text: unseen, isCertain: false } : undefined)
  );
}

/** A call by the application, if none of those is made where a context could be provided. */
export function onlyCallOutside(code: Code, host: Host): Doubt | undefined {
  const calls = code.references.to(host.declaration).nodes.filter((node) => !code.isTest(node) && invocationOf(node));
  const doubts = calls.map((call) => doubtAt(code, host, call, [host]));
  return host.kind === 'hook' && doubts.every((doubt) => doubt?.isCertain) ? doubts[0] : undefined;
}

function unseenCaller(code: Code, host: Host): string | undefined {
  const { kind, declaration } = host;
  if (needsRenderAlready(code, host, 'application', [])) return undefined;
  const isPage = (): boolean => !!frameworkLoading(code, declaration.getSourceFile().fileName);
  const isKnownComponent = kind === 'component' && (code.references.to(declaration).nodes.some(isTag) || isPage());
  return isKnownComponent ? undefined : unseenUserOf(code, declaration);
}

function doubtAt(code: Code, host: Host, mention: ts.Node, around: readonly Host[]): Doubt | undefined {
  const { kind, label, framework } = host;
  const call = invocationOf(mention);
  if (!call) {
    const asValue = `${label} is used as a value in ${where(mention)}, where it may be called as a plain function.`;
    return isHarmlessMention(code, host, mention) ? undefined : { text: asValue, isCertain: false };
  }
  if (kind === 'component') {
    return { text: `${label} is called as a plain function in ${where(call)}.`, isCertain: true };
  }
  const runner = enclosingFunction(call);
  const isInSetUp = runner ? isRunAsHost(runner, framework) : !!scriptOf(call)?.isInstance;
  if (isInSetUp) return undefined;
  const caller = runner && code.once(hostOf, runner);
  if (!caller) return { text: `${label} is called in ${where(call)}, and not ${framework.moment}.`, isCertain: true };
  if (framework.rendersFunctions && !runsEveryTime(call, caller.fn)) {
    return { text: `${label} is not called at each render in ${where(call)}.`, isCertain: true };
  }
  return doubtAbout(code, caller, around);
}

function isHarmlessMention(code: Code, { kind, fn }: Host, mention: ts.Node): boolean {
  const { parent } = outer(mention);
  if (ts.isExportAssignment(parent) || ts.isJsxClosingElement(parent) || isTag(mention)) return true;
  if (code.isTest(mention) && mockOf(code, fn.getSourceFile())) return true;
  const access = accessOn(mention);
  if (access) return !invocationOf(access);
  const isWrapped = ts.isCallExpression(parent) && propsTypeArgumentOf(lastName(parent.expression) ?? '') !== undefined;
  return kind === 'component' && isWrapped;
}

/** A function that always calls one of the framework's own hooks would throw today, if it ran outside a render. In tests, a mock can keep it from that. */
function needsRenderAlready(code: Code, host: Host, within: 'application' | 'tests', around: readonly Host[]): boolean {
  const { fn, framework } = host;
  if (!framework.rendersFunctions || around.includes(host)) return false;
  const needsRender = ({ expression }: ts.CallExpression): boolean => {
    const root = rootOf(expression);
    if (!ts.isIdentifier(root) || (within === 'tests' && spyOn(code, lastName(expression) ?? ''))) return false;
    const { origin } = wantedAs(code, root);
    if (origin?.specifier === framework.module) return true;
    const callee = code.references.functionNamed(expression);
    const hook = callee && code.owns(callee) ? code.once(hostOf, callee) : undefined;
    const isMocked = [origin?.module, callee?.getSourceFile()].some((source) => source && mockOf(code, source));
    return !!hook && !(within === 'tests' && isMocked) && needsRenderAlready(code, hook, within, [...around, host]);
  };
  return collect(fn.body, isHookCall, isFunction).some((call) => runsEveryTime(call, fn) && needsRender(call));
}

function runsEveryTime(call: ts.Node, fn: FunctionNode): boolean {
  const isBranch = (node: ts.Node): boolean =>
    ts.isConditionalExpression(node.parent) ||
    (ts.isBinaryExpression(node.parent) && node.parent.right === node) ||
    (ts.isStatement(node) && node !== fn.body && node.parent !== fn.body) ||
    isFunction(node);
  if (ts.findAncestor(call, (node) => (node === fn ? 'quit' : isBranch(node)))) return false;
  const earlier = ts.isBlock(fn.body) ? fn.body.statements.filter(({ end }) => end <= call.pos) : [];
  return !earlier.some((statement) => !isFunction(statement) && some(statement, ts.isReturnStatement, isFunction));
}
