import ts from 'typescript';
import { componentFormatOf } from '../../known/questions/components';
import { limitExceededBy, MAX_NESTING, TOO_DEEP } from '../files/limits';
import {
  docCommentsOf,
  forceChecking,
  moduleMarkerFor,
  pragmasOf,
  setParent,
  withEditorLines,
} from './compiler-internals';
import { componentTreeOf } from './components/component-tree';

/** What decides the syntax tree of a file, besides its text. */
export interface Dialect {
  readonly options: ts.CompilerOptions;
  readonly format: ts.ResolutionMode;
  /** Equal for dialects that give the same tree, JSDoc aside, and the same bindings. */
  readonly key: string;
  /** JSDoc is left out of the tree. Only types and edits need it. */
  readonly skipsDocs?: boolean;
}

export function dialectOf(options: ts.CompilerOptions, format: ts.ResolutionMode): Dialect {
  const { target, module, moduleDetection, jsx, jsxImportSource, strict, alwaysStrict } = options;
  const key = [format, target, module, moduleDetection, jsx, jsxImportSource, strict, alwaysStrict].join();
  return { options, format, key };
}

/** The tree, or the reason why there is none. */
export function syntaxTreeOf(file: string, text: string, dialect: Dialect): ts.SourceFile | string {
  const tree = limitExceededBy(text) ?? treeOfFormat(file, text, dialect);
  if (typeof tree === 'string') return tree;
  if (tree.languageVariant === ts.LanguageVariant.JSX) pinJsxRuntime(tree, dialect.options);
  forceChecking(tree);
  return tree;
}

function treeOfFormat(file: string, text: string, dialect: Dialect): ts.SourceFile | string {
  const format = componentFormatOf(file);
  if (!format) return treeOfScript(file, text, dialect);
  try {
    return componentTreeOf(text, format, (script, kind) => treeOfScript(file, script, dialect, kind));
  } catch (error) {
    return failureOf(file, error);
  }
}

function treeOfScript(
  file: string,
  text: string,
  { options, format, skipsDocs }: Dialect,
  kind?: ts.ScriptKind,
): ts.SourceFile | string {
  try {
    const source = ts.createSourceFile(
      file,
      text,
      {
        languageVersion: options.target ?? ts.ScriptTarget.Latest,
        impliedNodeFormat: format,
        jsDocParsingMode: skipsDocs ? ts.JSDocParsingMode.ParseNone : ts.JSDocParsingMode.ParseAll,
        setExternalModuleIndicator: moduleMarkerFor(options),
      },
      false,
      kind,
    );
    return linkParents(source) ? withEditorLines(source) : TOO_DEEP;
  } catch (error) {
    return failureOf(file, error);
  }
}

function failureOf(file: string, error: unknown): string {
  // The parser resets its state only at the end of a file.
  ts.createSourceFile(file, '', ts.ScriptTarget.Latest);
  return error instanceof RangeError ? TOO_DEEP : `the parser failed on it (${(error as Error).message})`;
}

/** False when the tree is too deep for the recursive walks of later stages. */
function linkParents(source: ts.SourceFile): boolean {
  let parent: ts.Node = source;
  let depth = 0;
  const link = (node: ts.Node): boolean => {
    const above = parent;
    setParent(node, above);
    parent = node;
    const tooDeep = ++depth > MAX_NESTING || docCommentsOf(node)?.some(link) || ts.forEachChild(node, link);
    depth--;
    parent = above;
    return tooDeep === true;
  };
  return !ts.forEachChild(source, link);
}

/**
 * The first program that loads a file stores the import of the JSX runtime in it, and the checker of any other program
 * asserts that it wants the same one. Pragmas outrank options, so with them the file can be shared.
 */
function pinJsxRuntime(source: ts.SourceFile, { jsx, jsxImportSource }: ts.CompilerOptions): void {
  const pragmas = pragmasOf(source);
  const pin = (name: string, factory: string): void => {
    if (!pragmas.has(name)) pragmas.set(name, { arguments: { factory }, range: { pos: 0, end: 0 } });
  };
  const automatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || jsxImportSource;
  if (!automatic && !pragmas.has('jsximportsource')) pin('jsxruntime', 'classic');
  pin('jsximportsource', jsxImportSource ?? 'react');
}
