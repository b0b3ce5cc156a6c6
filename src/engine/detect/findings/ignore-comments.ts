import ts from 'typescript';
import type { Edit } from '../../model/actions';
import { ADVICE_KINDS, KINDS, type Finding } from '../../model/findings';
import type { Source } from '../../project/snapshot';
import { componentOf, scriptAround, type Script } from '../../syntax/components';

const NEXT_LINE = 'unglobal-ignore-next-line';
const WHOLE_FILE = 'unglobal-ignore-file';
const DIRECTIVE = /(?:\/\/|\/\*+)[ \t]*unglobal-ignore-(next-line|file)(?![\w-])((?:(?!--|\*\/).)*)/g;

interface Directive {
  /** The line that it covers, from 1. Absent for the whole file. */
  readonly line?: number;
  /** Empty for all kinds. */
  readonly kinds: readonly string[];
  /** Where the list of kinds ends. */
  readonly end: number;
}

/** Tells whether a comment in the file silences a kind on a line. */
export function ignoredIn(source: Source): (kind: string, line: number) => boolean {
  const directives = directivesOf(source);
  return (kind, line) => {
    const named = directives.filter(({ kinds }) => !kinds.length || kinds.includes(kind));
    const covered = named.length ? coveredLine(source.tree(), line) : line;
    return named.some((directive) => (directive.line ?? covered) === covered);
  };
}

/** The words in ignore comments that name no kind, and so silence nothing. */
export function unknownKindsIn(source: Source): { word: string; offset: number }[] {
  const known: readonly string[] = [...KINDS, ...ADVICE_KINDS];
  return directivesOf(source).flatMap(({ kinds, end }) =>
    kinds.filter((word) => !known.includes(word)).map((word) => ({ word, offset: source.text.lastIndexOf(word, end) })),
  );
}

/** Undefined for a line that starts in a component's markup, where a comment could change what is rendered. */
export function ignoreLineEdit(
  source: ts.SourceFile,
  finding: Pick<Finding, 'line'> & { readonly kind: string },
): Edit | undefined {
  const { text, fileName: file } = source;
  const line = coveredLine(source, finding.line);
  const existing = directivesIn(source).find((directive) => directive.line === line);
  if (existing) return { file, start: existing.end, end: existing.end, text: `, ${finding.kind}` };
  const start = source.getPositionOfLineAndCharacter(line - 1, 0);
  const scripts = componentOf(source)?.scripts;
  if (scripts && !scriptAround(scripts, { start, end: start })) return undefined;
  const around = innermostAround(source, start);
  const comment = `${NEXT_LINE} ${finding.kind}`;
  const indent = /^[ \t]*/.exec(text.slice(start, start + 200))?.[0] ?? '';
  const inMarkup = ts.isJsxText(around) || ts.isJsxElement(around) || ts.isJsxFragment(around);
  return {
    file,
    start,
    end: start,
    text: `${indent}${inMarkup ? `{/* ${comment} */}` : `// ${comment}`}${lineEnd(text)}`,
  };
}

/** Undefined for a component without a script. */
export function ignoreFileEdit(source: ts.SourceFile): Edit | undefined {
  const { text, fileName: file } = source;
  const component = componentOf(source);
  if (component) return component.scripts[0] && ignoreScriptEdit(source, component.scripts[0]);
  const start = /^#!.*\r?\n/.exec(text)?.[0].length ?? 0;
  return { file, start, end: start, text: `// ${WHOLE_FILE}${lineEnd(text)}` };
}

function ignoreScriptEdit({ text, fileName: file }: ts.SourceFile, { start, end }: Script): Edit {
  const indent = /^\r?\n([ \t]*)/.exec(text.slice(start, end))?.[1];
  const comment = indent === undefined ? `/* ${WHOLE_FILE} */` : `${lineEnd(text)}${indent}// ${WHOLE_FILE}`;
  return { file, start, end: start, text: comment };
}

/** A comment inside a template would become part of the string, so one above the template covers all its lines. */
function coveredLine(source: ts.SourceFile, line: number): number {
  const start = source.getPositionOfLineAndCharacter(line - 1, 0);
  const around = innermostAround(source, start);
  if (!ts.isTemplateLiteralToken(around) || around.getStart(source) >= start) return line;
  const template = ts.findAncestor(around, ts.isTemplateLiteral) ?? around;
  return coveredLine(source, source.getLineAndCharacterOfPosition(template.getStart(source)).line + 1);
}

/** Most files have none, and need no tree to show that. */
function directivesOf(source: Source): Directive[] {
  return source.text.includes('unglobal-ignore-') ? directivesIn(source.tree()) : [];
}

function directivesIn(source: ts.SourceFile): Directive[] {
  return [...source.text.matchAll(DIRECTIVE)].flatMap(({ index, 0: whole, 1: reach, 2: list = '' }) => {
    const around = innermostAround(source, index);
    const isText = ts.isJsxText(around) || ts.isLiteralExpression(around) || ts.isTemplateLiteralToken(around);
    if (isText && around.getStart(source) <= index) return [];
    const line = reach === 'file' ? undefined : source.getLineAndCharacterOfPosition(index).line + 2;
    return { line, kinds: list.split(/[\s,]+/).filter(Boolean), end: index + whole.trimEnd().length };
  });
}

function innermostAround(node: ts.Node, offset: number): ts.Node {
  const child = ts.forEachChild(node, (it) => (it.pos <= offset && offset < it.end ? it : undefined));
  return child ? innermostAround(child, offset) : node;
}

function lineEnd(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}
