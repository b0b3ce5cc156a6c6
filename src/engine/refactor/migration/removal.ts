import ts from 'typescript';
import type { Draft } from '../text/draft';
import { attachedStart } from '../text/import-edits';
import { lineEnd, lineStart, startsLine } from '../text/style';

/** Neighbouring declarations with their comments, and nothing but white space between them. */
interface Stretch {
  readonly near: ts.Node;
  readonly start: number;
  end: number;
}

/** Removes members or statements with their comments, and leaves the spacing of their neighbours as it was. */
export function removeDeclarations(draft: Draft, nodes: readonly ts.Node[]): void {
  for (const stretch of stretchesOf(nodes)) {
    const { near, start, end } = stretch;
    const { text } = near.getSourceFile();
    const sharesLine = !startsLine(text, start) || text.slice(end, lineEnd(text, end)).trim();
    if (sharesLine) draft.removeRange(near, start, end);
    else removeLines(draft, stretch);
  }
}

function stretchesOf(nodes: readonly ts.Node[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (const node of nodes.toSorted((a, b) => a.pos - b.pos)) {
    const { text } = node.getSourceFile();
    const end = ts.getTrailingCommentRanges(text, node.end)?.at(-1)?.end ?? node.end;
    const start = attachedStart(node);
    const last = stretches.at(-1);
    if (last?.near.parent === node.parent && !text.slice(last.end, start).trim()) last.end = end;
    else stretches.push({ near: node, start, end });
  }
  return stretches;
}

function removeLines(draft: Draft, { near, start, end }: Stretch): void {
  const { text } = near.getSourceFile();
  const from = lineStart(text, start);
  const to = text.indexOf('\n', end) + 1 || text.length;
  const blankAbove = /(?<=\n)([ \t]*\r?\n)*$/.exec(text.slice(0, from))?.[0].length ?? 0;
  const blankBelow = /^([ \t]*\r?\n)*/.exec(text.slice(to))?.[0].length ?? 0;
  const isLast = /^\s*(\}|$)/.test(text.slice(to));
  const isFirst = /(^|\{)\s*$/.test(text.slice(Math.max(0, from - 200), from));
  if (isLast) draft.replaceRange(near, from - blankAbove, to, '');
  else draft.replaceRange(near, from, blankAbove || isFirst ? to + blankBelow : to, '');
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

/** The same for several items, of which at least one other stays. */
export function removeAllFromList(draft: Draft, list: readonly ts.Node[], items: readonly ts.Node[]): void {
  const lastKept = list.findLast((each) => !items.includes(each));
  const last = list.at(-1);
  if (!lastKept || !last) return;
  for (const item of items.filter(({ pos }) => pos < lastKept.pos)) removeFromList(draft, list, item);
  if (last !== lastKept) draft.replaceRange(last, lastKept.end, last.end, '');
}
