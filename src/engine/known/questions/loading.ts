import picomatch from 'picomatch';
import { SUBJECTS } from '../subjects';

/** How a framework or tool finds the user's code without an import. Globs start at the package's folder. */
export interface LoadingFacts {
  /** A project uses it if it depends on one of these packages, or has one of these files beside its package.json. */
  readonly packages?: readonly string[];
  /** A name without an extension stands for a script of any kind. */
  readonly configFiles?: readonly string[];
  /** The files that it loads. It calls their exports, and may reject one that it does not know. */
  readonly loads?: readonly string[];
  /** Those of them in which it reads only the exports that it knows, and passes over the others. */
  readonly ignoresOtherExports?: readonly string[];
  /** Exports that it removes from the browser's bundle, with all that only they use. */
  readonly serverOnlyExports?: readonly string[];
  /** The files that it runs only on the server, with all that they import, up to those that start with the directive. */
  readonly serverComponents?: { readonly files: readonly string[]; readonly clientDirective: string };
  /** The `engines` of a package whose entry point it loads as an extension, and the exports that it calls, the needed one first. */
  readonly extensions?: { readonly engines: readonly string[]; readonly calls: readonly [string, ...string[]] };
  /** Calls that load every file that their first argument describes. */
  readonly folderLoaders?: readonly string[];
  /** Environment variables that it replaces by their values as it builds, in order to drop dead branches. */
  readonly buildVariables?: readonly string[];
  /** Packages that are given folders of code, and load nothing from them. */
  readonly folderNamers?: readonly string[];
  /** Functions that list a folder's files. */
  readonly folderListers?: readonly string[];
  /** Functions that join the parts of a path. */
  readonly pathJoiners?: readonly string[];
  /** Files whose globs select text to check or to bundle, and load nothing. */
  readonly toolConfigs?: readonly string[];
}

/** What the questions need to know about a package. */
export interface PackageView {
  dependsOn(name: string): boolean;
  hasFile(name: string): boolean;
}

export interface PathLoader {
  readonly name: string;
  readonly serverOnlyExports: readonly string[];
  readonly clientDirective: string | undefined;
  runsOnServer(file: string): boolean;
  /** `file` is relative to the package's folder. */
  loads(file: string): boolean;
  ignoresOtherExports(file: string): boolean;
}

const SCRIPT_EXTENSIONS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs'];
const FACTS = SUBJECTS.flatMap(({ name, loading }) => (loading ? { name, ...loading } : []));

/** The frameworks of a package that find files by their paths. */
export function pathLoadersOf(view: PackageView): PathLoader[] {
  const hasConfig = (name: string): boolean => SCRIPT_EXTENSIONS.some((extension) => view.hasFile(name + extension));
  return FACTS.filter(
    ({ packages = [], configFiles = [] }) =>
      packages.some((name) => view.dependsOn(name)) || configFiles.some(hasConfig),
  ).map(({ name, loads = [], ignoresOtherExports = [], serverOnlyExports = [], serverComponents }) => ({
    name,
    serverOnlyExports,
    clientDirective: serverComponents?.clientDirective,
    runsOnServer: (file) => picomatch.isMatch(file, [...(serverComponents?.files ?? [])], { dot: true }),
    loads: (file) => picomatch.isMatch(file, [...loads], { dot: true }),
    ignoresOtherExports: (file) => picomatch.isMatch(file, [...ignoresOtherExports], { dot: true }),
  }));
}

export function isFolderLoader(callee: string): boolean {
  return FACTS.some(({ folderLoaders }) => folderLoaders?.includes(callee));
}

export function isSetByBundler(variable: string): boolean {
  return FACTS.some(({ buildVariables }) => buildVariables?.includes(variable));
}

export function onlyNamesFolders(library: string): boolean {
  return FACTS.some(({ folderNamers }) => folderNamers?.includes(library));
}

export function folderListers(): string[] {
  return FACTS.flatMap((facts) => facts.folderListers ?? []);
}

export function joinsPaths(name: string | undefined): boolean {
  return FACTS.some(({ pathJoiners }) => pathJoiners?.includes(name ?? ''));
}

export function isToolConfig(fileName: string): boolean {
  return FACTS.some(({ toolConfigs }) => !!toolConfigs && picomatch.isMatch(fileName, [...toolConfigs], { dot: true }));
}

/** The exports that a host calls in the entry point of a package for these engines. The first makes it an extension. */
export function extensionCallsFor(engines: readonly string[]): readonly string[] {
  return (
    FACTS.find(({ extensions }) => extensions?.engines.some((name) => engines.includes(name)))?.extensions?.calls ?? []
  );
}
