import type ts from 'typescript';
import type { Draft } from './draft';
import { indentOf, startsLine } from './style';

/** Adds an item to a list in brackets, before one that it has. Other edits around that one stay around it. */
export function insertBefore(draft: Draft, list: ts.NodeArray<ts.Node>, next: ts.Node, item: string): void {
  const { text } = next.getSourceFile();
  const ownLine = startsLine(text, next.getStart()) ? `\n${indentOf(next)}` : undefined;
  const previous = list[list.indexOf(next) - 1];
  if (previous) return draft.insert(previous, previous.end, `,${ownLine ?? ' '}${item}`);
  const bracket = text.charAt(list.pos - 1);
  draft.replaceRange(next, list.pos - 1, list.pos, bracket + (ownLine ? `${ownLine}${item},` : `${item}, `));
}
