import { applyEdits, type Change } from '../edits';
import { outlineOf, type Outline } from './outline';
import { linesOf, piecesOf, textOf, type Line, type Piece } from './pieces';
import { Revision } from './revision';

/** A file before and after an edit, each also as the formatter would have it. */
export interface Versions {
  readonly fileName: string;
  readonly before: string;
  readonly after: string;
  readonly formattedBefore: string;
  readonly formattedAfter: string;
}

/** Whether a line of the edited text is worth laying out anew. */
export type Wanted = (line: Line, revision: Revision, outline: Outline) => boolean;

/**
 * The edited text, with the formatter's layout where the edit has an effect and nowhere else. A line that the edit does
 * not touch changes only if it was formatted before and the edit moves it.
 */
export function mergeLayout(versions: Versions, isWanted: Wanted): string {
  const { fileName, after } = versions;
  const [written, formatted] = [outlineOf(fileName, after), outlineOf(fileName, versions.formattedAfter)];
  const changes = new Merge(versions, written, formatted, isWanted).changes();
  const keepsCode = (text: string): boolean => text === after || outlineOf(fileName, text).shape === written.shape;
  const merged = applyEdits(after, changes);
  if (keepsCode(merged)) return merged;
  // A pair of parentheses can be split between a change and lines that stay.
  const sound = applyEdits(
    after,
    changes.filter((change) => keepsCode(applyEdits(after, [change]))),
  );
  return keepsCode(sound) ? sound : after;
}

class Merge {
  private readonly edit: Revision;
  private readonly effect: Revision;
  private readonly formattedLines: ReadonlySet<string>;
  /** The same without indentation. */
  private readonly formattedCode: ReadonlySet<string>;

  constructor(
    { before, after, formattedBefore, formattedAfter }: Versions,
    private readonly written: Outline,
    private readonly formatted: Outline,
    private readonly isWanted: Wanted,
  ) {
    this.edit = new Revision(before, after);
    this.effect = new Revision(formattedBefore, formattedAfter);
    this.formattedLines = new Set(linesOf(formattedBefore).map(({ text }) => text));
    this.formattedCode = new Set([...this.formattedLines].map((text) => text.trim()));
  }

  changes(): Change[] {
    return this.runs().flatMap(
      (run) => this.changeOf(run) ?? selfContained(run).flatMap((piece) => this.changeOf([piece]) ?? []),
    );
  }

  /** The pieces that the edit touches or moves, in groups that are laid out together. */
  private runs(): Piece[][] {
    const runs: Piece[][] = [];
    let run: Piece[] | undefined;
    for (const piece of piecesOf(this.written, this.formatted) ?? []) {
      const isTouched = piece.written.some((line) => this.edit.touches(line));
      const isMoved = piece.formatted.some((line) => this.effect.touches(line)) || (!!run && movesAlong(piece, run));
      if (!isTouched && !isMoved && !(run && isBlank(piece))) run = undefined;
      else if (run && !this.startsSibling(piece, run)) run.push(piece);
      else runs.push((run = [piece]));
    }
    return runs.map((each) => each.slice(0, each.findLastIndex((piece) => this.counts(piece)) + 1));
  }

  /** Blank lines only join the pieces around them, unless the edit made them. */
  private counts(piece: Piece): boolean {
    return !isBlank(piece) || piece.written.some((line) => this.edit.touches(line));
  }

  private startsSibling({ formatted: [line] }: Piece, run: readonly Piece[]): boolean {
    if (!line || !this.formatted.items.has(line.start + indentOf([line]).length)) return false;
    return indentOf([line]).length <= indentOf(run.flatMap(({ formatted }) => formatted)).length;
  }

  /** No change where none is wanted. Undefined where it would disturb a line that must stay. */
  private changeOf(run: readonly Piece[]): Change[] | undefined {
    const written = run.flatMap((piece) => piece.written);
    const formatted = run.flatMap((piece) => piece.formatted);
    const [first] = written;
    if (!first || !written.some((line) => this.isWanted(line, this.edit, this.written))) return [];
    const [actual, wanted] = [indentOf(formatted), indentOf(written)];
    const texts: string[] = [];
    /** The last piece that only moves sideways, by its old and new indentation. */
    let moved: [from: string, to: string] | undefined;
    for (const piece of run) {
      const lines = reindented(this.formatted, piece.formatted, actual, wanted);
      if (lines && this.mayBecome(piece, lines)) {
        if (!isBlank(piece)) moved = isOnlyIndented(piece) ? [indentOf(piece.written), indentIn(lines[0])] : moved;
        texts.push(...lines);
        continue;
      }
      // Lines that were never formatted keep their layout, and move with the code around them.
      const kept = moved && reindented(this.written, piece.written, ...moved);
      if (!kept) return undefined;
      texts.push(...kept);
    }
    return [{ start: first.start, end: first.start + textOf(written).length, text: texts.join('') }];
  }

  private mayBecome({ written }: Piece, lines: readonly string[]): boolean {
    const isFree = (line: Line): boolean =>
      this.edit.onlyShifts(line)
        ? this.formattedCode.has(line.text.trim())
        : this.edit.touches(line) || this.formattedLines.has(line.text);
    return written.every((line) => isFree(line) || lines.includes(line.text));
  }
}

/** The lines, shifted by what lies between two indentations. */
function reindented(outline: Outline, lines: readonly Line[], from: string, to: string): string[] | undefined {
  if (!to.startsWith(from) && !from.startsWith(to)) return undefined;
  const [missing, surplus] = [to.slice(from.length), from.slice(to.length)];
  return lines.map(({ start, text }) => {
    if (!text.trim() || outline.isInLiteral(start)) return text;
    return missing + (text.startsWith(surplus) ? text.slice(surplus.length) : text.trimStart());
  });
}

/** A diff can take a moved `});` for one that stood there before. Its indentation shows that it moves with the run. */
function movesAlong(piece: Piece, run: readonly Piece[]): boolean {
  const [first, ...later] = run.filter((each) => !isBlank(each)).map(shiftOf);
  return !isBlank(piece) && shiftOf(piece) !== first && later.includes(shiftOf(piece));
}

/** The pieces that can be laid out alone, because the next one is not indented any differently for it. */
function selfContained(run: readonly Piece[]): Piece[] {
  const code = run.filter((piece) => !isBlank(piece));
  return code.filter((piece, index) => shiftOf(code[index + 1] ?? piece) === shiftOf(piece));
}

function shiftOf({ written, formatted }: Piece): number {
  return indentOf(formatted).length - indentOf(written).length;
}

function isOnlyIndented({ written, formatted }: Piece): boolean {
  return (
    written.length === formatted.length &&
    written.every(({ text }, index) => text.trim() === formatted[index]?.text.trim())
  );
}

function isBlank({ written }: Piece): boolean {
  return !textOf(written).trim();
}

/** Of the first line that is not blank. */
function indentOf(lines: readonly Line[]): string {
  return indentIn(lines.find(({ text }) => text.trim())?.text);
}

function indentIn(line = ''): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}
