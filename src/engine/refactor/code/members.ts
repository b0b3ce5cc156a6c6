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
import { isJavaScript, nameOf } from '../../syntax/nodes';
import type { Code } from './code';

export type MemberUse = MemberAccess | ts.BindingElement;

/** `maybe`: the receiver is untyped, or has a type that the member's owner could pass for. */
export type Relation = 'yes' | 'maybe' | 'no';

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.Undefined |
  ts.TypeFlags.Null;

export function keyOfMember(member: ts.Node): string | undefined {
  return isMemberAccess(member) ? keyOf(member) : nameOf(member);
}

/**
 * Every access and destructuring that spells the member's name, whatever its receiver. Types are the expensive part,
 * so callers first keep the uses that would matter, and only then ask `relationOf`.
 */
export function namesakesOf(code: Code, member: ts.Node): readonly MemberUse[] {
  const name = keyOfMember(member);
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
  const bySyntax = relationBySyntax(code, use, member);
  if (bySyntax) return bySyntax;
  const declarations = code.references.declarationsOf(use);
  if (!declarations.length) return 'maybe';
  const relations = declarations.map((declaration) => relationOfDeclaration(code, declaration, member));
  if (relations.includes('yes')) return 'yes';
  return relations.includes('maybe') ? 'maybe' : 'no';
}

/** The answer, where it takes no type to find it. */
function relationBySyntax(code: Code, use: MemberUse, member: ts.Node): Relation | undefined {
  const isElsewhere = use.getSourceFile() !== member.getSourceFile();
  if (isElsewhere && isPrivate(member) && !ts.isElementAccessExpression(use) && !isCast(use)) return 'no';
  if (!isMemberAccess(use)) return undefined;
  const scope = isThis(unwrap(use.expression)) ? thisScopeOf(use) : undefined;
  if (!scope) return isStatic(member) && !mayNameClass(use) ? 'no' : undefined;
  const owner = ownerOf(member);
  if (!ts.isClassLike(scope.parent) || !owner || !ts.isClassLike(owner)) return undefined;
  return code.hierarchy.related(scope.parent, owner) && isStatic(scope) === isStatic(member) ? 'yes' : 'no';
}

/** A static member is reached through a name for its class, and anything else would cost a type to rule out. */
function mayNameClass(use: MemberAccess): boolean {
  return !!dottedName(use.expression) || lastName(use.expression) === 'constructor' || isCast(use);
}

/** How the member relates to the declaration that the compiler finds for a use. */
function relationOfDeclaration(code: Code, declaration: ts.Node, member: ts.Node): Relation {
  if (declaration === member || declaration.parent === member || member.parent === declaration) return 'yes';
  const [owner, other] = [ownerOf(member), ownerOf(declaration)];
  if (other === owner || areRelatedClasses(code, owner, other)) {
    return isStatic(declaration) === isStatic(member) ? 'yes' : 'no';
  }
  const isObjectType = other && (ts.isInterfaceDeclaration(other) || ts.isTypeLiteralNode(other));
  if (!isObjectType || declaration.getSourceFile().isDeclarationFile) return 'no';
  return ts.isMethodDeclaration(member) && !mayStandForMethod(code, declaration, other, member) ? 'no' : 'maybe';
}

/** A property of plain data is no method, and a class cannot pass for a type that needs members which it lacks. */
function mayStandForMethod(
  code: Code,
  property: ts.Node,
  type: ts.InterfaceDeclaration | ts.TypeLiteralNode,
  method: ts.MethodDeclaration,
): boolean {
  const { checker, hierarchy } = code;
  const declared = checker.getTypeAtLocation(property);
  const isPrimitive = (each: ts.Type): boolean => !!(each.flags & PRIMITIVE);
  if ((declared.isUnion() ? declared.types : [declared]).every(isPrimitive)) return false;
  const cls = method.parent;
  if (!ts.isClassLike(cls) || isStatic(method) || isJavaScript(cls)) return true;
  const required = type.members.filter((each) => !each.questionToken).flatMap((each) => nameOf(each) ?? []);
  return [cls, ...hierarchy.descendants(cls)].some((each) => {
    const instance = checker.getApparentType(checker.getTypeAtLocation(each));
    const hasUnknownMembers = ts.isClassExpression(each) || !!hierarchy.ancestry(each).foreign;
    return hasUnknownMembers || required.every((name) => instance.getProperty(name));
  });
}

function areRelatedClasses(code: Code, a: ts.Node | undefined, b: ts.Node | undefined): boolean {
  return !!a && !!b && ts.isClassLike(a) && ts.isClassLike(b) && code.hierarchy.related(a, b);
}

/** The uses that are, or may be, of this member. */
export function usesOfMember(code: Code, member: ts.Node, matters: (use: MemberUse) => boolean): MemberUse[] {
  return namesakesOf(code, member).filter((use) => matters(use) && relationOf(code, use, member) !== 'no');
}

/** The same, but without asking for types where nothing else in the workspace declares the name. It may find more. */
export function possibleUsesOfMember(code: Code, member: ts.Node, matters: (use: MemberUse) => boolean): MemberUse[] {
  const unique = !isPrivate(member) && code.once(declarationsNamed, keyOfMember(member) ?? '').length <= 1;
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
  return code.once(findSpy, name);
}

function findSpy(code: Code, name: string): ts.CallExpression | undefined {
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
