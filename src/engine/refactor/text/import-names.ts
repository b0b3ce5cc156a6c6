import type ts from 'typescript';
import type { ImportBinding } from '../code/modules';
import type { Draft } from './draft';
import { nameOrderOf } from './import-order';
import { indentOf, lineEnd, lineStart, startsLine } from './style';

interface Specifier {
  /** The exported name, by which it is sorted. */
  readonly name: string;
  readonly text: string;
}

/** Removes and adds names between an import's braces, of which some stay. A sorted list stays sorted. */
export function changeSpecifiers(
  draft: Draft,
  elements: readonly ts.ImportSpecifier[],
  removed: readonly ImportBinding[],
  added: readonly Specifier[],
): void {
  const kept = elements.filter((element) => !removed.includes(element));
  const lastKept = kept.at(-1);
  if (!lastKept) return;
  const source = lastKept.getSourceFile();
  const { text } = source;
  const order = nameOrderOf(draft.code, elements, source);
  for (const specifier of added) {
    const next = order && kept.find(({ propertyName, name }) => order((propertyName ?? name).text, specifier.name) > 0);
    if (next) insertBefore(draft, next, specifier.text);
    else insertAfter(draft, lastKept, specifier.text);
  }
  for (const [index, element] of elements.entries()) {
    if (kept.includes(element)) continue;
    const start = element.getStart();
    if (isOnOwnLine(element)) draft.removeRange(element, start, element.end + (text[element.end] === ',' ? 1 : 0));
    else if (start < lastKept.pos) draft.replaceRange(element, start, elements[index + 1]?.getStart() ?? start, '');
    else draft.replaceRange(element, elements[index - 1]?.end ?? start, element.end, '');
  }
}

function insertBefore(draft: Draft, next: ts.Node, specifier: string): void {
  const { text } = next.getSourceFile();
  if (isOnOwnLine(next)) draft.insert(next, lineStart(text, next.getStart()), `${indentOf(next)}${specifier},\n`);
  else draft.insert(next, next.getStart(), `${specifier}, `);
}

function insertAfter(draft: Draft, last: ts.Node, specifier: string): void {
  const { text } = last.getSourceFile();
  const separator = isOnOwnLine(last) ? `\n${indentOf(last)}` : ' ';
  if (isOnOwnLine(last) && text[last.end] === ',')
    draft.insert(last, lineEnd(text, last.end), `${separator}${specifier},`);
  else draft.insert(last, last.end, `,${separator}${specifier}`);
}

function isOnOwnLine(element: ts.Node): boolean {
  const { text } = element.getSourceFile();
  const rest = text.slice(element.end, lineEnd(text, element.end));
  return startsLine(text, element.getStart()) && /^\s*,?\s*(\/\/.*)?$/.test(rest);
}
