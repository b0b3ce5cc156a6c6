import ts from 'typescript';
import type { FormatOptions } from '../../known/questions/formatting';
import type { LayoutRules } from '../../project/snapshot';
import { isInMarkup } from '../../syntax/components';
import type { Code } from '../code/code';
import { isPrivate } from '../../syntax/classes';
import { collect, isJavaScript, nameOf } from '../../syntax/nodes';
import { memberHabitsOf, type MemberHabits } from './member-habits';
import { accepts } from './newer-syntax';

/** A file's habits, read from its text. */
export interface Style extends MemberHabits {
  readonly eol: string;
  readonly indent: string;
  readonly quote: string;
  /** `;` or nothing. */
  readonly semicolon: string;
  readonly width: number;
  /** The space inside `{ a }`, or nothing. */
  readonly pad: string;
  readonly trailingCommas: boolean;
  /** `#`, `_` or nothing. */
  readonly privatePrefix: string;
  /** Whether a JavaScript file writes its types in JSDoc, or has to. */
  readonly jsDoc: boolean;
  /** `type ` or, for a compiler that has no `import type`, nothing. */
  readonly typeKeyword: string;
}

const NEIGHBOURS = 8;
/** What formatters take where their config names no width. */
const USUAL_WIDTH = 80;

export function styleOf(code: Code, node: ts.Node): Style {
  return code.once(readStyle, node.getSourceFile());
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line break, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  if (end < 0) return text.length;
  return text[end - 1] === '\r' ? end - 1 : end;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

export function indentOf(node: ts.Node): string {
  return indentAt(node.getSourceFile().text, node.getStart());
}

export function startsLine(text: string, offset: number): boolean {
  return !text.slice(lineStart(text, offset), offset).trim();
}

export function quoted(value: string, { quote }: Style): string {
  return quote + value.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote;
}

/** Lists of arguments and parameters decide. Code that breaks none over lines is judged by its objects. */
function hasTrailingCommas(text: string): boolean {
  const lead = countIn(text, /,\r?\n\s*\)/g) - countIn(text, /^[^/\n]*[\w'"]\r?\n\s*\)[;,: ]/gm);
  return lead === 0 ? !endsObjectsBare(text) : lead > 0;
}

export function endsObjectsBare(text: string): boolean {
  return countIn(text, /^\s*\w+: .*[^,;{[(\s]\r?\n\s*\}/gm) > countIn(text, /,\r?\n\s*\}/g);
}

function countIn(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

function readStyle(code: Code, source: ts.SourceFile): Style {
  const { text } = source;
  const lines = text.split('\n');
  const count = (pattern: RegExp): number => countIn(text, pattern);
  const nodes = collect(source, (node): node is ts.Node => isSample(node) && !isInMarkup(node));
  const strings = nodes.filter(ts.isStringLiteral);
  const statements = nodes.filter(ts.isStatement);
  const members = nodes.filter((node) => ts.isClassElement(node) && !ts.isConstructorDeclaration(node));
  const privates = members.filter((member) => ts.isPropertyDeclaration(member) && isPrivate(member));
  const around = neighbourhoodOf(code, source);
  const rules = code.snapshot.layoutRulesFor(source.fileName);
  return {
    eol: count(/\r\n/g) * 2 > count(/\n/g) ? '\r\n' : '\n',
    indent: indentUnit(lines) ?? statedIndent(rules.options) ?? indentUnit(around.split('\n')) ?? '  ',
    quote: (strings.length ? most(strings, (node) => text[node.end - 1] === '"') : /from "/.test(around)) ? '"' : "'",
    semicolon: most(statements, (node) => text[node.end - 1] !== ';') ? '' : ';',
    width: statedWidth(rules) ?? widthOf(around),
    pad: count(/\bimport (type )?\{\w/g) > count(/\bimport (type )?\{ \w/g) ? '' : ' ',
    trailingCommas: hasTrailingCommas(around),
    ...memberHabitsOf(code, source),
    privatePrefix: ['#', '_'].find((prefix) => most(privates, (member) => !!nameOf(member)?.startsWith(prefix))) ?? '',
    typeKeyword: accepts(code.optionsAt(source), 'import type') ? 'type ' : '',
    jsDoc:
      isJavaScript(source) && (!!code.optionsAt(source).checkJs || /@(param|type|returns?) +\{|@ts-check\b/.test(text)),
  };
}

/** The file with those next to it, for the habits that one file shows too little of. */
export function neighbourhoodOf({ snapshot: { files } }: Code, source: ts.SourceFile): string {
  const index = files.indexOf(source);
  return files
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1)
    .map(({ text }) => text.slice(0, 20_000))
    .join('\n');
}

/** The narrowest usual limit that nearly all lines of code keep to. */
function widthOf(text: string): number {
  const lengths = text
    .split('\n')
    .filter((line) => !/^\s*(\/?\*|\/\/|import)|["'`]/.test(line))
    .map((line) => line.trimEnd().length);
  const fits = (width: number): boolean => lengths.filter((length) => length > width).length * 500 <= lengths.length;
  if (lengths.length > 200 && fits(80)) return 80;
  return fits(100) ? 100 : 120;
}

function isSample(node: ts.Node): boolean {
  if (ts.isStringLiteral(node)) return !ts.isJsxAttribute(node.parent);
  return (
    ts.isClassElement(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isReturnStatement(node)
  );
}

function most<T>(items: readonly T[], holds: (item: T) => boolean): boolean {
  return items.filter(holds).length * 2 > items.length;
}

function statedWidth({ formatter, options }: LayoutRules): number | undefined {
  return options.printWidth ?? (formatter === 'configured' ? USUAL_WIDTH : undefined);
}

function statedIndent({ useTabs, tabWidth }: FormatOptions): string | undefined {
  if (useTabs) return '\t';
  return tabWidth ? ' '.repeat(tabWidth) : undefined;
}

/** The most common step by which a line that opens a block is followed. */
function indentUnit(lines: readonly string[]): string | undefined {
  const votes = new Map<string, number>();
  for (const [index, line] of lines.entries()) {
    const next = lines[index + 1];
    if (!next?.trim() || !/[{(]\s*$/.test(line)) continue;
    const step = next.slice(line.search(/\S/), next.search(/\S/));
    if (step) votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}
