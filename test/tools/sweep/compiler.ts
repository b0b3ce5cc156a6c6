import path from 'node:path';
import ts from 'typescript';
import { problemsOf, type Problem } from './problems';

/** Plain `ts.createProgram` over a folder's tsconfig.json and its tests. It shares no code with the engine. */
export class Compiler {
  private readonly options: ts.CompilerOptions;
  private readonly roots: string[];
  private readonly texts = new Map<string, string | undefined>();
  private readonly parsed = new Map<string, ts.SourceFile>();
  private previous?: ts.Program;

  constructor(readonly folder: string) {
    const config = ts.getParsedCommandLineOfConfigFile(path.join(folder, 'tsconfig.json'), undefined, {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic({ messageText }) {
        throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
      },
    })!;
    if (config.fileNames.length === 0) throw new Error(`${folder}/tsconfig.json includes no files.`);
    // A test that the tsconfig leaves out still calls the code, and may lie outside `rootDir`.
    const tests = ts.sys.readDirectory(folder, ['.ts', '.tsx'], ['**/node_modules'], ['**/*.test.*', '**/*.spec.*']);
    this.options = { ...config.options, rootDir: undefined, outDir: undefined, noEmit: true };
    this.roots = [...new Set([...config.fileNames, ...tests])];
  }

  readonly read = (file: string) => {
    if (!this.texts.has(file)) this.texts.set(file, ts.sys.readFile(file));
    return this.texts.get(file);
  };

  /** The errors with these files replaced or created: of the whole program, or `only` of some files. */
  problems(changed: ReadonlyMap<string, string>, only?: readonly string[]): Problem[] {
    const read = (file: string) => changed.get(file) ?? this.read(file);
    const created = [...changed.keys()].filter((file) => this.read(file) === undefined);
    const host: ts.CompilerHost = {
      ...ts.createCompilerHost(this.options),
      getCurrentDirectory: () => this.folder,
      readFile: read,
      fileExists: (file) => read(file) !== undefined,
      directoryExists: (name) => ts.sys.directoryExists(name) || created.some((file) => file.startsWith(`${name}/`)),
      getSourceFile: (file, format) => {
        const text = read(file);
        if (text === undefined) return undefined;
        if (changed.has(file)) return ts.createSourceFile(file, text, format);
        if (!this.parsed.has(file)) this.parsed.set(file, ts.createSourceFile(file, text, format));
        return this.parsed.get(file);
      },
    };
    const rootNames = [...this.roots, ...created.filter((file) => /\.[cm]?[jt]sx?$/.test(file))];
    const program = ts.createProgram({ rootNames, options: this.options, host, oldProgram: this.previous });
    this.previous = program;
    if (!only) return problemsOf(ts.getPreEmitDiagnostics(program));
    return only.flatMap((name) => {
      const source = program.getSourceFile(name);
      return source ? problemsOf(ts.getPreEmitDiagnostics(program, source)).filter(({ file }) => file === name) : [];
    });
  }
}
