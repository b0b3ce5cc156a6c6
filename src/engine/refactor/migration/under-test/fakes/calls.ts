import ts from 'typescript';
import { setsReceiver } from '../../../../known/questions/built-in-types';
import { dataSampleFor, isListMethod, renderingFacts } from '../../../../known/questions/test-writing';
import { givesElement } from '../../../../known/questions/values';
import {
  dottedName,
  invocationOf,
  isMemberAccess,
  keyOf,
  lastName,
  unwrap,
  type Invocation,
  type MemberAccess,
} from '../../../../syntax/expressions';
import { enclosingFunction, isFunction, parametersOf } from '../../../../syntax/functions';
import { Demand } from './demand';
import type { Tracer } from './tracing';

const PROMISE_METHODS: readonly string[] = ['then', 'catch', 'finally'];
/** The methods of a list that give some of its elements again. */
const SELECTING_METHODS: readonly string[] = ['filter', 'slice', 'sort', 'toSorted', 'reverse', 'concat'];
/** The calls that give what they are given, once it is awaited. */
const FORWARDING_CALLS: readonly string[] = ['Promise.all', 'Promise.resolve', 'Object.freeze', 'Array.from'];

/** The type that the code works with: awaited, present, and the bound of a type parameter. */
export function presentType(checker: ts.TypeChecker, { type }: Demand): ts.Type | undefined {
  const present = type?.getNonNullableType();
  const awaited =
    present?.getProperty('then') && !present.isClass()
      ? checker.getAwaitedType(present)?.getNonNullableType()
      : present;
  const bound = awaited?.isTypeParameter() ? awaited.getConstraint() : awaited;
  return bound && !(bound.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) ? bound : undefined;
}

export function followAccess(tracer: Tracer, access: MemberAccess, demand: Demand): void {
  const { checker } = tracer.code;
  const key = keyOf(access) ?? computedKeyOf(checker, access);
  const call = invocationOf(access);
  const type = presentType(checker, demand);
  demand.reads.push(access);
  if (key === 'length') return tracer.follow(access, demand.member(key));
  if (call && key && followsLanguageMethod(tracer, call, key, demand)) return;
  if (isListAccess(checker, type, key, !!call)) return followList(tracer, access, key, demand);
  if (key === undefined) demand.treatments.add('opened');
  else if (!(type && isReadyMade(type))) tracer.follow(access, demand.member(key));
}

/** The methods that every promise or function has. */
function followsLanguageMethod(tracer: Tracer, call: Invocation, method: string, demand: Demand): boolean {
  const mayBeFunction = presentType(tracer.code.checker, demand)?.getCallSignatures().length !== 0;
  if (PROMISE_METHODS.includes(method)) followPromise(tracer, call, method, demand);
  else if (!setsReceiver(method) || !mayBeFunction) return false;
  else if (method === 'bind') tracer.follow(call, demand);
  else followCall(tracer, call, demand);
  return true;
}

export function followCall(tracer: Tracer, call: Invocation | ts.TaggedTemplateExpression, demand: Demand): void {
  const { checker } = tracer.code;
  demand.reads.push(call);
  demand.treatments.add(ts.isNewExpression(call) ? 'constructed' : 'called');
  if (demand.is('real')) return tracer.follow(call, demand.ofResult());
  tracer.fakeCalls.set(call, demand);
  const { owner } = demand;
  const returned = checker.getTypeAtLocation(call).getNonNullableType().getSymbol();
  if (owner && returned && returned === presentType(checker, owner)?.getSymbol() && !ts.isNewExpression(call)) {
    demand.treatments.add('chains');
    return tracer.follow(call, owner);
  }
  const overloads = demand.type?.getNonNullableType().getCallSignatures() ?? [];
  if (overloads.length > 1) demand.treatments.add('overloaded');
  tracer.follow(call, demand.ofResult());
}

export function followArgument(tracer: Tracer, call: Invocation, argument: ts.Node, demand: Demand): void {
  const callee = dottedName(call.expression) ?? '';
  const index = call.arguments?.indexOf(argument as ts.Expression) ?? -1;
  if (index === 0) demand.readers.add(callee);
  if (FORWARDING_CALLS.includes(callee)) return tracer.follow(call, demand);
  const heldAs = renderingFacts().holders.get(lastName(call.expression) ?? '');
  if (heldAs) return tracer.follow(call, Demand.holding(heldAs, demand));
  if (renderingFacts().context.readers.includes(lastName(call.expression) ?? '')) {
    demand.treatments.add('provides');
    return tracer.follow(call, demand.ofResult());
  }
  const parameter = parameterRunBy(tracer, call, index);
  if (parameter) tracer.bind(parameter, demand);
  else demand.treatments.add(enclosingFunction(call) && !ts.isDecorator(call.parent) ? 'handed on' : 'plugged in');
}

/** Undefined unless the callee runs for real. */
function parameterRunBy({ code, run }: Tracer, call: Invocation, index: number): ts.ParameterDeclaration | undefined {
  const declaration = code.checker.getResolvedSignature(call)?.declaration;
  const fn = declaration && isFunction(declaration) ? declaration : code.references.functionNamed(call.expression);
  const parameter = fn && run.has(fn) ? parametersOf(fn)[index] : undefined;
  return parameter?.dotDotDotToken ? undefined : parameter;
}

/** A key that is a constant, or a made-up text, which says its own name. */
function computedKeyOf(checker: ts.TypeChecker, access: MemberAccess): string | undefined {
  if (!ts.isElementAccessExpression(access)) return undefined;
  const type = checker.getTypeAtLocation(access.argumentExpression);
  if (type.isStringLiteral() || type.isNumberLiteral()) return String(type.value);
  return type.flags & ts.TypeFlags.NumberLike ? '0' : lastName(access.argumentExpression);
}

function isListAccess(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  key: string | undefined,
  isCalled: boolean,
): boolean {
  if (type) return checker.isArrayLikeType(type) && !(checker.isTupleType(type) && !isCalled);
  return key === '0' || (isCalled && isListMethod(key ?? ''));
}

/** A primitive, or a value of the platform's that the test passes as it is. */
function isReadyMade(type: ts.Type): boolean {
  const parts = type.isUnionOrIntersection() ? type.types : [type];
  const isObject = ({ flags }: ts.Type): boolean =>
    !!(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Intersection));
  return !parts.some(isObject) || !!dataSampleFor(type.getSymbol()?.name ?? '', '');
}

function followPromise(tracer: Tracer, call: Invocation, method: string, demand: Demand): void {
  demand.treatments.add('awaited');
  if (method === 'then') bindCallback(tracer, call, [0], demand);
  else tracer.follow(call, demand);
}

function followList(tracer: Tracer, access: MemberAccess, key: string | undefined, list: Demand): void {
  const call = invocationOf(access);
  const element = list.ofElement();
  if (!call || !key || !isMemberAccess(unwrap(call.expression)) || ts.isElementAccessExpression(access))
    return tracer.follow(access, element);
  const comparesTwo = key === 'sort' || key === 'toSorted';
  bindCallback(tracer, call, comparesTwo ? [0, 1] : [key === 'reduce' ? 1 : 0], element);
  if (givesElement(key)) tracer.follow(call, element);
  if (SELECTING_METHODS.includes(key)) tracer.follow(call, list);
}

function bindCallback(tracer: Tracer, call: Invocation, places: readonly number[], demand: Demand): void {
  const [callback] = call.arguments ?? [];
  const fn = callback && tracer.code.references.functionNamed(callback);
  const parameters = fn && tracer.run.has(fn) ? parametersOf(fn) : [];
  for (const parameter of places.flatMap((place) => parameters[place] ?? [])) tracer.bind(parameter, demand);
}
