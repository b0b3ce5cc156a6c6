import path from 'node:path';
import ts from 'typescript';
import { isGeneratedPath } from '../../../known/questions/files';
import { packageNameOf } from '../../../project/layout/manifests';
import { isInType, isMemberAccess, isOnlyTested, isReference } from '../../../syntax/expressions';
import { functionOf } from '../../../syntax/functions';
import { collect, contains, fileMention, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../code';
import type { ModuleRequest } from '../file-index';
import { bindingsOf } from '../modules';
import { hostCallsIn } from './extension-entry';
import { loadersOf } from './loaders';
import { importedAs, isPublishedEntry, packageFolderOf } from './packages';
import { frameworkLoading, remoteCallDirectiveOf } from './routes';

/** Why code that the engine cannot see may use a declaration, as a sentence. */
export function unseenUserOf(code: Code, declaration: ts.Node): string | undefined {
  return code.once(findUnseenUser, declaration);
}

/** The same for a member of a CommonJS module's exports, or without a name for all of them. */
export function unseenRequirerOf(code: Code, source: ts.SourceFile, name: string | undefined): string | undefined {
  if (code.isTest(source)) return undefined;
  const isElsewhere = (node: ts.Node): boolean => node.getSourceFile() !== source && !code.isTest(node);
  const isUsed = name
    ? code.named(name).some((node) => isElsewhere(node) && isUseByName(code, node))
    : code.modules.requestsFor(source).some(({ node }) => isElsewhere(node) && isPutToUse(code, node));
  const label = name ?? `The value of ${fileMention(source.fileName)}`;
  return unseenImporterOf(code, source, name) ?? (isUsed ? undefined : withoutVisibleUser(label));
}

/** Why one export of a module may be fetched in a way that cannot be followed. Without a name, any of them. */
export function unseenImporterOf(code: Code, source: ts.SourceFile, name: string | undefined): string | undefined {
  if (code.isTest(source)) return undefined;
  const spelled = name === undefined || name === 'default' ? undefined : name;
  const isIgnoredByHost = !!spelled && code.once(hostCallsIn, source)?.includes(spelled) === false;
  return (
    (isIgnoredByHost ? undefined : foundByPath(code, source)) ??
    unresolvedImport(code, source, spelled) ??
    unreadMention(code, spelled ?? importedAs(source.fileName))
  );
}

/** Why something may load the file by its path, call its exports and list them. */
export function foundByPath(code: Code, source: ts.SourceFile): string | undefined {
  return code.once(findByPath, source);
}

/** A caveat, if a file that the compiler does not read has the name in it. A generated one calls nothing of ours. */
export function unreadMention(code: Code, name: string): string | undefined {
  return code.once(findUnreadMention, name);
}

function findUnseenUser(code: Code, declaration: ts.Node): string | undefined {
  const { exports, nodes, inNamespace } = code.references.to(declaration);
  if (code.isTest(declaration)) return undefined;
  const name = nameOf(declaration);
  for (const each of exports) {
    const reason = unseenImporterOf(code, each.source, each.name);
    if (reason) return reason;
  }
  const uses = [...nodes, ...inNamespace.map(({ node }) => node)];
  const isOwnDoing = (use: ts.Node): boolean =>
    use.getSourceFile() === declaration.getSourceFile() &&
    code.once(functionsCalledBy, declaration).some((each) => contains(each, use));
  const isUsed = uses.some((node) => !code.isTest(node) && !isInType(node) && !isOnlyTested(node) && !isOwnDoing(node));
  return exports.length && !isUsed ? withoutVisibleUser(name ?? 'The default export') : undefined;
}

/** The declaration, and the functions of its file that it leads to. Those that call it back are no users of it. */
function functionsCalledBy({ references }: Code, declaration: ts.Node): ts.Node[] {
  const source = declaration.getSourceFile();
  const found = new Set([declaration]);
  for (const each of functionOf(declaration) ? found : []) {
    for (const { expression } of collect(each, ts.isCallExpression)) {
      const fn = ts.isIdentifier(expression) ? references.functionNamed(expression) : undefined;
      if (fn?.getSourceFile() === source) found.add(fn);
    }
  }
  return [...found];
}

export function withoutVisibleUser(label: string): string {
  return `${label} is exported and only tests use it, if anything, so its real caller cannot be seen.`;
}

/** Making a variable of an export is no use of it, and neither is asking whether it exists. */
function isUseByName(code: Code, name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return code.references.to(parent).nodes.some((use) => !isOnlyTested(use));
  const use = isMemberAccess(parent) && parent.expression !== name ? parent : name;
  if (ts.isVariableDeclaration(parent) && parent.name === name) return false;
  return isPutToUse(code, use);
}

function isPutToUse(code: Code, value: ts.Node): boolean {
  const { parent } = value;
  const isKept = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
  return (isKept ? code.references.to(parent).nodes : [value]).some((use) => !isOnlyTested(use));
}

function findByPath(code: Code, source: ts.SourceFile): string | undefined {
  const file = fileMention(source.fileName);
  const framework = frameworkLoading(code, source.fileName);
  if (framework) return `${framework.name} finds ${file} by its path, and decides what its exports are given.`;
  const directive = remoteCallDirectiveOf(source);
  if (directive) return `${file} is a "${directive}" module, so the arguments of its exports cross the network.`;
  const loader = loadersOf(code, source.fileName).find(({ givesModule }) => !givesModule);
  if (loader) return `${where(loader.node)} may load ${file} by its path, and use its exports.`;
  if (isPublishedEntry(code.snapshot, source)) {
    return `${file} is an entry point of a published package, so it may have users elsewhere. If it has none, set "private" in package.json.`;
  }
  const isImported = code.modules
    .importersOf(source)
    .some((importer) => !code.isTest(importer) && code.isAuthored(importer));
  return isImported ? undefined : `Only tests import ${file}, if anything, so whatever loads it cannot be seen.`;
}

function unresolvedImport(code: Code, source: ts.SourceFile, name: string | undefined): string | undefined {
  const mayLeadHere = ({ specifier, node }: ModuleRequest): boolean => {
    if (node.getSourceFile() === source) return false;
    return importedAs(specifier) === importedAs(source.fileName) || (name !== undefined && mayBind(code, node, name));
  };
  const ownPackage = code.snapshot.manifestFor(source.fileName)?.json.name;
  const request = code
    .once(unresolvedRequests, ownPackage)
    .find((each) => mayLeadHere(each) && !isInstalled(code, each));
  return (
    request &&
    `"${request.specifier}" in ${where(request.node)} does not resolve, and may be a way to ${name ?? fileMention(source.fileName)}.`
  );
}

/** An import of the package's own name counts although it is listed, because a bundler may rename its entry points. */
function unresolvedRequests({ snapshot, syntax }: Code, ownPackage: unknown): ModuleRequest[] {
  const namesOwnPackage = (specifier: string): boolean =>
    typeof ownPackage === 'string' && specifier.startsWith(ownPackage) && packageNameOf(specifier) === ownPackage;
  return snapshot.files.flatMap((source) =>
    syntax
      .linksOf(source, snapshot)
      .unresolved.filter(({ isLibrary, specifier }) => !isLibrary || namesOwnPackage(specifier)),
  );
}

function mayBind(code: Code, request: ModuleRequest['node'], name: string): boolean {
  const namesakes = code.named(name, request.getSourceFile());
  const bindings = ts.isImportDeclaration(request) ? bindingsOf(request) : [];
  const takesOnlyNames = ts.isImportDeclaration(request) && bindings.every(ts.isImportSpecifier);
  return takesOnlyNames
    ? namesakes.some((node) => contains(request, node))
    : namesakes.some((node) => !isReference(node));
}

function isInstalled({ checker }: Code, { node, specifier }: ModuleRequest): boolean {
  const [literal] = collect(node, ts.isStringLiteralLike).filter(({ text }) => text === specifier);
  return !!literal && !!checker.getSymbolAtLocation(literal)?.declarations?.some(ts.isSourceFile);
}

function findUnreadMention({ snapshot }: Code, name: string): string | undefined {
  const word = new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])`);
  const isVendored = (file: string): boolean =>
    isGeneratedPath(path.posix.relative(packageFolderOf(snapshot, file), file));
  const unread = snapshot.unreadFiles().find(({ file, text }) => word.test(text) && !isVendored(file));
  if (!unread) return undefined;
  const limit = snapshot.file(unread.file) ? 'cannot tell what it means there' : 'does not read that file';
  return `${fileMention(unread.file)} mentions ${name}, and the compiler ${limit}.`;
}
