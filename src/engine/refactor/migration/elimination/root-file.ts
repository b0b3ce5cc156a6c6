import path from 'node:path';
import ts from 'typescript';
import { kebabCase } from 'change-case';
import { scriptExtensionOf } from '../../../syntax/components';
import { isJavaScript } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { mockOf } from '../../code/outside/mocks';
import { loaderOfNewFile } from '../../code/outside/routes';
import { relativeSpecifier } from '../../code/specifiers';
import { mockAround } from '../outsiders';
import type { Parts } from './parts';
import type { SharedObject } from './shared-object';

const ROOT_NAME = 'composition-root';

/** Whether the file is a composition root that other modules take instances from. */
export function isRootModule(code: Code, source: ts.SourceFile): boolean {
  const isImported = code.modules.importersOf(source).some((importer) => !code.isTest(importer));
  const isNamedInSettings = code.snapshot.roleOf(source.fileName) === 'root' && isImported;
  return isNamedInSettings || path.posix.basename(source.fileName).startsWith(`${ROOT_NAME}.`);
}

/**
 * Where the root's module may be, best first: one that exists, and then a new one. A test that mocks a module replaces all
 * that is in it, so a mocked global shares no module.
 */
export function rootCandidates(code: Code, shared: SharedObject, parts: Parts): string[] {
  const { snapshot } = code;
  const home = shared.accessor.getSourceFile();
  const fits = (source: ts.SourceFile): boolean =>
    isRootModule(code, source) &&
    !code.isTest(source) &&
    isJavaScript(source) === isJavaScript(home) &&
    snapshot.optionsFor(source.fileName) === snapshot.optionsFor(home.fileName) &&
    snapshot.manifestFor(source.fileName) === snapshot.manifestFor(home.fileName) &&
    !mockOf(code, source);
  const isMocked = !!mockAround(code, shared.owner ?? shared.accessor);
  const [existing] = isMocked ? [] : snapshot.files.filter(fits).sort((a, b) => a.fileName.length - b.fileName.length);
  const hasMarkup = parts.nodes().some((node) => /\.[jt]sx$/.test(home.fileName) && /<\/|\/>/.test(node.getText()));
  const extension = hasMarkup ? path.posix.extname(home.fileName) : scriptExtensionOf(home);
  const names = [ROOT_NAME, `${ROOT_NAME}.${kebabCase(shared.label)}`].map((name) => name + extension);
  const fresh = foldersFor(code, home)
    .flatMap((folder) => names.map((name) => `${folder}/${name}`))
    .find((file) => !snapshot.exists(file) && !snapshot.file(file) && !loaderOfNewFile(code, file));
  return [existing?.fileName ?? [], fresh ?? []].flat();
}

/** How a file names the root's module: by an alias where that is how it, or else others, name the global's module. */
export function rootSpecifier(code: Code, root: ts.SourceFile, home: ts.SourceFile, from: ts.SourceFile): string {
  const { modules, snapshot } = code;
  const own = modules.requestsIn(from);
  const known = own.find((request) => modules.targetOf(request) === root);
  if (known) return known.specifier;
  const local = own.filter((request) => modules.targetOf(request));
  const usual = local.filter((request) => modules.targetOf(request) === home);
  const examples = [usual, local, modules.requestsFor(home).slice(0, 1)].find(({ length }) => length) ?? [];
  const aliases = examples.flatMap((request) => aliasLike(request.specifier, modules.targetOf(request), root) ?? []);
  const alias = aliases.find((text) => snapshot.resolve(text, from.fileName) === root);
  return alias ?? relativeSpecifier(code, root.fileName, from.fileName, [...own, ...modules.requestsFor(home)]);
}

/** Given that `@server/lib/settings` is `server/lib/settings.ts`, `server/root.ts` would be `@server/root`. */
function aliasLike(specifier: string, target: ts.SourceFile | undefined, root: ts.SourceFile): string | undefined {
  if (!target || specifier.startsWith('.')) return undefined;
  const stem = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, '');
  const words = stem(specifier).split('/');
  const folders = stem(target.fileName).split('/');
  if (folders.at(-1) === 'index' && words.at(-1) !== 'index') folders.pop();
  while (words.length > 1 && words.at(-1) === folders.at(-1)) {
    words.pop();
    folders.pop();
  }
  const base = `${folders.join('/')}/`;
  const extension = specifier.slice(stem(specifier).length);
  return root.fileName.startsWith(base)
    ? `${words.join('/')}/${stem(root.fileName).slice(base.length)}${extension}`
    : undefined;
}

/** From the top folder of the package's sources down to the global's own. */
function foldersFor({ snapshot }: Code, { fileName }: ts.SourceFile): string[] {
  const top =
    snapshot.manifestFor(fileName)?.directory ?? snapshot.roots.find((root) => fileName.startsWith(`${root}/`));
  const folders = [path.posix.dirname(fileName)];
  for (let above = path.posix.dirname(fileName); top && path.posix.dirname(above).length > top.length;) {
    above = path.posix.dirname(above);
    folders.unshift(above);
  }
  return folders;
}
