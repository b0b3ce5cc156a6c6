import ts from 'typescript';
import { isPrivate, isStatic, memberAround } from '../../syntax/classes';
import { accessOn, invocationOf, isInType, isInvocation, keyOf, outer } from '../../syntax/expressions';
import { functionOf, isFunction, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { collect } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { consumerOf } from '../dependency/select';
import { callbackUse } from '../hazards/callbacks';
import { isTag } from '../hazards/frameworks';

/** A place where a private helper is called, or is given to a function that only calls it. */
export interface HelperCall {
  /** Undefined in top-level code. */
  readonly caller: ts.Node | undefined;
  readonly helper: FunctionNode;
  readonly name: ts.Node;
}

interface SharingFacts {
  readonly hasUse: (owner: ts.Node) => boolean;
  /** Whether it can take part at all. */
  readonly isOpen?: (owner: ts.Node) => boolean;
  /** Whether a helper is given the dependency already, so that its callers need not change. */
  readonly isSupplied?: (helper: ts.Node) => boolean;
}

/** The function or method whose parameters could serve a node of the consumer. */
export function functionAround(node: ts.Node, consumer: ts.Node): FunctionNode | undefined {
  if (!ts.isClassLike(consumer)) return isFunction(consumer) ? consumer : undefined;
  const member = memberAround(node, consumer);
  return member && !ts.isConstructorDeclaration(member) ? functionOf(member) : undefined;
}

/** The class whose instance, or else the function whose parameter, would bring a dependency to a node. */
export function ownerOf(node: ts.Node): ts.Node | undefined {
  const consumer = consumerOf(node);
  if (!consumer) return undefined;
  const member = ts.isClassLike(consumer) ? memberAround(node, consumer) : undefined;
  return member && !isStatic(member) ? consumer : functionAround(node, consumer);
}

/** A private helper is a function that its module keeps to itself, and does nothing with but call. */
export function isPrivateHelper(code: Code, node: ts.Node): node is FunctionNode {
  const mentions = isFunction(node) ? privateMentionsOf(code, node) : undefined;
  return !!mentions && mentions.every((name) => isCalled(name) || !!callbackUse(code, name)?.wrappable);
}

/** Whether the function is private to its module or class, so that no test can give it an argument. */
export function isOutOfReach(code: Code, fn: FunctionNode): boolean {
  const isHandedOver = (name: ts.Node): boolean => isInvocation(outer(name).parent) || isTag(name);
  const mentions = privateMentionsOf(code, fn);
  if (mentions) return mentions.every((name) => isHandedOver(name) || !!accessOn(name));
  return isPrivate(namingNodeOf(fn) ?? fn);
}

/** The private helpers that a function or class reaches, directly or through one another. */
export function helpersReachedBy(
  code: Code,
  entry: ts.Node,
  isOpen: (owner: ts.Node) => boolean = () => true,
): FunctionNode[] {
  const calls = helperCallsIn(code, entry.getSourceFile());
  const reached = new Set<ts.Node>([entry]);
  for (const owner of reached) {
    for (const { caller, helper } of calls) if (caller === owner && isOpen(helper)) reached.add(helper);
  }
  return [...reached].filter((owner): owner is FunctionNode => owner !== entry);
}

/**
 * The functions and classes that have to share one seam with `start`, itself first: all callers of a helper among them, up
 * to the entries, and each helper of theirs that leads to a use.
 */
export function sharersOf(
  code: Code,
  start: ts.Node,
  { hasUse, isOpen = () => true, isSupplied = () => false }: SharingFacts,
): ts.Node[] {
  const leadsToUse = (helper: ts.Node): boolean => [helper, ...helpersReachedBy(code, helper, isOpen)].some(hasUse);
  const sharers = new Set([start]);
  for (const owner of sharers) {
    for (const { caller, helper } of helperCallsIn(code, start.getSourceFile())) {
      if (helper === owner && !isSupplied(helper) && caller && isOpen(caller)) sharers.add(caller);
      if (caller === owner && !sharers.has(helper) && isOpen(helper) && leadsToUse(helper)) sharers.add(helper);
    }
  }
  return [...sharers];
}

export function helperCallsIn(code: Code, source: ts.SourceFile): readonly HelperCall[] {
  return code.once(findHelperCalls, source);
}

function findHelperCalls(code: Code, source: ts.SourceFile): HelperCall[] {
  const helpers = collect(source, isFunction).filter((fn) => consumerOf(fn.body) === fn && isPrivateHelper(code, fn));
  return helpers.flatMap((helper) =>
    (privateMentionsOf(code, helper) ?? []).map((name) => ({ caller: ownerOf(name), helper, name })),
  );
}

/** Undefined if the function is exported, global, a member or nameless. */
function privateMentionsOf(code: Code, fn: FunctionNode): ts.Node[] | undefined {
  const named = namingNodeOf(fn);
  if (!named || !(ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named))) return undefined;
  const { exported, nodes } = code.references.to(named);
  const isGlobal = isScript(code, fn.getSourceFile()) && !ts.findAncestor(fn.parent, isFunction);
  return exported || isGlobal ? undefined : nodes.filter((name) => !isInType(name));
}

function isScript(code: Code, source: ts.SourceFile): boolean {
  return (
    !ts.isExternalModule(source) && !code.modules.requestsIn(source).length && !code.named('exports', source).length
  );
}

function isCalled(name: ts.Node): boolean {
  const access = accessOn(name);
  const call = invocationOf(access && keyOf(access) === 'call' ? access : name);
  return !!call && ts.isCallExpression(call);
}
