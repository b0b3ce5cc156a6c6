import ts from 'typescript';
import { bindingsOf, type ImportBinding } from '../code/modules';
import { referencesIn, rootOf } from '../../syntax/expressions';
import { nameOf, some } from '../../syntax/nodes';
import type { Draft } from './draft';
import { importHabitsOf } from './import-habits';
import { changeSpecifiers } from './import-names';
import { accepts } from './newer-syntax';
import { keepsUnmarkedImports } from './type-imports';
import { quoted, startsLine, type Style } from './style';

export interface Addition {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  readonly required: boolean;
  typeOnly: boolean;
}

/** `others` are further names of the same module, which go between the braces. */
export function importStatement(
  addition: Addition,
  style: Style,
  source?: ts.SourceFile,
  others: readonly Addition[] = [],
): string {
  const { pad, semicolon } = style;
  const module = quoted(addition.specifier, style);
  if (addition.required) {
    const keyword = source && /^var \w+ = require\(/m.test(source.text) ? 'var' : 'const';
    const names = [addition, ...others].map((each) => specifierText(each).replace(' as ', ': '));
    const target = addition.exported === '*' ? addition.local : `{${pad}${names.join(', ')}${pad}}`;
    return `${keyword} ${target} = require(${module})${semicolon}`;
  }
  return `import ${addition.typeOnly ? style.typeKeyword : ''}${clauseText(addition, others, pad)} from ${module}${semicolon}`;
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
  rewriteClause(draft, clause, removed, added);
  return false;
}

/** Writes an import anew as `import type`, with the names that it keeps and gains. A default needs a statement of its own. */
export function makeImportType(
  draft: Draft,
  statement: ts.ImportDeclaration,
  kept: readonly ImportBinding[],
  added: readonly Addition[],
): void {
  const { pad, semicolon } = draft.style(statement);
  const named = [
    ...kept.filter(ts.isImportSpecifier).map((element) => element.getText().replace(/^type\s+/, '')),
    ...added.map(specifierText),
  ].sort(importHabitsOf(draft.code, statement.getSourceFile()).names ?? (() => 0));
  const clauses = [
    ...kept.filter(ts.isImportClause).map(nameOf),
    ...kept.filter(ts.isNamespaceImport).map((binding) => binding.getText()),
    ...(named.length ? [`{${pad}${named.join(', ')}${pad}}`] : []),
  ];
  const source = statement.getSourceFile().text.slice(statement.moduleSpecifier.getStart(), statement.end);
  const lines = clauses.map((clause) => `import type ${clause} from ${source.replace(/;$/, '')}${semicolon}`);
  draft.replace(statement, lines.join('\n'));
}

function rewriteClause(
  draft: Draft,
  clause: ts.ImportClause,
  removed: readonly ImportBinding[],
  added: readonly Addition[],
): void {
  const { name, namedBindings } = clause;
  const newDefault = added.find((addition) => addition.exported === 'default');
  const keptDefault = removed.includes(clause) ? undefined : name?.text;
  const defaultName = newDefault?.local ?? keptDefault;
  const specifiers = inNameOrder(
    draft,
    clause,
    added.filter((addition) => addition !== newDefault),
  ).map((addition) => ({
    name: addition.exported,
    text: (addition.typeOnly && marksTypes(draft, clause) ? 'type ' : '') + specifierText(addition),
  }));
  const start = (name ?? namedBindings ?? clause).getStart();
  if (!namedBindings || isEmptiedBy(namedBindings, removed)) {
    const { pad } = draft.style(clause);
    const braces = specifiers.length ? `{${pad}${specifiers.map(({ text }) => text).join(', ')}${pad}}` : undefined;
    return draft.replaceRange(clause, start, clause.end, [defaultName, braces].filter(Boolean).join(', '));
  }
  if (defaultName !== name?.text)
    draft.replaceRange(clause, start, namedBindings.getStart(), defaultName ? `${defaultName}, ` : '');
  if (ts.isNamedImports(namedBindings)) changeSpecifiers(draft, namedBindings.elements, removed, specifiers);
}

export function inNameOrder(draft: Draft, near: ts.Node, additions: readonly Addition[]): Addition[] {
  const order = importHabitsOf(draft.code, near.getSourceFile()).names;
  return additions.toSorted((a, b) => order?.(a.exported, b.exported) ?? 0);
}

/** Whether a type that joins this import is written `type Name`. */
function marksTypes(draft: Draft, clause: ts.ImportClause): boolean {
  if (clause.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
  const options = draft.code.optionsAt(clause);
  const source = clause.getSourceFile();
  const isHabit = importHabitsOf(draft.code, source).types === 'inline' || /[{,]\s+type \w/.test(source.text);
  return accepts(options, 'type before an imported name') && (keepsUnmarkedImports(options) || isHabit);
}

function isEmptiedBy(bindings: ts.NamedImportBindings, removed: readonly ImportBinding[]): boolean {
  return ts.isNamespaceImport(bindings)
    ? removed.includes(bindings)
    : bindings.elements.every((element) => removed.includes(element));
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
    requires(statement) ||
    isBareRequire(statement);
  const firstCode = source.statements.findIndex((statement) => !isHeader(statement));
  return firstCode < 0 ? source.statements : source.statements.slice(0, firstCode);
}

/** `require('./setup')` or `require('dotenv').config()`, unless it is handed code of this file that it might run. */
function isBareRequire(statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || rootOf(statement.expression).getText() !== 'require') return false;
  const functions = statement.getSourceFile().statements.filter(ts.isFunctionDeclaration).map(nameOf);
  return !some(statement, ts.isFunctionLike) && !referencesIn(statement).some(({ text }) => functions.includes(text));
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

function clauseText(addition: Addition, others: readonly Addition[], pad: string): string {
  const { exported, local } = addition;
  if (exported === '*') return `* as ${local}`;
  const braces = (named: readonly Addition[]): string => `{${pad}${named.map(specifierText).join(', ')}${pad}}`;
  if (exported !== 'default') return braces([addition, ...others]);
  return others.length ? `${local}, ${braces(others)}` : local;
}

function specifierText({ exported, local }: Addition): string {
  return exported === local ? local : `${exported} as ${local}`;
}
