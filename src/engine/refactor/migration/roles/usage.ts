import ts from 'typescript';
import type { Code } from '../../code/code';
import { usesOfMember } from '../../code/members';
import { isParameterProperty } from '../../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isAssignment,
  isInType,
  isInvocation,
  isOnlyTested,
  isThis,
  isWriteTarget,
  keyOf,
  outer,
  unwrap,
} from '../../../syntax/expressions';
import { nameOf } from '../../../syntax/nodes';
import { isDataType } from '../../../known/questions/built-in-types';
import { isFallback } from '../../code/accessor-trace';

/** What a consumer does with a dependency that it holds. */
export interface Usage {
  /** The members that it uses, in the order of their first use. */
  readonly keys: ReadonlySet<string>;
  /** The parameter, fields and variables that hold it. */
  readonly declarations: ReadonlySet<ts.Node>;
  /** The places that need more than named members: it is passed on, returned, spread or indexed. */
  readonly whole: readonly ts.Node[];
  readonly places: readonly ts.Node[];
}

export interface UsageOptions {
  /** The declaration is a function that returns the dependency. */
  readonly provided: boolean;
  /** Go on into the functions and constructors that it is passed to. */
  readonly deep: boolean;
}

export function usageOf(code: Code, start: ts.Node, { provided, deep }: UsageOptions): Usage {
  const keys = new Set<string>();
  const declarations = new Map([[start, provided]]);
  const whole: ts.Node[] = [];
  const places: ts.Node[] = [];
  for (const [declaration, isProvider] of declarations) {
    const mentions = mentionsOf(code, declaration).filter((node) => !isInType(node));
    places.push(...mentions);
    for (const mention of mentions) if (!isWriteTarget(mention)) follow(mention, isProvider);
  }
  return { keys, declarations: new Set(declarations.keys()), whole, places };

  function follow(mention: ts.Node, isProvider: boolean): void {
    if (ts.isBindingElement(mention)) return store(mention, isProvider);
    const call = isProvider ? invocationOf(mention) : undefined;
    if (call) return follow(call, false);
    const access = isProvider ? undefined : accessOn(mention);
    const key = access && keyOf(access);
    if (key !== undefined) return void keys.add(key);
    if (isOnlyTested(mention)) return;
    followWhole(outer(mention), isProvider);
  }

  function followWhole(value: ts.Node, isProvider: boolean): void {
    const { parent } = value;
    if (isFallback(parent)) return follow(parent, isProvider);
    const passedTo = deep && isInvocation(parent) ? parameterFor(code, parent, value) : undefined;
    const next = passedTo ?? declarationFilledBy(code, parent);
    if (next) store(next, isProvider);
    else whole.push(value);
  }

  function store(declaration: ts.Node, isProvider: boolean): void {
    const { name } = declaration as ts.VariableDeclaration;
    if (!name || !ts.isObjectBindingPattern(name))
      return void (declarations.has(declaration) || declarations.set(declaration, isProvider));
    for (const element of name.elements) {
      const key = element.propertyName ?? element.name;
      if (element.dotDotDotToken || !ts.isIdentifier(key)) whole.push(element);
      else keys.add(key.text);
    }
  }
}

/** The variable, or the consumer's own field, that a declaration or assignment gives a value. */
function declarationFilledBy(code: Code, node: ts.Node): ts.Node | undefined {
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) return node;
  if (!isAssignment(node)) return undefined;
  const { left } = node;
  const isOwn = ts.isIdentifier(left) || (ts.isPropertyAccessExpression(left) && isThis(unwrap(left.expression)));
  const declaration = isOwn ? code.references.declarationOf(left) : undefined;
  return declaration && isAssignment(declaration) ? declaration.left : declaration;
}

function mentionsOf(code: Code, declaration: ts.Node): readonly ts.Node[] {
  const isVariable =
    ts.isParameter(declaration) || ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  const isMember = !isVariable || isParameterProperty(declaration);
  const isKnown = (use: ts.Node): boolean => code.references.declarationsOf(use).length > 0;
  return [
    ...(isVariable && nameOf(declaration) ? code.references.to(declaration).nodes : []),
    ...(isMember ? usesOfMember(code, declaration, () => true).filter(isKnown) : []),
  ].sort((a, b) => a.pos - b.pos);
}

function parameterFor(code: Code, call: ts.CallExpression | ts.NewExpression, argument: ts.Node): ts.Node | undefined {
  const index = call.arguments?.indexOf(argument as ts.Expression) ?? -1;
  const declaration = code.checker.getResolvedSignature(call)?.parameters[index]?.valueDeclaration;
  return declaration && code.owns(declaration) ? declaration : undefined;
}

/** The part of an annotation that names the dependency: `Db` in `Db`, `Db | undefined` and `() => Db`. */
export function dependencyTypeIn(annotation: ts.TypeNode): ts.TypeNode {
  if (ts.isParenthesizedTypeNode(annotation)) return dependencyTypeIn(annotation.type);
  if (ts.isFunctionTypeNode(annotation)) return dependencyTypeIn(annotation.type);
  if (!ts.isUnionTypeNode(annotation)) return annotation;
  const [only, second] = annotation.types.filter((each) => !/^(null|undefined)$/.test(each.getText()));
  return only && !second ? dependencyTypeIn(only) : annotation;
}

/** The type of the dependency in a declaration, and whether the declaration holds a provider or factory of it. */
export function dependencyTypeOf({ checker }: Code, declaration: ts.Node): { type: ts.Type; provided: boolean } {
  const declared = checker.getTypeAtLocation(declaration).getNonNullableType();
  const [signature, second] = declared.getCallSignatures();
  const result = signature && !second && !signature.typeParameters && signature.getReturnType().getNonNullableType();
  return result && isService(checker, result) ? { type: result, provided: true } : { type: declared, provided: false };
}

/** Whether values of the type are objects to be called on, and not data or functions. */
export function isService(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || checker.isArrayLikeType(type)) return false;
  if (type.getCallSignatures().length || isDataType(type.getSymbol()?.name ?? '')) return false;
  if (type.isIntersection() && type.types.some(({ flags }) => !(flags & ts.TypeFlags.Object))) return false;
  const isClass = !!((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) || type.aliasSymbol?.name === 'Pick';
  return isClass || type.getProperties().some((each) => checker.getTypeOfSymbol(each).getCallSignatures().length > 0);
}
