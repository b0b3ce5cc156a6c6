import type ts from 'typescript';
import type { Component } from '../../../syntax/components';
import type { Code } from '../../code/code';
import { applyEdits, offsetAfter, type Change } from '../edits';
import { layOutEdited } from './file-layout';

/** What stands on the lines of a script's tags, and the whole lines between them. */
const SCRIPT = /^([ \t]*\r?\n)([^]*\n)([ \t]*)$/;

/** An edited component with its scripts laid out. Its markup stays as it is. */
export function layOutScripts(
  code: Code,
  source: ts.SourceFile,
  { text, scripts }: Component,
  edits: readonly Change[],
): string {
  const changes = scripts.flatMap(({ start, end }): Change[] => {
    const touching = edits.filter((edit) => edit.start <= end && start <= edit.end);
    if (!touching.length || touching.some((edit) => edit.start < start || end < edit.end)) return [];
    const written = text.slice(start, end);
    const edited = applyEdits(
      written,
      touching.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    const [, , before] = SCRIPT.exec(written) ?? [];
    const [, head = '', after] = SCRIPT.exec(edited) ?? [];
    if (before === undefined || after === undefined) return [];
    const offset = offsetAfter(start - 1, edits) + 1 + head.length;
    return [{ start: offset, end: offset + after.length, text: layOutEdited(code, source, { before, after }) }];
  });
  return applyEdits(applyEdits(text, edits), changes);
}
