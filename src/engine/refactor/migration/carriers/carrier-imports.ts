import path from 'node:path';
import ts from 'typescript';
import { withoutExtension } from '../../../project/files/file-types';
import type { Code } from '../../code/code';
import { relativeSpecifier } from '../../code/specifiers';
import { loadsWithoutEffects } from '../../hazards/side-effects';
import type { Draft } from '../../text/draft';
import { attachedStart } from '../../text/import-edits';
import { lineStart, quoted } from '../../text/style';
import { importedName } from './spelling';

/** What a carrier's file loads: a module of the workspace, or a library. */
export type Home = ts.SourceFile | string | undefined;

export interface CarrierFile {
  readonly file: string;
  readonly home: Home;
}

/** Imports values and a type from a carrier's file, at a place that loads the global's module when it loaded before. */
export function importCarrier(
  draft: Draft,
  at: ts.Node,
  { file, home }: CarrierFile,
  values: readonly string[],
  type?: string,
): void {
  const { code } = draft;
  const source = at.getSourceFile();
  if (source.fileName === file) return;
  const imports = source.statements.filter(ts.isImportDeclaration);
  const present = imports.find((each) => targetOf(code, each)?.fileName === file);
  const specifier = present ? specifierOf(present) : specifierOfFile(code, file, source);
  const loader = present ? undefined : firstLoader(code, imports, home);
  // With decorator metadata, a compiler that sees one file at a time has to be told that a parameter's type is no value.
  const { isolatedModules, verbatimModuleSyntax } = code.optionsAt(source);
  const marksType = !!type && !!(isolatedModules || verbatimModuleSyntax || /\bimport type\b/.test(source.text));
  const neighbour = loader ?? (marksType && !present ? imports.at(-1) : undefined);
  if (!neighbour || sortsBelow(code, specifier, neighbour, imports, marksType)) {
    if (type) importedName(draft, at, specifier, type, 'type');
    for (const name of values) importedName(draft, at, specifier, name);
    return;
  }
  const style = draft.style(source);
  const statement = (keyword: string, names: readonly string[]): string =>
    `import ${keyword}{${style.pad}${names.join(', ')}${style.pad}} from ${quoted(specifier, style)}${style.semicolon}\n`;
  const names = [...values, ...(type && !marksType ? [type] : [])].sort((a, b) => a.localeCompare(b));
  insertBeside(draft, neighbour, specifier, statement('', names) + (marksType ? statement('type ', [type]) : ''));
}

/** Whether the usual place of a new import is surely below one that stays because it is no import of the global. */
function sortsBelow(
  code: Code,
  specifier: string,
  loader: ts.ImportDeclaration,
  imports: readonly ts.ImportDeclaration[],
  marksType: boolean,
): boolean {
  const folder = path.posix.dirname(specifier);
  const isPeer = (other: string): boolean => other.startsWith('.') === specifier.startsWith('.');
  const isBesideGlobal = path.posix.dirname(specifierOf(loader)) === folder || !targetOf(code, loader);
  const above = imports.slice(0, imports.indexOf(loader) + 1).map(specifierOf);
  return !marksType && !isBesideGlobal && above.every((other) => isPeer(other) && other < specifier);
}

function insertBeside(draft: Draft, neighbour: ts.ImportDeclaration, specifier: string, lines: string): void {
  const { text } = neighbour.getSourceFile();
  const other = specifierOf(neighbour);
  const sortsAbove = path.posix.dirname(other) === path.posix.dirname(specifier) && specifier < other;
  const start = neighbour.pos ? attachedStart(neighbour) : neighbour.getStart();
  const offset = sortsAbove ? lineStart(text, start) : text.indexOf('\n', neighbour.end) + 1;
  draft.insert(neighbour, offset, lines);
}

/** The import through which the file first loads the global's module, if it matters when that is. */
function firstLoader(
  code: Code,
  imports: readonly ts.ImportDeclaration[],
  home: Home,
): ts.ImportDeclaration | undefined {
  if (!home) return undefined;
  const loaded = (source: ts.SourceFile): ts.SourceFile[] => [source, ...code.modules.loadedBy(source)];
  if (typeof home !== 'string' && loaded(home).every((each) => code.once(loadsWithoutEffects, each))) return undefined;
  const isHome = (source: ts.SourceFile): boolean =>
    source === home || code.modules.requestsIn(source).some(({ specifier }) => specifier === home);
  const direct = imports.find((each) => specifierOf(each) === home || targetOf(code, each) === home);
  const loadsHome = (each: ts.ImportDeclaration): boolean => {
    const target = ts.isTypeOnlyImportDeclaration(each.importClause ?? each) ? undefined : targetOf(code, each);
    return !!target && loaded(target).some(isHome);
  };
  return direct ?? imports.find(loadsHome);
}

/** Through the alias that the file uses for other modules of that folder tree, unless the file is its neighbour. */
export function specifierOfFile(code: Code, file: string, from: ts.SourceFile): string {
  const requests = code.modules.requestsIn(from);
  const relative = relativeSpecifier(code, file, from.fileName, requests);
  if (relative.startsWith('./')) return relative;
  for (const request of requests) {
    const target = request.specifier.startsWith('.') ? undefined : code.modules.targetOf(request);
    const alias = target && aliasBehind(request.specifier, withoutExtension(target.fileName).replace(/\/index$/, ''));
    if (alias && file.startsWith(alias.folder)) return alias.prefix + withoutExtension(file.slice(alias.folder.length));
  }
  return relative;
}

/** `@/` and `/app/src/` for `@/api/users` and `/app/src/api/users`. */
function aliasBehind(specifier: string, target: string): { prefix: string; folder: string } | undefined {
  const [first, ...rest] = specifier.split('/');
  const tail = rest.join('/');
  return tail && target.endsWith(`/${tail}`)
    ? { prefix: `${first}/`, folder: target.slice(0, -tail.length) }
    : undefined;
}

function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return (moduleSpecifier as ts.StringLiteral).text;
}

function targetOf({ snapshot }: Code, statement: ts.ImportDeclaration): ts.SourceFile | undefined {
  return snapshot.resolve(specifierOf(statement), statement.getSourceFile().fileName);
}
