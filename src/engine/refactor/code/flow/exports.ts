import ts from 'typescript';
import { dottedName, isInType, isReference } from '../../../syntax/expressions';
import { hasModifier, nameOf } from '../../../syntax/nodes';
import type { Code } from '../code';
import { bindingsOf } from '../modules';
import { loadersOf } from '../outside/loaders';
import { unseenRequirerOf, unseenUserOf } from '../outside/unseen-users';
import { importedName, statementOf } from '../references';
import { reachIfTravels, withoutOutermost, type Path } from './path';
import { reachReaders } from './stores';
import type { Walk } from './walk';

const MOST_NAMESPACES = 5;

/** Goes on from wherever an ES module's export is fetched without being named. */
export function reachThroughExports(walk: Walk, declaration: ts.Node, path: Path): void {
  const { inNamespace, exports } = walk.code.references.to(declaration);
  for (const { node, key } of inNamespace) walk.reach(node, [...path, key]);
  for (const { source, name } of exports) {
    reachLoaders(walk, source, [...path, name]);
    for (const binding of walk.code.once(passedOnNamespacesOf, source)) reachNamespace(walk, binding, [...path, name]);
  }
  const namespace = namespaceExporting(declaration);
  if (namespace) reachNamespace(walk, namespace, [...path, nameOf(declaration) ?? '']);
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
  walk.leave(unseenRequirerOf(walk.code, source, key && /^\w/.test(key) ? key : undefined), source, path);
}

/** The names under which other files have a whole module by way of a barrel. */
export function passedOnNamespacesOf(code: Code, source: ts.SourceFile): ts.Node[] {
  return code.modules.requestsFor(source).flatMap(({ node }): ts.Node[] => {
    if (ts.isImportDeclaration(node)) {
      return bindingsOf(node).filter((each) => ts.isNamespaceImport(each) && code.references.to(each).exported);
    }
    const clause = ts.isExportDeclaration(node) ? node.exportClause : undefined;
    return clause && ts.isNamespaceExport(clause) ? importsOf(code, node.getSourceFile(), clause.name.text) : [];
  });
}

/** The imports of one export, through any further barrels. */
function importsOf(code: Code, source: ts.SourceFile, name: string, seen = new Set<ts.Node>()): ts.Node[] {
  return code.modules.requestsFor(source).flatMap(({ node }): ts.Node[] => {
    if (ts.isImportDeclaration(node))
      return bindingsOf(node).filter((each) => !ts.isNamespaceImport(each) && importedName(each) === name);
    if (!ts.isExportDeclaration(node) || seen.has(node)) return [];
    seen.add(node);
    return namesGivenBy(node, name).flatMap((each) => importsOf(code, node.getSourceFile(), each, seen));
  });
}

function namesGivenBy({ exportClause }: ts.ExportDeclaration, name: string): string[] {
  if (!exportClause) return [name];
  const specifiers = ts.isNamedExports(exportClause) ? exportClause.elements : [];
  return specifiers.filter((each) => importedName(each) === name).map((each) => each.name.text);
}

function namespaceExporting(declaration: ts.Node): ts.Node | undefined {
  const statement = statementOf(declaration);
  const isMember = ts.isModuleBlock(statement.parent) && hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  return isMember ? statement.parent.parent : undefined;
}

/** `path` starts at a name that stands for a whole module or namespace. */
function reachNamespace(walk: Walk, declaration: ts.Node, path: Path): void {
  const values = walk.code.references.to(declaration).nodes.filter((node) => !isInType(node));
  for (const node of values) reachIfTravels(walk, node, path);
  // Modules that pass on each other would lead round in a circle.
  if (path.length > MOST_NAMESPACES) walk.sink('lost', declaration, path);
  else reachThroughExports(walk, declaration, path);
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
