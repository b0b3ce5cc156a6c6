import { constants } from 'node:fs';
import { parentOf, relativePath } from '../engine/project/files/paths';
import { Failure, type Host } from './host';

export interface Replacement {
  readonly file: string;
  readonly bytes: Uint8Array;
}

const NEW = '.unglobal-new';
const OLD = '.unglobal-old';

/** Changes all files or none. Every new content is on disk before the first file is swapped for it. */
export function writeFiles(replacements: readonly Replacement[], host: Host): void {
  const { disk, fileSystem } = host;
  const undo: (() => void)[] = [];
  const swaps: { path: string; existed: boolean }[] = [];
  let current = '';
  try {
    for (const { file, bytes } of replacements) {
      const path = (current = fileSystem.realPath(file));
      swaps.push({ path, existed: stage(path, bytes, host, undo) });
    }
    for (const { path, existed } of swaps) {
      current = path;
      if (existed && disk.statSync(path).nlink > 1) overwrite(path, host, undo);
      else swap(path, existed, host, undo);
    }
  } catch (error) {
    const cause = `${relativePath(host.workingFolder, current)} cannot be written (${(error as Error).message}).`;
    throw new Failure(`${cause} ${rollBack(undo)}`);
  }
  for (const { path, existed } of swaps) if (existed) disk.rmSync(path + OLD, { force: true });
}

/** Writes the new content and a copy of the old beside the file. Returns whether the file exists. */
function stage(path: string, bytes: Uint8Array, { disk, fileSystem }: Host, undo: (() => void)[]): boolean {
  const before = disk.statSync(path, { throwIfNoEntry: false });
  if (before) {
    if (!(before.mode & 0o222)) throw new Error('it is read-only');
    disk.accessSync(path, constants.W_OK);
  }
  const folder = disk.mkdirSync(parentOf(path), { recursive: true });
  if (folder) undo.push(() => disk.rmSync(folder, { recursive: true }));
  const copies: [string, Uint8Array][] = [[path + NEW, bytes]];
  if (before) copies.push([path + OLD, fileSystem.read(path)]);
  for (const [copy, content] of copies) {
    if (fileSystem.kindOf(copy)) throw new Error(`${copy} is left from an interrupted run; check it and remove it`);
    undo.push(() => disk.rmSync(copy, { force: true }));
    disk.writeFileSync(copy, content, { flag: 'wx' });
    if (!before) continue;
    disk.chmodSync(copy, before.mode);
    // Root, as in a container, must not take the user's files over.
    if (disk.statSync(copy).uid === 0 && before.uid !== 0) disk.chownSync(copy, before.uid, before.gid);
  }
  return before !== undefined;
}

function swap(path: string, existed: boolean, { disk }: Host, undo: (() => void)[]): void {
  disk.renameSync(path + NEW, path);
  undo.push(() => (existed ? disk.renameSync(path + OLD, path) : disk.rmSync(path)));
}

/** A rename would part a hard-linked file from its other names. */
function overwrite(path: string, { disk, fileSystem }: Host, undo: (() => void)[]): void {
  undo.push(() => disk.writeFileSync(path, fileSystem.read(path + OLD)));
  disk.writeFileSync(path, fileSystem.read(path + NEW));
  disk.rmSync(path + NEW);
}

function rollBack(undo: readonly (() => void)[]): string {
  try {
    for (const step of undo.toReversed()) step();
    return 'No file was changed.';
  } catch (error) {
    return `Undoing failed too (${(error as Error).message}). The old content of each changed file is beside it, in *${OLD}.`;
  }
}
