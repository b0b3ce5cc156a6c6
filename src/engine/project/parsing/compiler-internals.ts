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

const { getSetExternalModuleIndicator } = ts as unknown as Internals;
export const { bindSourceFile, matchFiles } = ts as unknown as Internals;

const COMMON_JS = /\brequire\(['"]|\bexports(\.\w+)? *=[^=]/;

/**
 * Marks ES modules as the options say. `nodenext` and the ending `.cjs` would also mark JavaScript that is CommonJS,
 * where `import` and `export` cannot be written.
 */
export function moduleMarkerFor(options: ts.CompilerOptions): (file: ts.SourceFile) => void {
  const mark = getSetExternalModuleIndicator(options);
  return (file) => {
    mark(file);
    const marked = file as { externalModuleIndicator?: ts.Node | true | undefined };
    const mayBeCommonJs = /\.(c?js|jsx)$/.test(file.fileName) && file.impliedNodeFormat !== ts.ModuleKind.ESNext;
    if (marked.externalModuleIndicator === true && mayBeCommonJs && COMMON_JS.test(file.text)) {
      marked.externalModuleIndicator = undefined;
    }
  };
}

export function isBound(source: ts.SourceFile): boolean {
  return (source as { locals?: unknown }).locals !== undefined;
}

export function scriptKindOf(source: ts.SourceFile): ts.ScriptKind {
  return (source as unknown as { scriptKind: ts.ScriptKind }).scriptKind;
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

/** The type errors within some statements or class members of a file. The rest of it is not checked. */
export function semanticErrorsIn(
  program: ts.Program,
  source: ts.SourceFile,
  parts: readonly ts.Node[],
): ts.Diagnostic[] {
  const check = program as { getSemanticDiagnostics(...all: unknown[]): readonly ts.Diagnostic[] };
  const isWithin = ({ start = 0 }: ts.Diagnostic): boolean => parts.some(({ pos, end }) => pos <= start && start < end);
  return check.getSemanticDiagnostics(source, undefined, parts).filter(isWithin);
}

/** To the compiler U+2028 and U+2029 end a line too, and to no editor. Every line number comes from this map. */
export function withEditorLines<Text extends ts.SourceMapSource>(source: Text): Text {
  if (!/[\u2028\u2029]/.test(source.text)) return source;
  const starts = [...source.text.matchAll(/\r\n?|\n/g)].map(({ index, 0: end }) => index + end.length);
  return Object.assign(source, { lineMap: [0, ...starts] });
}

export function setParent(node: ts.Node, parent: ts.Node): void {
  (node as { parent: ts.Node }).parent = parent;
}

/** Only before the file is bound. Its text stays as it is. */
export function renameIdentifier(node: ts.Identifier, name: string): void {
  (node as { escapedText: ts.__String }).escapedText = ts.escapeLeadingUnderscores(name);
}

/** Only before the file is bound. */
export function setStatements(source: ts.SourceFile, statements: readonly ts.Statement[]): void {
  Object.assign(source.statements, statements);
}

/** The compiler leaves the symbol on each name of a type node that it builds. */
export function symbolOfBuiltName(name: ts.Identifier): ts.Symbol | undefined {
  return (name as { symbol?: ts.Symbol }).symbol;
}

interface Checkable {
  /** `written` is this module's own: what a comment in the file said before `forceChecking`. */
  checkJsDirective?: ts.TextRange & { readonly enabled: boolean; readonly written?: boolean };
}

/** Has every program check the file as if it began with `@ts-check`, whatever its comments and the options say. */
export function forceChecking(source: ts.SourceFile): void {
  const file = source as Checkable;
  file.checkJsDirective = { enabled: true, pos: 0, end: 0, written: file.checkJsDirective?.enabled };
}

/** Whether the project's own compiler reports the file's type errors. */
export function isCheckedByProject(source: ts.SourceFile, { checkJs = false }: ts.CompilerOptions): boolean {
  const isJavaScript = !!(source.flags & ts.NodeFlags.JavaScriptFile);
  return (source as Checkable).checkJsDirective?.written ?? (checkJs || !isJavaScript);
}
