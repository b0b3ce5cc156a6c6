import type { Edit } from '../../../model/actions';
import type { Position } from '../../../model/location';
import { isPlainScript } from '../../../project/files/file-types';
import type { Code } from '../../code/code';
import { applyEdits, editsByFile, offsetAfter } from '../edits';
import { changesBetween, compose } from './changes';
import { layOutEdited, layOutNewFile } from './file-layout';

export interface Finished {
  readonly edits: Edit[];
  readonly rename?: Position;
}

/** The same edit, laid out by the project's own rules. */
export function layOut(code: Code, finished: Finished): Finished {
  let { rename } = finished;
  const edits = [...editsByFile(finished.edits)].flatMap(([file, own]) => {
    if (!isPlainScript(file)) return own;
    const source = code.snapshot.file(file);
    const before = source?.text ?? '';
    const after = applyEdits(before, own);
    const laidOut = source ? layOutEdited(code, source, after) : layOutNewFile(code, file, after);
    if (laidOut === after) return own;
    const changes = changesBetween(after, laidOut);
    if (rename?.file === file) rename = { file, offset: offsetAfter(rename.offset, changes) };
    return compose(before, own, changes, laidOut).map((change) => ({ file, ...change }));
  });
  return rename ? { edits, rename } : { edits };
}
