import ts from 'typescript';
import type { Layout } from '../layout/layout';
import type { Libraries } from './standard-libraries';
import { normalizePath } from '../files/paths';
import type { Resolver } from './resolver';

/** The texts and imports that one program is built from. */
export interface Inputs {
  readonly rootNames: readonly string[];
  readonly resolver: Resolver;
  source(file: string): ts.SourceFile | undefined;
  /** The file is over a limit, and must not be parsed. */
  isSkipped(file: string): boolean;
}

type CommonHost = ts.ModuleResolutionHost &
  Pick<
    ts.CompilerHost,
    'useCaseSensitiveFileNames' | 'getCurrentDirectory' | 'getDefaultLibFileName' | 'resolveModuleNameLiterals'
  >;

/**
 * The language service of one set of options. Each program reuses the structure of the one before. Syntax trees are
 * never updated in place, as the stock document registry would, so the programs of earlier snapshots stay valid.
 */
export class Compiler {
  private readonly service: ts.LanguageService;
  private live?: { readonly inputs: Inputs; program?: ts.Program };
  private version = 0;

  constructor(
    readonly options: ts.CompilerOptions,
    private readonly folder: string,
    private readonly layout: Layout,
    private readonly libraries: Libraries,
  ) {
    this.service = ts.createLanguageService(this.serviceHost(), this.registry());
  }

  programOf(inputs: Inputs): ts.Program {
    this.live = { inputs };
    this.version++;
    const program = (this.live.program = this.service.getProgram());
    if (!program) throw new Error('The language service built no program.');
    return program;
  }

  /** A program for texts that may never be saved. It starts from the service's, and the service never learns of it. */
  trialProgramOf(inputs: Inputs): ts.Program {
    const resolverChanged = inputs.resolver !== this.live?.inputs.resolver;
    const host: ts.CompilerHost = {
      ...this.commonHost(() => inputs),
      getCanonicalFileName: (path) => this.layout.tree.key(path),
      getNewLine: () => '\n',
      getSourceFile: (file, options) => {
        const text = this.textOf(file, inputs);
        return text === undefined ? undefined : this.sourceOf(file, text, options, inputs);
      },
      hasInvalidatedResolutions: () => resolverChanged,
      writeFile: () => undefined,
    };
    const program = ts.createProgram({
      rootNames: inputs.rootNames,
      options: this.options,
      host,
      oldProgram: this.live?.program,
    });
    // The checker binds the libraries, which sets their parent links.
    program.getTypeChecker();
    return program;
  }

  private textOf(file: string, inputs?: Inputs): string | undefined {
    return (
      inputs?.source(file)?.text ?? (inputs?.isSkipped(file) ? undefined : this.layout.tree.text(normalizePath(file)))
    );
  }

  private sourceOf(
    file: string,
    text: string,
    options: ts.ScriptTarget | ts.CreateSourceFileOptions,
    inputs?: Inputs,
  ): ts.SourceFile {
    return (
      inputs?.source(file) ??
      this.libraries.source(file, text, typeof options === 'object' ? options : { languageVersion: options })
    );
  }

  private commonHost(inputs: () => Inputs | undefined): CommonHost {
    const disk = this.layout.tree.asResolutionHost();
    return {
      ...disk,
      useCaseSensitiveFileNames: () => this.layout.tree.caseSensitive,
      fileExists: (path) => inputs()?.source(path) !== undefined || disk.fileExists(path),
      getCurrentDirectory: () => this.folder,
      getDefaultLibFileName: (options) => normalizePath(ts.getDefaultLibFilePath(options)),
      resolveModuleNameLiterals: (literals, from, _reference, _options, source) => {
        const { options } = this.layout.projectOf(from);
        return literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(source, literal, options);
          return inputs()?.resolver.module(literal.text, from, mode) ?? { resolvedModule: undefined };
        });
      },
    };
  }

  private serviceHost(): ts.LanguageServiceHost {
    return {
      ...this.commonHost(() => this.live?.inputs),
      getCompilationSettings: () => this.options,
      getProjectVersion: () => String(this.version),
      getScriptVersion: () => String(this.version),
      getScriptFileNames: () => [...(this.live?.inputs.rootNames ?? [])],
      getScriptSnapshot: (file) => {
        const text = this.textOf(file, this.live?.inputs);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
    };
  }

  private registry(): ts.DocumentRegistry {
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
      this.sourceOf(file, script.getText(0, script.getLength()), options ?? ts.ScriptTarget.Latest, this.live?.inputs);
    return {
      ...ts.createDocumentRegistry(),
      acquireDocumentWithKey: acquire,
      updateDocumentWithKey: acquire,
      releaseDocumentWithKey: () => undefined,
    };
  }
}
