import { diffArrays } from 'diff';
import { linesOf, type Line } from './pieces';

/** Which lines of a text are not those of its earlier version. */
export class Revision {
  private readonly added = new Set<number>();
  /** For the first line of each change, the longest line that the change removed. */
  private readonly longestRemoved = new Map<number, number>();

  private readonly removedCode = new Set<string>();

  constructor(before: string, after: string) {
    const texts = (text: string): string[] => linesOf(text).map((line) => line.text);
    let number = 0;
    for (const { added, removed, value } of diffArrays(texts(before), texts(after))) {
      if (removed) {
        for (const line of value) this.removedCode.add(line.trim());
        this.longestRemoved.set(
          number,
          value.reduce((longest, line) => Math.max(longest, line.trimEnd().length), 0),
        );
        continue;
      }
      if (added) for (const index of value.keys()) this.added.add(number + index);
      number += value.length;
    }
  }

  /** A blank line counts if lines were removed just above it, which may have left two in a row. */
  touches({ number, text }: Line): boolean {
    return this.added.has(number) || (!text.trim() && this.longestRemoved.has(number));
  }

  /** Whether the line stood there before, with another indentation. */
  onlyShifts({ number, text }: Line): boolean {
    return this.added.has(number) && !!text.trim() && this.removedCode.has(text.trim());
  }

  /** The length of the longest line that stood where this changed one stands. */
  formerLength({ number }: Line): number {
    let first = number;
    while (this.added.has(first - 1)) first--;
    return this.longestRemoved.get(first) ?? 0;
  }
}
