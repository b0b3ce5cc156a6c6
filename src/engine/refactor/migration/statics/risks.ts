import ts from 'typescript';
import type { Code } from '../../code/code';
import type { MemberUse } from '../../code/members';
import { listingOf } from '../../hazards/instances';
import { isPublic } from '../../../syntax/classes';
import { accessOn, invocationOf, isMemberAccess, isWriteTarget } from '../../../syntax/expressions';
import { functionOf, thisesIn } from '../../../syntax/functions';
import { contains, nameOf, some, where } from '../../../syntax/nodes';
import type { StaticClass } from './static-class';

/** The declarations of one name, with the uses that will still go through the class. */
export interface Member {
  readonly declarations: readonly ts.ClassElement[];
  readonly first: ts.ClassElement;
  readonly uses: readonly MemberUse[];
}

/** The members now call each other on the instance, past whatever is put in their place on the class. */
export function bypassRisks(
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
export function reentryRisks(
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
