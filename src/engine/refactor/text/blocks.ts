import ts from 'typescript';
import { KEPT_BREAK, type Draft } from './draft';
import { attachedStart } from './import-edits';
import { indentAt, indentOf, lineEnd, lineStart, startsLine } from './style';

type Container = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode | ts.Block | ts.SourceFile;

const BLANK_LINE = /\n\s*\n/;

function itemsOf(container: Container): ts.NodeArray<ts.Node> {
  return ts.isBlock(container) || ts.isSourceFile(container) ? container.statements : container.members;
}

/** The indentation of a container's members or statements. */
export function innerIndent(draft: Draft, container: Container): string {
  const { text } = container.getSourceFile();
  const items = itemsOf(container);
  const first = items.find((item) => startsLine(text, item.getStart()));
  if (first || ts.isSourceFile(container)) return first ? indentOf(first) : '';
  return (
    indentAt(text, ts.isBlock(container) ? container.parent.getStart() : items.pos) + draft.style(container).indent
  );
}

/** Indents all lines but the first. */
export function indented(text: string, indent: string): string {
  return text.replace(/\n(?=[^\r\n])/g, `\n${indent}`);
}

/** Takes an expression out of the draft as text that `indented` can place anywhere. */
export function takeForMoving(draft: Draft, node: ts.Node): string {
  const text = draft.take(node).replaceAll('\r\n', '\n');
  const source = ts.createSourceFile(node.getSourceFile().fileName, text, ts.ScriptTarget.Latest, true);
  const literals: ts.Node[] = [];
  const visit = (child: ts.Node): void => {
    if (ts.isTemplateLiteralToken(child) || ts.isStringLiteral(child)) literals.push(child);
    ts.forEachChild(child, visit);
  };
  visit(source);
  const indent = indentOf(node);
  return text.replace(/\n([ \t]*)/g, (_, space: string, offset: number) =>
    literals.some((literal) => literal.getStart() <= offset && offset < literal.end)
      ? KEPT_BREAK + space
      : `\n${space.startsWith(indent) ? space.slice(indent.length) : space}`,
  );
}

/**
 * Inserts a member or statement after another, or first. `text` is written without the container's indentation.
 * `apart` asks for blank lines around it, where the container uses any.
 */
export function insertInto(
  draft: Draft,
  container: Container,
  after: ts.Node | undefined,
  text: string,
  apart = false,
): void {
  const source = container.getSourceFile().text;
  const indent = innerIndent(draft, container);
  const body = indented(text, indent);
  const gap = (apart && usesBlankLines(container)) || keepsFieldsApart(container) ? '\n' : '';
  const slot = slotAfter(container, after);
  const { start, end, next } = slot;
  if (!itemsOf(container).length && !source.slice(start, end).trim()) {
    const outerIndent = indent.slice(0, -draft.style(container).indent.length);
    draft.replaceRange(container, start, end, `\n${indent}${body}\n${outerIndent}`);
  } else if (!after && next && startsLine(source, end)) {
    draft.insert(container, lineStart(source, attachedStart(next)), `${indent}${body}\n${gap}`);
  } else if (end > lineEnd(source, start) || end === source.length) {
    insertAtLineEnd(draft, slot, indent + body, gap);
  } else {
    insertWithinLine(draft, slot, body, indent);
  }
}

/** Inserts a declaration above a statement and its comments, with blank lines around it. */
export function insertAbove(draft: Draft, statement: ts.Statement, text: string): void {
  const source = statement.getSourceFile().text;
  const start = attachedStart(statement);
  const indent = indentOf(statement);
  const hasGap = statement.pos === 0 || BLANK_LINE.test(source.slice(statement.pos, start));
  const gap = hasGap || !draft.isFirst(statement, 'gap above') ? '' : `\n${indent}`;
  draft.insert(statement, start, `${gap}${indented(text, indent)}\n\n${indent}`);
}

/** The space between two items of a container, or between an item and a brace. */
interface Slot {
  readonly container: Container;
  readonly previous: ts.Node | undefined;
  readonly next: ts.Node | undefined;
  readonly start: number;
  readonly end: number;
}

function slotAfter(container: Container, previous: ts.Node | undefined): Slot {
  const items = itemsOf(container);
  const next = previous ? items[items.indexOf(previous) + 1] : items[0];
  const close = ts.isSourceFile(container) ? container.end : container.end - 1;
  return { container, previous, next, start: previous?.end ?? items.pos, end: next ? next.getStart() : close };
}

function usesBlankLines(container: Container): boolean {
  const items = itemsOf(container);
  if (ts.isSourceFile(container) || items.length < 2) return true;
  const { text } = container.getSourceFile();
  return items.slice(1).some((item) => BLANK_LINE.test(text.slice(item.pos, item.getStart())));
}

function keepsFieldsApart(container: Container): boolean {
  if (!ts.isClassLike(container)) return false;
  const { text } = container.getSourceFile();
  const [, ...laterFields] = container.members.filter(ts.isPropertyDeclaration);
  return (
    laterFields.length > 0 && laterFields.every((field) => BLANK_LINE.test(text.slice(field.pos, field.getStart())))
  );
}

function insertAtLineEnd(draft: Draft, { container, previous, next, start }: Slot, lines: string, gap: string): void {
  const { text } = container.getSourceFile();
  const offset = ts.getTrailingCommentRanges(text, start)?.at(-1)?.end ?? start;
  const hasGapBelow = !next || BLANK_LINE.test(text.slice(offset, attachedStart(next)));
  draft.insert(container, offset, `${previous ? gap : ''}\n${lines}${hasGapBelow ? '' : gap}`);
}

/** Items that share a line need separators between them, also in a file without semicolons. */
function insertWithinLine(
  draft: Draft,
  { container, previous, next, start }: Slot,
  body: string,
  indent: string,
): void {
  const { text } = container.getSourceFile();
  const before = previous && !/[;,}]/.test(text[start - 1] ?? '') ? ';' : '';
  if (body.includes('\n')) return draft.insert(container, start, `${before}\n${indent}${body}\n${indent}`);
  const after = next && !/[;}]$/.test(body) ? ';' : '';
  draft.insert(container, start, `${before} ${body}${after}`);
}
