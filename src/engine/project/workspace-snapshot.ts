import type ts from 'typescript';
import type { Notice } from '../model/progress';
import type { Settings } from '../model/settings';
import { componentOf } from '../syntax/components';
import type { Inputs } from './compiler/compiler';
import type { Compilers } from './compiler/compilers';
import type { LostImports } from './compiler/lost-imports';
import type { Resolver } from './compiler/resolver';
import { isCode } from './files/file-types';
import { normalizePath, parentOf } from './files/paths';
import { readLayoutRules } from './formatting/rules';
import type { Layout } from './layout/layout';
import type { Project } from './layout/tsconfig';
import { parse, type Parsed } from './parsing/parse';
import type { Configuration } from './settings/configuration';
import type { FileRole, LayoutRules, Manifest, Printer, Snapshot, Source, TextFile } from './snapshot';

/** What snapshots share for as long as only the texts of sources change. */
export interface Structure {
  readonly layout: Layout;
  readonly resolver: Resolver;
  readonly compilers: Compilers;
  readonly configuration: Configuration;
  readonly lostImports: LostImports;
  readonly printer: Printer;
}

export class WorkspaceSnapshot implements Snapshot {
  readonly sources: readonly Source[];
  readonly notices: readonly Notice[];
  private readonly programs = new Map<Project | undefined, ts.Program>();
  private trees?: readonly ts.SourceFile[];
  private unread?: readonly TextFile[];

  /** `parsed` is sorted by path. */
  constructor(
    readonly structure: Structure,
    readonly parsed: ReadonlyMap<string, Parsed>,
    private readonly origin: 'workspace' | 'trial' = 'workspace',
  ) {
    const sources: Source[] = [];
    const { layout, configuration } = structure;
    // A test's fixtures may be broken on purpose.
    const notices = [...layout.notices, ...configuration.notices].filter(({ file, unanalysed }) =>
      unanalysed ? configuration.roleOf(file) !== 'ignored' : !configuration.isSetAside(file),
    );
    for (const { file, source, notice } of parsed.values()) {
      if (source) sources.push(source);
      if (notice && this.roleOf(file) !== 'ignored') notices.push(notice);
    }
    this.sources = sources;
    const reported =
      origin === 'trial' ? [] : [...parsed.values()].filter(({ file }) => this.roleOf(file) === 'source');
    this.notices = [...notices, ...structure.lostImports.notices(reported)];
  }

  get roots(): readonly string[] {
    return this.structure.layout.roots;
  }

  get program(): ts.Program {
    return this.programOf(undefined);
  }

  get files(): readonly ts.SourceFile[] {
    return (this.trees ??= this.sources.map((source) => source.tree()));
  }

  source(path: string): Source | undefined {
    return this.entry(path)?.source;
  }

  file(path: string): ts.SourceFile | undefined {
    return this.source(path)?.tree();
  }

  roleOf(path: string): FileRole {
    const entry = this.entry(path);
    const role = this.structure.configuration.roleOf(entry?.file ?? path);
    return role === 'source' || entry?.outline.role === 'test' ? (entry?.outline.role ?? role) : role;
  }

  settingsFor(path: string): Settings {
    return this.structure.configuration.settingsFor(this.entry(path)?.file ?? path);
  }

  optionsFor(path: string): ts.CompilerOptions {
    return this.structure.layout.projectOf(path).options;
  }

  programFor(path: string): ts.Program {
    const { layout, compilers } = this.structure;
    return this.programOf(compilers.projects.length > 1 ? layout.projectOf(path) : undefined);
  }

  targetOf(specifier: string, from: string): Source | undefined {
    const target = this.structure.resolver.target(specifier, from);
    return target === undefined ? undefined : this.parsed.get(target)?.source;
  }

  resolve(specifier: string, from: string): ts.SourceFile | undefined {
    return this.targetOf(specifier, from)?.tree();
  }

  aliasIn(specifier: string, from: string): string | undefined {
    return this.structure.resolver.aliased(specifier, from)?.name;
  }

  standInFor(specifier: string, from: string): ts.SourceFile | undefined {
    const file = this.structure.resolver.standIn(specifier, from);
    return file === undefined ? undefined : this.file(file);
  }

  layoutRulesFor(path: string): LayoutRules {
    return readLayoutRules(this.structure.layout.tree, path);
  }

  get printer(): Printer {
    return this.structure.printer;
  }

  manifestFor(path: string): Manifest | undefined {
    return this.structure.layout.manifests.nearest(parentOf(path));
  }

  embeddingFiles(): readonly TextFile[] {
    return this.structure.layout.embedding.map((file) => this.textFile(file));
  }

  unreadFiles(): readonly TextFile[] {
    return (this.unread ??= [
      ...this.embeddingFiles(),
      ...this.structure.layout.misnamed.map((file) => this.textFile(file)),
      ...[...this.parsed.values()].flatMap(({ file, content, source }) =>
        source ? unreadPartOf(source.tree()) : [{ file, text: content.text }],
      ),
    ]);
  }

  exists(path: string): boolean {
    return this.entry(path) !== undefined || this.structure.layout.tree.kindOf(path) !== undefined;
  }

  withTexts(texts: ReadonlyMap<string, string>): Snapshot {
    const { layout, resolver } = this.structure;
    const parsed = new Map(this.parsed);
    const created: string[] = [];
    for (const [path, text] of texts) {
      const before = this.entry(normalizePath(path));
      const file = before?.file ?? normalizePath(path);
      if (before?.content.text === text || !isCode(file)) continue;
      parsed.set(file, parse(file, { text }, before?.dialect ?? layout.dialectOf(file)));
      if (!before) created.push(file);
    }
    if (!created.length) return new WorkspaceSnapshot(this.structure, parsed, 'trial');
    return new WorkspaceSnapshot(
      { ...this.structure, resolver: resolver.withCreated(created) },
      sortedByPath(parsed),
      'trial',
    );
  }

  withFilesOf(trial: WorkspaceSnapshot, files: readonly string[]): Snapshot {
    const taken = files.flatMap((file) => trial.entry(file) ?? []).map((entry) => [entry.file, entry] as const);
    return new WorkspaceSnapshot(this.structure, new Map([...this.parsed, ...taken]), 'trial');
  }

  /** The snapshot after an edit. One that brings in or drops an imported file changes the structure too. */
  successor(parsed: ReadonlyMap<string, Parsed>): WorkspaceSnapshot {
    const { length } = this.structure.layout.files;
    const sameFiles =
      parsed.size === this.parsed.size &&
      (parsed.size === length || [...parsed.keys()].every((file) => this.parsed.has(file)));
    return new WorkspaceSnapshot(sameFiles ? this.structure : { ...this.structure }, parsed);
  }

  private textFile(file: string): TextFile {
    return { file, text: this.structure.layout.tree.content(file).text };
  }

  private entry(path: string): Parsed | undefined {
    return this.parsed.get(path) ?? this.parsed.get(this.structure.layout.find(path) ?? path);
  }

  private programOf(project: Project | undefined): ts.Program {
    let program = this.programs.get(project);
    if (!program) {
      const { compilers } = this.structure;
      const compiler = project ? compilers.of(project) : compilers.whole();
      const inputs = this.inputsOf(project);
      program = this.origin === 'trial' ? compiler.trialProgramOf(inputs) : compiler.programOf(inputs);
      this.programs.set(project, program);
    }
    return program;
  }

  private inputsOf(project: Project | undefined): Inputs {
    const { layout, resolver } = this.structure;
    const listed = new Set(project?.listed);
    const all = this.sources.map(({ fileName }) => fileName);
    return {
      rootNames: project ? all.filter((file) => listed.has(file) || layout.projectOf(file) === project) : all,
      resolver,
      source: (file) => this.file(file),
      isSkipped: (file) => this.entry(file) !== undefined,
    };
  }
}

function sortedByPath(parsed: ReadonlyMap<string, Parsed>): Map<string, Parsed> {
  return new Map([...parsed].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function unreadPartOf(source: ts.SourceFile): TextFile[] {
  const component = componentOf(source);
  if (!component) return [];
  return [{ file: source.fileName, text: component.gap ? component.text : [...component.hiddenNames].join(' ') }];
}
