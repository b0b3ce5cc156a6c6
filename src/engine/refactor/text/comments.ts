import ts from 'typescript';

/** The comments between a node's first and last token. */
export function commentsIn(node: ts.Node): ts.CommentRange[] {
  const source = node.getSourceFile();
  if (!/\/[/*]/.test(node.getText())) return [];
  const found = new Map<number, ts.CommentRange>();
  const visit = (child: ts.Node): void => {
    if (ts.isJsxText(child) || ts.isJSDoc(child)) return;
    const before = ts.getLeadingCommentRanges(source.text, child.pos) ?? [];
    const beside = ts.getTrailingCommentRanges(source.text, child.pos) ?? [];
    for (const comment of [...beside, ...before]) if (comment.pos >= node.getStart()) found.set(comment.pos, comment);
    child.getChildren(source).forEach(visit);
  };
  visit(node);
  return [...found.values()].sort((a, b) => a.pos - b.pos);
}

/** Comments as text that may stand before an expression anywhere: without a line break, which `return` would mind. */
export function asInlineComments(source: ts.SourceFile, comments: readonly ts.CommentRange[]): string {
  return comments
    .map(({ pos, end }) => source.text.slice(pos, end).replace(/^\/[/*]+|\*\/$/g, ''))
    .map(
      (body) =>
        `/* ${body
          .replaceAll('*/', '* /')
          .replace(/\s*\n[\s*]*/g, ' ')
          .trim()} */ `,
    )
    .join('');
}
