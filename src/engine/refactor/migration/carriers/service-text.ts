import ts from 'typescript';
import { isWrappedWhole } from '../../../known/questions/injection';
import { dottedName, invocationOf } from '../../../syntax/expressions';
import { thisesIn } from '../../../syntax/functions';
import { declaredType } from '../../dependency/narrowing';
import { lateReadingComment, withSharedComments } from '../../hazards/late-reading';
import { quoted } from '../../text/style';
import { takesNoArguments, type Entry, type Service } from './service';
import type { Speller } from './spelling';

/** A service's type and default. */
export interface ServiceText {
  readonly type: string;
  readonly value: string;
}

export function serviceText(speller: Speller, { layout, entries }: Service): ServiceText {
  const [first] = entries;
  if (layout === 'global' || !first) {
    const keys = entries.map(({ key }) => quoted(key, speller.style));
    return { type: `Pick<typeof globalThis, ${keys.join(' | ')}>`, value: 'globalThis' };
  }
  if (layout === 'object') {
    const block = (lines: string[]): string => `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
    return {
      type: block(entries.map((entry) => `${memberType(speller, entry)};`)),
      value: block(withSharedComments(entries.map((entry) => `${memberValue(speller, entry)},`))),
    };
  }
  return { value: valueOf(speller, first), type: typeOf(speller, first) };
}

export function memberType(speller: Speller, entry: Entry): string {
  return `${entry.supply === 'read' ? 'readonly ' : ''}${entry.key}: ${typeOf(speller, entry)}`;
}

export function memberValue(speller: Speller, entry: Entry): string {
  const { key, supply } = entry;
  const value = valueOf(speller, entry);
  const fn = supply === 'call' ? speller.code.references.functionNamed(entry.source) : undefined;
  const isLate = supply === 'read' || (!!fn && !thisesIn(fn).length);
  const comment = isLate ? lateReadingComment(speller.code, entry.source) : '';
  if (supply === 'read') return `${comment}get ${key}() {\n  return ${value};\n}`;
  return key === value ? key : `${comment}${key}: ${value}`;
}

/** Text that is indented by two spaces and has semicolons, in the style of the file. */
export function restyled({ style }: Speller, text: string): string {
  return text
    .replace(/^( {2})+/gm, (margin) => style.indent.repeat(margin.length / 2))
    .replace(/;$/gm, style.semicolon);
}

function valueOf(speller: Speller, entry: Entry): string {
  const { supply } = entry;
  const source = speller.value(entry.source);
  if (supply === 'copy' || supply === 'read') return source;
  if (supply === 'fetch') return `() => ${source}`;
  const callee = supply === 'construct' ? `new ${source}` : source;
  if (isNullary(speller, entry)) return `() => ${callee}()`;
  const type = typeOfSource(speller, entry);
  const hasMembers = type.getProperties().length > 0;
  const hasOneShape = type.getCallSignatures().length <= 1 || isWrappedWhole(source);
  const isPlain = hasOneShape && !hasMembers && !speller.exact;
  if (supply === 'construct' || !speller.isTyped || isPlain) return `(...args) => ${callee}(...args)`;
  const wrapper = `(...args: Parameters<typeof ${source}>) => ${callee}(...args)`;
  return hasMembers || speller.exact ? `(${wrapper}) as typeof ${source}` : wrapper;
}

function typeOf(speller: Speller, entry: Entry): string {
  if (!speller.isTyped) return '';
  const { supply } = entry;
  const invocation = invocationOf(entry.source);
  const result = invocation && speller.code.checker.getTypeAtLocation(invocation);
  const plainResult = result && isNullary(speller, entry) && plainName(speller, result);
  if (plainResult) return `() => ${plainResult}`;
  if (supply === 'construct') {
    const cls = speller.value(entry.source);
    const instance = result?.symbol?.name === cls && !cls.includes('.') ? cls : `InstanceType<typeof ${cls}>`;
    return `(...args: ConstructorParameters<typeof ${cls}>) => ${instance}`;
  }
  return `${supply === 'fetch' ? '() => ' : ''}${typeOfValue(speller, entry)}`;
}

function typeOfValue(speller: Speller, entry: Entry): string {
  const { source } = entry;
  const type = typeOfSource(speller, entry);
  const named = plainName(speller, type) ?? speller.className(type);
  if (named) return named;
  if (!ts.isCallExpression(source)) return `typeof ${speller.value(source)}`;
  const [argument] = source.typeArguments ?? [];
  if (argument) return speller.value(argument as ts.Node as ts.Expression);
  return dottedName(source.expression) ? `ReturnType<typeof ${speller.value(source.expression)}>` : 'unknown';
}

function typeOfSource({ code }: Speller, { source }: Entry): ts.Type {
  return declaredType(code, source);
}

/** Whether no consumer could give it an argument, or the entry is the one overload that takes none. */
function isNullary(speller: Speller, entry: Entry): boolean {
  if (entry.supply === 'copy' || !takesNoArguments(entry)) return false;
  const type = typeOfSource(speller, entry);
  const signatures = entry.supply === 'construct' ? type.getConstructSignatures() : type.getCallSignatures();
  return signatures.some(({ parameters }) => !parameters.length);
}

/** A type that any file can name: primitives, and the platform's own classes. */
function plainName({ code }: Speller, type: ts.Type): string | undefined {
  const { String, Number, Boolean, BooleanLiteral, Undefined, Null, Void } = ts.TypeFlags;
  const isPlain = (part: ts.Type): boolean => {
    if (part.flags & (String | Number | Boolean | BooleanLiteral | Undefined | Null | Void)) return true;
    const home = part.isClassOrInterface() ? part.symbol.declarations?.[0]?.getSourceFile() : undefined;
    return !!home && code.snapshot.program.isSourceFileDefaultLibrary(home);
  };
  return (type.isUnion() ? type.types : [type]).every(isPlain) ? code.checker.typeToString(type) : undefined;
}
