import ts from 'typescript';
import { describesAllEntryPoints } from '../../known/questions/compiler';
import { isLibrary } from '../../project/files/file-types';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';

/**
 * Whether `library.Type` holds only under the entry point that this compilation picked. A package may describe itself
 * as a namespace for `require` and as a module for `import`, and a test runner can pick the other description.
 */
export function dependsOnEntryPoint(code: Code, name: ts.EntityName, at: ts.Node): boolean {
  if (ts.isIdentifier(name)) return false;
  if (!ts.isIdentifier(name.left)) return dependsOnEntryPoint(code, name.left, at);
  const local = inScope(code, name.left.text, at);
  const binding = local?.declarations?.[0];
  if (!binding || !(local.flags & ts.SymbolFlags.Alias)) return false;
  const declarations = code.references.behindImports(local)?.declarations ?? [];
  if (!declarations.some(isDescribedByItsPackage)) return false;
  if (ts.isImportSpecifier(binding) || ts.isBindingElement(binding))
    return binding.propertyName?.getText() === 'default';
  const isWholeModule = !ts.isImportClause(binding) && declarations.some(ts.isSourceFile);
  return !isWholeModule || name.right.text === 'default';
}

function isDescribedByItsPackage(declaration: ts.Declaration): boolean {
  const { fileName } = declaration.getSourceFile();
  return isLibrary(fileName) && !describesAllEntryPoints(fileName);
}
