import ts from 'typescript';
import { baseClassFacts } from '../../known/questions/frameworks';
import { lastName } from '../../syntax/expressions';
import { isPlatformFunction } from '../code/callees';
import type { Code } from '../code/code';
import { refuse } from '../refusal';
import { constructorOf, extendsClause, type ClassNode } from '../../syntax/classes';
import { labelOf, overloadsOf, usesArguments } from '../../syntax/functions';
import { hasModifier, isJavaScript, quote } from '../../syntax/nodes';
import type { Draft } from '../text/draft';
import { parameterTag } from '../text/jsdoc';
import { freeName } from '../text/names';
import { operand, typeText } from '../text/types';

/** The constructor that a class without one of its own gets from its bases. */
export interface Inherited {
  readonly parameters: readonly { readonly name: string; readonly symbol: ts.Symbol; readonly optional: boolean }[];
  readonly isProtected: boolean;
}

const INSTEAD = 'Write a constructor first, or use a property.';

export function inheritedConstructor(code: Code, cls: ClassNode): Inherited {
  const base = extendsClause(cls);
  if (!base) return { parameters: [], isProtected: false };
  const { checker, hierarchy } = code;
  const { classes, foreign, mixed } = hierarchy.ancestry(cls);
  const nearest = classes.flatMap((each) => constructorOf(each) ?? [])[0];
  const signatures = constructSignaturesOf(code, cls);
  const library = nearest ? undefined : foreign;
  const [signature, second] = library ? overloadsToPassOn(code, library, signatures) : signatures;
  const unknown = library && !checker.getTypeAtLocation(library).getConstructSignatures().length;
  const inherits = `${labelOf(cls)} inherits the constructor of ${quote(base.expression)}, which`;
  if (!signature || unknown || mixed) refuse(`${inherits} cannot be read.`, INSTEAD);
  if (second || (nearest && overloadsOf(nearest).length)) refuse(`${inherits} is overloaded.`, INSTEAD);
  const declarations = signature.parameters.map((each) => each.valueDeclaration as ts.ParameterDeclaration | undefined);
  if (declarations.some((each) => !each || each.dotDotDotToken) || (nearest && usesArguments(nearest))) {
    refuse(`${inherits} takes any number of arguments.`, INSTEAD);
  }
  const taken = new Set<string>();
  const parameters = signature.parameters.map((each, index) => {
    const declaration = declarations[index] as ts.ParameterDeclaration;
    const wish = ts.isIdentifier(declaration.name) ? each.name : 'options';
    const name = freeName([wish], (candidate) => !taken.has(candidate) && !!taken.add(candidate));
    const isLeftOutByOverload = signatures.some((overload) => overload.parameters.length <= index);
    return { name, symbol: each, optional: isLeftOutByOverload || checker.isOptionalParameter(declaration) };
  });
  const isProtected = !!signature.declaration && hasModifier(signature.declaration, ts.SyntaxKind.ProtectedKeyword);
  return { parameters, isProtected };
}

function constructSignaturesOf({ checker }: Code, cls: ClassNode): readonly ts.Signature[] {
  const symbol = checker.getTypeAtLocation(cls).getSymbol();
  return symbol ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
}

/** A built-in class may have one overload through which the calls of all others can be passed. */
function overloadsToPassOn(
  code: Code,
  base: ts.Expression,
  overloads: readonly ts.Signature[],
): readonly ts.Signature[] {
  if (!baseClassFacts(lastName(base) ?? '')?.ignoresUndefined || !isPlatformFunction(code, base)) return overloads;
  const { checker } = code;
  const covers = (wide: ts.Signature, other: ts.Signature): boolean =>
    other.parameters.every((parameter, index) => {
      const own = wide.parameters[index];
      return own && checker.isTypeAssignableTo(checker.getTypeOfSymbol(parameter), checker.getTypeOfSymbol(own));
    });
  const widest = overloads.find((wide) => overloads.every((other) => covers(wide, other)));
  return widest ? [widest] : overloads;
}

/** The inherited parameters, spelled for a new constructor. An omitted one is passed on as `undefined`, so its default still applies. */
export function spellInherited(
  draft: Draft,
  cls: ClassNode,
  inherited: Inherited,
  required: boolean,
): { text: string; tag: string }[] {
  const base = extendsClause(cls);
  return inherited.parameters.map(({ name, symbol, optional }, index) => {
    const declaration = symbol.valueDeclaration as ts.ParameterDeclaration;
    const named =
      draft.exact && !base?.typeArguments
        ? undefined
        : typeText(draft, draft.code.checker.getTypeOfSymbol(symbol), cls, 100);
    const type = named ?? `ConstructorParameters<typeof ${base?.getText()}>[${index}]`;
    const mayBeOmitted = optional && !required;
    const acceptsUndefined = !!named && (optional || !!declaration.initializer);
    return {
      text: isJavaScript(cls) ? name : name + annotationFor(type, mayBeOmitted, acceptsUndefined),
      tag: parameterTag(type, mayBeOmitted ? `[${name}]` : name),
    };
  });
}

function annotationFor(type: string, mayBeOmitted: boolean, acceptsUndefined: boolean): string {
  const defined = type.replace(/ \| undefined$/, '');
  if (mayBeOmitted) return `?: ${defined}`;
  if (!acceptsUndefined) return `: ${type}`;
  const isPlainUnion = defined.includes(' | ') && !defined.includes('=>');
  return `: ${isPlainUnion ? defined : operand(defined)} | undefined`;
}
