import ts from 'typescript';
import type { Range, Span } from '../model/location';

/** The deepest node at an offset. A cursor just behind a name counts as on it. */
export function nodeAt(source: ts.SourceFile, offset: number): ts.Node {
  const deepest = (node: ts.Node, at: number): ts.Node => {
    const child = ts.forEachChild(node, (c) => (at < c.end && c.getStart(source) <= at ? c : undefined));
    return child ? deepest(child, at) : node;
  };
  const here = deepest(source, offset);
  if (ts.isMemberName(here) || offset === 0) return here;
  const before = deepest(source, offset - 1);
  return ts.isMemberName(before) ? before : here;
}

export function expressionWithRange(source: ts.SourceFile, { start, end }: Range): ts.Expression | undefined {
  const found = ts.findAncestor(nodeAt(source, start), (node) => node.end === end && node.getStart() === start);
  if (!found || !isBinding(found)) return found as ts.Expression | undefined;
  // A finding on `const { verbose } = Flags` is the binding, and what can be injected is the right-hand side.
  return ts.findAncestor(found, ts.isVariableDeclaration)?.initializer;
}

function isBinding(node: ts.Node): boolean {
  return ts.isBindingElement(node) || (ts.isBindingElement(node.parent) && node.parent.initializer !== node);
}

/** Matching nodes at or below `root`, in source order. Below the root, `skip` prunes a subtree. */
export function collect<T extends ts.Node>(
  root: ts.Node,
  matches: (node: ts.Node) => node is T,
  skip?: (node: ts.Node) => boolean,
): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (matches(node)) found.push(node);
    ts.forEachChild(node, (child) => void (skip?.(child) || visit(child)));
  };
  visit(root);
  return found;
}

export function some(root: ts.Node, matches: (node: ts.Node) => boolean, skip?: (node: ts.Node) => boolean): boolean {
  return matches(root) || !!ts.forEachChild(root, (child) => !skip?.(child) && some(child, matches, skip));
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

/** Whether two nodes of one file share any text. */
export function overlap(a: ts.Node, b: ts.Node): boolean {
  return a.pos < b.end && b.pos < a.end;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return !!(node as ts.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind);
}

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

/** The text of a declaration's name, unless it is computed or a pattern. */
export function nameOf(node: ts.Node): string | undefined {
  const name = (node as ts.NamedDeclaration).name;
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function isJavaScript(node: ts.Node): boolean {
  return !!(node.getSourceFile().flags & ts.NodeFlags.JavaScriptFile);
}

export function spanOf(node: ts.Node): Span {
  const source = node.getSourceFile();
  const start = node.getStart();
  const from = source.getLineAndCharacterOfPosition(start);
  const to = source.getLineAndCharacterOfPosition(node.end);
  return {
    file: source.fileName,
    start,
    end: node.end,
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

/** A place as messages name it: `report.ts:12`. */
export function where(node: ts.Node): string {
  const { file, line } = spanOf(node);
  return `${fileMention(file)}:${line}`;
}

/** A file in a message. Its path stands between two noncharacters, until the whole workspace can say how to spell it. */
export function fileMention(file: string): string {
  return `\uFDD2${file}\uFDD3`;
}

export function replaceFileMentions(message: string, spell: (file: string) => string): string {
  return message.replace(/\uFDD2([^\uFDD3]*)\uFDD3/g, (_, file: string) => spell(file));
}

/** Code as messages quote it: on one line, and short. */
export function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s*\n\s*(?=\??\.)/g, '');
  const line = text.replace(/\s+/g, ' ');
  return line.length > 50 ? `${line.slice(0, 49)}…` : line;
}
