// The judges apply edits with their own code, so that a fault in the engine's cannot hide itself.
import { createTwoFilesPatch } from 'diff';
import path from 'node:path';
import type { Edit } from '../../../src/engine/model/actions';

/** The text of a file, or undefined where there is none. */
export type Read = (file: string) => string | undefined;

export const filesOf = (edits: readonly Edit[]) => [...new Set(edits.map((edit) => edit.file))];

export const editsIn = (edits: readonly Edit[], file: string) =>
  edits.filter((edit) => edit.file === file).sort((a, b) => a.start - b.start || a.end - b.end);

/** Throws on edits that overlap or lie outside their file. */
export function textsAfter(read: Read, edits: readonly Edit[]) {
  const texts = new Map<string, string>();
  for (const file of filesOf(edits)) {
    const before = read(file) ?? '';
    let after = '';
    let copied = 0;
    for (const { start, end, text } of editsIn(edits, file)) {
      if (start < 0 || end < start || end > before.length) throw new Error(`Edit ${start}..${end} is outside ${file}.`);
      if (start < copied) throw new Error(`Edits overlap at ${start} in ${file}.`);
      after += before.slice(copied, start) + text;
      copied = end;
    }
    texts.set(file, after + before.slice(copied));
  }
  return texts;
}

/** One list of edits to the original files that does `first` and then `second`. */
export function compose(read: Read, first: readonly Edit[], second: readonly Edit[]): Edit[] {
  return filesOf([...first, ...second]).flatMap((file) => {
    const { length } = read(file) ?? '';
    // Each unit is either the offset of a surviving character or an inserted one.
    let units: (number | string)[] = Array.from({ length }, (_, offset) => offset);
    for (const step of [first, second]) {
      for (const { start, end, text } of editsIn(step, file).reverse()) {
        units = [...units.slice(0, start), ...text.split(''), ...units.slice(end)];
      }
    }
    const edits: Edit[] = [];
    let start = 0;
    let text = '';
    for (const unit of [...units, length]) {
      if (typeof unit === 'string') {
        text += unit;
        continue;
      }
      if (text || unit > start) edits.push({ file, start, end: unit, text });
      start = unit + 1;
      text = '';
    }
    return edits;
  });
}

export const relativeTo = (root: string, file: string) => path.relative(root, file).replaceAll('\\', '/');

export function diffOf(root: string, read: Read, edits: readonly Edit[], context = 4) {
  return [...textsAfter(read, edits)]
    .map(([file, after]) => {
      const name = relativeTo(root, file);
      const before = read(file);
      const patch = createTwoFilesPatch(
        before === undefined ? '/dev/null' : `a/${name}`,
        `b/${name}`,
        before ?? '',
        after,
        undefined,
        undefined,
        { context },
      );
      return patch.replace(/^=+\n/, '');
    })
    .join('');
}
