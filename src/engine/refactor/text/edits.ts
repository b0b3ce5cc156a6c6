import { diffLines, diffWordsWithSpace } from 'diff';
import type { Edit } from '../../model/actions';
import type { Snapshot } from '../../project/snapshot';
import { componentOf, writtenText } from '../../syntax/components';

export type Change = Omit<Edit, 'file'>;

function sorted<T extends Change>(changes: readonly T[]): T[] {
  return changes.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** Insertions at one offset keep their order. */
export function applyEdits(text: string, changes: readonly Change[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end, text: replacement } of sorted(changes)) {
    if (start < copied) throw new Error(`Two edits overlap at offset ${start}.`);
    result += text.slice(copied, start) + replacement;
    copied = end;
  }
  return result + text.slice(copied);
}

export function editsByFile(edits: readonly Edit[]): Map<string, Edit[]> {
  const byFile = new Map<string, Edit[]>();
  for (const edit of edits) if (!byFile.get(edit.file)?.push(edit)) byFile.set(edit.file, [edit]);
  return byFile;
}

export function textsAfter(snapshot: Snapshot, edits: readonly Edit[]): Map<string, string> {
  const byFile = [...editsByFile(edits)];
  return new Map(byFile.map(([file, own]) => [file, applyEdits(writtenText(snapshot.file(file)) ?? '', own)]));
}

/** Where an offset is after the changes. One inside replaced text moves to the start of the replacement. */
export function offsetAfter(offset: number, changes: readonly Change[]): number {
  let shift = 0;
  for (const { start, end, text } of sorted(changes)) {
    if (end > offset) return Math.min(offset, start) + shift;
    shift += text.length - (end - start);
  }
  return offset + shift;
}

/** Sorts one file's edits and joins those that touch, so that every consumer applies them in the same order. */
export function joinTouching(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of sorted(edits)) {
    const last = joined.at(-1);
    if (last?.end === edit.start) joined[joined.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  return joined;
}

/** The changed lines of one file, as edits of its earlier text. A component is checked by what they touch, so it gets words. */
export function editsBetween(file: string, before: Snapshot, after: Snapshot): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  const source = before.file(file);
  const [was, is] = [writtenText(source) ?? '', writtenText(after.file(file)) ?? ''];
  const changes = source && componentOf(source) ? diffWordsWithSpace(was, is) : diffLines(was, is);
  for (const { value, added, removed } of changes) {
    const end = added ? offset : offset + value.length;
    if (added || removed) edits.push({ file, start: offset, end, text: added ? value : '' });
    offset = end;
  }
  return joinTouching(edits);
}
