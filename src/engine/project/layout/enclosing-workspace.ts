import { parse } from 'jsonc-parser';
import picomatch from 'picomatch';
import { WORKSPACE_FILES } from '../../known/questions/files';
import type { FileSystem } from '../files/file-system';
import { FileTree } from '../files/file-tree';
import { ancestorsOf, childOf, isInside, parentOf, relativePath, resolvePath } from '../files/paths';

export interface Surroundings {
  readonly fileSystem: FileSystem;
  readonly workingFolder: string;
  /** Folders that hold unrelated projects. The search stops below them. */
  readonly sharedFolders: readonly string[];
}

interface Json {
  readonly workspaces?: { readonly packages?: unknown };
  readonly packages?: unknown;
  readonly references?: unknown;
  readonly compilerOptions?: { readonly composite?: unknown };
}

/** The folder that holds everything that may use the code at `path`: its package, or the monorepo of that package. */
export function enclosingWorkspace(path: string, { fileSystem, workingFolder, sharedFolders }: Surroundings): string {
  const tree = new FileTree(fileSystem);
  const holds = (folder: string, ...names: string[]): boolean =>
    names.some((name) => tree.kindOf(childOf(folder, name)));
  const start = tree.isFile(path) ? parentOf(path) : path;
  const folders = candidatesFrom(start, sharedFolders, tree);
  const widest = folders.find((folder) => holds(folder, '.git')) ?? folders.find((folder) => folder === workingFolder);
  const project = folders.find((folder) => holds(folder, 'tsconfig.json', 'jsconfig.json'));
  const home =
    folders.find((folder) => holds(folder, 'package.json')) ??
    project ??
    folders.find((folder) => holds(folder, 'unglobal.json'));
  if (!home) return widest ?? start;
  let root = home;
  for (const folder of folders.slice(folders.indexOf(home) + 1)) if (hasMember(folder, root, tree)) root = folder;
  // A composite project is there to be referenced, perhaps by a sibling, with nothing above them to say so.
  const isComposite =
    root === project && readJson(childOf(root, 'tsconfig.json'), tree).compilerOptions?.composite === true;
  return isComposite && widest && isInside(root, widest) ? widest : root;
}

/** The folder and those above it, up to its repository's root and short of any folder that unrelated projects share. */
function candidatesFrom(start: string, sharedFolders: readonly string[], tree: FileTree): string[] {
  const folders = [start];
  for (const folder of ancestorsOf(start).slice(1)) {
    const hasLeftRepository = tree.kindOf(childOf(folders.at(-1) ?? start, '.git'));
    if (hasLeftRepository || folders.some((below) => sharedFolders.includes(below))) break;
    if (sharedFolders.includes(folder) || folder === parentOf(folder)) break;
    folders.push(folder);
  }
  return folders;
}

function hasMember(folder: string, member: string, tree: FileTree): boolean {
  const json = (name: string): Json => readJson(childOf(folder, name), tree);
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  if (WORKSPACE_FILES.markers.some((name) => tree.isFile(childOf(folder, name)))) return true;
  const references = listOf(json('tsconfig.json').references).map((reference) =>
    String((reference as { path?: unknown } | null)?.path),
  );
  if (references.some((reference) => isInside(resolvePath(folder, reference), member))) return true;
  const { workspaces } = json('package.json');
  const yaml = WORKSPACE_FILES.yaml.map((name) => tree.text(childOf(folder, name)) ?? '').join('\n');
  const globs = [
    ...listOf(workspaces?.packages ?? workspaces),
    ...WORKSPACE_FILES.json.flatMap((name) => listOf(json(name).packages)),
    ...[...yaml.matchAll(/[-[,]\s*['"]?([\w.*@][^\s'",\]#]*)/g)].map((match) => match[1]),
  ];
  const path = relativePath(folder, member);
  return globs.some(
    (glob) => typeof glob === 'string' && /^[^!]/.test(glob) && picomatch.isMatch(path, glob.replace(/(?<=.)\/+$/, '')),
  );
}

function readJson(file: string, tree: FileTree): Json {
  return (parse(tree.text(file) ?? '') as Json | null | undefined) ?? {};
}
