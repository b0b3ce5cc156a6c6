import ts from 'typescript';
import type { Layout } from './layout';
import type { Libraries } from './libraries';
import { normalizePath } from './paths';
import type { Resolver } from './resolver';

/** The texts and imports that one program is built from. */
export interface Inputs {
  readonly rootNames: readonly string[];
  readonly resolver: Resolver;
  source(file: string): ts.SourceFile | undefined;
  /** The file is over a limit, and must not be parsed. */
  isSkipped(file: string): boolean;
}

/**
 * The language service of one set of options. Each program reuses the structure of the one before. Syntax trees are
 * never updated in place, as the stock document registry would, so the programs of earlier snapshots stay valid.
 */
export class Compiler {
  private readonly service: ts.LanguageService;
  private inputs?: Inputs;
  private resolverChanged = false;
  private version = 0;

  constructor(
    readonly options: ts.CompilerOptions,
    private readonly folder: string,
    private readonly layout: Layout,
    private readonly libraries: Libraries,
  ) {
    this.service = ts.createLanguageService(this.createHost(), this.createRegistry());
  }

  programOf(inputs: Inputs): ts.Program {
    this.resolverChanged = inputs.resolver !== this.inputs?.resolver;
    this.inputs = inputs;
    this.version++;
    const program = this.service.getProgram();
    if (!program) throw new Error('The language service built no program.');
    return program;
  }

  private textOf(path: string): string | undefined {
    const file = normalizePath(path);
    return this.inputs?.source(file)?.text ?? (this.inputs?.isSkipped(file) ? undefined : this.layout.tree.text(file));
  }

  private createHost(): ts.LanguageServiceHost & { hasInvalidatedResolutions(): boolean } {
    const disk = this.layout.tree.asResolutionHost();
    return {
      ...disk,
      useCaseSensitiveFileNames: () => this.layout.tree.caseSensitive,
      fileExists: (path) => this.inputs?.source(path) !== undefined || disk.fileExists(path),
      getCompilationSettings: () => this.options,
      getCurrentDirectory: () => this.folder,
      getDefaultLibFileName: (options) => normalizePath(ts.getDefaultLibFilePath(options)),
      getProjectVersion: () => String(this.version),
      getScriptVersion: () => String(this.version),
      getScriptFileNames: () => [...(this.inputs?.rootNames ?? [])],
      getScriptSnapshot: (path) => {
        const text = this.textOf(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      hasInvalidatedResolutions: () => this.resolverChanged,
      resolveModuleNameLiterals: (literals, from, _reference, _options, source) => {
        const { options } = this.layout.projectOf(from);
        return literals.map(
          (literal) =>
            this.inputs?.resolver.module(literal.text, from, ts.getModeForUsageLocation(source, literal, options)) ?? {
              resolvedModule: undefined,
            },
        );
      },
    };
  }

  private createRegistry(): ts.DocumentRegistry {
    const acquire: ts.DocumentRegistry['acquireDocumentWithKey'] = (
      file,
      _path,
      _host,
      _key,
      script,
      _version,
      _kind,
      options,
    ) =>
      this.inputs?.source(file) ??
      this.libraries.source(
        file,
        script.getText(0, script.getLength()),
        typeof options === 'object' ? options : { languageVersion: options ?? ts.ScriptTarget.Latest },
      );
    return {
      ...ts.createDocumentRegistry(),
      acquireDocumentWithKey: acquire,
      updateDocumentWithKey: acquire,
      releaseDocumentWithKey: () => undefined,
    };
  }
}
