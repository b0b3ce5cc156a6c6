import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { classOfThis, isParameterProperty, isPublic, isStatic, type ClassNode } from '../../../syntax/classes';
import * as syntax from '../../../syntax/expressions';
import { thisScopeOf } from '../../../syntax/functions';
import type { Code } from '../code';
import { possibleUsesOfMember } from '../members';
import { unseenUserOf } from '../outside/unseen-users';
import { reachRequirers, reachThroughExports } from './exports';
import { ELEMENT, PROTOTYPE, reachIfTravels, travels, withoutOutermost, type Path } from './path';
import type { Walk } from './walk';

const MOST_ALIASES = 6;

/** The value is put into a variable, a pattern or a member, and goes on from wherever that is read. */
export function store(walk: Walk, place: ts.Node, path: Path): void {
  const target = ts.isExpression(place) ? syntax.unwrap(place) : place;
  if (ts.isIdentifier(target)) storeInVariable(walk, target, path);
  else if (ts.isObjectBindingPattern(target) || ts.isArrayBindingPattern(target)) destructure(walk, target, path);
  else if (syntax.isMemberAccess(target)) storeThroughAccess(walk, target, path);
  else walk.sink('lost', target, path);
}

/** The value is put into an object that exists already, and so into wherever that came from. `path` starts there. */
export function storeInside(walk: Walk, object: ts.Expression, path: Path, aliases = 0): void {
  const node = syntax.unwrap(object);
  if (aliases > MOST_ALIASES) return walk.sink('lost', node, path);
  if (syntax.isThis(node)) return storeInsideThis(walk, node, path);
  if (ts.isIdentifier(node)) return storeInsideVariable(walk, node, path, aliases);
  if (syntax.isMemberAccess(node)) return storeThroughAccess(walk, node, path, aliases + 1);
  if (ts.isBinaryExpression(node)) {
    for (const side of [node.left, node.right]) storeInside(walk, side, path, aliases + 1);
    return;
  }
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  const isElement = callee && syntax.isMemberAccess(callee) && callDoes('takesElement', syntax.keyOf(callee));
  if (isElement) storeInside(walk, callee.expression, [...path, ELEMENT], aliases + 1);
  else if (!isFresh(walk, node)) walk.sink('lost', node, path);
}

export function storeInDeclaration(walk: Walk, declaration: ts.NamedDeclaration, path: Path): void {
  if (ts.isParameter(declaration)) enterParameter(walk, declaration, path);
  else if (ts.isPropertyDeclaration(declaration)) storeInMember(walk, declaration, declaration.parent, path);
  else if (declaration.name) store(walk, declaration.name, path);
}

export function enterParameter(walk: Walk, parameter: ts.ParameterDeclaration, path: Path): void {
  store(walk, parameter.name, path);
  if (isParameterProperty(parameter)) storeInMember(walk, parameter, parameter.parent.parent, path);
}

export function storeInMember(walk: Walk, member: ts.Node, owner: ClassNode | undefined, path: Path): void {
  const declaration = syntax.isAssignment(member) ? member.left : member;
  for (const use of travellingUsesOf(walk.code, declaration, path)) walk.reach(use, path);
  if (owner && !isStatic(member)) walk.reachInstancesOf(owner);
  if (owner && isStatic(member) && isPublic(member)) walk.leave(unseenUserOf(walk.code, owner), member, path);
}

/** A common name has thousands of uses, and many searches come by the same member. */
function travellingUsesOf(code: Code, member: ts.Node, path: Path): readonly ts.Node[] {
  const byPath = code.once(usesByPath, member);
  const key = JSON.stringify(path);
  const uses = byPath.get(key) ?? possibleUsesOfMember(code, member, (each) => travels(each, path));
  byPath.set(key, uses);
  return uses;
}

function usesByPath(): Map<string, readonly ts.Node[]> {
  return new Map();
}

export function reachReaders(walk: Walk, declaration: ts.Node, path: Path): void {
  for (const node of walk.code.references.to(declaration).nodes) reachIfTravels(walk, node, path);
  reachThroughExports(walk, declaration, path);
}

function storeInVariable(walk: Walk, name: ts.Identifier, path: Path): void {
  const declaration = walk.code.references.localSymbolOf(name)?.declarations?.[0];
  if (declaration && walk.code.owns(declaration)) reachReaders(walk, declaration, path);
  else walk.sink('lost', name, path);
}

function storeThroughAccess(walk: Walk, target: syntax.MemberAccess, path: Path, aliases = 0): void {
  const key = syntax.keyOf(target);
  const inObject = [...path, key ?? ELEMENT];
  if (isCommonJsExports(target)) return reachRequirers(walk, target.getSourceFile(), path);
  if (isCommonJsExports(target.expression)) return reachRequirers(walk, target.getSourceFile(), inObject);
  const member =
    key === undefined || key === PROTOTYPE ? undefined : (walk.code.references.declarationOf(target) ?? target);
  if (member) storeInMember(walk, member, undefined, path);
  for (const setter of member ? walk.code.references.declarationsOf(target).filter(ts.isSetAccessor) : []) {
    for (const parameter of setter.parameters) enterParameter(walk, parameter, path);
  }
  // The reads of a class's static member have been found by its name.
  if (!member || !isStatic(member)) storeInside(walk, target.expression, inObject, aliases);
}

function storeInsideThis(walk: Walk, self: ts.Node, path: Path): void {
  const owner = thisScopeOf(self)?.parent;
  const literal = owner && ts.isPropertyAssignment(owner) ? owner.parent : owner;
  const cls = classOfThis(self);
  if (cls) walk.reachInstancesOf(cls);
  else if (literal && ts.isObjectLiteralExpression(literal)) walk.reach(literal, path);
  else if (!owner || !ts.isClassLike(owner)) walk.sink('lost', self, path);
}

/** A parameter's object belongs to the caller, which is not followed. */
function storeInsideVariable(walk: Walk, name: ts.Identifier, path: Path, aliases: number): void {
  if (isCommonJsExports(name)) return reachRequirers(walk, name.getSourceFile(), path);
  const declaration = walk.code.references.declarationOf(name);
  const isOwn =
    declaration && walk.code.owns(declaration) && !ts.isParameter(declaration) && !ts.isBindingElement(declaration);
  if (!isOwn) return walk.sink('lost', name, path);
  reachReaders(walk, declaration, path);
  if (!ts.isVariableDeclaration(declaration)) return;
  const assignments = walk.code.references
    .to(declaration)
    .nodes.filter(syntax.isWriteTarget)
    .map(({ parent }) => parent)
    .filter(syntax.isAssignment);
  const values = [declaration.initializer, ...assignments.map(({ right }) => right)].flatMap((value) => value ?? []);
  if (!values.length) walk.sink('lost', name, path);
  for (const value of values) storeInside(walk, value, path, aliases + 1);
}

/** Whether nothing else has the object yet. */
function isFresh({ code }: Walk, node: ts.Expression): boolean {
  if (ts.isNewExpression(node))
    return (
      callDoes('effectFreeClass', syntax.lastName(node.expression)) || !!code.hierarchy.classNamed(node.expression)
    );
  if (ts.isCallExpression(node)) return callDoes('effectFreeCall', syntax.dottedName(node.expression));
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isFunctionLike(node) ||
    node.kind === ts.SyntaxKind.NullKeyword
  );
}

function isCommonJsExports(node: ts.Expression): boolean {
  return ['exports', 'module.exports'].includes(syntax.dottedName(node) ?? '');
}

function destructure(walk: Walk, pattern: ts.BindingPattern, path: Path): void {
  const outermost = path.at(-1);
  for (const element of pattern.elements) {
    if (!ts.isBindingElement(element)) continue;
    const key = element.propertyName ?? element.name;
    const mayBeKey =
      outermost === ELEMENT ||
      outermost === key.getText().replace(/^['"]|['"]$/g, '') ||
      ts.isComputedPropertyName(key);
    // An entry of a map is a pair, which is followed as what is in it.
    if (ts.isArrayBindingPattern(pattern) || (element.dotDotDotToken && outermost)) store(walk, element.name, path);
    else if (element.dotDotDotToken) walk.sink('enumerated', element, path);
    if (!element.dotDotDotToken && outermost && mayBeKey) store(walk, element.name, withoutOutermost(path));
  }
}
