import type { Edit } from '../../../model/actions';
import type { Position } from '../../../model/location';
import { componentOf, writtenText } from '../../../syntax/components';
import type { Code } from '../../code/code';
import { applyEdits, editsByFile, offsetAfter } from '../edits';
import { changesBetween, compose } from './changes';
import { layOutEdited, layOutNewFile } from './file-layout';
import { withLicence } from './licence';
import { layOutScripts } from './scripts';

export interface Finished {
  readonly edits: Edit[];
  readonly rename?: Position;
}

/** The same edit, laid out by the project's own rules. */
export function layOut(code: Code, finished: Finished): Finished {
  let { rename } = finished;
  const edits = [...editsByFile(finished.edits)].flatMap(([file, own]) => {
    const before = writtenText(code.snapshot.file(file)) ?? '';
    const after = applyEdits(before, own);
    const laidOut = laidOutText(code, file, own, after);
    if (laidOut === after) return own;
    const changes = changesBetween(after, laidOut);
    if (rename?.file === file) rename = { file, offset: offsetAfter(rename.offset, changes) };
    return compose(before, own, changes, laidOut).map((change) => ({ file, ...change }));
  });
  return rename ? { edits, rename } : { edits };
}

function laidOutText(code: Code, file: string, edits: readonly Edit[], after: string): string {
  const source = code.snapshot.file(file);
  if (!source) return withLicence(code, file, layOutNewFile(code, file, after));
  const component = componentOf(source);
  return component
    ? layOutScripts(code, source, component, edits)
    : layOutEdited(code, source, { before: source.text, after });
}
