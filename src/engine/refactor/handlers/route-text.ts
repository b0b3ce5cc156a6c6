import path from 'node:path';
import ts from 'typescript';
import { aliasByHabit } from '../code/alias-habit';
import type { Code } from '../code/code';
import { rebase, relativeSpecifier } from '../code/specifiers';
import { Draft } from '../text/draft';
import { applyEdits } from '../text/edits';
import { attachedStart } from '../text/import-edits';
import { quoted } from '../text/style';
import { statementMaking } from './factory-text';
import type { Handler } from './handler';
import { exportedNamesOf, isTypeDeclaration, type RouteModule } from './route-module';

/** `write` makes the other edits, as if the code stayed where it is. */
export function moveCode(
  draft: Draft,
  source: ts.SourceFile,
  { file, settings }: RouteModule,
  write: (draft: Draft) => void,
): void {
  const inner = new Draft(draft.code, draft.exact);
  write(inner);
  for (const setting of settings) {
    const start = source.text.slice(0, attachedStart(setting)).trimEnd().length;
    inner.replaceRange(source, start, endWithComment(setting), '');
  }
  const edits = inner.finish().edits.filter((edit) => edit.file === source.fileName);
  draft.create(file, withPathsFor(draft.code, file, source, applyEdits(source.text, edits).trimStart()));
}

/** Leaves the route with its settings and the exports that it had. */
export function rewriteRoute(draft: Draft, handler: Handler, factory: string, module: RouteModule): void {
  const { code } = draft;
  const { file, settings, makesHandler } = module;
  const source = handler.fn.getSourceFile();
  const style = draft.style(source);
  const examples = code.modules.requestsIn(source);
  const specifier = quoted(
    aliasByHabit(code, file, source.fileName) ?? relativeSpecifier(code, file, source.fileName, examples),
    style,
  );
  const list = (keyword: string, names: readonly string[]): string =>
    names.length ? `${keyword} {${style.pad}${names.join(', ')}${style.pad}} from ${specifier}${style.semicolon}` : '';
  const paragraphs = [list('import', makesHandler ? [factory] : [])];
  let passedOn: string[] = [];
  const addInOrder = (text: string): void => {
    paragraphs.push(list('export', passedOn), text);
    passedOn = [];
  };
  for (const statement of source.statements.filter((each) => !isTypeDeclaration(each))) {
    if (settings.includes(statement))
      addInOrder(source.text.slice(attachedStart(statement), endWithComment(statement)));
    else if (makesHandler && statement === handler.statement) addInOrder(statementMaking(draft, handler, factory));
    else passedOn.push(...exportedNamesOf(statement));
  }
  addInOrder(list('export type', source.statements.filter(isTypeDeclaration).flatMap(exportedNamesOf)));
  draft.rewrite(source, `${paragraphs.filter(Boolean).join('\n\n')}\n`);
}

function endWithComment(statement: ts.Statement): number {
  return ts.getTrailingCommentRanges(statement.getSourceFile().text, statement.end)?.at(-1)?.end ?? statement.end;
}

/** The text with each relative import spelled for its new place. */
function withPathsFor(code: Code, file: string, source: ts.SourceFile, text: string): string {
  if (path.posix.dirname(file) === path.posix.dirname(source.fileName)) return text;
  const respell = (specifier: string): string => {
    const target = code.snapshot.resolve(specifier, source.fileName);
    return (target && aliasByHabit(code, target.fileName, file)) ?? rebase(specifier, source.fileName, file);
  };
  const edits = ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      start: pos + 1,
      end: pos + 1 + fileName.length,
      text: respell(fileName),
    }));
  return applyEdits(text, edits);
}
