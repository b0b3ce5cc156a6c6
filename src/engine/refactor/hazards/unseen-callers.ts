import ts from 'typescript';
import { isPrivate, isStatic, type ClassNode } from '../../syntax/classes';
import { isMemberAccess, lastName, unwrap, type MemberAccess } from '../../syntax/expressions';
import { declaredName, labelOf, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { contains, decoratorsOf, nameOf, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { Flow } from '../code/flow/flow';
import { keyOfMember, relationOf, usesOfMember } from '../code/members';
import { remoteCallDirectiveOf } from '../code/outside/routes';
import { unreadMention } from '../code/outside/unseen-users';
import { classEscape, classSinks } from './class-values';
import { describeEscape, isEscape } from './escapes';
import { isKeptByFramework } from './frameworks';
import { computedReadsAmong, instanceRisks } from './instances';

/** Why code that cannot be seen may call a class's method. */
export function unseenCallerOfMethod(code: Code, method: ts.Node, cls: ClassNode): string | undefined {
  const name = nameOf(method) ?? '';
  const template = decoratorsOf(cls).find((decorator) => decorator.getText().includes(`${name}(`));
  if (template) return `The decorator in ${where(template)} may call ${name}().`;
  if (isPrivate(method)) return undefined;
  if (isStatic(method)) {
    const escape = classEscape(code, cls);
    return escape && describeEscape(escape, labelOf(cls));
  }
  const isCalled = (): boolean =>
    usesOfMember(code, method, (use) => !code.isTest(use) && !contains(method, use)).some(
      (use) => relationOf(code, use, method) === 'yes',
    );
  if (isKeptByFramework(code, cls) && !isCalled())
    return `Only tests call ${name}(), if anything, so its framework may.`;
  return code.once(instanceRisks, cls).escape;
}

/** Why code that cannot be seen may render a component, with props of its own or a fixed idea of their type. */
export function unseenRendererOf(code: Code, declaration: ts.Node): string | undefined {
  const flow = new Flow(code).fromExportsOf(declaration);
  for (const mention of code.references.to(declaration).nodes) flow.from(mention);
  const escape = flow.run(isEscape).find(isEscape);
  return escape && describeEscape(escape, nameOf(declaration) ?? 'The component');
}

/** The places that pick a member by a key that may be this method's name. */
export function computedUsesOf(code: Code, method: ts.Node, cls: ClassNode): MemberAccess[] {
  const all = isStatic(method)
    ? computedReadsAmong(classSinks(code, cls))
    : code.once(instanceRisks, cls).computedReads;
  return (all ?? []).filter((access) => mayBeKey(code, access.argumentExpression, nameOf(method)));
}

function mayBeKey({ checker }: Code, key: ts.Expression, name: string | undefined): boolean {
  const declared = checker.getTypeAtLocation(key);
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  return (type.isUnion() ? type.types : [type]).some((each) =>
    each.isStringLiteral()
      ? each.value === name
      : !(each.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike)),
  );
}

/** A member's name in a string may be the key of a call such as `object[key](...)` in the same file. */
export function keyOfComputedCall(
  code: Code,
  member: ts.Node,
  matters: (call: ts.CallExpression) => boolean,
): ts.Node | undefined {
  const isComputedCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    ts.isElementAccessExpression(unwrap(node.expression)) &&
    lastName(node.expression) === undefined &&
    matters(node);
  return code
    .named(keyOfMember(member) ?? '')
    .filter((node) => ts.isStringLiteralLike(node) && !isMemberAccess(node.parent))
    .find((key) => some(key.getSourceFile(), isComputedCall));
}

/** Why a file that is not read, or the other end of a network, may call a function or class. */
export function unseenCallerByName(code: Code, subject: FunctionNode | ClassNode): string | undefined {
  const name = isScopedToModule(subject) ? undefined : declaredName(subject);
  return remoteCallCaveat(subject) ?? (name && unreadMention(code, name));
}

/** Another file gets such a name only through an export, and the search for callers follows those. */
function isScopedToModule(subject: FunctionNode | ClassNode): boolean {
  const named = namingNodeOf(subject);
  const isBinding = !!named && (ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named));
  return isBinding && ts.isExternalModule(subject.getSourceFile());
}

function remoteCallCaveat(subject: FunctionNode | ClassNode): string | undefined {
  const body = ts.isClassLike(subject) ? undefined : subject.body;
  const directive = body && ts.isBlock(body) ? remoteCallDirectiveOf(body) : undefined;
  return directive && `${labelOf(subject)} is a "${directive}" function, so its arguments cross the network.`;
}
