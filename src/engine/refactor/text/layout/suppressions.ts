import { ESLINT, RULES_AGAINST_GLOBALS } from '../../../known/questions/formatting';
import type { Edit } from '../../../model/actions';
import { applyEdits, offsetAfter } from '../edits';
import { lineEnd, lineStart } from '../style';

/** A comment that lets one line use a global, which the edit takes out of that line. */
export interface Suppression {
  readonly comment: string;
  readonly global: RegExp;
  /** Deletes the comment where it no longer suppresses anything. */
  readonly removal: Edit;
}

export function outdatedSuppressions(file: string, before: string, edits: readonly Edit[]): Suppression[] {
  return [...before.matchAll(ESLINT.suppression)].flatMap(({ 0: line, 1: comment = '', 2: rule = '', index }) => {
    const global = RULES_AGAINST_GLOBALS.get(rule);
    const end = index + line.length;
    const isEditedItself = edits.some((edit) => edit.start < end && index <= edit.end);
    if (!global || isEditedItself || !global.test(lineAt(before, end))) return [];
    const isGone = !global.test(lineAt(applyEdits(before, edits), offsetAfter(end - 1, edits) + 1));
    return isGone ? { comment, global, removal: { file, start: index, end, text: '' } } : [];
  });
}

/** Puts each comment above the new lines that have its global. */
export function withSuppressions(before: string, after: string, suppressions: readonly Suppression[]): string {
  if (!suppressions.length) return after;
  const known = new Set(before.split('\n').map((line) => line.trim()));
  const eol = after.includes('\r\n') ? '\r\n' : '\n';
  return after.replace(/^([ \t]*)(.+)$/gm, (line, margin: string, code: string) => {
    const mayBeInTemplate = code.includes('${');
    const needed =
      known.has(code.trim()) || mayBeInTemplate ? undefined : suppressions.find(({ global }) => global.test(code));
    return needed ? margin + needed.comment + eol + line : line;
  });
}

function lineAt(text: string, offset: number): string {
  return text.slice(lineStart(text, offset), lineEnd(text, offset));
}
