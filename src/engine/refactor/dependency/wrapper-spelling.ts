import ts from 'typescript';
import { isWrappedWhole } from '../../known/questions/injection';
import { isPublic } from '../../syntax/classes';
import { lastName, referencesIn, unwrap, type Invocation } from '../../syntax/expressions';
import { isJavaScript } from '../../syntax/nodes';
import { isPlatformFunction } from '../code/callees';
import type { Code } from '../code/code';
import type { Draft } from '../text/draft';
import { camel, freeName } from '../text/names';
import { typeText } from '../text/types';
import { isDeclared } from './value-forms';

interface Parameter {
  readonly name: string;
  /** The name with its annotation. */
  readonly typed: string;
}

/** Gives a parameter a name like the one wished for, which nothing else in the wrapper has. */
type Namer = (wish: string) => string;

/** A wrapper's parameters and types, in the pieces that an annotation and an arrow function are made of. */
export interface Spelling {
  readonly parameters: readonly Parameter[];
  readonly returns?: string;
  /** The whole type, where that is shorter or more exact than the pieces. */
  readonly whole?: string;
  /** Whether only an assertion can give the arrow function the whole type. */
  readonly asserted?: boolean;
}

const LONGEST_SIGNATURE = 100;

export function signaturesOf(code: Code, call: Invocation): readonly ts.Signature[] {
  const type = code.checker.getTypeAtLocation(call.expression);
  return ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures();
}

/** Whether an arrow function can forward the call with plain parameter types. */
export function isPlainCall(code: Code, call: Invocation): boolean {
  const signatures = signaturesOf(code, call);
  const plain = (signature: ts.Signature): boolean =>
    !signature.typeParameters && !code.checker.getTypePredicateOfSignature(signature);
  const takesNothing = !call.arguments?.length && !call.typeArguments;
  return signatures.length <= 1
    ? signatures.every(plain) && (!call.typeArguments || !signatures.length)
    : takesNothing && plain(code.checker.getResolvedSignature(call) ?? (signatures[0] as ts.Signature));
}

/** Whether a generic class is constructed as what its name means alone, so that one factory serves. */
export function hasDefaultTypes(code: Code, call: ts.NewExpression): boolean {
  const { checker } = code;
  const [signature, overload] = signaturesOf(code, call);
  const instance = checker.getTypeAtLocation(call) as ts.TypeReference;
  const isDefault = (parameter: ts.TypeParameter, index: number): boolean =>
    !!parameter.getDefault() && parameter.getDefault() === instance.typeArguments?.[index];
  return !overload && !!signature?.typeParameters?.every(isDefault);
}

/** The number of arguments, or NaN if one is spread. */
export function countOf({ arguments: given }: Invocation): number {
  return given?.some(ts.isSpreadElement) ? NaN : (given?.length ?? 0);
}

/**
 * Named parameters forward exactly as many arguments as were given only if every call gives the same number.
 * Otherwise the arguments are spread, because a function can tell a missing one from `undefined`.
 */
export function spellWrapper(draft: Draft, call: Invocation, calls: readonly Invocation[], at: ts.Node): Spelling {
  const { code } = draft;
  const callee = unwrap(call.expression);
  const nameFor = namerBeside(callee);
  const signatures = signaturesOf(code, call);
  const hasOneArity = calls.every((each) => countOf(each) === countOf(call));
  const isUncallable = !signatures.length && !(code.checker.getTypeAtLocation(callee).flags & ts.TypeFlags.Any);
  if (isUncallable || !isDeclared(code, callee)) return untypedSpelling(call, hasOneArity, nameFor);

  const isOverloaded = signatures.length > 1;
  const whole = `typeof ${draft.imports.spell(callee, at, 'type')}`;
  const isGenericClass = ts.isNewExpression(call) && !!signatures[0]?.typeParameters;
  const signature = isOverloaded || isGenericClass ? code.checker.getResolvedSignature(call) : signatures[0];
  const named =
    hasOneArity &&
    signature &&
    canNameParameters(draft, call, calls) &&
    namedSpelling(draft, signature, countOf(call), at, nameFor);
  if (!named) return bareSpelling(calls, at) ?? spreadSpelling(draft, call, signature, at, namerBeside(callee));
  return signature.parameters.length === countOf(call) && isOwnFunction(code, call) ? { ...named, whole } : named;
}

/** JavaScript needs no signature to forward calls that have no arguments. */
function bareSpelling(calls: readonly Invocation[], at: ts.Node): Spelling | undefined {
  return isJavaScript(at) && calls.every((call) => countOf(call) === 0) ? { parameters: [] } : undefined;
}

function canNameParameters({ code, exact }: Draft, call: Invocation, calls: readonly Invocation[]): boolean {
  if (isPlatformWhole(code, call)) return false;
  if (isPlainCall(code, call)) return !exact || signaturesOf(code, call).length > 1;
  return !exact && ((ts.isNewExpression(call) && hasDefaultTypes(code, call)) || usesOneOverload(code, calls));
}

/** `fetch` is known by `typeof fetch`. */
export function isPlatformWhole(code: Code, { expression }: Invocation): boolean {
  return ts.isIdentifier(expression) && isWrappedWhole(expression.text) && isPlatformFunction(code, expression);
}

/** Whether all the calls mean the same overload, and that has no type parameters. */
function usesOneOverload(code: Code, calls: readonly Invocation[]): boolean {
  const { checker } = code;
  const [only, another] = new Set(calls.map((call) => checker.getResolvedSignature(call)));
  const isDeclaredSo = !!only && calls.every((call) => signaturesOf(code, call).includes(only));
  return isDeclaredSo && !another && !only.typeParameters && !checker.getTypePredicateOfSignature(only);
}

/** A function of the workspace that stands alone, so that `typeof` says all that a fake has to be. */
function isOwnFunction(code: Code, call: Invocation): boolean {
  const isNamed = ts.isCallExpression(call) && ts.isIdentifier(call.expression);
  const fn = isNamed ? code.references.functionNamed(call.expression) : undefined;
  const type = code.checker.getTypeAtLocation(call.expression);
  return !!fn && type.getCallSignatures().length === 1 && !type.getProperties().length;
}

export function typedList(parameters: readonly Parameter[]): string {
  return parameters.map(({ typed }) => typed).join(', ');
}

function namerBeside(callee: ts.Expression): Namer {
  const taken = new Set(referencesIn(callee).map((name) => name.text));
  return (wish) => {
    const name = freeName([wish, wish === 'args' ? 'params' : `${wish}Value`], (candidate) => !taken.has(candidate));
    taken.add(name);
    return name;
  };
}

function restParameter(type: string, nameFor: Namer): Parameter[] {
  const name = `...${nameFor('args')}`;
  return [{ name, typed: `${name}: ${type}` }];
}

/** For a callee whose signature the compiler does not know. */
function untypedSpelling(call: Invocation, hasOneArity: boolean, nameFor: Namer): Spelling {
  const names = (call.arguments ?? []).map((argument) => nameFor(camel(lastName(argument) ?? 'value')));
  if (!hasOneArity) return { parameters: restParameter('unknown[]', nameFor) };
  return { parameters: names.map((name) => ({ name, typed: `${name}: unknown` })) };
}

/** One rest parameter, with types that follow from `typeof` the callee. */
function spreadSpelling(
  draft: Draft,
  call: Invocation,
  signature: ts.Signature | undefined,
  at: ts.Node,
  nameFor: Namer,
): Spelling {
  const { code } = draft;
  const callee = unwrap(call.expression);
  const query = `typeof ${draft.imports.spell(callee, at, 'type')}`;
  if (ts.isNewExpression(call)) {
    const instance = signature && !draft.exact && typeText(draft, signature.getReturnType(), at);
    return {
      parameters: restParameter(`ConstructorParameters<${query}>`, nameFor),
      returns: instance || `InstanceType<${query}>`,
    };
  }
  const parameters = restParameter(`Parameters<${query}>`, nameFor);
  const inPieces = { parameters, returns: `ReturnType<${query}>` };
  const signatures = signaturesOf(code, call);
  if (!signatures.length) return inPieces;
  if (isPlatformWhole(code, call)) return { parameters, whole: query, asserted: draft.exact };
  const isOnlyAFunction = signatures.length === 1 && !code.checker.getTypeAtLocation(callee).getProperties().length;
  if (isPlainCall(code, call)) {
    const canUseWhole = isOnlyAFunction && code.references.declarationsOf(callee).every(isPublic);
    return canUseWhole ? { parameters, whole: query } : inPieces;
  }
  const isTypeGuard = !!signature && !!code.checker.getTypePredicateOfSignature(signature);
  return { parameters, whole: query, asserted: !isOnlyAFunction || isTypeGuard || draft.exact };
}

/** The signature's own first `count` parameters, if their types can be written here and are short. */
function namedSpelling(
  draft: Draft,
  signature: ts.Signature,
  count: number,
  at: ts.Node,
  nameFor: Namer,
): Spelling | undefined {
  const parameters: Parameter[] = [];
  for (let index = 0; index < count; index++) {
    const symbol = signature.parameters[index];
    const parameter = symbol && namedParameter(draft, symbol, at, nameFor);
    if (!parameter) return undefined;
    parameters.push(parameter);
  }
  const returns = typeText(draft, signature.getReturnType(), at);
  if (!returns) return undefined;
  if (!isJavaScript(at) && /\bany\b/.test(typedList(parameters) + returns)) return undefined;
  const isShort = !count || typedList(parameters).length + returns.length <= LONGEST_SIGNATURE;
  return isShort ? { parameters, returns } : undefined;
}

function namedParameter(draft: Draft, symbol: ts.Symbol, at: ts.Node, nameFor: Namer): Parameter | undefined {
  const { checker } = draft.code;
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return undefined;
  const type = typeText(draft, checker.getTypeOfSymbol(symbol), at, LONGEST_SIGNATURE);
  // A copy of an object type that has no name would drift from the original.
  if (!type || type.includes('{')) return undefined;
  const name = nameFor(ts.isIdentifier(declaration.name) ? symbol.name : 'options');
  const isOptional = checker.isOptionalParameter(declaration) && !isJavaScript(declaration);
  return { name, typed: isOptional ? `${name}?: ${type.replace(/ \| undefined$/, '')}` : `${name}: ${type}` };
}
