import { isDeepStrictEqual } from 'node:util';
import { finish, type Steps } from '../model/progress';
import { Aliases } from './aliases/aliases';
import { Compiler } from './compiler/compiler';
import { Compilers } from './compiler/compilers';
import { LostImports } from './compiler/lost-imports';
import { Resolver } from './compiler/resolver';
import { Sources } from './compiler/sources';
import { Libraries } from './compiler/standard-libraries';
import type { Decoded } from './files/encoding';
import { diskFileSystem, type FileSystem } from './files/file-system';
import { FileTree, type Reshaping } from './files/file-tree';
import { embedsCode, isCode, isInstallRecord, isLibrary } from './files/file-types';
import { distinctRoots, pathUnderRoots } from './files/links';
import { childOf, innermost, nameOf, normalizePath, parentOf } from './files/paths';
import { discover, mayShapeLayout } from './layout/discovery';
import { Layout, takesLooseFile } from './layout/layout';
import { parse, type Parsed, type SourceReader } from './parsing/parse';
import { preload } from './preload';
import { Configuration } from './settings/configuration';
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

interface State {
  readonly structure: Structure;
  readonly sources: Sources;
}

/** The one mutable part of the project layer. It takes changes, and does no work until a snapshot is asked for. */
export class Workspace {
  private tree: FileTree;
  private readonly libraries: Libraries;
  private readonly editorSettings = new Map<string | undefined, unknown>();
  roots: readonly string[];
  private read: SourceReader = parse;
  private state?: State;
  private stale?: 'settings' | 'layout' = 'layout';
  /** Counts the changes that arrive while there is no valid layout, and so may overtake a discovery. */
  private revision = 0;
  private current?: WorkspaceSnapshot;
  /** The last snapshot that was built, even if it is out of date. */
  private latest?: WorkspaceSnapshot;

  constructor({ roots, editorSettings, fileSystem = diskFileSystem(), libraries = new Libraries() }: WorkspaceOptions) {
    this.tree = new FileTree(fileSystem);
    this.libraries = libraries;
    this.roots = distinctRoots(roots.map(normalizePath), this.tree);
    this.editorSettings.set(undefined, editorSettings);
  }

  /** Puts another reader in place of `parse`, before anything is loaded. */
  readWith(reader: SourceReader): void {
    this.read = reader;
  }

  /** A workspace of the same files, buffers and settings that has loaded nothing. It is told of no change. */
  unloadedCopy(): Workspace {
    const copy = new Workspace({ roots: [], libraries: this.libraries });
    copy.tree = this.tree;
    copy.roots = this.roots;
    for (const [root, settings] of this.editorSettings) copy.editorSettings.set(root, settings);
    return copy;
  }

  /** The same object until something changes. */
  snapshot(): Snapshot {
    return this.currentSnapshot();
  }

  /** How each file of the snapshot was read. */
  parsed(): Parsed[] {
    return [...this.currentSnapshot().parsed.values()];
  }

  /** Discovers and parses, file by file. The workspace may change between steps. */
  *load(): Steps<void> {
    yield* this.update();
  }

  /** Does most of the work of the snapshot's `program` in short steps, and then builds it. */
  *prepareProgram(): Steps<void> {
    yield* this.update();
    yield* preload(this.currentSnapshot(), this.libraries);
    this.snapshot().program.getTypeChecker();
  }

  /** The one path by which the workspace knows a file, whichever links lead to it and whichever case the disk forgives. */
  pathOf(file: string): string {
    const path = normalizePath(file);
    const linked = pathUnderRoots(path, this.roots, this.tree) ?? this.linkedSource(path) ?? path;
    return this.latest?.structure.layout.find(linked) ?? linked;
  }

  onDisk(file: string): Decoded | undefined {
    return this.tree.onDisk(file);
  }

  /** What has changed on disk and was not reported, for `filesChanged`. */
  unseenChanges(): Steps<string[]> {
    return this.tree.unseenChanges(this.roots);
  }

  /** Takes the path that `pathOf` gives, as `closeBuffer` does. */
  setBuffer(file: string, text: string): void {
    this.change(file, (path) => this.tree.setBuffer(path, text));
  }

  closeBuffer(file: string): void {
    this.change(file, (path) => this.tree.closeBuffer(path));
  }

  /** Files or folders that were created, changed or deleted on disk. */
  filesChanged(files: readonly string[]): void {
    // The path as given counts too, because what changed may be the link itself.
    for (const file of new Set(files.flatMap((given) => [normalizePath(given), this.pathOf(given)]))) {
      this.change(file, (path) => this.tree.forget(path));
      if (!isInstallRecord(file)) continue;
      // Watchers leave node_modules out, so a lock file is the only sign of an install.
      this.tree.forget(childOf(parentOf(file), 'node_modules'));
      this.invalidate('layout');
    }
  }

  setRoots(roots: readonly string[]): void {
    const normalized = distinctRoots(roots.map(normalizePath), this.tree);
    if (isDeepStrictEqual(normalized, this.roots)) return;
    // Nothing has watched a folder while it was not a root.
    for (const root of normalized) if (!this.roots.includes(root)) this.tree.forget(root);
    this.roots = normalized;
    this.invalidate('layout');
  }

  /** The `unglobal` section of the editor's settings, for one root or for all that have none of their own. */
  setEditorSettings(settings: unknown, root?: string): void {
    const key = root === undefined ? undefined : this.pathOf(root);
    if (isDeepStrictEqual(settings, this.editorSettings.get(key))) return;
    this.editorSettings.set(key, settings);
    this.invalidate('settings');
  }

  /** A source that lies outside the roots, and that a link in them brings in. */
  private linkedSource(path: string): string | undefined {
    if (!isCode(path) || isLibrary(path) || innermost(this.roots, path)) return undefined;
    const real = this.tree.realPathNow(path);
    const sources = [...(this.latest?.parsed.keys() ?? [])];
    return sources.find((source) => innermost(this.roots, source) && this.tree.realPath(source) === real);
  }

  private currentSnapshot(): WorkspaceSnapshot {
    const { structure, sources } = finish(this.update());
    const parsed = sources.all();
    if (this.current?.parsed === parsed) return this.current;
    this.current = this.current?.successor(parsed) ?? new WorkspaceSnapshot(structure, parsed);
    return (this.latest = this.current);
  }

  private *update(): Steps<State> {
    for (;;) {
      const { state, revision } = this;
      if (!state || this.stale === 'layout') {
        const found = yield* discover(this.roots, this.tree);
        if (this.state !== state) continue;
        // A second walk is quick, because the tree remembers, and nothing can overtake it.
        this.adopt(
          new Layout(
            this.roots,
            this.tree,
            revision === this.revision ? found : finish(discover(this.roots, this.tree)),
          ),
        );
      } else if (this.stale) {
        this.reconfigure(state);
      } else if (state.sources.isUpToDate) {
        return state;
      } else {
        for (const progress of state.sources.update()) {
          yield progress;
          if (this.stale || this.state !== state) break;
        }
      }
    }
  }

  private reconfigure({ structure, sources }: State): void {
    const configuration = this.configure(structure.layout);
    if (!isDeepStrictEqual(configuration.aliases, structure.configuration.aliases)) return this.adopt(structure.layout);
    this.state = { sources, structure: { ...structure, configuration } };
    this.stale = undefined;
  }

  private adopt(layout: Layout): void {
    const configuration = this.configure(layout);
    const aliases = new Aliases(layout, configuration);
    const resolver = new Resolver(layout, aliases);
    this.state = {
      structure: {
        layout,
        resolver,
        compilers: new Compilers(layout, (options, folder) => new Compiler(options, folder, layout, this.libraries)),
        configuration,
        lostImports: new LostImports(layout, resolver, aliases),
        printer: this.libraries.printer,
      },
      sources: new Sources(layout, resolver, this.read, this.state?.sources),
    };
    this.stale = undefined;
  }

  private configure(layout: Layout): Configuration {
    return new Configuration(layout, new Map(this.editorSettings), this.state?.structure.configuration);
  }

  private change(file: string, apply: (path: string) => Reshaping | undefined): void {
    const { tree, state } = this;
    const path = normalizePath(file);
    const wasOpen = tree.isOpen(path);
    const textBefore = tree.textLastRead(path);
    const reshaping = apply(path);
    if (!state || this.stale === 'layout') return this.invalidate('layout');

    // A bundler's config is a source too, but one that decides where imports lead.
    const source = state.structure.resolver.aliases.restsOn(path) ? undefined : state.sources.find(path);
    const isOutside = !innermost(
      this.roots.map((root) => tree.key(root)),
      tree.key(path),
    );
    const isLoose = isOutside && takesLooseFile(path) && wasOpen !== tree.isOpen(path);
    if (isLoose || (reshaping && (textBefore !== undefined || mayShapeLayout(reshaping)))) this.invalidate('layout');
    else if (source) state.sources.markChanged(source);
    else if (textBefore === undefined || textBefore === tree.text(path)) return;
    else if (embedsCode(path)) this.current = undefined;
    else this.invalidate(nameOf(path) === 'unglobal.json' ? 'settings' : 'layout');
  }

  private invalidate(what: 'settings' | 'layout'): void {
    if (this.stale !== 'layout') this.stale = what;
    this.revision++;
    this.current = undefined;
  }
}
