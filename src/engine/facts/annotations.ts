import ts from 'typescript';
import { isCollectionType, isOpenType, isWrapperType } from '../known/questions/values';
import { NOTHING, OPEN, PRIMITIVE, UNKNOWN, type Term } from './facts';
import { declare, nameTerm, rangeOf, type Place } from './place';

/** The types whose kind says all that matters about them. */
const TERMS_BY_KIND: ReadonlyMap<ts.SyntaxKind, Term> = new Map([
  [ts.SyntaxKind.StringKeyword, PRIMITIVE],
  [ts.SyntaxKind.NumberKeyword, PRIMITIVE],
  [ts.SyntaxKind.BooleanKeyword, PRIMITIVE],
  [ts.SyntaxKind.BigIntKeyword, PRIMITIVE],
  [ts.SyntaxKind.SymbolKeyword, PRIMITIVE],
  [ts.SyntaxKind.TemplateLiteralType, PRIMITIVE],
  [ts.SyntaxKind.TypePredicate, PRIMITIVE],
  [ts.SyntaxKind.UndefinedKeyword, NOTHING],
  [ts.SyntaxKind.VoidKeyword, NOTHING],
  [ts.SyntaxKind.AnyKeyword, OPEN],
  [ts.SyntaxKind.UnknownKeyword, OPEN],
  [ts.SyntaxKind.ObjectKeyword, OPEN],
  [ts.SyntaxKind.FunctionType, OPEN],
  [ts.SyntaxKind.ConstructorType, OPEN],
  [ts.SyntaxKind.IndexedAccessType, OPEN],
]);

export function readAnnotation(node: ts.TypeNode | undefined, place: Place): Term | undefined {
  return node && readType(node, place);
}

/** Type parameters share the scope of values here; code that gives both one name is too rare to matter. */
export function declareTypeParameters(nodes: readonly ts.TypeParameterDeclaration[] | undefined, place: Place): void {
  for (const node of nodes ?? []) declare(node.name, 'binding', place).initial = OPEN;
}

function readType(node: ts.TypeNode, place: Place): Term {
  const fixed = TERMS_BY_KIND.get(node.kind);
  if (fixed) return fixed;
  if (ts.isLiteralTypeNode(node)) return node.literal.kind === ts.SyntaxKind.NullKeyword ? NOTHING : PRIMITIVE;
  if (ts.isParenthesizedTypeNode(node)) return readType(node.type, place);
  if (ts.isArrayTypeNode(node)) return { kind: 'collection', element: readType(node.elementType, place) };
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    return { kind: 'either', options: node.types.map((type) => readType(type, place)) };
  }
  if (ts.isTypeQueryNode(node)) return readEntity(node.exprName, place);
  if (ts.isTypeLiteralNode(node)) {
    const index = node.members.find(ts.isIndexSignatureDeclaration);
    return index ? { kind: 'collection', element: readType(index.type, place) } : UNKNOWN;
  }
  return ts.isTypeReferenceNode(node) ? readReference(node, place) : UNKNOWN;
}

function readReference(node: ts.TypeReferenceNode, place: Place): Term {
  const name = ts.isIdentifier(node.typeName) ? node.typeName.text : '';
  const first = node.typeArguments?.[0];
  if (first && isWrapperType(name)) return readType(first, place);
  if (first && isCollectionType(name)) {
    return { kind: 'collection', element: readAnnotation(node.typeArguments?.at(-1), place) };
  }
  return isOpenType(name) ? OPEN : { kind: 'instance', of: readEntity(node.typeName, place) };
}

export function readEntity(name: ts.EntityName, place: Place): Term {
  if (ts.isIdentifier(name)) return nameTerm(name, place);
  const of = readEntity(name.left, place);
  return { kind: 'member', ...rangeOf(name, place), of, name: name.right.text, unit: place.unit };
}
