import ts from 'typescript';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import { memberAround } from '../../../syntax/classes';
import { accessOn, invocationOf, isInType, isThis, isWriteTarget, keyOf, unwrap } from '../../../syntax/expressions';
import { thisesIn, thisScopeOf } from '../../../syntax/functions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import type { StaticClass } from './static-class';
import { setsReceiver } from '../../../known/questions/built-in-types';

/** What `this`, or the class's name, has to become inside the members that move. */
export type Receiver = 'instance' | 'class' | 'default-instance';

export function selfReferences(code: Code, staticClass: StaticClass): Map<ts.Node, Receiver> {
  const { cls, moved, block } = staticClass;
  const members = block ? [...moved, block] : moved;
  const named = code.hierarchy.mentions(cls).filter((node) => !isInType(node));
  const selves = members.flatMap((member) => [...thisesIn(member), ...named.filter((node) => contains(member, node))]);
  const receivers = new Map(selves.map((node) => [node, receiverFor(node, staticClass, selves)]));
  for (const [node, receiver] of receivers) {
    const bound = receiver === 'instance' ? boundTo(node) : undefined;
    if (bound && receivers.has(bound)) receivers.set(bound, 'instance');
  }
  return receivers;
}

function receiverFor(node: ts.Node, { cls, name, moved }: StaticClass, selves: readonly ts.Node[]): Receiver {
  const access = accessOn(node);
  const key = access && keyOf(access);
  if (!access || key === undefined) return 'class';
  const member = moved.find((each) => nameOf(each) === key);
  if (!member) {
    if (isWriteTarget(access) && !cls.members.some((each) => nameOf(each) === key)) {
      refuse(
        `${name}.${key} is assigned in ${where(access)} but not declared, so it would stay shared.`,
        'Declare it as a static field first.',
      );
    }
    return 'class';
  }
  const hasInstance = thisScopeOf(node) === memberAround(node, cls);
  const bound = boundTo(node);
  const keepsReceiver =
    !ts.isMethodDeclaration(member) ||
    !!invocationOf(access) ||
    ts.isTaggedTemplateExpression(access.parent) ||
    (!!bound && selves.includes(bound) && hasInstance);
  if (keepsReceiver) return hasInstance ? 'instance' : 'default-instance';
  if (key.startsWith('#')) {
    refuse(
      `${key}() is used without its class in ${where(access)}, and would lose its instance.`,
      'Wrap it in an arrow function first.',
    );
  }
  return 'class';
}

/** `b` in `a.method.bind(b)`, given `a`. */
function boundTo(node: ts.Node): ts.Node | undefined {
  const method = accessOn(node);
  const binder = method && accessOn(method);
  const argument = binder && setsReceiver(keyOf(binder) ?? '') && invocationOf(binder)?.arguments?.[0];
  const self = argument ? unwrap(argument) : undefined;
  return self && (isThis(self) || ts.isIdentifier(self)) ? self : undefined;
}
