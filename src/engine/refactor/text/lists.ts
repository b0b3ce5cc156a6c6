import ts from 'typescript';
import type { Invocation } from '../../syntax/expressions';
import { RENAME_HERE, type Draft } from './draft';
import { indentAt, indentOf, lineEnd, lineStart, startsLine } from './style';

/** Adds items at the end of a comma-separated list, laid out as the list is. `close` is its closing bracket. */
export function appendToList(
  draft: Draft,
  list: ts.NodeArray<ts.Node>,
  owner: ts.Node,
  close: number,
  items: string[],
): void {
  const { text } = owner.getSourceFile();
  const last = list.at(-1);
  if (!last) return draft.insert(owner, list.pos, items.join(', '));
  if (!startsLine(text, last.getStart()) || close < lineEnd(text, last.end)) {
    const stacked = list.length > 1 && list.slice(1).every((item) => startsLine(text, item.getStart()));
    return draft.insert(
      owner,
      last.end,
      items.map((item) => (stacked ? `,\n${indentOf(last)}` : ', ') + item).join(''),
    );
  }
  const comma = /^(\s|\/\*[^]*?\*\/)*,/.exec(text.slice(last.end, close))?.[0];
  if (!comma) draft.insert(owner, last.end, ',');
  const end = last.end + (comma?.length ?? 0);
  const comment = ts.getTrailingCommentRanges(text, end)?.at(-1);
  const indent = indentOf(last);
  const lines = items.map((item) => `\n${indent}${fold(draft, owner, item, indent)}`).join(',');
  draft.insert(owner, comment?.end ?? end, lines + (comma ? ',' : ''));
}

/** Puts one item in the place of some that follow each other. */
export function replaceItems(draft: Draft, items: readonly ts.Node[], item: string): void {
  const [first, last] = [items[0], items.at(-1)];
  if (first && last) draft.replaceRange(first, first.getStart(), last.end, fold(draft, first, item, indentOf(first)));
}

export function appendArguments(draft: Draft, call: Invocation, items: string[]): void {
  if (call.arguments) appendToList(draft, call.arguments, call, call.end - 1, items);
  else draft.insert(call, call.end, `(${items.join(', ')})`);
}

/** Adds a parameter. A list that gets too long for its line is broken up, one parameter a line. */
export function appendParameter(draft: Draft, fn: ts.SignatureDeclaration, parameter: string): void {
  const { text } = fn.getSourceFile();
  const { parameters } = fn;
  const close = fn
    .getChildren()
    .find((child) => child.kind === ts.SyntaxKind.CloseParenToken)
    ?.getStart();
  if (close === undefined) {
    draft.insert(fn, parameters[0]?.getStart() ?? parameters.pos, '(');
    return draft.insert(fn, parameters.end, `, ${parameter})`);
  }
  const hasProperties = parameters.length > 0 && /^(private|protected|public|readonly) /.test(parameter);
  const tooLong = overflows(draft, fn, close, parameter) || text.slice(parameters.pos, close).includes('\n');
  if ((tooLong || hasProperties) && stack(draft, fn, parameters, parameters.pos, close, parameter)) return;
  appendToList(draft, parameters, fn, close, [parameter]);
}

/** Adds an element to an object pattern, before its rest element. `alsoAdded` is other new text on the same line. */
export function appendBinding(
  draft: Draft,
  pattern: ts.ObjectBindingPattern,
  element: string,
  alsoAdded: string,
): void {
  const { text } = pattern.getSourceFile();
  const { elements } = pattern;
  const rest = elements.find((each) => each.dotDotDotToken);
  const close = pattern.end - 1;
  if (
    overflows(draft, pattern, close, element + alsoAdded) &&
    stack(draft, pattern, elements, elements.pos, close, element)
  )
    return;
  if (!rest) return appendToList(draft, elements, pattern, close, [element]);
  const separator = startsLine(text, rest.getStart()) ? `\n${indentOf(rest)}` : ' ';
  draft.insert(rest, rest.getStart(), `${element},${separator}`);
}

/** A parameter list for a new function whose line starts with `head`. */
export function parameterList(draft: Draft, near: ts.Node, head: string, parameters: string[], indent: string): string {
  const style = draft.style(near);
  const flat = `${head}(${parameters.join(', ')})`;
  const hasProperties = parameters.length > 1 && parameters.some((text) => text.startsWith('private '));
  if (!hasProperties && widthOf(`${indent}${flat} {}`) <= style.width) return flat;
  const lines = parameters.map(
    (text) => `\n${style.indent}${fold(draft, near, text, indent + style.indent, style.indent)}`,
  );
  return `${head}(${lines.join(',')}${style.trailingCommas ? ',' : ''}\n)`;
}

/** Breaks `name: Type = (a) => body` before the body or the value, if it is too long for one line. */
export function fold(
  draft: Draft,
  near: ts.Node,
  declaration: string,
  indent: string,
  written: string = indent,
): string {
  if (declaration.includes('\n')) return declaration.replaceAll('\n', `\n${written}`);
  const style = draft.style(near);
  const match = /^(.*? = \((?!\().*?\)(?:: [^=]*)? =>|[^ ]*: \((?!\()[^=]*? =>(?!.* = )|.*? =(?= )) (.*)$/.exec(
    declaration,
  );
  if (!match?.[1] || widthOf(`${indent}${declaration},`) <= style.width) return declaration;
  return `${match[1]}\n${written}${style.indent}${match[2]}`;
}

function widthOf(line: string): number {
  return line.replaceAll(RENAME_HERE, '').replaceAll('\t', '    ').length;
}

function overflows(draft: Draft, near: ts.Node, offset: number, item: string): boolean {
  const { text } = near.getSourceFile();
  return widthOf(`${text.slice(lineStart(text, offset), lineEnd(text, offset))}, ${item}`) > draft.style(near).width;
}

/** Gives each item of a list its own line, and adds one. Does nothing to a list that is broken already, or has comments. */
function stack(
  draft: Draft,
  near: ts.Node,
  list: readonly ts.Node[],
  open: number,
  close: number,
  item: string,
): boolean {
  const { text } = near.getSourceFile();
  const starts = [open, ...list.map((each) => each.end)];
  const ends = [...list.map((each) => each.getStart()), close];
  const hasComment = starts.some((start, index) => /[^\s,]/.test(text.slice(start, ends[index])));
  const hugs = list.every((each, index) => !text.slice(starts[index], each.getStart()).includes('\n'));
  if (hasComment || !hugs || text.slice(open, close).includes('`')) return false;
  const style = draft.style(near);
  const indent = indentAt(text, open);
  const inner = indent + style.indent;
  const added = fold(draft, near, item, inner);
  const restAt = list.findIndex((each) => ts.isBindingElement(each) && each.dotDotDotToken);
  const closing = restAt < 0 ? `${list.length ? ',' : ''}\n${inner}${added}${style.trailingCommas ? ',' : ''}` : '';
  for (const { index } of text.slice(open, list.at(-1)?.end ?? open).matchAll(/\n(?=[^\r\n])/g))
    draft.insert(near, open + index + 1, style.indent);
  for (const [index, start] of starts.entries()) {
    const before = `${index ? ',' : ''}\n${inner}${index === restAt ? `${added},\n${inner}` : ''}`;
    const gap = index === list.length ? `${closing}\n${indent}` : before;
    draft.replaceRange(near, start, ends[index] ?? start, gap);
  }
  return true;
}
