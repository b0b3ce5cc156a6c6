import ts from 'typescript';
import { bindingsOf, type ImportBinding } from '../code/modules';
import { rootOf } from '../syntax/expressions';
import type { Draft } from './draft';
import { indentOf, lineEnd, lineStart, quoted, startsLine, type Style } from './style';

export interface Addition {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  readonly required: boolean;
  typeOnly: boolean;
}

export function importStatement(addition: Addition, style: Style, source?: ts.SourceFile): string {
  const { exported, local } = addition;
  const { pad, semicolon } = style;
  const module = quoted(addition.specifier, style);
  if (addition.required) {
    const keyword = source && /^var \w+ = require\(/m.test(source.text) ? 'var' : 'const';
    const target = exported === '*' ? local : `{${pad}${exported === local ? '' : `${exported}: `}${local}${pad}}`;
    return `${keyword} ${target} = require(${module})${semicolon}`;
  }
  const clause =
    exported === '*' ? `* as ${local}` : exported === 'default' ? local : `{${pad}${specifierText(addition)}${pad}}`;
  return `import ${addition.typeOnly ? 'type ' : ''}${clause} from ${module}${semicolon}`;
}

/** Removes and adds names in one import. Returns true, without an edit, if nothing of the statement would be left. */
export function changeImport(
  draft: Draft,
  statement: ts.ImportDeclaration,
  removed: readonly ImportBinding[],
  added: readonly Addition[],
): boolean {
  const clause = statement.importClause;
  if (!clause || (!removed.length && !added.length)) return false;
  if (!added.length && removed.length === bindingsOf(statement).length) return true;
  const { name, namedBindings } = clause;
  const { pad } = draft.style(statement);
  const newDefault = added.find((addition) => addition.exported === 'default');
  const marksTypes =
    clause.phaseModifier !== ts.SyntaxKind.TypeKeyword &&
    (!!draft.code.optionsAt(statement).verbatimModuleSyntax || /[{,]\s+type \w/.test(statement.getSourceFile().text));
  const names = added
    .filter((addition) => addition !== newDefault)
    .map((addition) => (addition.typeOnly && marksTypes ? 'type ' : '') + specifierText(addition));
  const elements = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
  const kept = elements.filter((element) => !removed.includes(element));
  const keepsNamespace = namedBindings && ts.isNamespaceImport(namedBindings) && !removed.includes(namedBindings);
  const head = newDefault?.local ?? (removed.includes(clause) ? undefined : name?.text);
  const start = (name ?? namedBindings ?? clause).getStart();
  if (!namedBindings || (!kept.length && !keepsNamespace)) {
    const braces = names.length ? `{${pad}${names.join(', ')}${pad}}` : undefined;
    draft.replaceRange(clause, start, clause.end, [head, braces].filter(Boolean).join(', '));
    return false;
  }
  if (head !== name?.text) draft.replaceRange(clause, start, namedBindings.getStart(), head ? `${head}, ` : '');
  changeSpecifiers(draft, elements, kept, names);
  return false;
}

/** New imports go after the last one that stays, so that the modules loaded so far keep their order. */
export function insertImports(
  draft: Draft,
  source: ts.SourceFile,
  added: readonly { readonly text: string }[],
  removed: readonly ts.Statement[],
): void {
  const { text, statements } = source;
  const lines = added.map((addition) => addition.text).join('\n');
  const header = headerOf(source);
  const last = header.findLast((statement) => !removed.includes(statement));
  const reused = lines && !last ? removed[0] : undefined;
  for (const statement of removed) {
    if (statement === reused) draft.replace(statement, lines);
    else draft.remove(statement);
  }
  const blank = !last && !reused && removed.at(-1) && /^\r?\n(\r?\n)/.exec(text.slice(removed.at(-1)?.end));
  if (blank && !lines && removed[0]?.getStart() === 0) {
    const end = (removed.at(-1)?.end ?? 0) + blank[0].length;
    draft.replaceRange(source, end - (blank[1]?.length ?? 0), end, '');
  }
  if (!lines || reused) return;
  if (last) return draft.insert(source, lineEnd(text, last.end), `\n${lines}`);
  const first = statements[0];
  draft.insert(source, first ? lineStart(text, attachedStart(first)) : text.length, `${lines}\n\n`);
}

/** The directives, imports and `require`s that a file starts with. */
export function headerOf(source: ts.SourceFile): readonly ts.Statement[] {
  const requires = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.every(
      ({ initializer }) => initializer && rootOf(initializer).getText() === 'require',
    );
  const isHeader = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    isDirective(statement) ||
    requires(statement);
  const firstCode = source.statements.findIndex((statement) => !isHeader(statement));
  return firstCode < 0 ? source.statements : source.statements.slice(0, firstCode);
}

/** Where a statement or member starts, with the comments that stand directly above it. */
export function attachedStart(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).reverse()) {
    const detached = /\n\s*\n/.test(text.slice(comment.end, start)) && !text.startsWith('/**', comment.pos);
    const aboutFile = /^\/\/\/|@(ts-check|ts-nocheck|license|file|jsx|flow)|copyright|-ignore-file/i;
    if (detached || aboutFile.test(text.slice(comment.pos, comment.end)) || !startsLine(text, comment.pos)) break;
    start = comment.pos;
  }
  return start;
}

export function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

function specifierText({ exported, local }: Addition): string {
  return exported === local ? local : `${exported} as ${local}`;
}

function changeSpecifiers(
  draft: Draft,
  elements: readonly ts.ImportSpecifier[],
  kept: readonly ts.ImportSpecifier[],
  added: readonly string[],
): void {
  const lastKept = kept.at(-1);
  if (!lastKept) return;
  const { text } = lastKept.getSourceFile();
  const onOwnLine = (element: ts.Node): boolean =>
    startsLine(text, element.getStart()) &&
    /^\s*,?\s*(\/\/.*)?$/.test(text.slice(element.end, lineEnd(text, element.end)));
  const separator = onOwnLine(lastKept) ? `,\n${indentOf(lastKept)}` : ', ';
  if (added.length) draft.insert(lastKept, lastKept.end, added.map((name) => separator + name).join(''));
  for (const [index, element] of elements.entries()) {
    if (kept.includes(element)) continue;
    const start = element.getStart();
    if (onOwnLine(element)) draft.removeRange(element, start, element.end + (text[element.end] === ',' ? 1 : 0));
    else if (start < lastKept.pos) draft.replaceRange(element, start, elements[index + 1]?.getStart() ?? start, '');
    else draft.replaceRange(element, elements[index - 1]?.end ?? start, element.end, '');
  }
}
