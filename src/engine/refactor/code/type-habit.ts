import ts from 'typescript';
import { isJavaScript } from '../../syntax/nodes';
import type { Code } from './code';

/** Whether the workspace declares the shape of an object more often with `type` than with `interface`. */
export function prefersTypeAliases(code: Code): boolean {
  const statements = code.snapshot.files
    .filter((source) => !isJavaScript(source) && code.owns(source) && code.isAuthored(source))
    .flatMap((source) => [...source.statements]);
  const aliases = statements.filter((each) => ts.isTypeAliasDeclaration(each) && ts.isTypeLiteralNode(each.type));
  return aliases.length > statements.filter(ts.isInterfaceDeclaration).length;
}
