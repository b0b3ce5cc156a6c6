import ts from 'typescript';
import { injectNames, type Container } from '../../../known/questions/containers';
import type { ClassNode } from '../../../syntax/classes';
import { accessOn, isInType, isMemberAccess, isReference, keyOf, lastName, outer } from '../../../syntax/expressions';
import { nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { unseenUserOf } from '../../code/outside/unseen-users';
import { sameExpression } from '../../dependency/matching';

/** A value under a key of an object, alone or in an array: `{ providers: [value] }`. */
export interface Listing {
  readonly key: string;
  readonly object: ts.ObjectLiteralExpression;
}

/** The places where a class or token ends up as a value. */
export function placesOfToken(code: Code, token: ts.Expression): ts.Node[] {
  const cls = code.hierarchy.classNamed(token);
  return cls ? placesOfClass(code, cls) : placesOf(code, spellingsOf(code, token));
}

export function placesOfClass(code: Code, cls: ClassNode): ts.Node[] {
  return placesOf(code, [...code.hierarchy.mentions(cls), ...namespacesWith(code, cls)]);
}

/** Where values end up, through the arrays, spreads and constants that only carry them. */
export function placesOf(code: Code, values: readonly ts.Node[]): ts.Node[] {
  const carried = new Set(values.filter((node) => !isInType(node)).map(outer));
  const places: ts.Node[] = [];
  for (const value of carried) {
    const carriers = carriersOf(code, value);
    if (!carriers) places.push(value);
    for (const carrier of carriers ?? []) if (!isInType(carrier)) carried.add(outer(carrier));
  }
  return places;
}

function carriersOf(code: Code, { parent }: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return [parent];
  if (!ts.isVariableDeclaration(parent) || !ts.isIdentifier(parent.name)) return undefined;
  return unseenUserOf(code, parent)
    ? undefined
    : [...code.references.to(parent).nodes, ...namespacesWith(code, parent)];
}

/** A module that is used as a whole, as in `Object.values(services)`, takes each of its exports along. */
function namespacesWith(code: Code, declaration: ts.Node): ts.Node[] {
  return code.references.to(declaration).inNamespace.map(({ node }) => node);
}

function spellingsOf(code: Code, token: ts.Expression): readonly ts.Node[] {
  const declaration = ts.isIdentifier(token) ? code.references.declarationOf(token) : undefined;
  if (declaration && code.owns(declaration)) return code.references.to(declaration).nodes;
  const text = ts.isStringLiteralLike(token) ? token.text : (lastName(token) ?? '');
  return code
    .named(text)
    .map((node) => (isMemberAccess(node.parent) && node.parent.expression !== node ? node.parent : node))
    .filter((node) => !ts.isIdentifier(node) || isReference(node))
    .filter((node) => ts.isExpression(node) && sameExpression(code, node, token));
}

export function listingAt(place: ts.Node): Listing | undefined {
  const { parent } = place;
  if (!ts.isPropertyAssignment(parent) && !ts.isShorthandPropertyAssignment(parent)) return undefined;
  return { key: nameOf(parent) ?? '', object: parent.parent };
}

/** The objects that list one of the places under one of these keys. */
export function listsOf(places: readonly ts.Node[], keys: readonly string[]): ts.ObjectLiteralExpression[] {
  return places
    .flatMap((place) => listingAt(place) ?? [])
    .flatMap(({ key, object }) => (keys.includes(key) ? object : []));
}

export function isListedUnder(place: ts.Node, keys: readonly string[]): boolean {
  return listsOf([place], keys).length > 0;
}

/** The call of a library's function, by one of these names, that the place is an argument of. */
export function callWith(code: Code, place: ts.Node, names: readonly string[]): ts.CallExpression | undefined {
  const call = place.parent;
  if (!ts.isCallExpression(call) || call.expression === place) return undefined;
  if (!names.includes(lastName(call.expression) ?? '')) return undefined;
  return code.references.declarationsOf(call.expression).some((each) => code.owns(each)) ? undefined : call;
}

/** Whether the place neither registers nor constructs the class: it asks the container for it, or only names it. */
export function onlyRefers(code: Code, place: ts.Node, container: Container): boolean {
  const { parent } = place;
  const access = accessOn(place);
  if (access) return isNameOrOwnMember(code, access);
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  const call = callWith(code, place, [...injectNames(), ...container.plainLookups, ...container.askedBy]);
  const hasOptions = !!call && call.arguments.length > 1;
  return !!call && !(hasOptions && container.optionsCanRegister);
}

function isNameOrOwnMember(code: Code, access: ts.PropertyAccessExpression | ts.ElementAccessExpression): boolean {
  const isOnClass = !!code.hierarchy.classNamed(access.expression);
  const member = code.references.declarationOf(access);
  return isOnClass && (keyOf(access) === 'name' || (!!member && ts.isClassElement(member)));
}
