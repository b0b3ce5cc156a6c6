import ts from 'typescript';
import { componentOf } from '../../../syntax/components';
import { isJavaScript, nameOf } from '../../../syntax/nodes';
import { declaredNamesOf } from '../../../syntax/top-level';
import type { Code } from '../../code/code';
import type { Compiled } from './trial';

/**
 * The statements and class members of an unedited file that can gain an error when the types behind some of its names
 * change. Undefined where the file can only be checked as a whole.
 */
export function partsReached(code: Code, compiled: Compiled, changed: ReadonlySet<string>): ts.Node[] | undefined {
  const { source, options } = compiled;
  const mayDeclareAnywhere = isJavaScript(source) || !!componentOf(source);
  const hasErrorsOfWholeFile = source.text.includes('@ts-expect-error') || options.declaration || options.composite;
  if (mayDeclareAnywhere || hasErrorsOfWholeFile) return undefined;

  const parts = new Set<ts.Node>(code.modules.requestsIn(source).map(({ node }) => partAround(node)));
  for (const statement of source.statements) {
    if (ts.isClassDeclaration(statement) && changed.has(nameOf(statement) ?? 'default')) parts.add(statement);
  }
  const names = new Set(changed);
  for (const name of names) {
    for (const part of code.named(name, source).map(partAround)) {
      parts.add(part);
      // A member whose type changes makes its class one of the changed names.
      if (!ts.isStatement(part) || ts.isImportDeclaration(part)) continue;
      for (const { text } of declaredNamesOf(part)) names.add(text);
    }
  }
  return [...parts].filter((part) => !parts.has(part.parent));
}

function partAround(node: ts.Node): ts.Node {
  const isTopLevel = ({ parent }: ts.Node): boolean => ts.isSourceFile(parent);
  const isMember = (each: ts.Node): boolean =>
    ts.isClassElement(each) && ts.isClassDeclaration(each.parent) && isTopLevel(each.parent);
  return ts.findAncestor(node, (each) => isTopLevel(each) || isMember(each)) ?? node;
}
