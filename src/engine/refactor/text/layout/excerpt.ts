import { diffLines } from 'diff';
import ts from 'typescript';
import { applyEdits, type Change } from '../edits';
import { indentOf, lineStart } from '../style';

/** A file before and after an edit, with one line in place of each run of statements or members that it leaves alone. */
export interface Excerpt {
  readonly before: string;
  readonly after: string;
  /** Puts the runs back into a new layout of `after`. Undefined if that has changed a line which stands for one. */
  restore(laidOut: string): string | undefined;
}

/** Whole lines of the earlier text that the edit only moves, by `shift`. */
interface Unchanged {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

/** A name is both a statement and a member. */
const STAND_IN = '$leftOut';
const STAND_IN_LINE = /^.*\$leftOut\d+.*\r?\n/gm;

/** Formatting is slow, and the layout of a statement or member does not depend on those around it. */
export function excerptOf(source: ts.SourceFile, after: string, semicolon: string): Excerpt {
  return leavingOut(unchangedLines(source.text, after), source, after, semicolon);
}

/** The file with only about so many characters from its middle, and the code that they stand in. */
export function sampleOf(source: ts.SourceFile, length: number, semicolon: string): string {
  const { text, statements } = source;
  const start = ((statements.find((each) => !ts.isImportDeclaration(each))?.pos ?? 0) + text.length - length) / 2;
  const around = [
    { start: 0, end: start, shift: 0 },
    { start: start + length, end: text.length, shift: 0 },
  ];
  return leavingOut(around, source, text, semicolon).before;
}

function leavingOut(unchanged: readonly Unchanged[], source: ts.SourceFile, after: string, semicolon: string): Excerpt {
  const { text } = source;
  const runs = new Map<string, string>();
  const inBefore: Change[] = [];
  const inAfter: Change[] = [];

  const leaveOut = (run: readonly ts.Node[], { shift }: Unchanged): void => {
    const [first, last] = [run[0] as ts.Node, run.at(-1) as ts.Node];
    const [start, end] = [linesStart(first), linesEnd(last)];
    const eol = text[end - 2] === '\r' ? '\r\n' : '\n';
    const line = `${indentOf(first)}${STAND_IN}${runs.size}${semicolon}${eol}`;
    runs.set(line, text.slice(start, end));
    inBefore.push({ start, end, text: line });
    inAfter.push({ start: start + shift, end: end + shift, text: line });
  };
  const visit = (node: ts.Node): void => {
    const items = itemsOf(node);
    if (!items) return ts.forEachChild(node, visit);
    const byLines = new Map<Unchanged, ts.Node[]>();
    for (const item of items) {
      const lines = unchanged.find(({ start, end }) => start <= linesStart(item) && linesEnd(item) <= end);
      // The comments at the top of a file may be meant for the formatter.
      if (lines && item.pos > 0 && hasOwnLines(item) && isNextIn(byLines.get(lines), item)) {
        byLines.set(lines, [...(byLines.get(lines) ?? []), item]);
      } else {
        visit(item);
      }
    }
    for (const [lines, run] of byLines) leaveOut(run, lines);
  };
  if (!after.includes(STAND_IN)) visit(source);

  return {
    before: applyEdits(text, inBefore),
    after: applyEdits(after, inAfter),
    restore(laidOut) {
      if (!runs.size) return laidOut;
      const lines = laidOut.match(STAND_IN_LINE) ?? [];
      const areIntact = lines.length === runs.size && lines.every((line) => runs.has(line));
      return areIntact ? laidOut.replace(STAND_IN_LINE, (line) => runs.get(line) ?? line) : undefined;
    },
  };
}

function unchangedLines(before: string, after: string): Unchanged[] {
  const found: Unchanged[] = [];
  let [start, newStart] = [0, 0];
  for (const { value, added, removed } of diffLines(before, after)) {
    if (!added && !removed) found.push({ start, end: start + value.length, shift: newStart - start });
    if (!added) start += value.length;
    if (!removed) newStart += value.length;
  }
  return found;
}

function itemsOf(node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node)) return node.statements;
  return ts.isClassLike(node) ? node.members : undefined;
}

function isNextIn(run: readonly ts.Node[] | undefined, item: ts.Node): boolean {
  return !run || run.at(-1)?.end === item.pos;
}

/** The start of the line of its first comment, or else of its own. */
function linesStart(item: ts.Node): number {
  const { text } = item.getSourceFile();
  return lineStart(text, ts.getLeadingCommentRanges(text, item.pos)?.[0]?.pos ?? item.getStart());
}

function linesEnd(item: ts.Node): number {
  return item.getSourceFile().text.indexOf('\n', item.end) + 1 || Infinity;
}

/** Nothing else is on its lines, apart from a comment at the end. */
function hasOwnLines(item: ts.Node): boolean {
  const { text } = item.getSourceFile();
  const start = linesStart(item);
  const followsComment = text.slice(item.pos, start).includes('/*');
  return start > item.pos && !followsComment && /^\s*(\/\/.*\s*)?$/.test(text.slice(item.end, linesEnd(item)));
}
