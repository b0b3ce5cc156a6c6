import type { Edit } from '../../../model/actions';
import type { Position } from '../../../model/location';
import { componentOf, writtenText } from '../../../syntax/components';
import type { Code } from '../../code/code';
import { applyEdits, editsByFile, joinTouching, offsetAfter } from '../edits';
import { changesBetween, compose } from './changes';
import { layOutEdited, layOutNewFile } from './file-layout';
import { withLicence } from './licence';
import { layOutScripts } from './scripts';
import { outdatedSuppressions, withSuppressions } from './suppressions';

export interface Finished {
  readonly edits: Edit[];
  readonly rename?: Position;
}

/** The same edit, laid out by the project's own rules. */
export function layOut(code: Code, finished: Finished): Finished {
  let { rename } = finished;
  const textOf = (file: string): string => writtenText(code.snapshot.file(file)) ?? '';
  const byFile = [...editsByFile(finished.edits)];
  const suppressions = byFile.flatMap(([file, own]) => outdatedSuppressions(file, textOf(file), own));
  const edits = byFile.flatMap(([file, written]) => {
    const before = textOf(file);
    const removals = suppressions.flatMap(({ removal }) => (removal.file === file ? removal : []));
    const own = removals.length ? joinTouching([...written, ...removals]) : written;
    const after = applyEdits(before, own);
    const laidOut = withSuppressions(before, laidOutText(code, file, own, after), suppressions);
    if (rename?.file === file) rename = { file, offset: withoutRemoved(rename.offset, written, removals) };
    if (laidOut === after) return own;
    const changes = changesBetween(after, laidOut);
    if (rename?.file === file) rename = { file, offset: offsetAfter(rename.offset, changes) };
    return compose(before, own, changes, laidOut).map((change) => ({ file, ...change }));
  });
  return rename ? { edits, rename } : { edits };
}

/** Where an offset in the edited text is, once the removals are made too. */
function withoutRemoved(offset: number, edits: readonly Edit[], removals: readonly Edit[]): number {
  const moved = removals.map(({ start, end }) => ({
    start: offsetAfter(start, edits),
    end: offsetAfter(start, edits) + end - start,
    text: '',
  }));
  return offsetAfter(offset, moved);
}

function laidOutText(code: Code, file: string, edits: readonly Edit[], after: string): string {
  const source = code.snapshot.file(file);
  if (!source) return withLicence(code, file, layOutNewFile(code, file, after));
  const component = componentOf(source);
  return component
    ? layOutScripts(code, source, component, edits)
    : layOutEdited(code, source, { before: source.text, after });
}
