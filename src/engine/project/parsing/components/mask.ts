import type { Range } from '../../../model/location';
import { UNKNOWN_NAME, type Script } from '../../../syntax/components';
import { blank } from './blocks';
import type { Piece } from './pieces';

const CALL = [UNKNOWN_NAME, '('];
/** The second is for markup that starts its file with little more than a brace. */
const OPENINGS = [[`${UNKNOWN_NAME}=>`, ...CALL], CALL];
const CLOSING = [')', ';'];

export interface Mask {
  readonly text: string;
  /** The pieces between which the file has no room for punctuation. */
  readonly leftOut: readonly Piece[];
}

/**
 * Makes one script of a component, with all code at its own offset. Each stretch of markup becomes
 * `ǂ => ǂ(first, second);`: its expressions are evaluated later, and handed to code that cannot be seen.
 */
export function maskOf(text: string, scripts: readonly Script[], pieces: readonly Piece[]): Mask {
  const canvas = new Canvas(text);
  const leftOut: Piece[] = [];
  let from = 0;
  for (const script of [...scripts, undefined]) {
    const stretch = { start: from, end: script?.start ?? canvas.length };
    const inside = pieces.filter(({ start }) => stretch.start <= start && start < stretch.end);
    leftOut.push(...drawMarkup(canvas, stretch, inside));
    if (script) canvas.copy(script);
    from = script?.end ?? from;
  }
  return { text: canvas.toString(), leftOut };
}

function drawMarkup(canvas: Canvas, stretch: Range, pieces: readonly Piece[]): Piece[] {
  // After a line break, a semicolon would be taken for the end of the script's last statement.
  const openings = canvas.hasCodeBefore(stretch.start) ? OPENINGS.map((each) => [';', ...each]) : OPENINGS;
  const leftOut: Piece[] = [];
  let last: number | undefined;
  for (const piece of pieces.toSorted((a, b) => a.start - b.start)) {
    const leads = last === undefined ? openings : [[',']];
    const write = piece.role === 'bound' ? ['++'] : [];
    const room = { start: last ?? stretch.start, end: piece.start };
    if (leads.some((lead) => canvas.write([...lead, ...write], room))) {
      canvas.copy(piece, !!piece.spellings);
      last = piece.end;
    } else leftOut.push(piece);
  }
  if (last !== undefined) canvas.write(CLOSING, { start: last, end: stretch.end });
  return leftOut;
}

class Canvas {
  private readonly characters: string[];

  constructor(private readonly text: string) {
    this.characters = `${blank(text)}${blank(CLOSING.join(''))}`.split('');
  }

  get length(): number {
    return this.characters.length;
  }

  copy({ start, end }: Range, asOneName = false): void {
    const written = this.text.slice(start, end);
    this.put(asOneName ? written.replace(/^\d|[^\w$]/g, '_') : written, start);
  }

  /** Puts each token in the next blanks that are on one line. Writes nothing unless all fit. */
  write(tokens: readonly string[], { start, end }: Range): boolean {
    const room = this.characters.slice(start, end).join('');
    const offsets: number[] = [];
    let next = 0;
    for (const token of tokens) {
      const offset = room.indexOf(blank(token), next);
      if (offset < 0) return false;
      offsets.push(start + offset);
      next = offset + token.length;
    }
    for (const [index, offset] of offsets.entries()) this.put(tokens[index] ?? '', offset);
    return true;
  }

  hasCodeBefore(offset: number): boolean {
    return !!this.text.slice(this.text.lastIndexOf('\n', offset - 1) + 1, offset).trim();
  }

  toString(): string {
    return this.characters.join('');
  }

  private put(text: string, offset: number): void {
    for (let index = 0; index < text.length; index++) this.characters[offset + index] = text.charAt(index);
  }
}
