import ts from 'typescript';

/** What the engine needs of the pinned compiler beyond its declared API. The project tests exercise each of them. */
interface Internals {
  matchFiles(
    path: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    useCaseSensitiveFileNames: boolean,
    currentDirectory: string,
    depth: number | undefined,
    getFileSystemEntries: (path: string) => { files: readonly string[]; directories: readonly string[] },
    realpath: (path: string) => string,
  ): string[];
  bindSourceFile(source: ts.SourceFile, options: ts.CompilerOptions): void;
  getSetExternalModuleIndicator(options: ts.CompilerOptions): (file: ts.SourceFile) => void;
}

export const { bindSourceFile, matchFiles, getSetExternalModuleIndicator } = ts as unknown as Internals;

export function isBound(source: ts.SourceFile): boolean {
  return (source as { locals?: unknown }).locals !== undefined;
}

export function pragmasOf(source: ts.SourceFile): Map<string, unknown> {
  return (source as unknown as { pragmas: Map<string, unknown> }).pragmas;
}

export function docCommentsOf(node: ts.Node): readonly ts.Node[] | undefined {
  return (node as { jsDoc?: readonly ts.Node[] }).jsDoc;
}

export function syntaxErrorsOf(source: ts.SourceFile): readonly ts.Diagnostic[] {
  return (source as unknown as { parseDiagnostics: ts.Diagnostic[] }).parseDiagnostics;
}
