import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import type { ClassNode } from '../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isAssignment,
  isInvocation,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { labelOf } from '../../syntax/functions';
import { nameOf, where } from '../../syntax/nodes';
import { calleeName } from '../code/callees';
import type { Code } from '../code/code';
import { Flow, type Sink } from '../code/flow/flow';
import { classSinks, instancesOf } from './class-values';
import { calleeNameOf, describeEscape, isEscape, isInAssertion, lists } from './escapes';
import { isKeptByFramework } from './frameworks';

/** What the workspace does with a class's instances that a new member could disturb. Each is a clause for a message. */
export interface InstanceRisks {
  /** Own properties are listed or sealed, so a plain field would show. */
  readonly listed?: string;
  /** Methods run on a proxy or a copy, which has no `#private` field. */
  readonly wrapped?: string;
  /** Methods run on objects that no constructor of the class has built, or behind a trap that sees every read. */
  readonly foreign?: string;
  /** Why code that cannot be followed may get an instance, as a sentence. It then counts as listed and wrapped too. */
  readonly escape?: string;
  /** Where a member of an instance is read by a computed key. */
  readonly computedReads?: readonly ts.ElementAccessExpression[];
}

export function instanceRisks(code: Code, cls: ClassNode): InstanceRisks {
  const sinks = instanceSinks(code, cls);
  const listed = sinks.find(lists);
  const wrapped = sinks.find((sink) => callDoes('proxiesOrClones', calleeNameOf(sink)));
  const escaped = sinks.find(isEscape);
  const escape = escaped && describeEscape(escaped, `An instance of ${labelOf(cls)}`);
  const unknown = escape && `its instances may be serialised, copied or compared. ${escape.replace(/\.$/, '')}`;
  return {
    listed: listed ? `its instances are serialised, copied or compared in ${where(listed.node)}` : unknown,
    wrapped: wrapped ? `its instances are proxied or cloned in ${where(wrapped.node)}` : unknown,
    foreign: foreignReceiver(code, cls, sinks),
    escape,
    computedReads: computedReadsAmong(sinks),
  };
}

/** Where the instances end up, as far as the first escape. A service that goes back to its framework is still in sight. */
function instanceSinks(code: Code, cls: ClassNode): Sink[] {
  const isKept = isKeptByFramework(code, cls);
  const counts = ({ callee }: Sink): boolean => !(isKept && callee && callDoes('keepsService', lastName(callee)));
  return new Flow(code, { instancesOf: (owner) => instancesOf(code, owner) })
    .fromInstancesOf(cls)
    .run((sink) => counts(sink) && isEscape(sink))
    .filter(counts);
}

/** A place that may list the members of one of these values, where a new one would show. */
export function listingOf(code: Code, values: readonly ts.Node[]): ts.Node | undefined {
  const flow = new Flow(code);
  for (const value of values) flow.from(value);
  return listingAmong(flow.run());
}

export function listingAmong(sinks: readonly Sink[]): ts.Node | undefined {
  const isListed = (sink: Sink): boolean => !sink.nested && lists(sink) && !isInAssertion(sink);
  return sinks.find((sink) => isListed(sink) || (sink.kind !== 'outside' && isEscape(sink)))?.node;
}

export function computedReadsAmong(sinks: readonly Sink[]): ts.ElementAccessExpression[] {
  return sinks
    .flatMap(({ kind, node }) => (kind === 'member' && accessOn(node)) || [])
    .filter(ts.isElementAccessExpression)
    .filter((access) => keyOf(access) === undefined && !isWriteTarget(access));
}

function foreignReceiver(code: Code, cls: ClassNode, sinks: readonly Sink[]): string | undefined {
  const borrowed = classSinks(code, cls).find(({ kind, node }) => kind === 'member' && exposesPrototype(node));
  if (borrowed) return `its prototype is used without its constructor in ${where(borrowed.node)}`;
  const trapped = sinks.find(hasGetTrap);
  return trapped && `the proxy in ${where(trapped.node)} would see each read of it`;
}

function hasGetTrap(sink: Sink): boolean {
  const { parent } = sink.node;
  if (sink.nested || !callDoes('traps', calleeNameOf(sink)) || !isInvocation(parent)) return false;
  const [target, handler] = parent.arguments ?? [];
  if (target !== sink.node) return false;
  return (
    !handler ||
    !ts.isObjectLiteralExpression(handler) ||
    handler.properties.some((trap) => (nameOf(trap) ?? 'get') === 'get')
  );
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
  if (isAssignment(parent) || ts.isPropertyAssignment(parent)) return true;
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
