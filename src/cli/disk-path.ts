import { FileTree } from '../engine/project/files/file-tree';
import { resolvePath } from '../engine/project/files/paths';
import type { Host } from './host';

/** A path that the user gave, as the disk spells it: past links, and in its stored case. It need not exist. */
export function diskPath(path: string, { workingFolder, fileSystem }: Host): string {
  return new FileTree(fileSystem).realPath(resolvePath(workingFolder, path));
}
