import ts from 'typescript';
import { KEPT_BREAK, type Draft } from './draft';
import { attachedStart } from './import-edits';
import { indentAt, indentOf, lineEnd, lineStart, startsLine } from './style';

type Container = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode | ts.Block | ts.SourceFile;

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
  const items = itemsOf(container);
  const indent = innerIndent(draft, container);
  const body = indented(text, indent);
  const next = after ? items[items.indexOf(after) + 1] : items[0];
  const close = ts.isSourceFile(container) ? container.end : container.end - 1;
  const spaced =
    ts.isSourceFile(container) ||
    items.length < 2 ||
    items.slice(1).some((item) => /\n\s*\n/.test(source.slice(item.pos, item.getStart())));
  const gap = apart && spaced ? '\n' : '';
  const from = after?.end ?? items.pos;
  const following = next ? next.getStart() : close;
  if (!items.length && !source.slice(from, close).trim()) {
    return draft.replaceRange(
      container,
      from,
      close,
      `\n${indent}${body}\n${indent.slice(0, -draft.style(container).indent.length)}`,
    );
  }
  if (!after && next && startsLine(source, following)) {
    return draft.insert(container, lineStart(source, attachedStart(next)), `${indent}${body}\n${gap}`);
  }
  if (following > lineEnd(source, from) || following === source.length) {
    const end = ts.getTrailingCommentRanges(source, from)?.at(-1)?.end ?? from;
    const hasGap = !next || /\n\s*\n/.test(source.slice(end, attachedStart(next)));
    return draft.insert(container, end, `${after ? gap : ''}\n${indent}${body}${hasGap ? '' : gap}`);
  }
  const open = after && !/[;,}]/.test(source[from - 1] ?? '') ? ';' : '';
  if (body.includes('\n')) return draft.insert(container, from, `${open}\n${indent}${body}\n${indent}`);
  draft.insert(container, from, `${open} ${body}${/[;}]$/.test(body) || !next ? '' : ';'}`);
}
