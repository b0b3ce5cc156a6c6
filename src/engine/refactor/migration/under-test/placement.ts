import path from 'node:path';
import { kebabCase } from 'change-case';
import ts from 'typescript';
import { outlastsTest } from '../../../known/questions/runners';
import { outerReferencesIn } from '../../../syntax/expressions';
import { nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { bindingsOf } from '../../code/modules';
import type { Draft } from '../../text/draft';
import { headerOf } from '../../text/import-edits';
import { namesakeOf, stemOf, testPathFor } from '../scaffold/placement';
import type { TestSetting } from './setting';
import type { WrittenTest } from './writing/test-text';

/** Where the project keeps the test of a module. */
export function usualPathFor(code: Code, source: ts.SourceFile, setting: TestSetting, stem = stemOf(source)): string {
  return testPathFor(code, source, setting.example, setting.runner.defaultFolder, stem);
}

/** The usual path if it is free, or else one beside it that names the consumer. */
export function freePathFor(code: Code, source: ts.SourceFile, setting: TestSetting, consumer: string): string {
  const stem = stemOf(source);
  const word = kebabCase(stem).includes(kebabCase(consumer)) ? 'pinned' : kebabCase(consumer);
  for (let count = 0; ; count++) {
    const file = usualPathFor(code, source, setting, count ? `${stem}.${word}${count > 1 ? `-${count}` : ''}` : stem);
    if (!namesakeOf(code, file)) return file;
  }
}

export function createTest(draft: Draft, file: string, { directives, imports, body }: WrittenTest, eol: string): void {
  const header = [...directives, ...imports].join('\n');
  draft.create(file, (header ? `${header}\n\n${body}` : body).replaceAll('\n', eol));
}

/**
 * Adds the cases to an existing test file, unless either could change the other's tests: by a mock, by a hook or other
 * statement outside a group, or by a name that both declare.
 */
export function addToTest(draft: Draft, existing: ts.SourceFile, test: WrittenTest): boolean {
  const header = headerOf(existing);
  const last = header.at(-1);
  const hasDirectives = test.directives.every((each) => existing.text.includes(each));
  if (test.needsOwnFile || !last || !hasDirectives || affectsOtherTests(existing)) return false;
  const parse = (text: string): ts.SourceFile =>
    ts.createSourceFile(existing.fileName, text, ts.ScriptTarget.Latest, true);
  const ours = parse(test.imports.join('\n'));
  const imports = missingImports(ours, importsOf(header));
  if (!imports || hasClashingName(existing, ours, parse(test.body))) return false;
  for (const { statement, names } of imports) {
    const end = endOfSharedImport(header, statement);
    if (end) draft.insert(existing, end, names.map((name) => `, ${name}`).join(''));
    else draft.insert(existing, last.end, `\n${statement.getText()}`);
  }
  draft.insert(existing, existing.end, `${existing.text.endsWith('\n') ? '' : '\n'}\n${test.body}`);
  return true;
}

/** What a test does to a module or a global may outlast it, so the file has to keep clear of spies as well. */
function affectsOtherTests(existing: ts.SourceFile): boolean {
  const body = existing.statements.slice(headerOf(existing).length);
  return !body.every(isGroupOrDeclaration) || outlastsTest(existing.text);
}

function hasClashingName(existing: ts.SourceFile, imports: ts.SourceFile, body: ts.SourceFile): boolean {
  const header = headerOf(existing);
  const shared = importsOf(imports.statements);
  const theirs = new Set([
    ...existing.statements.slice(header.length).flatMap(declaredNames),
    ...[...importsOf(header).keys()].filter((name) => !shared.has(name)),
  ]);
  const ours = [...body.statements.flatMap(declaredNames), ...outerReferencesIn(body).map(({ text }) => text)];
  return ours.some((name) => theirs.has(name));
}

function endOfSharedImport(header: readonly ts.Statement[], statement: ts.Statement): number | undefined {
  const joined = header.filter(ts.isImportDeclaration).find((each) => canJoin(each, statement));
  return joined && bindingsOf(joined).at(-1)?.end;
}

function isGroupOrDeclaration(statement: ts.Statement): boolean {
  return !ts.isExpressionStatement(statement) || /^(describe|it|test)\b/.test(statement.getText());
}

function declaredNames(statement: ts.Statement): string[] {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.flatMap((each) => nameOf(each) ?? []);
}

/** Where each imported name comes from. */
function importsOf(statements: readonly ts.Statement[]): Map<string, string> {
  return new Map(
    statements.flatMap((statement): [string, string][] => {
      if (!ts.isImportDeclaration(statement))
        return (statement.getText().match(/[\w$]+(?=[^=]*=)/g) ?? []).map((name) => [name, statement.getText()]);
      const module = path.posix.normalize(statement.moduleSpecifier.getText().slice(1, -1));
      return bindingsOf(statement).map((binding) => [
        nameOf(binding) ?? '',
        `${ts.isTypeOnlyImportDeclaration(binding) ? 'type ' : ''}${module}`,
      ]);
    }),
  );
}

/** Undefined where the file has one of the names from elsewhere. */
function missingImports(
  ours: ts.SourceFile,
  theirs: ReadonlyMap<string, string>,
): { statement: ts.Statement; names: string[] }[] | undefined {
  const all = [...importsOf(ours.statements)].filter(([name]) => name !== 'const');
  const agrees = ([name, origin]: [string, string]): boolean =>
    [undefined, origin, origin.replace(/^type /, '')].includes(theirs.get(name));
  if (!all.every(agrees)) return undefined;
  return ours.statements
    .map((statement) => ({
      statement,
      names: [...importsOf([statement]).keys()].filter((name) => name !== 'const' && !theirs.has(name)),
    }))
    .filter(({ names }) => names.length);
}

function canJoin(theirs: ts.ImportDeclaration, ours: ts.Statement): boolean {
  const hasOnlyValues = (each: ts.ImportDeclaration): boolean =>
    bindingsOf(each).every((binding) => ts.isImportSpecifier(binding) && !ts.isTypeOnlyImportDeclaration(binding));
  return (
    ts.isImportDeclaration(ours) &&
    hasOnlyValues(ours) &&
    hasOnlyValues(theirs) &&
    ours.moduleSpecifier.getText() === theirs.moduleSpecifier.getText()
  );
}
