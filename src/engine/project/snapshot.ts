import type ts from 'typescript';
import type { FormatOptions } from '../known/questions/formatting';
import type { Notice } from '../model/progress';
import type { Settings } from '../model/settings';

/** Every role but `source` is quiet. All of them are indexed. `root` is a composition root named in settings. */
export type FileRole = 'source' | 'root' | 'test' | 'generated' | 'ignored';

export interface TextFile {
  readonly file: string;
  readonly text: string;
}

/** One version of one of the workspace's own files. */
export interface Source {
  readonly fileName: string;
  /** As it is written. */
  readonly text: string;
  /** The first one. */
  readonly syntaxError?: { readonly offset: number; readonly message: string };
  /** Parses the text if need be. Parent links are set. */
  tree(): ts.SourceFile;
  /** Frees the memory of the tree. Only for a workspace that is not refactored, where nothing is keyed by a tree. */
  dropTree(): void;
  placeOf(offset: number): { readonly line: number; readonly column: number };
  /** The text of the line around an offset. */
  lineAt(offset: number): string;
}

export interface Manifest {
  readonly directory: string;
  readonly json: Readonly<Record<string, unknown>>;
}

/** What a project's configs say about the layout of one file. */
export interface LayoutRules {
  /** `presumed`: the project has a formatter, but not all of its options could be read. */
  readonly formatter: 'configured' | 'presumed' | 'none';
  /** Without a formatter, what the configs of editors and linters state. */
  readonly options: FormatOptions;
  readonly importGroups?: ImportGroups | undefined;
}

/** The groups into which a formatter sorts imports, numbered from the top. */
export interface ImportGroups {
  /** Whether the names of each import are sorted too. */
  readonly sortsNames: boolean;
  groupOf(specifier: string): number;
  /** Whether a blank line stands between two groups. */
  separates(a: number, b: number): boolean;
}

export type Language = 'js' | 'ts' | 'tsx';

export interface Printer {
  /** Undefined if the text cannot be formatted. */
  format(text: string, language: Language, options: FormatOptions): string | undefined;
}

/** The workspace at one moment. An unchanged file keeps its `Source` and its tree, so caches can be keyed by them. */
export interface Snapshot {
  readonly roots: readonly string[];
  /** The same object while only the texts of sources change: `resolve`, options and settings then answer alike. */
  readonly structure: object;
  /** One program over every project of the workspace, so that a symbol is the same in all packages. */
  readonly program: ts.Program;
  /** The workspace's own files, sorted by path: no libraries, nothing from node_modules. */
  readonly sources: readonly Source[];
  /** The trees of all `sources`. */
  readonly files: readonly ts.SourceFile[];
  readonly notices: readonly Notice[];
  /** One of `sources`, by path. */
  source(path: string): Source | undefined;
  /** One of `files`, by path. */
  file(path: string): ts.SourceFile | undefined;
  roleOf(path: string): FileRole;
  settingsFor(path: string): Settings;
  /** The options of the project that owns the file. */
  optionsFor(path: string): ts.CompilerOptions;
  /** The program that checks the file as its own project would. With one project, this is `program`. */
  programFor(path: string): ts.Program;
  /** The workspace file that an import or `require` names. Undefined for libraries and unresolved names. */
  targetOf(specifier: string, from: string): Source | undefined;
  /** The tree of that file. */
  resolve(specifier: string, from: string): ts.SourceFile | undefined;
  /** The name of the alias by which an import resolves, if the compiler's options do not know it. */
  aliasIn(specifier: string, from: string): string | undefined;
  /** The file that a test runner's config loads in place of what an import names. */
  standInFor(specifier: string, from: string): ts.SourceFile | undefined;
  layoutRulesFor(path: string): LayoutRules;
  readonly printer: Printer;
  /** The nearest package.json. */
  manifestFor(path: string): Manifest | undefined;
  /** The files of formats, such as .html, that embed code which the compiler does not read. */
  embeddingFiles(): readonly TextFile[];
  /** All text that may hold code but that the compiler does not read: those, files over the limits, a component's hidden names. */
  unreadFiles(): readonly TextFile[];
  exists(path: string): boolean;
  /** The workspace as it would be with these files replaced or created. This snapshot stays valid. */
  withTexts(texts: ReadonlyMap<string, string>): Snapshot;
  /** The same, with the versions that another trial has of some files. It must have created none of them. */
  withFilesOf(trial: Snapshot, files: readonly string[]): Snapshot;
}
