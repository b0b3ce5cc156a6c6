import ts from 'typescript';
import type { Draft } from '../text/draft';
import { attachedStart } from '../text/import-edits';
import { lineEnd, lineStart, startsLine } from '../text/style';

/** Removes members or statements with their comments, and leaves the spacing of their neighbours as it was. */
export function removeDeclarations(draft: Draft, nodes: readonly ts.Node[]): void {
  const runs: { near: ts.Node; start: number; end: number }[] = [];
  for (const node of nodes.toSorted((a, b) => a.pos - b.pos)) {
    const { text } = node.getSourceFile();
    const end = ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end;
    const start = attachedStart(node);
    const last = runs.at(-1);
    if (last?.near.parent === node.parent && !text.slice(last.end, start).trim()) last.end = end;
    else runs.push({ near: node, start, end });
  }
  for (const { near, start, end } of runs) {
    const { text } = near.getSourceFile();
    if (!startsLine(text, start) || text.slice(end, lineEnd(text, end)).trim()) {
      draft.removeRange(near, start, end);
      continue;
    }
    const from = lineStart(text, start);
    const to = text.indexOf('\n', end) + 1 || text.length;
    const above = /(?<=\n)([ \t]*\r?\n)*$/.exec(text.slice(0, from))?.[0].length ?? 0;
    const below = /^([ \t]*\r?\n)*/.exec(text.slice(to))?.[0].length ?? 0;
    const isLast = /^\s*(\}|$)/.test(text.slice(to));
    const isFirst = /(^|\{)\s*$/.test(text.slice(Math.max(0, from - 200), from));
    draft.replaceRange(near, isLast ? from - above : from, !isLast && (above || isFirst) ? to + below : to, '');
  }
}

export function removeModifier(draft: Draft, node: ts.Node, kind: ts.SyntaxKind): void {
  const modifier = ts.canHaveModifiers(node) ? ts.getModifiers(node)?.find((each) => each.kind === kind) : undefined;
  if (modifier) draft.remove(modifier);
}

/** Removes one of several items from a comma-separated list. */
export function removeFromList(draft: Draft, list: readonly ts.Node[], item: ts.Node): void {
  const index = list.indexOf(item);
  const [previous, next] = [list[index - 1], list[index + 1]];
  if (next) draft.replaceRange(item, item.getStart(), next.getStart(), '');
  else draft.replaceRange(item, previous?.end ?? item.getStart(), item.end, '');
}
