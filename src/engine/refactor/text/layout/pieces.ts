import type { Outline } from './outline';

export interface Line {
  readonly number: number;
  readonly start: number;
  /** With its line break. */
  readonly text: string;
}

/** Some lines of a text, and the lines that hold the same code once it is formatted. */
export interface Piece {
  readonly written: readonly Line[];
  readonly formatted: readonly Line[];
}

const BLANK_OR_COMMENT = /^\s*($|\/\/|\/\*|\*)/;

export function linesOf(text: string): Line[] {
  return [...text.matchAll(/[^\n]*\n|[^\n]+/g)].map((match, number) => ({
    number,
    start: match.index,
    text: match[0],
  }));
}

export function textOf(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join('');
}

/** Cuts both texts wherever a line of each starts with the same code. Undefined if they cannot be matched. */
export function piecesOf(written: Outline, formatted: Outline): Piece[] | undefined {
  if (written.marks.length !== formatted.marks.length) return undefined;
  const [writtenLines, formattedLines] = [linesOf(written.text), linesOf(formatted.text)];
  const formattedStarts = linesByOpening(formatted, formattedLines);
  const pieces: Piece[] = [];
  let [from, formattedFrom] = [0, 0];
  const cut = (to: number, formattedTo: number): void => {
    const piece = {
      written: writtenLines.slice(from, to),
      formatted: formattedLines.slice(formattedFrom, formattedTo),
    };
    pieces.push(...splitOffTail(piece));
    [from, formattedFrom] = [to, formattedTo];
  };
  for (const [opening, line] of linesByOpening(written, writtenLines)) {
    const counterpart = formattedStarts.get(opening);
    if (counterpart !== undefined) cut(line, counterpart);
  }
  cut(writtenLines.length, formattedLines.length);
  return pieces;
}

/** The number of each line, by its first mark and the text before that. */
function linesByOpening({ text, marks, isInLiteral }: Outline, lines: readonly Line[]): Map<string, number> {
  const openings = new Map<string, number>();
  let index = 0;
  for (const { number, start, text: line } of lines) {
    while ((marks[index] ?? Infinity) < start) index++;
    const mark = marks[index] ?? Infinity;
    if (mark >= start + line.length || isInLiteral(start)) continue;
    openings.set(`${index} ${text.slice(start, mark).trim()}`, number);
  }
  return openings;
}

/** The blank lines and comments after some code are a piece of their own, so that they can stay as they are. */
function splitOffTail(piece: Piece): Piece[] {
  const codeEnd = (lines: readonly Line[]): number =>
    lines.findLastIndex(({ text }) => !BLANK_OR_COMMENT.test(text)) + 1;
  const [end, formattedEnd] = [codeEnd(piece.written), codeEnd(piece.formatted)];
  const code = { written: piece.written.slice(0, end), formatted: piece.formatted.slice(0, formattedEnd) };
  const tail = { written: piece.written.slice(end), formatted: piece.formatted.slice(formattedEnd) };
  const isSameTail = textOf(tail.written).replace(/\s/g, '') === textOf(tail.formatted).replace(/\s/g, '');
  return (isSameTail ? [code, tail] : [piece]).filter(({ written, formatted }) => written.length + formatted.length);
}
