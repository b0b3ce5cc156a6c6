import ts from 'typescript';
import type { Notice } from '../engine/model/progress';
import { syntaxErrorsOf } from '../engine/project/parsing/compiler-internals';

/** An editor marks syntax errors itself. Here nothing else would explain why a damaged file has no findings. */
export function syntaxNotices(source: ts.SourceFile): Notice[] {
  const [error] = syntaxErrorsOf(source);
  if (!error) return [];
  const { line, character } = source.getLineAndCharacterOfPosition(error.start ?? 0);
  const message = `Findings may be missing, because of a syntax error: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  return [{ severity: 'warning', file: source.fileName, line: line + 1, column: character + 1, message }];
}
