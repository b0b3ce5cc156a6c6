import ts from 'typescript';
import type { Code } from '../../code/code';
import { isPublic } from '../../../syntax/classes';
import { invocationOf, isMemberAccess, keyOf } from '../../../syntax/expressions';
import { isJavaScript } from '../../../syntax/nodes';
import { pascal } from '../../text/names';
import { quoted, type Style } from '../../text/style';
import { operand } from '../../text/types';
import { dependencyTypeIn, dependencyTypeOf, usageOf } from '../roles/usage';
import type { Samples } from './samples';
import type { TestImports } from './test-imports';

export interface FakeContext {
  readonly code: Code;
  readonly style: Style;
  readonly samples: Samples;
  readonly imports: TestImports;
  readonly typed: boolean;
  /** Prefer types that are derived from the consumer, and casts, to those that read well. */
  readonly exact: boolean;
  /** Wraps a function so that the runner records its calls. */
  spy(fn: string): string;
}

export interface Fake {
  readonly name: string;
  readonly declaration: string;
  /** The expression to pass or assign. */
  readonly value: string;
}

/** A stand-in with just the members that are used. `derived` spells the declaration's type by way of the consumer. */
export function fakeOf(context: FakeContext, injected: ts.Node, name: string, derived: string): Fake {
  const { code, style, samples, typed, exact } = context;
  const { type, provided } = dependencyTypeOf(code, injected);
  const usage = usageOf(code, injected, { provided, deep: true });
  const untyped = !!(type.flags & ts.TypeFlags.Any);
  const isCalled = untyped ? usage.places.some(invocationOf) && !usage.keys.size : type.getCallSignatures().length > 0;
  const spelled = writtenType(context, injected, type, isCalled);
  const { whole, aliasLine } = spelled
    ? { whole: spelled, aliasLine: '' }
    : derivedType(context, name, provided ? `NonNullable<ReturnType<${derived}>>` : derived);
  const declare = (annotation: string, value: string): string =>
    `${aliasLine}const ${name}${typed ? `: ${annotation}` : ''} = ${value}${style.semicolon}`;
  const passed = (text: string): string => (provided ? `() => ${text}` : text);
  if (isCalled) return { name, declaration: declare(whole, spied(context, samples.function(type, name))), value: name };

  const isKnown = (key: string): boolean => untyped || !!type.getProperty(key)?.declarations?.every(isPublic);
  const keys = [...usage.keys].filter(isKnown);
  const object = objectText(context, injected, type, keys);
  if (untyped || (!exact && isCoveredBy(type, keys))) {
    return { name, declaration: declare(whole, object), value: passed(name) };
  }
  const picked = keys.length
    ? `Pick<${whole}, ${keys.map((key) => quoted(key, style)).join(' | ')}>`
    : `Partial<${operand(whole)}>`;
  return { name, declaration: declare(picked, object), value: passed(cast(context, name, whole)) };
}

/** The dependency's type as the consumer writes it, if the test can write it too. */
function writtenType(
  { code, exact, imports }: FakeContext,
  injected: ts.Node,
  type: ts.Type,
  isCalled: boolean,
): string | undefined {
  const written = isJavaScript(injected) || exact ? undefined : (injected as ts.ParameterDeclaration).type;
  if (!written) return undefined;
  const part = isCalled ? written : dependencyTypeIn(written);
  return code.checker.getTypeFromTypeNode(part).getNonNullableType() === type ? imports.type(part) : undefined;
}

/** A long type gets an alias. */
function derivedType({ typed, style }: FakeContext, name: string, text: string): { whole: string; aliasLine: string } {
  if (!typed || !text.includes('<')) return { whole: text, aliasLine: '' };
  const alias = `Fake${pascal(name)}`;
  return { whole: alias, aliasLine: `type ${alias} = ${text}${style.semicolon}\n` };
}

function objectText(context: FakeContext, injected: ts.Node, type: ts.Type, keys: readonly string[]): string {
  const { code, style, samples } = context;
  const lines = keys.map((key) => {
    const member = type.getProperty(key);
    const declared = member ? code.checker.getTypeOfSymbol(member) : code.checker.getAnyType();
    const present = member ? declared.getNonNullableType() : declared;
    const isMethod = member ? present.getCallSignatures().length > 0 : isCalledAs(code, injected, key);
    const value = isMethod ? spied(context, samples.function(present, key)) : samples.of(declared, key);
    return `${style.indent}${samples.key(key)}: ${value}`;
  });
  return lines.length ? `{\n${lines.join(',\n')}${style.trailingCommas ? ',' : ''}\n}` : '{}';
}

function isCoveredBy(type: ts.Type, keys: readonly string[]): boolean {
  const isGiven = (member: ts.Symbol): boolean =>
    keys.includes(member.name) || !!(member.flags & ts.SymbolFlags.Optional);
  return type.getProperties().every(isGiven) && !type.getConstructSignatures().length;
}

function cast({ typed, exact, style }: FakeContext, text: string, type: string): string {
  if (typed) return `${text} as ${exact ? 'never' : type}`;
  return style.jsDoc ? `/** @type {never} */ (${text})` : text;
}

function spied(context: FakeContext, fn: string): string {
  return fn.startsWith('() =>') ? context.spy(fn) : fn;
}

function isCalledAs(code: Code, injected: ts.Node, key: string): boolean {
  return code
    .named(key, injected.getSourceFile())
    .some(({ parent }) => isMemberAccess(parent) && keyOf(parent) === key && invocationOf(parent));
}
