import path from 'node:path';
import ts from 'typescript';
import { isTypeScriptSource } from '../../project/files/file-types';
import { isInside, parentOf, relativePath } from '../../project/files/paths';
import type { Code } from './code';
import type { ModuleRequest } from './file-index';

/**
 * The path from one file to another, with the extension that the first usable one of the `examples` would have. Only code
 * of the same project shows what its bundler or runtime accepts.
 */
export function relativeSpecifier(code: Code, to: string, from: string, examples: readonly ModuleRequest[]): string {
  const { snapshot, modules } = code;
  const isUsable = (request: ModuleRequest): boolean => {
    const source = request.node.getSourceFile();
    const isAlike =
      snapshot.optionsFor(source.fileName) === snapshot.optionsFor(from) &&
      code.isAuthored(source) &&
      !code.isTest(source);
    return (
      (source.fileName === from || isAlike) &&
      mayWriteRelative(code, request.specifier, from) &&
      !!modules.targetOf(request)
    );
  };
  const habit =
    examples.find(isUsable) ?? snapshot.files.flatMap((source) => modules.requestsIn(source)).find(isUsable);
  const target = relative(from, to);
  if (habit && /\.[cm]?tsx?$/.test(habit.specifier)) return target;
  const spellsExtension = habit
    ? /\.[cm]?jsx?$/.test(habit.specifier)
    : followsNodeRules(snapshot.optionsFor(from)) || isNodeModule(code, from);
  if (spellsExtension || /\.[cm][jt]s$/.test(target)) return target.replace(/(\.d)?\.([cm]?)tsx?$/, '.$2js');
  return target.replace(/(\.d)?\.[jt]sx?$/, '').replace(/\/index$/, '');
}

/** Whether the specifier is a relative path with an extension that the file's options allow. */
export function mayWriteRelative({ snapshot }: Code, specifier: string, from: string): boolean {
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = snapshot.optionsFor(from);
  const mayNameTypeScript = !!allowImportingTsExtensions || !!rewriteRelativeImportExtensions;
  return specifier.startsWith('.') && (mayNameTypeScript || !/\.[cm]?tsx?$/.test(specifier));
}

/**
 * A config does not say which files its tool loads: tests, a server or the compiler may not know a bundler's alias. So
 * it is written only where code of the same sort uses it already.
 */
export function mayWriteAlias(code: Code, specifier: string, from: string): boolean {
  const { snapshot, modules } = code;
  const alias = snapshot.aliasIn(specifier, from);
  if (alias === undefined) return true;
  const home = snapshot.manifestFor(from)?.directory ?? snapshot.roots.find((root) => isInside(from, root)) ?? '';
  const topFolderOf = (file: string): string | undefined => relativePath(home, parentOf(file)).split('/')[0];
  const isAlike = (file: string): boolean =>
    topFolderOf(file) === topFolderOf(from) &&
    snapshot.manifestFor(file) === snapshot.manifestFor(from) &&
    (snapshot.roleOf(file) === 'test') === (snapshot.roleOf(from) === 'test') &&
    isTypeScriptSource(file) === isTypeScriptSource(from);
  return snapshot.files.some(
    (source) =>
      isAlike(source.fileName) &&
      modules.requestsIn(source).some((request) => snapshot.aliasIn(request.specifier, source.fileName) === alias),
  );
}

/** A relative specifier of `importer`, as the file `from` has to spell it. */
export function rebase(specifier: string, importer: string, from: string): string {
  return relative(from, path.posix.join(path.posix.dirname(importer), specifier));
}

/** Node runs such a file as it is, and adds no extension to its imports. */
function isNodeModule({ snapshot }: Code, file: string): boolean {
  return file.endsWith('.mjs') || (file.endsWith('.js') && snapshot.manifestFor(file)?.json.type === 'module');
}

function followsNodeRules({ moduleResolution, module = ts.ModuleKind.None }: ts.CompilerOptions): boolean {
  const isNodeKind = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isNodeKind || moduleResolution === ts.ModuleResolutionKind.NodeNext;
}

function relative(from: string, to: string): string {
  // The leading slash keeps a Windows drive from being resolved against the working directory.
  const text = path.posix.relative(`/${path.posix.dirname(from)}`, `/${to}`) || '.';
  return /^\.\.?(\/|$)/.test(text) ? text : `./${text}`;
}
