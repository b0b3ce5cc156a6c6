import ignore, { type Ignore } from 'ignore';
import { aliasReadersOf } from '../../known/questions/aliases';
import {
  isDependencyFolder,
  isHiddenSourceFolder,
  isOutputFolder,
  mayBeOutputFolder,
} from '../../known/questions/files';
import type { Notice, Steps } from '../../model/progress';
import type { FileTree, Reshaping } from '../files/file-tree';
import { embedsCode, isCode, isProjectConfig } from '../files/file-types';
import { childOf, isInside, nameOf, relativePath } from '../files/paths';

export interface Discovered {
  readonly code: string[];
  readonly embedding: string[];
  /** Files that the compiler cannot be asked for. */
  readonly misnamed: string[];
  readonly configs: string[];
  /** Folders with a package.json. */
  readonly packages: string[];
  readonly settings: string[];
  /** Folders that look like build output. */
  readonly outputs: string[];
  readonly notices: Notice[];
}

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

const FOLDERS_PER_STEP = 50;

/** Whether the coming or going of a path can change which files there are, or what an import names. */
export function mayShapeLayout({ path, folder }: Reshaping): boolean {
  const name = nameOf(path);
  if (folder) return name !== '.git';
  const isConfig = /\.json$|^\.gitignore$/.test(name) || aliasReadersOf(name).length > 0;
  return isCode(name) || embedsCode(name) || isConfig;
}

function isForeignFolder(name: string): boolean {
  return isDependencyFolder(name) || (name.startsWith('.') && !isHiddenSourceFolder(name));
}

/** Walks the roots, past dependencies, hidden folders, build output and what git ignores. */
export function* discover(roots: readonly string[], tree: FileTree): Steps<Discovered> {
  const found: Discovered = {
    code: [],
    embedding: [],
    misnamed: [],
    configs: [],
    packages: [],
    settings: [],
    outputs: [],
    notices: [],
  };
  const realRoots = roots.map((root) => tree.realPath(root));
  const visited = new Set<string>();

  function* walk(folder: string, inherited: readonly IgnoreFile[]): Steps<void> {
    if (visited.has(folder)) return;
    visited.add(folder);
    if (visited.size % FOLDERS_PER_STEP === 0) yield { phase: 'Finding files', done: 0, total: 0 };
    found.notices.push(...listingNotices(folder, tree));
    const ignoreFiles = [...inherited, ...ignoreFileIn(folder, tree)];
    const entries = tree.list(folder);
    const isPackage =
      roots.includes(folder) || entries.some(({ name }) => name === 'package.json' || isProjectConfig(name));
    for (const { name, kind, link } of entries) {
      const path = childOf(folder, name);
      // A link into the workspace is a second name for files that are found anyway. Any other leads to foreign code.
      if (link && (kind === 'folder' || realRoots.some((root) => isInside(tree.realPath(path), root)))) continue;
      if (kind === 'folder') {
        if (isPackage && isOutput(path, name, tree)) found.outputs.push(path);
        else if (!isForeignFolder(name) && !isIgnored(`${path}/`, ignoreFiles)) yield* walk(path, ignoreFiles);
      } else addFile(folder, name, ignoreFiles, found);
    }
  }

  for (const root of roots) yield* walk(root, []);
  return found;
}

function addFile(folder: string, name: string, ignoreFiles: readonly IgnoreFile[], found: Discovered): void {
  const path = childOf(folder, name);
  const list = listFor(name, found);
  if (name === 'package.json') found.packages.push(folder);
  else if (name === 'unglobal.json') found.settings.push(path);
  else if (!list || isIgnored(path, ignoreFiles)) return;
  else if (!path.includes('\\')) list.push(path);
  else {
    found.misnamed.push(path);
    found.notices.push(skipped(path, 'the compiler takes the backslash in its path for a slash. Rename it'));
  }
}

function listFor(name: string, found: Discovered): string[] | undefined {
  if (isCode(name)) return found.code;
  if (embedsCode(name)) return found.embedding;
  return isProjectConfig(name) ? found.configs : undefined;
}

function listingNotices(folder: string, tree: FileTree): Notice[] {
  const failure = tree.listingFailure(folder);
  if (!failure) return [];
  return [skipped(folder, `it cannot be read (${failure})`)];
}

function skipped(file: string, reason: string): Notice {
  return { severity: 'warning', file, message: `Skipped, because ${reason}.`, unanalysed: true };
}

function ignoreFileIn(folder: string, tree: FileTree): IgnoreFile[] {
  const rules = tree.text(childOf(folder, '.gitignore'));
  return rules ? [{ folder, rules: ignore({ ignorecase: !tree.caseSensitive }).add(rules) }] : [];
}

/** `build` and `lib` are as often written as generated. Compiled files beside a `src` folder tell which. */
function isOutput(folder: string, name: string, tree: FileTree): boolean {
  if (isOutputFolder(name)) return true;
  if (!mayBeOutputFolder(name)) return false;
  const sources = `${folder.slice(0, -name.length)}src`;
  return tree.list(folder).some((entry) => {
    if (/\.[cm]?js\.map$/.test(entry.name)) return true;
    const stem = /^(.+)\.[cm]?js$/.exec(entry.name)?.[1];
    return (
      stem !== undefined &&
      ['ts', 'tsx', 'js', 'jsx'].some((extension) => tree.isFile(`${sources}/${stem}.${extension}`))
    );
  });
}

function isIgnored(path: string, ignoreFiles: readonly IgnoreFile[]): boolean {
  for (const { folder, rules } of ignoreFiles.toReversed()) {
    const { ignored, unignored } = rules.test(relativePath(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}
