import ts from 'typescript';
import type { Code } from '../../code/code';
import type { MemberUse } from '../../code/members';
import { rewiringOf } from '../../code/outside/mocks';
import { tamperingWith } from '../../hazards/class-values';
import { listingOf } from '../../hazards/instances';
import { isPublic } from '../../../syntax/classes';
import { accessOn, invocationOf, isMemberAccess, isWriteTarget } from '../../../syntax/expressions';
import { functionOf, thisesIn } from '../../../syntax/functions';
import { contains, nameOf, some, where } from '../../../syntax/nodes';
import { mockAround, modulesExporting } from '../outsiders';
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

/** Code that cannot be followed, or a test's mock, may count on the members being where they are today. */
export function outsideRisks(code: Code, staticClass: StaticClass, forwarded: readonly Member[]): string[] {
  const tampering = tamperingWith(code, staticClass.cls);
  return [
    tampering && `${tampering} What is set on ${staticClass.name} there would not reach its instance.`,
    mockRisk(code, staticClass, forwarded),
  ].flatMap((risk) => risk ?? []);
}

function mockRisk(code: Code, { cls, name }: StaticClass, forwarded: readonly Member[]): string | undefined {
  const mock = mockAround(code, cls);
  if (!mock) return undefined;
  const rewiring = modulesExporting(code, cls)
    .map((source) => rewiringOf(code, source))
    .find(Boolean);
  // Options can keep the real methods, behind spies that their calls to each other would then bypass.
  const hasOptions = ts.findAncestor(mock, ts.isCallExpression)?.arguments.some(ts.isObjectLiteralExpression);
  if (rewiring || hasOptions) {
    return `${where(rewiring ?? mock)} reaches into the module of ${name}, and may use members that move to the instance.`;
  }
  const field = forwarded.find(({ first }) => ts.isPropertyDeclaration(first));
  return (
    field &&
    `${where(mock)} mocks the module, and an automatic mock does not keep the getter that ${name}.${nameOf(field.first)} becomes.`
  );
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
