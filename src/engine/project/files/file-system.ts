import nodeFs from 'node:fs';
import { normalizePath } from './paths';

export type EntryKind = 'file' | 'folder';

export interface DirectoryItem {
  readonly name: string;
  /** For a link, the kind of its target. */
  readonly kind: EntryKind;
  readonly link: boolean;
}

/** All the input that the engine has. Paths are normalised. */
export interface FileSystem {
  readonly caseSensitive: boolean;
  kindOf(path: string): EntryKind | undefined;
  /** Throws when the folder cannot be read. */
  list(folder: string): readonly DirectoryItem[];
  /** Throws when the file cannot be read. */
  read(file: string): Uint8Array;
  realPath(path: string): string;
}

export function diskFileSystem(fs = nodeFs, platform: string = process.platform): FileSystem {
  const kindOfEntry = (entry?: nodeFs.Stats | nodeFs.Dirent): EntryKind | undefined =>
    entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
  const kindOf = (path: string): EntryKind | undefined => {
    try {
      return kindOfEntry(fs.statSync(path, { throwIfNoEntry: false }));
    } catch {
      return undefined;
    }
  };
  return {
    caseSensitive: platform !== 'win32' && platform !== 'darwin',
    kindOf,
    list: (folder) =>
      fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const link = entry.isSymbolicLink();
        const kind = link ? kindOf(`${folder}/${entry.name}`) : kindOfEntry(entry);
        return kind ? [{ name: entry.name, kind, link }] : [];
      }),
    read: (file) => fs.readFileSync(file),
    realPath(path) {
      try {
        return normalizePath(fs.realpathSync(path));
      } catch {
        return path;
      }
    },
  };
}
