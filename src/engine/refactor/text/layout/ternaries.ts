import ts from 'typescript';
import { collect } from '../../../syntax/nodes';
import { applyEdits, type Change } from '../edits';
import { startsLine } from '../style';

/** A `?` right below a `:`, which is how Prettier laid out a chain of conditions before version 3.1. */
const FLAT_CHAIN = /^([ \t]*): .*\r?\n\1\? /m;

/** Formatted text whose chains of conditions stay on one level, if that is how they were written. */
export function withChainsAsIn(written: string, fileName: string, formatted: string): string {
  if (!FLAT_CHAIN.test(written)) return formatted;
  const source = ts.createSourceFile(fileName, formatted, ts.ScriptTarget.Latest, true);
  const links = collect(source, ts.isConditionalExpression).filter(isIndentedLink);
  const literals = [...collect(source, ts.isTemplateLiteral), ...collect(source, ts.isStringLiteral)];
  const changes = [...formatted.matchAll(/^[ \t]+/gm)].flatMap(({ index: start, 0: margin }): Change[] => {
    const isAround = (node: ts.Node): boolean => node.getStart() < start && start < node.end;
    const levels = literals.some(isAround) ? 0 : links.filter(isAround).length;
    const width = Math.min(margin.length, levels * (margin.startsWith('\t') ? 1 : 2));
    return width ? [{ start, end: start + width, text: '' }] : [];
  });
  return applyEdits(formatted, changes);
}

function isIndentedLink(node: ts.ConditionalExpression): boolean {
  const { parent, questionToken } = node;
  const isLink = ts.isConditionalExpression(parent) && parent.whenFalse === node;
  return isLink && startsLine(node.getSourceFile().text, questionToken.getStart());
}
