import ts from 'typescript';
import { callDoes, type CallEffect } from '../../known/questions/calls';
import {
  accessOn,
  invocationOf,
  isInvocation,
  isMemberAccess,
  keyOf,
  lastName,
  rootOf,
} from '../../syntax/expressions';
import { quote, where } from '../../syntax/nodes';
import { calleeName } from '../code/callees';
import type { Sink } from '../code/flow/walk';

/** Functions whose effect on an argument is known, and whose result the flow follows if it has the argument in it. */
const UNDERSTOOD: readonly CallEffect[] = [
  'onlyInspects',
  'listsDeeply',
  'returnsArgument',
  'collectsArguments',
  'collectsElements',
];

/** Whether the value gets to code that may do anything with it. Only knowledge of that code rules this out. */
export function isEscape(sink: Sink): boolean {
  if (sink.kind === 'lost' || sink.kind === 'outside') return true;
  if (sink.kind !== 'handed') return false;
  const name = calleeNameOf(sink);
  if (UNDERSTOOD.some((effect) => callDoes(effect, name))) return false;
  // Such a function passes the members on, and a nested value is one of those.
  if (!sink.nested && callDoes('listsOwnProperties', name)) return false;
  return !isInAssertion(sink) && !replacesOneMember(sink);
}

/** An escape as a sentence. `label` is what escapes. */
export function describeEscape({ reason, kind, node, callee }: Sink, label: string): string {
  if (reason) return reason;
  if (kind === 'lost') return `${label} cannot be followed beyond ${where(node)}.`;
  if (ts.isThrowStatement(node.parent)) return `${label} is thrown in ${where(node)}, to whoever catches it.`;
  const receiver = callee ? `${quote(callee)}()` : 'other code';
  return `${label} reaches ${receiver} in ${where(node)}, which cannot be followed.`;
}

export function calleeNameOf({ callee }: Sink): string | undefined {
  return callee && calleeName(callee);
}

export function isInAssertion({ callee }: Sink): boolean {
  return !!callee && callDoes('startsAssertion', lastName(rootOf(callee)));
}

/** Whether the members of the value are listed, or those of everything in it. */
export function lists(sink: Sink): boolean {
  const { kind, node, nested } = sink;
  if (kind === 'enumerated') return true;
  const name = calleeNameOf(sink);
  if (callDoes('listsDeeply', name)) return true;
  if (isInAssertion(sink)) return !onlyInspectingMatchersFollow(node.parent);
  return !nested && !isCopiedInto(sink) && callDoes('listsOwnProperties', name);
}

export function isCopiedInto(sink: Sink): boolean {
  return isFirstArgument(sink) && callDoes('copiesIntoFirst', calleeNameOf(sink));
}

/** A call such as `spyOn(value, 'name')`, which the search for spies finds by that name. */
export function replacesOneMember(sink: Sink): boolean {
  const key = isInvocation(sink.node.parent) ? sink.node.parent.arguments?.[1] : undefined;
  return (
    isFirstArgument(sink) && !!key && ts.isStringLiteralLike(key) && callDoes('replacesMember', calleeNameOf(sink))
  );
}

function isFirstArgument({ node }: Sink): boolean {
  return isInvocation(node.parent) && node.parent.arguments?.[0] === node;
}

/** From either call in `expect(a).not.toBe(b)`, and on through `.and.eql(c)`. */
function onlyInspectingMatchersFollow(call: ts.Node): boolean {
  let last = call;
  for (let next; (next = accessOn(last));) last = next;
  const matcher = isInvocation(last) ? last.expression : (last as ts.Expression);
  if (!callDoes('onlyInspects', matcherName(matcher))) return false;
  const matched = invocationOf(last);
  return !matched || !accessOn(matched) || onlyInspectingMatchersFollow(matched);
}

/** With the word before it, as in `be.ok`. */
function matcherName(matcher: ts.Expression): string | undefined {
  return isMemberAccess(matcher) ? `${lastName(matcher.expression)}.${keyOf(matcher)}` : lastName(matcher);
}
