import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import { isParameterProperty, isPrivate, isStatic } from '../../syntax/classes';
import {
  dottedName,
  isMemberAccess,
  isThis,
  isWriteTarget,
  keyOf,
  lastName,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { thisScopeOf } from '../../syntax/functions';
import { nameOf } from '../../syntax/nodes';
import type { Code } from './code';

export type MemberUse = MemberAccess | ts.BindingElement;

/** `maybe`: the receiver is untyped, or typed by a shape that the member's owner could have. */
export type Relation = 'yes' | 'maybe' | 'no';

export function memberName(member: ts.Node): string | undefined {
  return isMemberAccess(member) ? keyOf(member) : nameOf(member);
}

/**
 * Every access and destructuring that spells the member's name, whatever its receiver. Types are the expensive part,
 * so callers first keep the uses that would matter, and only then ask `relationOf`.
 */
export function namesakesOf(code: Code, member: ts.Node): readonly MemberUse[] {
  const name = memberName(member);
  if (name === undefined) return [];
  return isPrivate(member) && name.startsWith('#')
    ? usesAmong(code.named(name, member.getSourceFile()), name)
    : code.once(usesNamed, name);
}

function usesNamed(code: Code, name: string): MemberUse[] {
  return usesAmong(code.named(name), name);
}

function usesAmong(names: readonly ts.Node[], name: string): MemberUse[] {
  const isUse = (node: ts.Node): boolean => {
    const { parent } = node;
    if (isMemberAccess(parent)) return parent.expression !== node && keyOf(parent) === name;
    const destructured = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
    return destructured && !parent.dotDotDotToken && (parent.propertyName ?? parent.name) === node;
  };
  return names.filter(isUse).map(({ parent }) => parent as MemberUse);
}

export function relationOf(code: Code, use: MemberUse, member: ts.Node): Relation {
  const owner = ownerOf(member);
  const elsewhere = use.getSourceFile() !== member.getSourceFile();
  if (elsewhere && isPrivate(member) && !ts.isElementAccessExpression(use) && !isCast(use)) return 'no';
  const scope = isMemberAccess(use) && isThis(unwrap(use.expression)) ? thisScopeOf(use) : undefined;
  if (scope && ts.isClassLike(scope.parent) && owner && ts.isClassLike(owner)) {
    return code.hierarchy.related(scope.parent, owner) && isStatic(scope) === isStatic(member) ? 'yes' : 'no';
  }
  // A static member is reached through a name for its class, and anything else would cost a type to rule out.
  if (
    isStatic(member) &&
    isMemberAccess(use) &&
    !scope &&
    !dottedName(use.expression) &&
    lastName(use.expression) !== 'constructor' &&
    !isCast(use)
  )
    return 'no';
  const declarations = code.references.declarationsOf(use);
  if (!declarations.length) return 'maybe';
  const relations = declarations.map((declaration): Relation => {
    if (declaration === member || declaration.parent === member || member.parent === declaration) return 'yes';
    const other = ownerOf(declaration);
    if (other === owner) return isStatic(declaration) === isStatic(member) ? 'yes' : 'no';
    if (other && ts.isClassLike(other)) {
      const inherited = owner && ts.isClassLike(owner) && code.hierarchy.related(other, owner);
      return inherited && isStatic(declaration) === isStatic(member) ? 'yes' : 'no';
    }
    const isShape = other && (ts.isInterfaceDeclaration(other) || ts.isTypeLiteralNode(other));
    return isShape && !declaration.getSourceFile().isDeclarationFile ? 'maybe' : 'no';
  });
  return relations.includes('yes') ? 'yes' : relations.includes('maybe') ? 'maybe' : 'no';
}

/** The uses that are, or may be, of this member. */
export function usesOfMember(code: Code, member: ts.Node, matters: (use: MemberUse) => boolean): MemberUse[] {
  return namesakesOf(code, member).filter((use) => matters(use) && relationOf(code, use, member) !== 'no');
}

/** The same, but without asking for types where nothing else in the workspace declares the name. It may find more. */
export function possibleUsesOfMember(code: Code, member: ts.Node, matters: (use: MemberUse) => boolean): MemberUse[] {
  const unique = !isPrivate(member) && code.once(declarationsNamed, memberName(member) ?? '').length <= 1;
  return unique ? namesakesOf(code, member).filter(matters) : usesOfMember(code, member, matters);
}

export function declarationsNamed(code: Code, name: string): ts.Node[] {
  const declares = ({ parent }: ts.Node): boolean =>
    ts.isClassElement(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isTypeElement(parent) ||
    isParameterProperty(parent);
  return code
    .named(name)
    .filter((node) => declares(node) && (node.parent as ts.NamedDeclaration).name === node)
    .map(({ parent }) => parent);
}

export function writesTo(code: Code, member: ts.Node): MemberUse[] {
  return usesOfMember(code, member, (use) => !ts.isBindingElement(use) && isWriteTarget(use));
}

/** A call such as `spyOn(owner, 'name')`, which can swap the member at any time. */
export function spyOn(code: Code, name: string): ts.CallExpression | undefined {
  for (const node of code.named(name)) {
    const { parent } = node;
    if (!ts.isStringLiteralLike(node) || !ts.isCallExpression(parent) || parent.arguments[1] !== node) continue;
    if (callDoes('replacesMember', lastName(parent.expression))) return parent;
  }
  return undefined;
}

function ownerOf(member: ts.Node): ts.Node | undefined {
  if (ts.isParameter(member)) return member.parent.parent;
  if (ts.isBinaryExpression(member) || isMemberAccess(member)) return thisScopeOf(member)?.parent;
  return member.parent;
}

function isCast(use: MemberUse): boolean {
  return isMemberAccess(use) && unwrap(use.expression) !== use.expression;
}
