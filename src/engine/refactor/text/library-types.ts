import ts from 'typescript';
import type { Code } from '../code/code';
import type { Origin } from '../code/origins';
import { namesLibrary } from '../code/outside/packages';

/** How a file can import a library's type by name, if its package depends on the library and the workspace imports it. */
export function libraryOrigin(code: Code, symbol: ts.Symbol, importer: ts.SourceFile): Origin | undefined {
  const { checker, references, snapshot } = code;
  const target = references.behindImports(symbol);
  const declaration = target?.declarations?.[0];
  const specifier = declaration && packageDeclaring(declaration);
  if (!specifier || !namesLibrary(snapshot, specifier, importer.fileName)) return undefined;
  const request = code.named(specifier).find(({ parent }) => ts.isImportDeclaration(parent));
  const module = request && checker.getSymbolAtLocation(request);
  const { name } = symbol;
  if (!module || references.behindImports(checker.tryGetMemberInModuleExports(name, module)) !== target)
    return undefined;
  return { name, exported: name, module: undefined, specifier, importer, required: false };
}

function packageDeclaring(declaration: ts.Node): string | undefined {
  const { fileName } = declaration.getSourceFile();
  return /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(fileName)?.[1];
}
