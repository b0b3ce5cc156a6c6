import picomatch from 'picomatch';
import { SUBJECTS } from '../subjects';
import type { PackageView } from './loading';

/** A place in a tool's config that says where imports lead. */
export interface AliasOption {
  /** The last keys of the way to it, such as `resolve.alias`. */
  readonly key: string;
  /** It has names that an import starts with, patterns for whole imports, or folders in which any import is sought. */
  readonly holds: 'names' | 'patterns' | 'folders';
  /** It applies only while tests run. */
  readonly forTests?: boolean;
}

/** How a tool lets an import name a file of the project by something other than a relative path. */
export interface AliasFacts {
  /** Globs that start at the project's folder, and go at most one folder down. */
  readonly configFiles?: readonly string[];
  /** The first that fits a place counts. */
  readonly options?: readonly AliasOption[];
  /** The option that names the folder where paths start, and the word that stands for that folder in a path. */
  readonly root?: { readonly key: string; readonly placeholder?: string };
  /** The option that names a file with more aliases. */
  readonly includeKey?: string;
  /** The aliases that a project has without a word in its config, if it depends on one of the packages. */
  readonly builtIn?: {
    readonly packages: readonly string[];
    readonly names: Readonly<Record<string, readonly string[]>>;
  };
  /** Functions that build a path from its parts, by their last name. */
  readonly pathFunctions?: Readonly<Record<string, PathOperation>>;
  /** Methods of a table of aliases that take a name and its path. */
  readonly setters?: readonly string[];
  /** Methods that add their arguments to a list. */
  readonly adders?: readonly string[];
  /** The keys of an item, where aliases are a list. */
  readonly itemKeys?: { readonly name: string; readonly path: string };
}

export type PathOperation = 'resolve' | 'join' | 'parent' | 'same' | 'working folder';

const FACTS = SUBJECTS.flatMap(({ aliases }) => aliases ?? []);
const READERS = FACTS.flatMap((facts) =>
  facts.configFiles ? [{ facts, reads: picomatch([...facts.configFiles], { dot: true }) }] : [],
);
const CONFIG_GLOBS = FACTS.flatMap(({ configFiles = [] }) => configFiles).map((glob) => glob.split('/'));

export const ALIAS_ITEM_KEYS = FACTS.flatMap(({ itemKeys }) => itemKeys ?? []);

/** Whether a folder of this name may hold the configs of the project above it. */
export const holdsAliasConfigs: (name: string) => boolean = picomatch(
  CONFIG_GLOBS.flatMap((parts) => parts.slice(0, -1)),
  { dot: true },
);

/** The tools that read this file. `path` starts at the project's folder. */
export function aliasReadersOf(path: string): AliasFacts[] {
  return READERS.filter(({ reads }) => reads(path)).map(({ facts }) => facts);
}

export function builtInAliasesOf(view: Pick<PackageView, 'dependsOn'>): [string, readonly string[]][] {
  return FACTS.flatMap(({ builtIn }) =>
    builtIn?.packages.some((name) => view.dependsOn(name)) ? Object.entries(builtIn.names) : [],
  );
}

export function pathOperationOf(name: string): PathOperation | undefined {
  return FACTS.find(({ pathFunctions = {} }) => Object.hasOwn(pathFunctions, name))?.pathFunctions?.[name];
}

export function setsAlias(method: string): boolean {
  return FACTS.some(({ setters }) => setters?.includes(method));
}

export function addsToList(method: string): boolean {
  return FACTS.some(({ adders }) => adders?.includes(method));
}
