import { isDeepStrictEqual } from 'node:util';
import { finish, type Steps } from '../model/progress';
import { Compilers } from './compilers';
import { Configuration } from './configuration';
import { isForeignFolder } from './discovery';
import { diskFileSystem, type FileSystem } from './file-system';
import { FileTree } from './file-tree';
import { embedsCode, isCode, isProjectConfig } from './file-types';
import { Layout, takesLooseFile } from './layout';
import { Libraries } from './libraries';
import { parse, type Parsed } from './parse';
import { innermost, nameOf, normalizePath, relativePath } from './paths';
import { Resolver } from './resolver';
import type { Snapshot } from './snapshot';
import { WorkspaceSnapshot, type Structure } from './workspace-snapshot';

export interface WorkspaceOptions {
  readonly roots: readonly string[];
  readonly fileSystem?: FileSystem;
  /** The `unglobal` section of the editor's settings. */
  readonly editorSettings?: unknown;
  /** Lets several workspaces parse the standard library once. */
  readonly libraries?: Libraries;
}

/** The one mutable part of the engine. It takes changes, and does no work until a snapshot is asked for. */
export class Workspace {
  private readonly tree: FileTree;
  private readonly libraries: Libraries;
  private readonly editorSettings = new Map<string | undefined, unknown>();
  private readonly edited = new Set<string>();
  private roots: readonly string[];
  private structure?: Structure;
  private stale?: 'settings' | 'layout';
  private parsed = new Map<string, Parsed>();
  /** The layout whose files `parsed` holds, in their order. */
  private parsedFor?: Layout;
  private current?: Snapshot;

  constructor({ roots, editorSettings, fileSystem = diskFileSystem(), libraries = new Libraries() }: WorkspaceOptions) {
    this.tree = new FileTree(fileSystem);
    this.libraries = libraries;
    this.roots = [...new Set(roots.map(normalizePath))];
    this.editorSettings.set(undefined, editorSettings);
  }

  /** The same object until something changes. */
  snapshot(): Snapshot {
    if (this.current && !this.edited.size) return this.current;
    finish(this.load());
    const structure = this.currentStructure();
    for (const file of this.edited)
      if (this.parsed.has(file) && this.refresh(file, structure.layout)) this.current = undefined;
    this.edited.clear();
    return (this.current ??= new WorkspaceSnapshot(structure, new Map(this.parsed)));
  }

  /** Discovers and parses, file by file. The workspace may change between steps. */
  *load(): Steps<void> {
    for (let { layout } = this.currentStructure(); this.parsedFor !== layout; { layout } = this.currentStructure()) {
      const parsed = new Map<string, Parsed>();
      const isWanted = (): boolean =>
        this.stale !== 'layout' && this.structure?.layout === layout && this.parsedFor !== layout;
      for (const file of layout.files) {
        if (this.refresh(file, layout)) yield { phase: 'Reading files', done: parsed.size, total: layout.files.length };
        if (!isWanted()) break;
        parsed.set(file, this.parsed.get(file) as Parsed);
      }
      if (!isWanted()) continue;
      this.parsed = parsed;
      this.parsedFor = layout;
    }
  }

  setBuffer(file: string, text: string): void {
    this.change(normalizePath(file), (path) => this.tree.setBuffer(path, text));
  }

  closeBuffer(file: string): void {
    this.change(normalizePath(file), (path) => this.tree.closeBuffer(path));
  }

  /** Files or folders that were created, changed or deleted on disk. */
  filesChanged(files: readonly string[]): void {
    for (const file of files) this.change(normalizePath(file), (path) => this.tree.forget(path));
  }

  setRoots(roots: readonly string[]): void {
    const normalized = [...new Set(roots.map(normalizePath))];
    if (isDeepStrictEqual(normalized, this.roots)) return;
    // Nothing has watched a folder while it was not a root.
    for (const root of normalized) if (!this.roots.includes(root)) this.tree.forget(root);
    this.roots = normalized;
    this.invalidate('layout');
  }

  /** The `unglobal` section of the editor's settings, for one root or for all that have none of their own. */
  setEditorSettings(settings: unknown, root?: string): void {
    const key = root === undefined ? undefined : normalizePath(root);
    if (isDeepStrictEqual(settings, this.editorSettings.get(key))) return;
    this.editorSettings.set(key, settings);
    this.invalidate('settings');
  }

  private change(path: string, apply: (path: string) => void): void {
    const { tree } = this;
    if (!this.structure || this.stale === 'layout') return apply(path);
    const source = this.structure.layout.find(path);
    const kindBefore = tree.kindOf(path);
    const textBefore = tree.wasRead(path) ? tree.text(path) : undefined;
    apply(path);
    const kind = tree.kindOf(path);
    const root = innermost(
      this.roots.map((folder) => tree.key(folder)),
      tree.key(path),
    );
    if (kind === 'file' && kindBefore === 'file') {
      if (source && root) this.edited.add(source);
      else if (!root && isCode(path) && this.isLooseFileChange(path, source)) this.invalidate('layout');
      else if (source) this.edited.add(source);
      else if (textBefore === undefined || textBefore === tree.text(path)) return;
      else if (embedsCode(path)) this.current = undefined;
      else this.invalidate(nameOf(path) === 'unglobal.json' ? 'settings' : 'layout');
    } else if (
      source ||
      textBefore !== undefined ||
      mayShapeLayout(root ? relativePath(root, tree.key(path)) : nameOf(path), kind ?? kindBefore)
    ) {
      this.invalidate('layout');
    }
  }

  /** Outside the roots, a file may belong to the workspace only for as long as it is open. */
  private isLooseFileChange(path: string, source: string | undefined): boolean {
    const isOpen = this.tree.openFiles().includes(path);
    return source ? !isOpen : isOpen && takesLooseFile(path);
  }

  private invalidate(what: 'settings' | 'layout'): void {
    if (this.stale !== 'layout') this.stale = what;
    this.current = undefined;
  }

  private currentStructure(): Structure {
    const previous = this.structure;
    if (previous && !this.stale) return previous;
    const kept = this.stale === 'settings' ? previous : undefined;
    const layout = kept?.layout ?? new Layout(this.roots, this.tree);
    this.stale = undefined;
    return (this.structure = {
      layout,
      resolver: kept?.resolver ?? new Resolver(layout),
      compilers: kept?.compilers ?? new Compilers(layout, this.libraries),
      configuration: new Configuration(layout, new Map(this.editorSettings), previous?.configuration),
    });
  }

  /** True when the file had to be parsed. */
  private refresh(file: string, layout: Layout): boolean {
    const content = this.tree.content(file);
    const dialect = layout.dialectOf(file);
    const before = this.parsed.get(file);
    const same =
      before?.content.text === content.text &&
      before.content.failure === content.failure &&
      before.dialect.key === dialect.key;
    if (!same) this.parsed.set(file, parse(file, content, dialect));
    return !same;
  }
}

/** Whether the coming or going of a path can change which files there are, or what an import names. */
function mayShapeLayout(relative: string, kind: 'file' | 'folder' | undefined): boolean {
  const name = nameOf(relative);
  const folders = relative.split('/').slice(0, kind === 'folder' ? undefined : -1);
  if (!kind || (!folders.includes('node_modules') && folders.some(isForeignFolder))) return false;
  return (
    kind === 'folder' || isCode(name) || embedsCode(name) || isProjectConfig(name) || /\.json$|^\.gitignore$/.test(name)
  );
}
