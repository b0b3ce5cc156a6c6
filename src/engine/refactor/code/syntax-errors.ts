import ts from 'typescript';
import type { Range } from '../../model/location';
import { syntaxErrorsOf } from '../../project/parsing/compiler-internals';
import { fileMention } from '../../syntax/nodes';
import { Refused } from '../refusal';

/** From a syntax error on, the tree is the parser's guess. A guard's reason is then about code that nobody wrote. */
export function syntaxErrorUpTo(node: ts.Node): Refused | undefined {
  const source = node.getSourceFile();
  const { end } = ts.findAncestor(node, ({ parent }) => parent === source) ?? source;
  const error = syntaxErrorsOf(source).find(({ start = 0 }) => start <= end);
  return error && refusalFor(error, source);
}

/** Refuses to edit a statement that has a syntax error. */
export function requireSoundSyntax(source: ts.SourceFile, edits: readonly Range[]): void {
  const isEdited = ({ pos, end }: ts.Node): boolean => edits.some((edit) => pos < edit.end && edit.start < end);
  const error = syntaxErrorsOf(source).find(({ start = 0 }) =>
    source.statements.some((each) => each.pos <= start && start <= each.end && isEdited(each)),
  );
  if (error) throw refusalFor(error, source);
}

function refusalFor({ start = 0, messageText }: ts.Diagnostic, source: ts.SourceFile): Refused {
  const place = `${fileMention(source.fileName)}:${source.getLineAndCharacterOfPosition(start).line + 1}`;
  return new Refused(
    `${place} has a syntax error: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    'Correct that first. Unglobal reads only the syntax of JavaScript and TypeScript.',
  );
}
