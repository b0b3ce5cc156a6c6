import ts from 'typescript';
import { classOfThis, isParameterProperty, isStatic, type ClassNode } from '../../../syntax/classes';
import * as syntax from '../../../syntax/expressions';
import { possibleUsesOfMember } from '../members';
import { bindingsOf } from '../modules';
import { importedName } from '../references';
import { ELEMENT, travels, withoutOutermost, type Path } from './path';
import type { Walk } from './walk';

/** The value is put into a variable, a pattern or a member, and goes on from wherever that is read. */
export function store(walk: Walk, place: ts.Node, path: Path): void {
  const target = ts.isExpression(place) ? syntax.unwrap(place) : place;
  if (ts.isIdentifier(target)) storeInVariable(walk, target, path);
  else if (ts.isObjectBindingPattern(target) || ts.isArrayBindingPattern(target)) destructure(walk, target, path);
  else if (syntax.isMemberAccess(target)) storeThroughAccess(walk, target, path);
  else if (!syntax.isThis(target)) walk.sink('lost', target, path);
}

/** The value is put into an object that exists already. `path` starts at that object. */
export function storeInside(walk: Walk, object: ts.Expression, path: Path): void {
  store(walk, object, path);
}

export function enterParameter(walk: Walk, parameter: ts.ParameterDeclaration, path: Path): void {
  store(walk, parameter.name, path);
  if (isParameterProperty(parameter)) storeInMember(walk, parameter, parameter.parent.parent, path);
}

export function storeInMember(walk: Walk, member: ts.Node, owner: ClassNode | undefined, path: Path): void {
  const declaration = syntax.isAssignment(member) ? member.left : member;
  for (const use of possibleUsesOfMember(walk.code, declaration, (each) => travels(each, path))) walk.reach(use, path);
  if (owner && !isStatic(member)) walk.reachInstancesOf(owner);
}

export function reachReaders(walk: Walk, declaration: ts.Node, path: Path): void {
  const { nodes, inNamespace } = walk.code.references.to(declaration);
  for (const node of nodes) walk.reach(node, path);
  for (const { node, key } of inNamespace) walk.reach(node, [...path, key]);
}

function storeInVariable(walk: Walk, name: ts.Identifier, path: Path): void {
  const declaration = walk.code.references.localSymbolOf(name)?.declarations?.[0];
  if (declaration) reachReaders(walk, declaration, path);
  else walk.sink('lost', name, path);
}

function storeThroughAccess(walk: Walk, target: syntax.MemberAccess, path: Path): void {
  const key = syntax.keyOf(target);
  const source = target.getSourceFile();
  const owner = syntax.dottedName(target.expression);
  if (syntax.dottedName(target) === 'module.exports') return reachRequirers(walk, source, path);
  if (owner === 'exports' || owner === 'module.exports') reachRequirers(walk, source, [...path, key ?? ELEMENT]);
  if (owner === 'exports') return;
  if (key === undefined) return storeInside(walk, target.expression, [...path, ELEMENT]);
  const isOnThis = syntax.isThis(syntax.unwrap(target.expression));
  const member = walk.code.references.declarationOf(target) ?? target;
  storeInMember(walk, member, isOnThis ? classOfThis(target) : undefined, path);
}

function destructure(walk: Walk, pattern: ts.BindingPattern, path: Path): void {
  const outermost = path.at(-1);
  // An entry of a map is a pair, which is followed as the value itself.
  const isPair = outermost === undefined && ts.isArrayBindingPattern(pattern);
  for (const element of pattern.elements) {
    if (!ts.isBindingElement(element)) continue;
    const key = (element.propertyName ?? element.name).getText();
    if (element.dotDotDotToken && outermost === undefined) walk.sink('enumerated', element, path);
    else if (element.dotDotDotToken) store(walk, element.name, path);
    else if (outermost === key || outermost === ELEMENT || isPair) store(walk, element.name, withoutOutermost(path));
  }
}

/** `path` starts at the CommonJS module's exports. */
function reachRequirers(walk: Walk, source: ts.SourceFile, path: Path): void {
  for (const { node } of walk.code.modules.requestsFor(source)) {
    if (ts.isCallExpression(node)) walk.reach(node, path);
    if (ts.isImportEqualsDeclaration(node)) reachReaders(walk, node, path);
    if (ts.isImportDeclaration(node)) reachImporter(walk, node, path);
  }
}

function reachImporter(walk: Walk, statement: ts.ImportDeclaration, path: Path): void {
  for (const binding of bindingsOf(statement)) {
    if (!ts.isImportSpecifier(binding)) reachReaders(walk, binding, path);
    else if (importedName(binding) === path.at(-1)) reachReaders(walk, binding, withoutOutermost(path));
  }
}
