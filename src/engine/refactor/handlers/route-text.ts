import ts from 'typescript';
import { collect, hasModifier, nameOf } from '../../syntax/nodes';
import { rebase, relativeSpecifier } from '../code/specifiers';
import { Draft } from '../text/draft';
import { applyEdits } from '../text/edits';
import { attachedStart } from '../text/import-edits';
import { quoted } from '../text/style';
import { statementMaking } from './factory-text';
import { isExported, type Handler } from './handler';
import { declarationsIn, type RouteModule } from './route-module';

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
  draft.create(file, withPathsFor(file, source, applyEdits(source.text, edits).trimStart()));
}

/** Leaves the route with its settings and the exports that it had. */
export function rewriteRoute(draft: Draft, handler: Handler, factory: string, module: RouteModule): void {
  const { code } = draft;
  const { file, settings, makesHandler } = module;
  const source = handler.fn.getSourceFile();
  const style = draft.style(source);
  const specifier = quoted(relativeSpecifier(code, file, source.fileName, code.modules.requestsIn(source)), style);
  const list = (keyword: string, names: readonly string[]): string =>
    names.length ? `${keyword} {${style.pad}${names.join(', ')}${style.pad}} from ${specifier}${style.semicolon}` : '';
  const passedOn = source.statements.filter(
    (each) => !settings.includes(each) && !(makesHandler && each === handler.statement),
  );
  const paragraphs = [
    list('import', makesHandler ? [factory] : []),
    ...settings.map((setting) => source.text.slice(attachedStart(setting), endWithComment(setting))),
    makesHandler ? statementMaking(draft, handler, factory) : '',
    list('export', passedOn.filter((each) => !isTypeDeclaration(each)).flatMap(exportedNamesOf)),
    list('export type', passedOn.filter(isTypeDeclaration).flatMap(exportedNamesOf)),
  ];
  draft.rewrite(source, `${paragraphs.filter(Boolean).join('\n\n')}\n`);
}

function isTypeDeclaration(statement: ts.Statement): boolean {
  const exportsOnlyTypes = ts.isExportDeclaration(statement) && statement.isTypeOnly;
  return exportsOnlyTypes || ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
}

function exportedNamesOf(statement: ts.Statement): string[] {
  if (ts.isExportDeclaration(statement))
    return collect(statement, ts.isExportSpecifier).map(({ name }) => name.getText());
  if (ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return ['default'];
  return isExported(statement) ? [statement, ...declarationsIn(statement)].flatMap((each) => nameOf(each) ?? []) : [];
}

function endWithComment(statement: ts.Statement): number {
  return ts.getTrailingCommentRanges(statement.getSourceFile().text, statement.end)?.at(-1)?.end ?? statement.end;
}

/** The text with each relative import spelled for its new place. */
function withPathsFor(file: string, source: ts.SourceFile, text: string): string {
  const edits = ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      start: pos + 1,
      end: pos + 1 + fileName.length,
      text: rebase(fileName, source.fileName, file),
    }));
  return applyEdits(text, edits);
}
