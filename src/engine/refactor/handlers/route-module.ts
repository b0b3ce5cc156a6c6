import path from 'node:path';
import ts from 'typescript';
import { isInType, isReference, outerReferencesIn } from '../../syntax/expressions';
import { collect, contains, fileMention, hasModifier, nameOf, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { rewiringOf } from '../code/outside/mocks';
import { frameworkLoading, hasServerOnlyPart, loaderOfNewFile } from '../code/outside/routes';
import { refuse } from '../refusal';
import { placeOutsideLoaders } from '../seams/seam-module';
import { isDirective } from '../text/import-edits';
import { INSTEAD, isExported, type Handler } from './handler';

/**
 * A file that may gain no export hands all its code to a new module, where everything loads in the same order as before.
 * It keeps its exports, and the settings that a framework reads from its text.
 */
export interface RouteModule {
  readonly file: string;
  readonly settings: readonly ts.Statement[];
  /** Whether the route calls the factory. Otherwise the new module needs the handler itself. */
  readonly makesHandler: boolean;
  readonly caveat: string | undefined;
}

const NAMES_OF_ITS_FILE = ['__dirname', '__filename', 'module', 'require'];

export function planRouteModule(code: Code, handler: Handler): RouteModule {
  const source = handler.fn.getSourceFile();
  const cannot = (reason: string): never =>
    refuse(`${fileMention(source.fileName)} may gain no export, and its code cannot move: ${reason}.`, INSTEAD);
  if (!ts.isExternalModule(source) || !isExported(handler.statement)) cannot('the handler is not one of its exports');
  if (hasServerOnlyPart(code, source) || some(source, ts.isJsxOpeningLikeElement))
    cannot('a framework may split it between server and browser');
  const obstacle = source.statements.find(isBoundToItsFile) ?? rewiringOf(code, source);
  if (obstacle) cannot(`${where(obstacle)} depends on which file it is in`);
  if (code.modules.loadedBy(source).has(source)) cannot('it is in an import cycle');
  const settings = source.statements.filter(isSetting);
  const isUsedHere = (name: string | undefined, declaration: ts.Node): boolean =>
    code.named(name ?? '', source).some((node) => isReference(node) && !contains(declaration, node));
  const shared = settings.flatMap(declarationsIn).find((each) => isUsedHere(nameOf(each), each));
  if (shared) cannot(`a framework may read ${nameOf(shared)} from it, and its code uses that too`);
  const typed = settings.find((setting) => outerReferencesIn(setting).some(({ text }) => text !== 'const'));
  if (typed) cannot(`the setting in ${where(typed)} needs one of its types`);
  const { file, loader } = placeFor(code, source);
  if (loader) cannot(`${loader} may load the new file too`);
  const needsItself =
    handler.kind === 'value' && (!!handler.annotation || isUsedHere(handler.name, source.endOfFileToken));
  return {
    file,
    settings,
    caveat: orderCaveat(code, source),
    makesHandler: !needsItself && !isUsedHere(handler.name, handler.statement),
  };
}

/** Beside the route if its framework allows that. A loader that is not known may take any file there. */
function placeFor(code: Code, source: ts.SourceFile): { file: string; loader?: string } {
  const { dir, ext } = path.posix.parse(source.fileName);
  const beside = `${dir}/handler${ext}`;
  const isFree =
    frameworkLoading(code, source.fileName) && !code.snapshot.exists(beside) && !loaderOfNewFile(code, beside);
  // The new folder stands for the one that the routes are in, and repeats what is below that.
  const stemFor = (relative: string): string => `handlers/${relative.replace(/^[^/]+\//, '')}`;
  return isFree ? { file: beside } : placeOutsideLoaders(code, source, stemFor, ext);
}

function isBoundToItsFile(statement: ts.Statement): boolean {
  const exportsAll =
    ts.isExportDeclaration(statement) && !(statement.exportClause && ts.isNamedExports(statement.exportClause));
  const exportsPattern = isExported(statement) && declarationsIn(statement).some((each) => !nameOf(each));
  return isDirective(statement) || exportsAll || exportsPattern || some(statement, dependsOnPath);
}

function dependsOnPath(node: ts.Node): boolean {
  if (ts.isMetaProperty(node))
    return node.keywordToken === ts.SyntaxKind.ImportKeyword && nameOf(node.parent) !== 'env';
  if (isReference(node)) return NAMES_OF_ITS_FILE.includes(node.text);
  const isDynamicImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isDynamicImport && !node.arguments.every(ts.isStringLiteral);
}

/** An exported constant that is plain data. */
function isSetting(statement: ts.Statement): boolean {
  const isCode = (node: ts.Node): boolean => ts.isFunctionLike(node) || (isReference(node) && !isInType(node));
  const declarations = declarationsIn(statement);
  return (
    isExported(statement) &&
    declarations.length > 0 &&
    declarations.every(({ initializer }) => initializer && !some(initializer, isCode))
  );
}

export function isTypeDeclaration(statement: ts.Statement): boolean {
  const exportsOnlyTypes = ts.isExportDeclaration(statement) && statement.isTypeOnly;
  return exportsOnlyTypes || ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
}

export function exportedNamesOf(statement: ts.Statement): string[] {
  if (ts.isExportDeclaration(statement))
    return collect(statement, ts.isExportSpecifier).map(({ name }) => name.getText());
  if (ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return ['default'];
  return isExported(statement) ? [statement, ...declarationsIn(statement)].flatMap((each) => nameOf(each) ?? []) : [];
}

/** Compiled to CommonJS, a module may list its functions after its other exports, and none of them stays a function. */
function orderCaveat(code: Code, source: ts.SourceFile): string | undefined {
  const exporting = source.statements.filter((each) => !isTypeDeclaration(each) && exportedNamesOf(each).length);
  const movesBack = (each: ts.Statement, index: number): boolean =>
    exporting
      .slice(index + 1)
      .some((later) => !ts.isFunctionDeclaration(later) || exportedNamesOf(each).includes('default')) &&
    ts.isFunctionDeclaration(each);
  if (frameworkLoading(code, source.fileName) || !exporting.some(movesBack)) return undefined;
  return `Whatever loads ${fileMention(source.fileName)} may find its exports in another order.`;
}

function declarationsIn(statement: ts.Statement): readonly ts.VariableDeclaration[] {
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
}
