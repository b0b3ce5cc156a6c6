import ts from 'typescript';
import { accessOn, invocationOf, isInType, isWriteTarget, keyOf } from '../../../syntax/expressions';
import { thisesIn } from '../../../syntax/functions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { tamperingWith } from '../../hazards/class-values';
import { replaceUse } from '../../dependency/narrowing';
import { insertInto } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { freeName, isFreeMember } from '../../text/names';
import { activeInitialiser, defaultInstanceText, makeInstantiable } from '../statics/conversion';
import { reentryRisks } from '../statics/risks';
import { selfReferences } from '../statics/self-references';
import type { StaticClass } from '../statics/static-class';
import type { Address } from './shared-object';

export interface StaticInstance {
  readonly address: Address;
  readonly caveats: readonly string[];
  write(draft: Draft): void;
}

/** Turns a static class into a singleton, which all who used the class ask for. It has no forwarders. */
export function openStaticInstance(code: Code, staticClass: StaticClass): StaticInstance {
  const { cls, name, moved, block } = staticClass;
  const field = freeName(['shared', 'defaultInstance'], (each) => isFreeMember(code, each, cls, 'static'));
  const receivers = selfReferences(code, staticClass);
  const mentions = code.hierarchy.mentions(cls).filter((node) => receivers.get(node) !== 'instance');
  const classValues = [...receivers].flatMap(([node, receiver]) => (receiver === 'instance' ? [] : node));
  const users = [...new Set([...mentions, ...classValues])].filter(
    (node) => !isInType(node) && !isOnConstant(node, staticClass),
  );
  const handedOn = users.find((node) => !accessOn(node) && !code.isTest(node));
  const keepsConstants = cls.members.some((each) => nameOf(each) && !moved.includes(each));
  const inside = users.filter((node) => [...moved, ...(block ? [block] : [])].some((each) => contains(each, node)));
  const tampering = tamperingWith(code, cls);
  return {
    address: { file: cls.getSourceFile().fileName, owner: name, name: field },
    caveats: [
      ...reentryRisks(code, staticClass, activeInitialiser(code, staticClass), [...inside, ...users]),
      ...(tampering ? [`${tampering} That code gets an instance of ${name} in place of the class.`] : []),
      ...(handedOn && keepsConstants
        ? [`${where(handedOn)} hands on ${name}, whose constants stay on the class.`]
        : []),
    ],
    write(draft) {
      for (const [node, receiver] of receivers) {
        if (receiver === 'instance') draft.replace(node, 'this');
        else if (!users.includes(node)) draft.replace(node, name);
      }
      for (const node of users) {
        const instance = `${receivers.has(node) ? name : node.getText()}.${field}`;
        replaceUse(draft, node as ts.Expression, instance);
        const method = detachedMethod(code, node, staticClass);
        if (method) draft.insert(method, method.end, `.bind(${instance})`);
      }
      for (const node of mentions.filter(({ parent }) => ts.isTypeQueryNode(parent)))
        draft.replace(node.parent, node.getText());
      makeInstantiable(draft, staticClass);
      insertInto(draft, cls, cls.members.at(-1), defaultInstanceText(draft, staticClass, field), true);
    },
  };
}

function isOnConstant(node: ts.Node, { cls, moved }: StaticClass): boolean {
  const access = accessOn(node);
  const key = access && keyOf(access);
  return key !== undefined && cls.members.some((each) => nameOf(each) === key && !moved.includes(each));
}

/** `Audit.record` as a callback. The method named its class, and now needs its `this`. A test wants the method itself. */
function detachedMethod(code: Code, node: ts.Node, { cls, moved }: StaticClass): ts.Node | undefined {
  const access = accessOn(node);
  if (!access || invocationOf(access) || isWriteTarget(access) || code.isTest(node)) return undefined;
  const method = moved.find((each) => ts.isMethodDeclaration(each) && nameOf(each) === keyOf(access));
  const needsInstance =
    method && (thisesIn(method).length > 0 || code.hierarchy.mentions(cls).some((each) => contains(method, each)));
  return needsInstance && !accessOn(access) ? access : undefined;
}
