import ts from 'typescript';
import type { Code } from '../../code/code';
import { usesOfMember, type MemberUse } from '../../code/members';
import { isInert } from '../../hazards/inertness';
import { listingOf } from '../../hazards/instances';
import type { Plan } from '../../plan';
import { constructorOf, isPublic } from '../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isInType,
  isMemberAccess,
  isThis,
  isWriteTarget,
  keyOf,
  unwrap,
} from '../../syntax/expressions';
import { functionOf, thisesIn } from '../../syntax/functions';
import { contains, isJavaScript, nameOf, some, where } from '../../syntax/nodes';
import { insertInto } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { freeName, isFreeMember } from '../../text/names';
import { unseenUser } from '../outsiders';
import { removeDeclarations, removeModifier } from '../removal';
import { escapesOf } from '../subjects';
import { forwarderText } from './forwarders';
import { selfReferences, type Receiver } from './self-references';
import type { StaticClass } from './static-class';

/** The declarations of one name, with the uses that will still go through the class. */
interface Member {
  readonly declarations: readonly ts.ClassElement[];
  readonly first: ts.ClassElement;
  readonly uses: readonly MemberUse[];
}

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
  const open = escapes.length > 0 || inTypes.length > 0 || !!unseen;
  const forwarded = members.filter(({ first, uses }) => uses.length || (open && isPublic(first)));
  const active = activeInitialiser(code, staticClass);
  const tied = [...receivers].filter(([, receiver]) => receiver === 'default-instance').map(([node]) => node);
  const needsDefault = forwarded.length > 0 || tied.length > 0 || !!active;
  const shared = freeName(['shared', 'defaultInstance'], (each) => isFreeMember(code, each, cls, 'static'));
  const inside = [...tied, ...bare, ...forwarded.flatMap(({ uses }) => uses.filter((use) => contains(cls, use)))];
  return {
    caveats: [
      ...bypassRisks(code, staticClass, members, escapes),
      ...reentryRisks(code, staticClass, active, [...inside, ...escapes, ...forwarded.flatMap(({ uses }) => uses)]),
    ],
    notes: [...new Set(inside.map(where))].map(
      (place) => `${place} has no instance at hand, and keeps using ${name}.${shared}.`,
    ),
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

function makeInstantiable(draft: Draft, { cls, moved, block }: StaticClass): void {
  const { checker } = draft.code;
  const options = draft.code.optionsAt(cls);
  removeModifier(draft, cls, ts.SyntaxKind.AbstractKeyword);
  removeDeclarations(draft, cls.members.filter(ts.isConstructorDeclaration));
  if (block)
    draft.replaceRange(
      block,
      block.getStart(),
      block.body.pos,
      `${isJavaScript(cls) ? '' : draft.style(cls).publicKeyword}constructor()`,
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
function defaultInstanceText(draft: Draft, { cls, name }: StaticClass, shared: string): string {
  const { publicKeyword, semicolon } = draft.style(cls);
  const typed = !isJavaScript(cls);
  const type =
    typed && !cls.typeParameters && (draft.exact || draft.code.optionsAt(cls).isolatedDeclarations) ? `: ${name}` : '';
  return `${typed ? `${publicKeyword}static readonly` : 'static'} ${RENAME_HERE}${shared}${type} = new ${name}()${semicolon}`;
}

function activeInitialiser(code: Code, { moved, block }: StaticClass): ts.Node | undefined {
  return (
    moved.find((each) => ts.isPropertyDeclaration(each) && each.initializer && !isInert(code, each.initializer)) ??
    block
  );
}

/** The members now call each other on the instance, past whatever is put in their place on the class. */
function bypassRisks(
  code: Code,
  { cls, name }: StaticClass,
  members: readonly Member[],
  escapes: readonly ts.Node[],
): string[] {
  const risks: string[] = [];
  for (const { first, uses } of members) {
    const key = nameOf(first);
    const isMethod = ts.isMethodDeclaration(first);
    const spy = escapes.find(
      ({ parent }) =>
        ts.isCallExpression(parent) &&
        parent.arguments.some((each) => ts.isStringLiteralLike(each) && each.text === key),
    );
    const replaced = spy ?? uses.find((use) => isWriteTarget(use) && (isMethod || ts.isDeleteExpression(use.parent)));
    const isUsedInside = code
      .named(key ?? '', cls.getSourceFile())
      .some((node) => contains(cls, node) && isMemberAccess(node.parent));
    if (replaced && (isUsedInside || !isMethod))
      risks.push(`${where(replaced)} replaces ${name}.${key}, which the other members of ${name} would no longer see.`);
    const fn = isMethod ? functionOf(first) : undefined;
    const borrowed =
      fn && thisesIn(fn).length
        ? uses.find((use) => !invocationOf(use) && !isWriteTarget(use) && !contains(cls, use))
        : undefined;
    if (borrowed)
      risks.push(
        `${where(borrowed)} takes ${key}() from its class, and the method would no longer use the \`this\` that it is given.`,
      );
  }
  const indexed = escapes.find((node) => accessOn(node));
  if (indexed && members.some(({ first }) => !isPublic(first)))
    risks.push(`${where(indexed)} picks a member of ${name} by a computed name, and private ones are no longer there.`);
  const listing = escapes.length ? listingOf(code, escapes) : undefined;
  if (listing) risks.push(`${where(listing)} lists the static fields of ${name}, which move to the instance.`);
  return risks;
}

/** The default instance does not exist until its own initialisers have run. */
function reentryRisks(
  code: Code,
  { cls, name, moved, block }: StaticClass,
  active: ts.Node | undefined,
  uses: readonly ts.Node[],
): string[] {
  if (!active) return [];
  const home = cls.getSourceFile();
  const initialisers = [
    ...moved.filter((each) => ts.isPropertyDeclaration(each) && !functionOf(each)),
    ...(block ? [block] : []),
  ];
  const runsOwnCode = initialisers.some((each) =>
    some(each, (node) => {
      const declaration = ts.isCallOrNewExpression(node) ? code.references.declarationOf(node.expression) : undefined;
      return !!declaration && code.owns(declaration);
    }),
  );
  const early = uses.find((use) => {
    const source = use.getSourceFile();
    return (
      initialisers.some((each) => contains(each, use)) ||
      (runsOwnCode && (source === home || code.modules.loadedBy(home).has(source)))
    );
  });
  return early
    ? [`${where(early)} may run while the fields of ${name} are initialised, before its default instance exists.`]
    : [];
}
