import { diffArrays } from 'diff';
import type { Change } from '../edits';

const WORD = /[\p{ID_Continue}$#]+/gu;

/** The changes between two layouts of the same code. They lie between its words, so every name keeps its identity. */
export function changesBetween(text: string, laidOut: string): Change[] {
  const [words, newWords] = [[...text.matchAll(WORD)], [...laidOut.matchAll(WORD)]];
  const changes: Change[] = [];
  let [start, newStart] = [0, 0];
  const compareUpTo = (end: number, newEnd: number): void => {
    const replacement = laidOut.slice(newStart, newEnd);
    if (text.slice(start, end) !== replacement) changes.push(narrowed(text, { start, end, text: replacement }));
  };
  let [index, newIndex] = [0, 0];
  for (const { added, removed, count } of diffArrays(words.map(String), newWords.map(String))) {
    for (const [position, word] of added || removed ? [] : words.slice(index, index + count).entries()) {
      const newOffset = newWords[newIndex + position]?.index ?? 0;
      compareUpTo(word.index, newOffset);
      [start, newStart] = [word.index + word[0].length, newOffset + word[0].length];
    }
    if (!added) index += count;
    if (!removed) newIndex += count;
  }
  compareUpTo(text.length, laidOut.length);
  return changes;
}

/** One list of changes to `original` that does `first` and then `second`, which together give `result`. */
export function compose(
  original: string,
  first: readonly Change[],
  second: readonly Change[],
  result: string,
): Change[] {
  // Both lists are placed in the text between them. `grown` and `grows` are what each adds to its length.
  let shift = 0;
  const spans = first.map(({ start, end, text }) => {
    const span = {
      start: start + shift,
      end: start + shift + text.length,
      grown: text.length - (end - start),
      grows: 0,
    };
    shift += span.grown;
    return span;
  });
  spans.push(...second.map(({ start, end, text }) => ({ start, end, grown: 0, grows: text.length - (end - start) })));
  const joined: typeof spans = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (!last || last.end < span.start) joined.push({ ...span });
    else
      Object.assign(last, {
        end: Math.max(last.end, span.end),
        grown: last.grown + span.grown,
        grows: last.grows + span.grows,
      });
  }
  let [grown, grows] = [0, 0];
  return joined.flatMap((span) => {
    const [start, resultStart] = [span.start - grown, span.start + grows];
    grown += span.grown;
    grows += span.grows;
    const change = { start, end: span.end - grown, text: result.slice(resultStart, span.end + grows) };
    return original.slice(change.start, change.end) === change.text ? [] : [change];
  });
}

/** Without what both ends have in common. A line break or a surrogate pair is never cut in two. */
function narrowed(source: string, { start, end, text }: Change): Change {
  const units = (part: string): string[] => part.match(/\r\n|[^]/gu) ?? [];
  const [old, fresh] = [units(source.slice(start, end)), units(text)];
  const shortest = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === fresh[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return {
    start: start + old.slice(0, head).join('').length,
    end: start + old.slice(0, old.length - tail).join('').length,
    text: fresh.slice(head, fresh.length - tail).join(''),
  };
}
