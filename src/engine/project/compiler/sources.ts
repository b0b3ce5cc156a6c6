import type { Steps } from '../../model/progress';
import type { Layout } from '../layout/layout';
import type { Parsed, SourceReader } from '../parsing/parse';
import type { Resolver } from './resolver';

/** The parsed files of a workspace. A file is parsed again only when its text or its dialect has changed. */
export class Sources {
  private readonly parsed = new Map<string, Parsed>();
  private readonly pending = new Set<string>();
  /** For each file that has any, its imports of files that the layout left out. */
  private readonly strayImports = new Map<string, readonly string[]>();
  private strays: ReadonlySet<string> = new Set();
  private result?: ReadonlyMap<string, Parsed>;

  constructor(
    readonly layout: Layout,
    private readonly resolver: Resolver,
    private readonly read: SourceReader,
    private previous?: Sources,
  ) {
    for (const file of layout.files) this.pending.add(file);
    // A layout that was replaced while it loaded passes on what it had not yet taken over.
    for (const [file, parsed] of previous?.previous?.parsed ?? []) {
      if (!previous?.parsed.has(file)) previous?.parsed.set(file, parsed);
    }
    if (previous) previous.previous = undefined;
  }

  /** The path as the workspace spells it, if it is a source. */
  find(path: string): string | undefined {
    return this.layout.find(path) ?? (this.strays.has(path) ? path : undefined);
  }

  markChanged(file: string): void {
    this.pending.add(file);
  }

  /** Brings each file up to date. Several of these may be under way at once. */
  *update(): Steps<void> {
    for (const file of this.pending) {
      this.pending.delete(file);
      if (!this.refresh(file)) continue;
      const total = Math.max(this.layout.files.length, this.pending.size);
      yield { phase: 'Reading files', done: total - this.pending.size, total };
    }
  }

  get isUpToDate(): boolean {
    return !this.pending.size;
  }

  /** Sorted by path, and the same object while no file changes. Call it after `update`. */
  all(): ReadonlyMap<string, Parsed> {
    if (this.result) return this.result;
    const { layout } = this;
    const strays = new Set([...this.strayImports].flatMap(([file, targets]) => (layout.find(file) ? targets : [])));
    for (const file of strays) {
      this.refresh(file);
      for (const target of this.strayImports.get(file) ?? []) strays.add(target);
    }
    this.strays = strays;
    this.previous = undefined;
    const files = strays.size ? [...layout.files, ...strays].sort() : layout.files;
    return (this.result = new Map(files.map((file) => [file, this.parsed.get(file) as Parsed])));
  }

  /** True when the file had to be parsed. */
  private refresh(file: string): boolean {
    const { layout, resolver } = this;
    const content = layout.tree.content(file);
    const known = this.parsed.get(file);
    const dialect = known?.dialect ?? layout.dialectOf(file);
    const before = known ?? this.previous?.parsed.get(file);
    const same =
      before?.content.text === content.text &&
      before.content.failure === content.failure &&
      !before.content.guessed === !content.guessed &&
      before.dialect.key === dialect.key;
    if (same && known) return false;
    const parsed = same ? before : this.read(file, content, dialect);
    const targets = parsed.outline.imports.flatMap((specifier) => resolver.target(specifier, file) ?? []);
    const strays = targets.filter((target) => !layout.find(target));
    if (strays.length) this.strayImports.set(file, strays);
    else this.strayImports.delete(file);
    this.parsed.set(file, parsed);
    this.result = undefined;
    return !same;
  }
}
