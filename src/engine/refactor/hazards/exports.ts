import ts from 'typescript';
import { dottedName, isAssignment } from '../../syntax/expressions';
import { functionOf } from '../../syntax/functions';
import { where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { passedOnNamespacesOf } from '../code/flow/exports';
import { Flow } from '../code/flow/flow';
import type { Sink } from '../code/flow/walk';
import { reachable } from '../code/modules';
import { loadersOf } from '../code/outside/loaders';
import { isRouteOpenToExports } from '../code/outside/routes';
import { foundByPath, unseenImporterOf, unseenRequirerOf, unseenUserOf } from '../code/outside/unseen-users';
import { isEscape, lists } from './escapes';

/** Why an ES module may gain no export: something may list its exports, or reject one that it does not know. */
export function exportRisk(code: Code, source: ts.SourceFile): string | undefined {
  return code.once(findExportRisk, source);
}

/** The same for a CommonJS module. If that is one function, only code that gets the function itself could list its members. */
export function commonJsExportRisk(code: Code, source: ts.SourceFile): string | undefined {
  const unseen = unseenRequirerOf(code, source, undefined);
  const isFunction = source.statements.some((statement) => {
    const assignment = ts.isExpressionStatement(statement) ? statement.expression : statement;
    const isWhole = isAssignment(assignment) && dottedName(assignment.left) === 'module.exports';
    return isWhole && code.checker.getTypeAtLocation(assignment.right).getCallSignatures().length > 0;
  });
  if (unseen || !isFunction) return unseen ?? exportRisk(code, source);
  const flow = new Flow(code);
  for (const namespace of namespacesOf(code, source)) flow.from(namespace);
  const listing = flow.run().find((sink) => !sink.nested && mayList(sink));
  return listing && `The module's exports may be listed in ${where(listing.node)}.`;
}

/** The places that have all of a module's exports as one object. */
export function namespacesOf(code: Code, source: ts.SourceFile): ts.Node[] {
  return withBarrels(code, source).flatMap((module) => [
    ...code.modules.requestsFor(module).flatMap(({ node }) => {
      const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
      if (bindings && ts.isNamespaceImport(bindings)) return code.references.valuesOfNamespace(bindings);
      return ts.isCallExpression(node) ? [node] : [];
    }),
    ...code.once(passedOnNamespacesOf, module).flatMap((binding) => code.references.to(binding).nodes),
    ...loadersOf(code, module.fileName).flatMap(({ node, givesModule }) => (givesModule ? node : [])),
  ]);
}

function findExportRisk(code: Code, source: ts.SourceFile): string | undefined {
  const isOpenRoute = isRouteOpenToExports(code, source);
  const found = withBarrels(code, source)
    .filter((module) => !isRouteOpenToExports(code, module))
    .map((module) => foundByPath(code, module))
    .find(Boolean);
  const unseen =
    found ??
    callablesIn(source)
      .filter((declaration) => !isOpenRoute && !isPassedOnByName(code, declaration))
      .map((declaration) => unseenUserOf(code, declaration))
      .find(Boolean);
  if (unseen) return unseen;
  const flow = new Flow(code);
  for (const namespace of namespacesOf(code, source)) flow.from(namespace);
  const nestings = withBarrels(code, source).flatMap((module) => namespaceExportsOf(code, module));
  for (const nesting of nestings) {
    for (const namespace of namespacesOf(code, nesting.getSourceFile())) flow.from(namespace, nesting.name.text);
  }
  const isFetchedUnseen = (nesting: ts.NamespaceExport): boolean =>
    withBarrels(code, nesting.getSourceFile()).some(
      (barrel) => unseenImporterOf(code, barrel, undefined) ?? namespaceExportsOf(code, barrel)[0],
    );
  const listing = nestings.find(isFetchedUnseen) ?? flow.run(mayList).find(mayList)?.node;
  if (listing) return `The module's exports may be listed in ${where(listing)}.`;
  return isOpenRoute ? undefined : unseenImporterOf(code, source, undefined);
}

/** Whoever finds another module by its path, and calls the declaration by the name that it has there, does not have this module. */
export function isPassedOnByName(code: Code, declaration: ts.Node): boolean {
  const own = withBarrels(code, declaration.getSourceFile());
  return code.references
    .to(declaration)
    .exports.some(({ source }) => !own.includes(source) && !!foundByPath(code, source));
}

/** Whoever calls one of these unseen has the whole module. */
function callablesIn({ statements }: ts.SourceFile): ts.Node[] {
  return statements
    .flatMap((statement): readonly ts.Node[] =>
      ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement],
    )
    .filter(
      (each) =>
        ts.isClassDeclaration(each) ||
        ts.isFunctionDeclaration(each) ||
        (ts.isVariableDeclaration(each) && functionOf(each)),
    );
}

/** The places that say `export * as name` of the module. */
function namespaceExportsOf(code: Code, source: ts.SourceFile): ts.NamespaceExport[] {
  return code.modules
    .requestsFor(source)
    .flatMap(({ node }) => (ts.isExportDeclaration(node) && node.exportClause) || [])
    .filter(ts.isNamespaceExport);
}

function mayList(sink: Sink): boolean {
  return lists(sink) || isEscape(sink);
}

/** The module, and those that pass on all its exports with `export *`. */
function withBarrels(code: Code, source: ts.SourceFile): ts.SourceFile[] {
  const barrelsOf = (module: ts.SourceFile): ts.SourceFile[] =>
    code.modules
      .requestsFor(module)
      .flatMap(({ node }) => (ts.isExportDeclaration(node) && !node.exportClause ? node.getSourceFile() : []));
  return [...new Set([source, ...reachable([source], barrelsOf)])];
}
