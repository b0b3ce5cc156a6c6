import path from 'node:path';
import { kebabCase } from 'change-case';
import ts from 'typescript';
import { withoutExtension } from '../../project/files/file-types';
import { scriptExtensionOf } from '../../syntax/components';
import { isJavaScript } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { packageFolderOf } from '../code/outside/packages';
import { loaderOfNewFile } from '../code/outside/routes';
import { aliasByHabit } from '../code/alias-habit';
import { relativeSpecifier } from '../code/specifiers';
import type { Draft } from '../text/draft';
import { rewriteHeader } from '../text/import-header';

/** A new module with nothing in it but an empty object, through which a test reaches the seams of another file. */
export interface SeamModule {
  readonly file: string;
  readonly exportName: string;
  readonly caveat?: string;
}

const FOLDER = 'seams';

/** `part` tells apart several seam modules of one file. */
export function planSeamModule(code: Code, source: ts.SourceFile, exportName: string, part: string): SeamModule {
  const extension = scriptExtensionOf(source);
  const stemFor = (relative: string): string => `${FOLDER}/${kebabCase(`${relative} ${part}`) || FOLDER}`;
  const { file, loader } = placeOutsideLoaders(code, source, stemFor, extension);
  return { file, exportName, caveat: loader && `The seam needs a module of its own, and ${loader} may load that too.` };
}

/**
 * A new file for `source`. `stemFor` gets the source's path from a folder above it, and gives the new one, both without
 * an extension. `loader` says who may load the file, if there is no better place.
 */
export function placeOutsideLoaders(
  code: Code,
  source: ts.SourceFile,
  stemFor: (relative: string) => string,
  extension: string,
): { file: string; loader?: string } {
  const root = packageFolderOf(code.snapshot, source.fileName);
  const fileIn = (parent: string): string =>
    freeFile(
      code,
      `${parent}/${stemFor(withoutExtension(path.posix.relative(`/${parent}`, `/${source.fileName}`)))}`,
      extension,
    );
  const [top = '', ...below] = path.posix.relative(`/${root}`, `/${source.fileName}`).split('/');
  const topFolder = below.length ? `${root}/${top}` : root;
  // A loader that cannot be seen may take every file in the source's own folder, so the module keeps out of that.
  const isAboveSource = below.length > 1 || top === 'src';
  const folders = isAboveSource ? [topFolder, root] : [root, topFolder];
  const files = folders.filter((folder) => keepsOutputInPlace(code, source, folder)).map(fileIn);
  const unloaded = files.find((file) => !loaderOfNewFile(code, file));
  if (unloaded) return { file: unloaded };
  const file = files[0] ?? fileIn(path.posix.dirname(source.fileName));
  return { file, loader: loaderOfNewFile(code, file) };
}

/** Creates the module, and imports its object into `source`. */
export function writeSeamModule(draft: Draft, source: ts.SourceFile, { file, exportName }: SeamModule): void {
  const { code } = draft;
  const style = draft.style(source);
  const required = !ts.isExternalModule(source);
  const owner = path.posix.relative(`/${packageFolderOf(code.snapshot, source.fileName)}`, `/${source.fileName}`);
  const declared = required ? `exports.${exportName}` : `export const ${exportName}`;
  const type = isJavaScript(source) ? '' : ': Record<string, unknown>';
  const lines = [
    `// ${owner.replace(/[\r\n\u2028\u2029]/g, ' ')} puts its dependencies here as it loads.`,
    '// A test can then replace them.',
    `${declared}${type} = {}${style.semicolon}`,
    '',
  ];
  draft.create(file, lines.join(style.eol));
  const examples = [...code.modules.requestsIn(source), ...code.modules.requestsFor(source)];
  const specifier =
    aliasByHabit(code, file, source.fileName) ?? relativeSpecifier(code, file, source.fileName, examples);
  rewriteHeader(draft, source, [{ specifier, exported: exportName, local: exportName, required, typeOnly: false }], []);
}

function freeFile({ snapshot }: Code, stem: string, extension: string): string {
  for (let attempt = 1; ; attempt++) {
    const file = `${stem}${attempt > 1 ? `-${attempt}` : ''}${extension}`;
    if (!snapshot.exists(file)) return file;
  }
}

/** A source outside the folder that all others share would fail the build, or move all of its output. */
function keepsOutputInPlace({ snapshot }: Code, source: ts.SourceFile, folder: string): boolean {
  const options = snapshot.optionsFor(source.fileName);
  if (options.rootDir) return `${folder}/`.startsWith(`${options.rootDir}/`);
  if (!options.outDir || options.noEmit) return true;
  const [branch] = path.posix.relative(`/${folder}`, `/${source.fileName}`).split('/');
  const isInOtherBranch = (file: string): boolean =>
    !file.endsWith('.d.ts') && !file.startsWith(`${folder}/${branch}/`);
  return snapshot
    .programFor(source.fileName)
    .getRootFileNames()
    .some(
      (file) =>
        snapshot.optionsFor(file) === options &&
        snapshot.roleOf(file) === 'source' &&
        isInOtherBranch(file) &&
        (options.allowJs || /\.[cm]?tsx?$/.test(file)),
    );
}
