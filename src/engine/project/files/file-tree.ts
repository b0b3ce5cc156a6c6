import type ts from 'typescript';
import type { Steps } from '../../model/progress';
import { decode, type Decoded } from './encoding';
import type { DirectoryItem, EntryKind, FileSystem } from './file-system';
import { isCode, isLibrary } from './file-types';
import { jsonLimitExceededBy } from './limits';
import { ancestorsOf, childOf, isInside, nameOf, parentOf, relativePath } from './paths';

export interface Content {
  readonly text: string;
  /** The file is in no Unicode encoding, and was read as Latin-1. */
  readonly guessed?: boolean;
  /** Why the file could not be read. */
  readonly failure?: string;
}

/** The outermost file or folder that came, went or may hold other things than before. */
export interface Reshaping {
  readonly path: string;
  readonly folder: boolean;
}

interface Listing {
  readonly folder: string;
  readonly entries: Map<string, DirectoryItem>;
  readonly failure?: string;
}

/** The disk with the unsaved buffers laid over it. What it has read, it keeps until told to forget. */
export class FileTree {
  private readonly listings = new Map<string, Listing>();
  private readonly contents = new Map<string, Content & { readonly file: string }>();
  private readonly realPaths = new Map<string, string>();
  private readonly buffers = new Map<string, Content & { readonly file: string }>();

  constructor(private readonly disk: FileSystem) {}

  get caseSensitive(): boolean {
    return this.disk.caseSensitive;
  }

  /** Equal for all spellings of a path that the file system takes for the same. */
  key(path: string): string {
    return this.disk.caseSensitive ? path : path.toLowerCase();
  }

  kindOf(path: string): EntryKind | undefined {
    const parent = parentOf(path);
    if (!parent || parent === path) return 'folder';
    const { entries, failure } = this.listing(parent);
    // A folder that may not be listed can still be passed through.
    return entries.get(this.key(nameOf(path)))?.kind ?? (failure ? this.disk.kindOf(path) : undefined);
  }

  isFile(path: string): boolean {
    return this.kindOf(path) === 'file';
  }

  list(folder: string): DirectoryItem[] {
    return [...this.listing(folder).entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  listingFailure(folder: string): string | undefined {
    return this.listing(folder).failure;
  }

  content(file: string): Content {
    const key = this.key(file);
    const content = this.buffers.get(key) ?? this.contents.get(key) ?? { ...this.readFromDisk(file), file };
    this.contents.set(key, content);
    return content;
  }

  text(file: string): string | undefined {
    return this.isFile(file) ? this.content(file).text : undefined;
  }

  /** The file's text, if anything has asked for it and so may depend on it. */
  textLastRead(file: string): string | undefined {
    return this.contents.get(this.key(file))?.text;
  }

  /** Asks the disk only about links. The listings know the rest, with the case in which it is stored. */
  realPath(path: string): string {
    const parent = parentOf(path);
    if (!parent || parent === path) return path;
    let real = this.realPaths.get(path);
    if (!real) {
      const entry = this.listing(parent).entries.get(this.key(nameOf(path)));
      real = entry?.link ? this.disk.realPath(path) : childOf(this.realPath(parent), entry?.name ?? nameOf(path));
      this.realPaths.set(path, real);
    }
    return real;
  }

  /** Asks the disk, since nothing reports a new link outside the roots. The path need not exist. */
  realPathNow(path: string): string {
    const existing = ancestorsOf(path).find((ancestor) => this.disk.kindOf(ancestor));
    if (!existing) return path;
    const real = this.disk.realPath(existing);
    return existing === path ? real : childOf(real, relativePath(existing, path));
  }

  /** What is saved in the file now, whatever its buffer holds. Undefined if it cannot be read. */
  onDisk(file: string): Decoded | undefined {
    try {
      return decode(this.disk.read(file));
    } catch {
      return undefined;
    }
  }

  /**
   * The files and folders that differ from what was read of them. Libraries are left out, and so are the folders
   * above the roots, where unrelated files come and go.
   */
  *unseenChanges(roots: readonly string[]): Steps<string[]> {
    const contents = [...this.contents.values()].filter(({ file }) => !isLibrary(file));
    const codeFolders = new Set(contents.filter(({ file }) => isCode(file)).map(({ file }) => parentOf(file)));
    const mayHoldSources = (folder: string): boolean =>
      codeFolders.has(folder) || roots.some((root) => isInside(this.key(folder), this.key(root)));
    const listings = [...this.listings.values()].filter(({ folder }) => !isLibrary(folder) && mayHoldSources(folder));
    const changed = new Set<string>();
    const progress = { phase: 'Looking for changes on disk', done: 0, total: 0 };
    for (const listing of listings) {
      for (const path of differences(listing, this.listFromDisk(listing.folder))) changed.add(path);
      yield progress;
    }
    for (const { file, text } of contents) {
      if (!this.isOpen(file) && this.readFromDisk(file).text !== text) changed.add(file);
      yield progress;
    }
    return [...changed];
  }

  openFiles(): string[] {
    return [...this.buffers.values()].map(({ file }) => file);
  }

  isOpen(file: string): boolean {
    return this.buffers.has(this.key(file));
  }

  setBuffer(file: string, text: string): Reshaping | undefined {
    const wasOpen = this.isOpen(file);
    this.buffers.set(this.key(file), { ...withinLimits(file, { text }), file });
    return wasOpen ? undefined : this.forget(file);
  }

  closeBuffer(file: string): Reshaping | undefined {
    this.buffers.delete(this.key(file));
    return this.forget(file);
  }

  /** Takes note that a file or a folder has changed on disk. */
  forget(path: string): Reshaping | undefined {
    const key = this.key(path);
    const entryChanged = this.updateListings(path);
    const isFolder = entryChanged?.folder || this.listings.has(key) || this.disk.kindOf(path) === 'folder';
    const gone = entryChanged?.folder ? this.key(entryChanged.path) : key;
    let dropped = false;
    for (const cache of isFolder ? [this.listings, this.contents] : []) {
      for (const known of cache.keys()) if (isInside(known, gone)) dropped = cache.delete(known);
    }
    this.contents.delete(key);
    if (isFolder || entryChanged) this.realPaths.clear();
    return entryChanged ?? (dropped ? { path, folder: true } : undefined);
  }

  asResolutionHost(): ts.ModuleResolutionHost {
    return {
      useCaseSensitiveFileNames: this.caseSensitive,
      fileExists: (path) => this.isFile(path),
      directoryExists: (path) => this.kindOf(path.replace(/(?<=[^:/])\/$/, '')) === 'folder',
      readFile: (path) => this.text(path),
      realpath: (path) => this.realPath(path),
      getDirectories: (folder) => this.list(folder).flatMap(({ kind, name }) => (kind === 'folder' ? [name] : [])),
    };
  }

  /**
   * Corrects the one entry in the listing of the parent, so that a change to a sibling is still news when it is
   * reported. Watchers may report a file without the folders that came or went with it, so this goes on upwards.
   */
  private updateListings(changed: string): Reshaping | undefined {
    let reshaping: Reshaping | undefined;
    for (const path of ancestorsOf(changed).slice(0, -1)) {
      const entries = this.listings.get(this.key(parentOf(path)))?.entries;
      if (!entries) continue;
      const name = this.key(nameOf(path));
      const [before, after] = [entries.get(name), this.listFromDisk(parentOf(path)).entries.get(name)];
      if (after && before?.kind === after.kind && before.name === after.name) break;
      if (after) entries.set(name, after);
      else entries.delete(name);
      if (before || after) reshaping = { path, folder: before?.kind === 'folder' || after?.kind === 'folder' };
    }
    return reshaping;
  }

  private listing(folder: string): Listing {
    const key = this.key(folder);
    let listing = this.listings.get(key);
    if (!listing) this.listings.set(key, (listing = this.listFromDisk(folder)));
    return listing;
  }

  private listFromDisk(folder: string): Listing {
    const entries = new Map<string, DirectoryItem>();
    let failure: string | undefined;
    try {
      if (this.disk.kindOf(folder) === 'folder') {
        for (const entry of this.disk.list(folder)) entries.set(this.key(entry.name), entry);
      }
    } catch (error) {
      failure = (error as Error).message;
    }
    for (const [key, { file }] of this.buffers) {
      if (!isInside(key, this.key(folder)) || key === this.key(folder)) continue;
      const [name = ''] = relativePath(file.slice(0, folder.length), file).split('/');
      const kind = this.key(childOf(folder, name)) === key ? 'file' : 'folder';
      if (!entries.has(this.key(name))) entries.set(this.key(name), { name, kind, link: false });
    }
    return { folder, entries, failure };
  }

  private readFromDisk(file: string): Content {
    try {
      const { text, encoding } = decode(this.disk.read(file));
      return withinLimits(file, { text, guessed: !encoding });
    } catch (error) {
      return { text: '', failure: (error as Error).message };
    }
  }
}

/** JSON has many readers, the compiler among them, and all get it from here. */
function withinLimits(file: string, content: Content): Content {
  const failure = /\.jsonc?$/.test(file) ? jsonLimitExceededBy(content.text) : undefined;
  return failure ? { text: '', failure } : content;
}

function differences(before: Listing, after: Listing): string[] {
  const missingFrom = (one: Listing, other: Listing): string[] =>
    [...one.entries]
      .filter(([key, { name, kind }]) => other.entries.get(key)?.name !== name || other.entries.get(key)?.kind !== kind)
      .map(([, { name }]) => childOf(one.folder, name));
  return [...missingFrom(before, after), ...missingFrom(after, before)];
}
