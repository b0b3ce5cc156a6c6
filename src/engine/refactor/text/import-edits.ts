import ts from 'typescript';
import { bindingsOf, type ImportBinding } from '../code/modules';
import { rootOf } from '../../syntax/expressions';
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

/** Removes whole imports, and adds new ones in alphabetical order where the file keeps one, or else last. */
export function rewriteHeader(
  draft: Draft,
  source: ts.SourceFile,
  added: readonly Addition[],
  removed: readonly ts.Statement[],
): void {
  const { text } = source;
  const kept = headerOf(source).filter((statement) => !removed.includes(statement));
  const lineOf = (addition: Addition): string => importStatement(addition, draft.style(source), source);
  const [firstRemoved] = removed;
  if (!kept.length && added.length && firstRemoved) draft.replace(firstRemoved, added.map(lineOf).join('\n'));
  for (const statement of removed.slice(!kept.length && added.length ? 1 : 0)) draft.remove(statement);
  const last = kept.at(-1);
  if (last) {
    for (const addition of added) {
      const next = successorOf(addition, kept);
      if (next)
        draft.insert(
          source,
          lineStart(text, next.pos ? attachedStart(next) : next.getStart()),
          `${lineOf(addition)}\n`,
        );
      else if (
        text
          .slice(last.end, lineEnd(text, last.end))
          .replace(/\/\/.*/, '')
          .trim()
      )
        draft.insert(source, last.end, ` ${lineOf(addition)}`);
      else draft.insert(source, lineEnd(text, last.end), `\n${lineOf(addition)}`);
    }
  } else if (added.length && !firstRemoved) {
    const [first] = source.statements;
    draft.insert(
      source,
      first ? lineStart(text, attachedStart(first)) : text.length,
      `${added.map(lineOf).join('\n')}\n\n`,
    );
  } else if (!added.length && firstRemoved?.getStart() === 0) {
    const next = text.indexOf('\n', removed.at(-1)?.end) + 1;
    if (next && lineEnd(text, next) === next)
      draft.replaceRange(source, next, text.indexOf('\n', next) + 1 || next, '');
  }
}

function successorOf({ specifier }: Addition, header: readonly ts.Statement[]): ts.Statement | undefined {
  const isRelative = specifier.startsWith('.');
  const peers = header
    .filter(ts.isImportDeclaration)
    .map((statement) => ({ statement, name: (statement.moduleSpecifier as ts.StringLiteral).text }))
    .filter(({ name }) => name.startsWith('.') === isRelative);
  const sorted = peers.every(({ name }, index) => !index || (peers[index - 1]?.name ?? '') <= name);
  const next = sorted ? peers.find(({ name }) => name > specifier)?.statement : undefined;
  const suppressed = next && /@ts-(ignore|expect-error)|-next-line/.test(next.getFullText());
  return next && !suppressed && startsLine(next.getSourceFile().text, next.getStart()) ? next : undefined;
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
  const ownLines = onOwnLine(lastKept) && text[lastKept.end] === ',';
  const separator = onOwnLine(lastKept) ? `\n${indentOf(lastKept)}` : ' ';
  const insertion = added.map((name) => (ownLines ? `${separator}${name},` : `,${separator}${name}`)).join('');
  if (insertion) draft.insert(lastKept, ownLines ? lineEnd(text, lastKept.end) : lastKept.end, insertion);
  for (const [index, element] of elements.entries()) {
    if (kept.includes(element)) continue;
    const start = element.getStart();
    if (onOwnLine(element)) draft.removeRange(element, start, element.end + (text[element.end] === ',' ? 1 : 0));
    else if (start < lastKept.pos) draft.replaceRange(element, start, elements[index + 1]?.getStart() ?? start, '');
    else draft.replaceRange(element, elements[index - 1]?.end ?? start, element.end, '');
  }
}
