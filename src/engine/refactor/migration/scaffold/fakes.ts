import ts from 'typescript';
import type { Code } from '../../code/code';
import { isPublic } from '../../../syntax/classes';
import { invocationOf, isMemberAccess, keyOf } from '../../../syntax/expressions';
import { isJavaScript } from '../../../syntax/nodes';
import { pascal } from '../../text/names';
import { quoted, type Style } from '../../text/style';
import { operand } from '../../text/types';
import { dependencyTypeIn, heldType, usageOf } from '../roles/usage';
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

/** A stand-in with just the members that are used. `derived` spells the holder's type by way of the consumer. */
export function fakeOf(context: FakeContext, holder: ts.Node, name: string, derived: string): Fake {
  const { code, style, samples, typed, exact } = context;
  const { checker } = code;
  const { type, provided } = heldType(code, holder);
  const usage = usageOf(code, holder, { provided, deep: true });
  const untyped = !!(type.flags & ts.TypeFlags.Any);
  const isCalled = untyped ? usage.places.some(invocationOf) && !usage.keys.size : type.getCallSignatures().length > 0;
  const written = isJavaScript(holder) || exact ? undefined : (holder as ts.ParameterDeclaration).type;
  const part = written && (isCalled ? written : dependencyTypeIn(written));
  const fits = part && checker.getTypeFromTypeNode(part).getNonNullableType() === type;
  const spelled = fits && context.imports.type(part);
  const source = provided ? `NonNullable<ReturnType<${derived}>>` : derived;
  const alias = typed && !spelled && source.includes('<') ? `Fake${pascal(name)}` : undefined;
  const whole = spelled || (alias ?? source);
  const aliasLine = alias
    ? `type ${alias} = ${source}${style.semicolon}
`
    : '';
  const declare = (annotation: string, value: string): string =>
    `${aliasLine}const ${name}${typed ? `: ${annotation}` : ''} = ${value}${style.semicolon}`;
  const cast = (text: string): string =>
    typed ? `${text} as ${exact ? 'never' : whole}` : style.jsDoc ? `/** @type {never} */ (${text})` : text;
  const passed = (text: string): string => (provided ? `() => ${text}` : text);
  if (isCalled) return { name, declaration: declare(whole, spied(context, samples.function(type, name))), value: name };

  const isKnown = (key: string): boolean => untyped || !!type.getProperty(key)?.declarations?.every(isPublic);
  const keys = [...usage.keys].filter(isKnown);
  const lines = keys.map((key) => {
    const member = type.getProperty(key);
    const memberType = member ? checker.getTypeOfSymbol(member).getNonNullableType() : checker.getAnyType();
    const isMethod = member ? memberType.getCallSignatures().length > 0 : isCalledAs(code, holder, key);
    const value = isMethod
      ? spied(context, samples.function(memberType, key))
      : samples.of(member ? checker.getTypeOfSymbol(member) : memberType, key);
    return `${style.indent}${samples.key(key)}: ${value}`;
  });
  const object = lines.length ? `{\n${lines.join(',\n')}${style.trailingCommas ? ',' : ''}\n}` : '{}';
  const complete = type
    .getProperties()
    .every((each) => keys.includes(each.name) || each.flags & ts.SymbolFlags.Optional);
  if (untyped || (complete && !exact && !type.getConstructSignatures().length)) {
    return { name, declaration: declare(whole, object), value: passed(name) };
  }
  const picked = keys.length
    ? `Pick<${whole}, ${keys.map((key) => quoted(key, style)).join(' | ')}>`
    : `Partial<${operand(whole)}>`;
  return { name, declaration: declare(picked, object), value: passed(cast(name)) };
}

function spied(context: FakeContext, fn: string): string {
  return fn.startsWith('() =>') ? context.spy(fn) : fn;
}

function isCalledAs(code: Code, holder: ts.Node, key: string): boolean {
  return code
    .named(key, holder.getSourceFile())
    .some(({ parent }) => isMemberAccess(parent) && keyOf(parent) === key && invocationOf(parent));
}
