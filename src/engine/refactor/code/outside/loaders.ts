import { isBuiltin } from 'node:module';
import path from 'node:path';
import picomatch from 'picomatch';
import ts from 'typescript';
import { sourceStemsOf } from '../../../known/questions/files';
import { folderListers, isFolderLoader, isToolConfig, onlyNamesFolders } from '../../../known/questions/loading';
import { withoutExtension } from '../../../project/files/file-types';
import { isInvocation, rootOf } from '../../../syntax/expressions';
import type { Code } from '../code';
import { wantedAs } from '../origins';
import { anyText, namesLibrary, packageFolderOf } from './packages';
import { pathsFromOwnFolder, spell, UNKNOWN } from './paths';

/** Code in the workspace that loads modules by names that it works out as it runs. */
export interface Loader {
  readonly node: ts.Node;
  /** Whether `node` evaluates to the loaded module, so that its fate can be followed. */
  readonly givesModule: boolean;
  /** Whether it takes whatever files it finds, so that a new one there would be loaded too. */
  readonly listsFolder: boolean;
  mayLoad(file: string): boolean;
}

/** Among fewer files than this, that a glob selects most of them says nothing. */
const FEWEST_BUILT = 10;
const OTHER_FORMAT = /\.(json5?|s?css|less|svg|png|jpe?g|gif|webp|html|mdx?|ya?ml|txt|vue|svelte|node|ftl|po)$/;

export function loadersOf(code: Code, file: string): readonly Loader[] {
  return code.once(findLoaders, file);
}

function findLoaders(code: Code, file: string): Loader[] {
  return code.once(allLoaders, undefined).filter((loader) => loader.mayLoad(file));
}

function allLoaders(code: Code): Loader[] {
  return code.snapshot.files.flatMap((source) => {
    const { computedLoads, globs } = code.syntax.indexOf(source);
    const folders = code.isTest(source) ? [] : pathsInSource(code, source);
    if (!computedLoads.length && !globs.length && !folders.length) return [];
    const isApplication =
      code.snapshot.roleOf(source.fileName) !== 'generated' && !isToolConfig(path.posix.basename(source.fileName));
    if (!isApplication) return [];
    const selecting = code.isTest(source) ? [] : globs;
    return [
      ...computedLoads.flatMap((call) => loaderOfCall(code, call) ?? []),
      ...selecting.map((glob) => loaderOfGlob(code, glob)).filter((loader) => !onlyBuilds(code, loader)),
      ...folders.flatMap((folder) => loaderOfFolder(code, folder) ?? []),
    ];
  });
}

function loaderOfCall(code: Code, call: ts.CallExpression): Loader | undefined {
  const [argument] = call.arguments;
  const source = call.getSourceFile();
  const isWholeFolder = isFolderLoader(call.expression.getText());
  const spelled = argument ? spell(code, argument) : UNKNOWN;
  if (isWholeFolder && spelled.includes('*')) return undefined;
  const pattern = isWholeFolder ? `${spelled}/${UNKNOWN}` : spelled;
  if (OTHER_FORMAT.test(pattern) || namesLibrary(code.snapshot, pattern, source.fileName)) return undefined;
  const lists = isWholeFolder || folderListers().some((name) => code.named(name, source).length > 0);
  const namesFolder = /[\w/]/.test(pattern);
  return {
    node: call,
    givesModule: !isWholeFolder,
    listsFolder: lists && namesFolder,
    mayLoad: matcher(code, pattern, source),
  };
}

/** Only a known loader is taken to resolve a relative path from the file that calls it. */
function pathsInSource(code: Code, source: ts.SourceFile): ts.Expression[] {
  const { requests, moduleArguments } = code.syntax.indexOf(source);
  const hasKnownLoader = moduleArguments.length > 0 && requests.some(({ specifier }) => isFolderLoader(specifier));
  const relative = hasKnownLoader ? moduleArguments.filter(({ text }) => text.startsWith('.')) : [];
  return [...pathsFromOwnFolder(code, source), ...relative];
}

/** A library that is given a folder may load all that is in it. One around the caller itself is rather a root. */
function loaderOfFolder(code: Code, node: ts.Expression): Loader | undefined {
  const library = libraryGiven(code, node);
  const spelled = library && spell(code, node);
  if (!library || onlyNamesFolders(library) || !spelled?.startsWith('.') || spelled.includes(UNKNOWN)) return undefined;
  const from = node.getSourceFile().fileName;
  const folder = path.posix.join(path.posix.dirname(from), spelled, '/');
  if (from.startsWith(folder) && !isFolderLoader(library)) return undefined;
  return { node, givesModule: false, listsFolder: true, mayLoad: (file) => file !== from && file.startsWith(folder) };
}

/** The package whose function gets the value, as an argument or among its options. */
function libraryGiven(code: Code, value: ts.Node): string | undefined {
  const isOption = (node: ts.Node): boolean =>
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node);
  const call = ts.findAncestor(value.parent, (node) => !isOption(node));
  const root = call && isInvocation(call) ? rootOf(call.expression) : undefined;
  if (!root || !ts.isIdentifier(root)) return undefined;
  const required = code.modules.requestsIn(root.getSourceFile()).find(({ node }) => node === root.parent);
  const specifier = required?.specifier ?? wantedAs(code, root).origin?.specifier;
  const isLibrary =
    !!specifier && !isBuiltin(specifier) && !code.snapshot.resolve(specifier, root.getSourceFile().fileName);
  return isLibrary ? specifier : undefined;
}

/** A glob may be relative to its file or to the working directory, and may name the build's output. */
function loaderOfGlob({ snapshot }: Code, glob: ts.StringLiteralLike): Loader {
  const from = glob.getSourceFile().fileName;
  const folder = packageFolderOf(snapshot, from);
  const tail = glob.text.replace(/^[./]*\//, '');
  const isBesideFile = /^\.?\/\*/.test(glob.text);
  const within = isBesideFile ? path.posix.dirname(from) : folder;
  const stems = [tail, ...sourceStemsOf(tail)].map((each) => each.replace(/\.?(\{[^}]*\}|[cm]?[jt]sx?)$/, ''));
  const matches = picomatch(stems.map((stem) => (isBesideFile ? stem : `**/${stem}`)));
  return {
    node: glob,
    givesModule: false,
    listsFolder: true,
    mayLoad: (file) =>
      file !== from && file.startsWith(`${within}/`) && matches(withoutExtension(file.slice(within.length + 1))),
  };
}

/** A script that selects most of a package's sources, and stands apart from all of them, compiles or checks them. */
function onlyBuilds({ snapshot, modules }: Code, { node, mayLoad }: Loader): boolean {
  const script = node.getSourceFile();
  const home = packageFolderOf(snapshot, script.fileName);
  const sources = snapshot.files.filter(
    ({ fileName }) => fileName.startsWith(`${home}/`) && snapshot.roleOf(fileName) === 'source',
  );
  const selected = sources.filter(({ fileName }) => mayLoad(fileName));
  if (selected.length < FEWEST_BUILT || selected.length <= sources.length / 2) return false;
  const isBesideScript = ({ fileName }: ts.SourceFile): boolean =>
    path.posix.dirname(fileName) === path.posix.dirname(script.fileName);
  const isLinked = (source: ts.SourceFile): boolean =>
    modules.loadedBy(script).has(source) || modules.loaders(script).has(source);
  return !selected.some((source) => isLinked(source) && !isBesideScript(source));
}

function matcher({ snapshot }: Code, pattern: string, { fileName }: ts.SourceFile): (file: string) => boolean {
  const folder = packageFolderOf(snapshot, fileName);
  const isRelative = pattern.startsWith('.');
  // Any other path starts with an alias or with a folder that is not known, so only its later parts say anything.
  const known = isRelative
    ? path.posix.join(path.posix.dirname(fileName), pattern)
    : `${folder}${UNKNOWN}${pattern.replace(/^[^/\0]*/, '').replaceAll('/..', '')}`;
  const expression = new RegExp(`^${anyText(withoutExtension(known).split(UNKNOWN))}(/index)?$`);
  return (file) => file !== fileName && expression.test(withoutExtension(file));
}
