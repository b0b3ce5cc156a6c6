import ts from 'typescript';
import type { Notice } from '../../model/progress';
import type { Content } from '../files/file-tree';
import { MINIFIED } from '../files/limits';
import type { Source } from '../snapshot';
import { syntaxErrorsOf } from './compiler-internals';
import { importsOf } from './imports';
import { LazySource } from './lazy-source';
import { roleByText } from './roles';
import { syntaxTreeOf, type Dialect } from './syntax-tree';

/** What the workspace needs to know of a file's syntax. It is plain data, and outlives the tree. */
export interface Outline {
  /** Why the file has no tree. */
  readonly skipped?: string;
  readonly imports: readonly string[];
  /** What its text says that it is. */
  readonly role?: 'test' | 'generated';
  readonly syntaxError?: Source['syntaxError'];
}

export interface Parsed {
  readonly file: string;
  readonly content: Content;
  readonly dialect: Dialect;
  readonly outline: Outline;
  /** Absent when the file was skipped. */
  readonly source?: Source;
  readonly notice?: Notice;
}

export type SourceReader = (file: string, content: Content, dialect: Dialect) => Parsed;

export function parse(file: string, content: Content, dialect: Dialect): Parsed {
  const { text, failure } = content;
  const tree = failure ? `it cannot be read (${failure})` : syntaxTreeOf(file, text, dialect);
  if (typeof tree === 'string') return withOutline(file, content, dialect, { skipped: tree, imports: [] });
  const imports = importsOf(tree).map((specifier) => specifier.text);
  const outline = { imports, role: roleByText(file, text, imports), syntaxError: firstErrorIn(tree) };
  return withOutline(file, content, dialect, outline, tree);
}

/** Without `tree`, the file is parsed only if something asks for its tree. */
export function withOutline(
  file: string,
  content: Content,
  dialect: Dialect,
  outline: Outline,
  tree?: ts.SourceFile,
): Parsed {
  if (outline.skipped) return { file, content, dialect, outline, notice: skipNotice(file, outline.skipped) };
  const source = new LazySource(file, content.text, dialect, outline.syntaxError, tree);
  const message = 'Not valid UTF-8 or UTF-16, so it was read as Latin-1. Save it as UTF-8 before changing it.';
  const notice: Notice | undefined = content.guessed ? { severity: 'warning', file, message } : undefined;
  return { file, content, dialect, outline, source, notice };
}

function firstErrorIn(tree: ts.SourceFile): Outline['syntaxError'] {
  const [error] = syntaxErrorsOf(tree);
  return error && { offset: error.start ?? 0, message: ts.flattenDiagnosticMessageText(error.messageText, ' ') };
}

/** Minified code is a build's output, which would get no findings anyway. */
function skipNotice(file: string, reason: string): Notice {
  const notice: Notice = { severity: 'warning', file, message: `Skipped, because ${reason}.` };
  return reason === MINIFIED ? notice : { ...notice, unanalysed: true };
}
