import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isStatic, type ClassNode } from '../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isInvocation,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  rootOf,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { nameOf, where } from '../../syntax/nodes';
import { calleeName } from '../code/callees';
import type { Code } from '../code/code';
import { Flow, type Sink } from '../code/flow/flow';

/** What the workspace does with a class's instances that a new member could disturb. Each is a clause for a message. */
export interface InstanceRisks {
  /** Own properties are listed or sealed, so a plain field would show. */
  readonly listed?: string;
  /** Methods run on a proxy or a copy, which has no `#private` field. */
  readonly wrapped?: string;
  /** Methods run on objects that no constructor of the class has built, or behind a trap that sees every read. */
  readonly foreign?: string;
}

export function instanceRisks(code: Code, cls: ClassNode): InstanceRisks {
  const flow = new Flow(code, { instancesOf: (owner) => code.once(instancesOf, owner) });
  for (const instance of code.once(instancesOf, cls)) flow.from(instance);
  const sinks = flow.run();
  const listed = sinks.find(lists);
  const wrapped = sinks.find((sink) => !sink.nested && callDoes('proxiesOrClones', receiverName(sink)));
  const trapped = sinks.find(hasGetTrap);
  const classes = new Flow(code);
  for (const value of classValues(code, cls)) classes.from(value);
  const borrowed = classes.run().find(({ kind, node }) => kind === 'member' && exposesPrototype(node))?.node;
  return {
    listed: listed && `its instances are serialised, copied or compared in ${where(listed.node)}`,
    wrapped: wrapped && `its instances are proxied or cloned in ${where(wrapped.node)}`,
    foreign:
      (borrowed && `its prototype is used without its constructor in ${where(borrowed)}`) ??
      (trapped && `the proxy in ${where(trapped.node)} would see each read of it`),
  };
}

/** A place that lists the members of one of these values, where a new one would show. */
export function listingOf(code: Code, values: readonly ts.Node[]): ts.Node | undefined {
  const flow = new Flow(code);
  for (const value of values) flow.from(value);
  return flow.run().find((sink) => !sink.nested && lists(sink) && !isInAssertion(sink))?.node;
}

/** `new` of the class or a subclass, and `this` where it is more than the receiver of a named member. */
function instancesOf(code: Code, cls: ClassNode): ts.Node[] {
  const created = classValues(code, cls).flatMap((node) => invocationOf(node) ?? []);
  return [...created, ...selvesOf(code, cls, false).filter((node) => !accessOn(node))];
}

/** The expressions that may be the class or a subclass. */
function classValues(code: Code, cls: ClassNode): ts.Node[] {
  const { hierarchy } = code;
  const own = selvesOf(code, cls, false)
    .flatMap((self) => accessOn(self) ?? [])
    .filter((access) => keyOf(access) === 'constructor');
  return [
    ...[cls, ...hierarchy.descendants(cls)].flatMap((each) => hierarchy.mentions(each)),
    ...selvesOf(code, cls, true),
    ...own,
  ];
}

function selvesOf(code: Code, cls: ClassNode, statics: boolean): ts.Node[] {
  const members = code.hierarchy.family(cls).flatMap((each) => [...each.members]);
  return members.filter((member) => isStatic(member) === statics).flatMap((member) => code.syntax.thisesIn(member));
}

function receiverName({ callee }: Sink): string | undefined {
  return callee && calleeName(callee);
}

function isInAssertion({ callee }: Sink): boolean {
  return !!callee && callDoes('startsAssertion', lastName(rootOf(callee)));
}

function lists({ kind, node, nested, callee }: Sink): boolean {
  // Whoever catches an error is likely to log it.
  if (kind === 'enumerated' || ts.isThrowStatement(node.parent)) return true;
  const name = callee && calleeName(callee);
  if (callDoes('listsDeeply', name)) return true;
  if (callDoes('startsAssertion', name))
    return matchersOf(node.parent).some(
      (matcher) => callDoes('listsDeeply', matcher) || callDoes('listsOwnProperties', matcher),
    );
  const isTarget =
    callDoes('copiesIntoFirst', name) && isInvocation(node.parent) && node.parent.arguments?.[0] === node;
  return !nested && !isTarget && callDoes('listsOwnProperties', name);
}

function hasGetTrap(sink: Sink): boolean {
  const { parent } = sink.node;
  if (sink.nested || !callDoes('traps', receiverName(sink)) || !isInvocation(parent)) return false;
  const [target, handler] = parent.arguments ?? [];
  if (target !== sink.node) return false;
  return (
    !handler ||
    !ts.isObjectLiteralExpression(handler) ||
    handler.properties.some((trap) => (nameOf(trap) ?? 'get') === 'get')
  );
}

function matchersOf(node: ts.Node): string[] {
  const access = accessOn(node);
  return access ? [keyOf(access) ?? '', ...matchersOf(access)] : [];
}

/** Patching or spying on a prototype, and calling one of its methods on `this`, keep the receiver a real instance. */
function exposesPrototype(mention: ts.Node): boolean {
  const prototype = accessOn(mention);
  if (!prototype || keyOf(prototype) !== 'prototype') return false;
  const method = accessOn(prototype);
  return method ? runsOnAnotherObject(method) : isBorrowedFrom(prototype);
}

function isBorrowedFrom(prototype: ts.Node): boolean {
  const { parent } = outer(prototype);
  if (!isInvocation(parent) || parent.arguments?.some(isThis)) return false;
  const name = calleeName(parent.expression);
  const isSource = parent.arguments?.[0] !== outer(prototype);
  return (
    callDoes('borrowsMethods', name) ||
    (isSource && (callDoes('copiesIntoFirst', name) || callDoes('proxiesOrClones', name)))
  );
}

function runsOnAnotherObject(method: MemberAccess): boolean {
  if (invocationOf(method) || (keyOf(method) === undefined && !isWriteTarget(method))) return true;
  const applied = accessOn(method);
  const receiver =
    applied && callDoes('setsReceiver', keyOf(applied)) ? invocationOf(applied)?.arguments?.[0] : undefined;
  if (!receiver) return false;
  const isOwnSubclass = isThis(unwrap(receiver)) && !!ts.findAncestor(receiver, ts.isClassLike)?.heritageClauses;
  return !isOwnSubclass;
}
