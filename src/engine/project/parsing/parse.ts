import ts from 'typescript';
import { componentFormatOf } from '../../known/questions/components';
import type { Notice } from '../../model/progress';
import type { Content } from '../files/file-tree';
import { limitExceededBy, MAX_NESTING, MINIFIED, TOO_DEEP } from '../files/limits';
import {
  docCommentsOf,
  forceChecking,
  getSetExternalModuleIndicator,
  pragmasOf,
  setParent,
  withEditorLines,
} from './compiler-internals';
import { componentTreeOf } from './components/component-tree';
import { importsOf } from './imports';
import { roleByText } from './roles';

/** What decides the syntax tree of a file, besides its text. */
export interface Dialect {
  readonly options: ts.CompilerOptions;
  readonly format: ts.ResolutionMode;
  /** Equal for dialects that give the same tree and the same bindings. */
  readonly key: string;
}

export interface Parsed {
  readonly file: string;
  readonly content: Content;
  readonly dialect: Dialect;
  /** Absent when the file was skipped. */
  readonly source?: ts.SourceFile;
  readonly notice?: Notice;
  readonly imports: readonly string[];
  /** What its text says that it is. */
  readonly role?: 'test' | 'generated';
}

export function dialectOf(options: ts.CompilerOptions, format: ts.ResolutionMode): Dialect {
  const { target, module, moduleDetection, jsx, jsxImportSource, strict, alwaysStrict } = options;
  const key = [format, target, module, moduleDetection, jsx, jsxImportSource, strict, alwaysStrict].join();
  return { options, format, key };
}

export function parse(file: string, content: Content, dialect: Dialect): Parsed {
  const warning = (message: string): Notice => ({ severity: 'warning', file, message });
  const obstacle = content.failure ? `it cannot be read (${content.failure})` : limitExceededBy(content.text);
  const source = obstacle ?? treeOfFormat(file, content.text, dialect);
  if (typeof source === 'string') return { file, content, dialect, imports: [], notice: skipNotice(file, source) };
  if (source.languageVariant === ts.LanguageVariant.JSX) pinJsxRuntime(source, dialect.options);
  forceChecking(source);
  const notice = content.guessed
    ? warning('Not valid UTF-8 or UTF-16, so it was read as Latin-1. Save it as UTF-8 before changing it.')
    : undefined;
  const imports = importsOf(source).map(({ text }) => text);
  return { file, content, dialect, source, imports, notice, role: roleByText(file, content.text, imports) };
}

/** Minified code is a build's output, which would get no findings anyway. */
function skipNotice(file: string, reason: string): Notice {
  const notice: Notice = { severity: 'warning', file, message: `Skipped, because ${reason}.` };
  return reason === MINIFIED ? notice : { ...notice, unanalysed: true };
}

function treeOfFormat(file: string, text: string, dialect: Dialect): ts.SourceFile | string {
  const format = componentFormatOf(file);
  if (!format) return syntaxTreeOf(file, text, dialect);
  try {
    return componentTreeOf(text, format, (script, kind) => syntaxTreeOf(file, script, dialect, kind));
  } catch (error) {
    return failureOf(file, error);
  }
}

/** The tree, or the reason why there is none. */
function syntaxTreeOf(
  file: string,
  text: string,
  { options, format }: Dialect,
  kind?: ts.ScriptKind,
): ts.SourceFile | string {
  try {
    const source = ts.createSourceFile(
      file,
      text,
      {
        languageVersion: options.target ?? ts.ScriptTarget.Latest,
        impliedNodeFormat: format,
        setExternalModuleIndicator: getSetExternalModuleIndicator(options),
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
