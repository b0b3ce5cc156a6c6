import ts from 'typescript';
import { collect } from '../../../syntax/nodes';
import { applyEdits } from '../edits';
import { lineEnd } from '../style';

/** Formatted text in which each member of an interface or object type that ends a line ends with this delimiter. */
export function withMemberDelimiter(fileName: string, text: string, delimiter: string | undefined): string {
  if (delimiter === undefined) return text;
  const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
  const isMember = (node: ts.Node): node is ts.TypeElement => ts.isTypeElement(node) && !ts.isAccessor(node);
  const changes = collect(source, isMember)
    // Before `(`, `[` or `<`, a member needs its delimiter.
    .filter(({ end }) => lineEnd(text, end) === end && (delimiter || !/^\s*[([<]/.test(text.slice(end))))
    .map(({ end }) => ({ start: text[end - 1] === ';' ? end - 1 : end, end, text: delimiter }));
  return applyEdits(text, changes);
}
