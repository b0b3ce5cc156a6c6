import { posix } from 'node:path';

/** As in `\\?\C:\app`, which Windows takes for `C:\app`. */
const LONG_PATH_PREFIX = /^\/\/\?\/(?=[a-z]:)/i;

/** The engine's spelling of a path: forward slashes, no `.` or `..`, no trailing slash, a lower-case drive letter. */
export function normalizePath(path: string): string {
  const slashed = path.replaceAll('\\', '/').replace(LONG_PATH_PREFIX, '');
  const prefix = /^(?:[a-z]:|\/(?=\/[^/]))/i.exec(slashed)?.[0] ?? '';
  const rest = posix.normalize(slashed.slice(prefix.length) || (prefix ? '/' : '.'));
  return prefix.toLowerCase() + (rest.length > 1 && rest.endsWith('/') ? rest.slice(0, -1) : rest);
}

/** The parent of a file system's root is that root. */
export function parentOf(path: string): string {
  const parent = path.slice(0, path.lastIndexOf('/') + 1);
  return parent === '/' || parent.endsWith(':/') ? parent : parent.slice(0, -1);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** On Windows, `\app` starts at the folder's drive, and `C:app` at the folder if that is on drive C. */
export function resolvePath(folder: string, path: string): string {
  const drive = /^[a-z]:/i.exec(folder)?.[0].toLowerCase();
  if (drive && /^[\\/](?![\\/])/.test(path)) return normalizePath(drive + path);
  if (drive && /^.:(?![\\/])/.test(path) && path.toLowerCase().startsWith(drive))
    return normalizePath(childOf(folder, path.slice(drive.length)));
  return normalizePath(/^([a-z]:)?[\\/]/i.test(path) ? path : childOf(folder, path));
}

/** True for the folder itself too. */
export function isInside(path: string, folder: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || path[folder.length] === '/' || folder.endsWith('/');
}

/** A path on another drive stays absolute. */
export function relativePath(folder: string, path: string): string {
  let up = '';
  for (const ancestor of ancestorsOf(folder)) {
    if (isInside(path, ancestor))
      return path === ancestor ? up.slice(0, -1) : up + path.slice(childOf(ancestor, '').length);
    up += '../';
  }
  return path;
}

/** The folder itself, then each folder above it. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let parent = parentOf(folder); parent && parent !== folders.at(-1); parent = parentOf(parent)) {
    folders.push(parent);
  }
  return folders;
}

/** The deepest of the folders that holds the path. */
export function innermost(folders: Iterable<string>, path: string): string | undefined {
  let best: string | undefined;
  for (const folder of folders) if (isInside(path, folder) && folder.length > (best?.length ?? -1)) best = folder;
  return best;
}

/** Relative to its workspace folder, whose name comes first if there are several. */
export function workspacePath(roots: readonly string[], file: string): string {
  const root = roots
    .map((each) => each.replace(/\/$/, ''))
    .filter((each) => file.startsWith(`${each}/`))
    .sort((a, b) => b.length - a.length)[0];
  if (root === undefined) return file;
  return file.slice(roots.length > 1 ? root.lastIndexOf('/') + 1 : root.length + 1);
}

/** The shortest end of a path that none of the others has, such as `routes/index.js`. */
export function uniqueEnd(path: string, others: readonly string[]): string {
  const names = path.split('/');
  const ends = names.map((_, count) => names.slice(-count - 1).join('/'));
  return ends.find((end) => !others.some((other) => other !== path && `/${other}`.endsWith(`/${end}`))) ?? path;
}
