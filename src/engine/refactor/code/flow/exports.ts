import ts from 'typescript';
import { dottedName, isReference } from '../../../syntax/expressions';
import { bindingsOf } from '../modules';
import { loadersOf } from '../outside/loaders';
import { unseenImporterOf, unseenUserOf } from '../outside/unseen-users';
import { importedName } from '../references';
import { withoutOutermost, type Path } from './path';
import { reachReaders } from './stores';
import type { Walk } from './walk';

/** Goes on from wherever an ES module's export is fetched without being named. */
export function reachThroughExports(walk: Walk, declaration: ts.Node, path: Path): void {
  const { inNamespace, exports } = walk.code.references.to(declaration);
  for (const { node, key } of inNamespace) walk.reach(node, [...path, key]);
  for (const { source, name } of exports) reachLoaders(walk, source, [...path, name]);
  if (exports.length) walk.leave(unseenUserOf(walk.code, declaration), declaration, path);
}

/** `path` starts at the CommonJS module's exports. */
export function reachRequirers(walk: Walk, source: ts.SourceFile, path: Path): void {
  walk.markExported();
  for (const { node } of walk.code.modules.requestsFor(source)) {
    if (ts.isCallExpression(node)) walk.reach(node, path);
    else if (ts.isImportEqualsDeclaration(node)) reachReaders(walk, node, path);
    else if (ts.isImportDeclaration(node)) reachImporter(walk, node, path);
    else walk.sink('lost', node, path);
  }
  for (const own of ownExportsIn(walk, source)) walk.reach(own, path);
  reachLoaders(walk, source, path);
  const key = path.at(-1);
  walk.leave(unseenImporterOf(walk.code, source, key && /^\w/.test(key) ? key : undefined), source, path);
}

function reachImporter(walk: Walk, statement: ts.ImportDeclaration, path: Path): void {
  for (const binding of bindingsOf(statement)) {
    if (!ts.isImportSpecifier(binding)) reachReaders(walk, binding, path);
    else if (importedName(binding) === path.at(-1)) reachReaders(walk, binding, withoutOutermost(path));
  }
}

function reachLoaders(walk: Walk, source: ts.SourceFile, path: Path): void {
  for (const { node, givesModule } of loadersOf(walk.code, source.fileName)) if (givesModule) walk.reach(node, path);
}

/** `exports` and `module.exports`, through which a module can call its own functions. */
function ownExportsIn({ code }: Walk, source: ts.SourceFile): ts.Node[] {
  return code.named('exports', source).flatMap((node): ts.Node[] => {
    if (isReference(node)) return [node];
    return ts.isPropertyAccessExpression(node.parent) && dottedName(node.parent) === 'module.exports'
      ? [node.parent]
      : [];
  });
}
