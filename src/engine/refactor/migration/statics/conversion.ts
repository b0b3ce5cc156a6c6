import ts from 'typescript';
import { constructorOf, isPublic } from '../../../syntax/classes';
import { accessOn, isInType, isMemberAccess, isThis, isWriteTarget, keyOf, unwrap } from '../../../syntax/expressions';
import { contains, isJavaScript, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { usesOfMember, type MemberUse } from '../../code/members';
import { classSinks, isMemberOfAlias } from '../../hazards/class-values';
import { isEscape } from '../../hazards/escapes';
import { isEffectFree } from '../../hazards/side-effects';
import type { Plan } from '../../plan';
import { insertInto } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { freeName, isFreeMember } from '../../text/names';
import { unseenUser } from '../outsiders';
import { removeDeclarations, removeModifier } from '../removal';
import { escapesOf } from '../selection';
import { forwarderText } from './forwarders';
import { bypassRisks, outsideRisks, reentryRisks, type Member } from './risks';
import { selfReferences, type Receiver } from './self-references';
import type { StaticClass } from './static-class';

export function planConversion(code: Code, staticClass: StaticClass): Omit<Plan, 'title'> {
  const { cls, name, moved } = staticClass;
  const receivers = selfReferences(code, staticClass);
  const staysStatic = (use: MemberUse): boolean =>
    !isMemberAccess(use) || (receivers.get(unwrap(use.expression)) ?? 'class') === 'class';
  const isHandedOn = escapesOf(code, cls).length > 0;
  const members = [...new Set(moved.map(nameOf))].map((key): Member => {
    const declarations = moved.filter((each) => nameOf(each) === key);
    const first = declarations[0] as ts.ClassElement;
    return {
      declarations,
      first,
      uses: usesOfMember(code, first, staysStatic).filter(
        (use) => mayBeOnClass(code, use) || (isHandedOn && isWriteTarget(use)),
      ),
    };
  });
  const bare = [...receivers].flatMap(([node, receiver]) => {
    const access = accessOn(node);
    return receiver === 'class' && !(access && keyOf(access) !== undefined) ? node : [];
  });
  const escapes = [...escapesOf(code, cls).filter((node) => !receivers.has(node)), ...bare];
  const inTypes = code.hierarchy.mentions(cls).filter((node) => isInType(node) && !ts.isTypeReferenceNode(node.parent));
  const unseen = unseenUser(code, cls, name);
  const isOutOfSight = classSinks(code, cls).some((sink) => isEscape(sink) || isMemberOfAlias(sink));
  const open = escapes.length > 0 || inTypes.length > 0 || !!unseen || isOutOfSight;
  const forwarded = members.filter(({ first, uses }) => uses.length || (open && isPublic(first)));
  const active = activeInitialiser(code, staticClass);
  const tied = [...receivers].filter(([, receiver]) => receiver === 'default-instance').map(([node]) => node);
  const needsDefault = forwarded.length > 0 || tied.length > 0 || !!active;
  const shared = freeName(['shared', 'defaultInstance'], (each) => isFreeMember(code, each, cls, 'static'));
  const inside = [...tied, ...bare, ...forwarded.flatMap(({ uses }) => uses.filter((use) => contains(cls, use)))];
  return {
    caveats: [
      ...bypassRisks(code, staticClass, members, escapes),
      ...outsideRisks(code, staticClass, forwarded),
      ...reentryRisks(code, staticClass, active, [...inside, ...escapes, ...forwarded.flatMap(({ uses }) => uses)]),
    ],
    notes: [
      ...sharedVariableNotes(code, staticClass),
      ...[...new Set(inside.map(where))].map(
        (place) => `${place} has no instance at hand, and keeps using ${name}.${shared}.`,
      ),
    ],
    edit(draft) {
      const instance = `${name}.${shared}`;
      const texts: Record<Receiver, string> = { instance: 'this', class: name, 'default-instance': instance };
      for (const [node, receiver] of receivers)
        if (node.getText() !== texts[receiver]) draft.replace(node, texts[receiver]);
      makeInstantiable(draft, staticClass);
      if (!needsDefault) return;
      const forwarders = forwarded.map(({ declarations, uses }) =>
        forwarderText(draft, staticClass, declarations, instance, open || uses.some(isWriteTarget)),
      );
      insertInto(
        draft,
        cls,
        cls.members.findLast((each) => each !== constructorOf(cls)),
        [defaultInstanceText(draft, staticClass, shared), ...forwarders].join('\n\n'),
        true,
      );
      draft.affect([...code.hierarchy.mentions(cls), ...forwarded.flatMap(({ uses }) => uses)]);
    },
  };
}

/** An untyped `x.next` can only be the class's where the class is handed on, which keeps every forwarder anyway. */
function mayBeOnClass(code: Code, use: MemberUse): boolean {
  if (!isMemberAccess(use)) return code.references.declarationsOf(use).length > 0;
  const receiver = unwrap(use.expression);
  return isThis(receiver) || !!code.hierarchy.classNamed(receiver) || code.references.declarationsOf(use).length > 0;
}

function sharedVariableNotes(code: Code, { cls, name }: StaticClass): string[] {
  const variables = cls
    .getSourceFile()
    .statements.filter(ts.isVariableStatement)
    .flatMap((statement) => [...statement.declarationList.declarations]);
  return variables
    .filter((each) => code.references.to(each).nodes.some((use) => contains(cls, use) && isWriteTarget(use)))
    .map((each) => `${nameOf(each)} is a variable of the module, so all instances of ${name} still share it.`);
}

export function makeInstantiable(draft: Draft, { cls, moved, block }: StaticClass): void {
  const { checker } = draft.code;
  const options = draft.code.optionsAt(cls);
  removeModifier(draft, cls, ts.SyntaxKind.AbstractKeyword);
  removeDeclarations(draft, cls.members.filter(ts.isConstructorDeclaration));
  if (block)
    draft.replaceRange(
      block,
      block.getStart(),
      block.body.pos,
      `${isJavaScript(cls) ? '' : draft.style(cls).constructorKeyword}constructor()`,
    );
  for (const member of moved) {
    removeModifier(draft, member, ts.SyntaxKind.StaticKeyword);
    // Only instance fields have to be assigned for certain.
    if (!ts.isPropertyDeclaration(member) || member.initializer || member.questionToken || !member.type) continue;
    const mayBeEmpty = checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getTypeAtLocation(member));
    if (!mayBeEmpty && (options.strictPropertyInitialization ?? options.strict ?? true))
      draft.insert(member, member.name.end, '!');
  }
}

/** It stands after every other field, so that its own fields find the constants initialised. */
export function defaultInstanceText(draft: Draft, { cls, name }: StaticClass, shared: string): string {
  const { publicKeyword, semicolon } = draft.style(cls);
  const typed = !isJavaScript(cls);
  const type =
    typed && !cls.typeParameters && (draft.exact || draft.code.optionsAt(cls).isolatedDeclarations) ? `: ${name}` : '';
  return `${typed ? `${publicKeyword}static readonly` : 'static'} ${RENAME_HERE}${shared}${type} = new ${name}()${semicolon}`;
}

export function activeInitialiser(code: Code, { moved, block }: StaticClass): ts.Node | undefined {
  return (
    moved.find((each) => ts.isPropertyDeclaration(each) && each.initializer && !isEffectFree(code, each.initializer)) ??
    block
  );
}
