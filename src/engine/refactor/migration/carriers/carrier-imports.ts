import ts from 'typescript';
import { aliasByHabit } from '../../code/alias-habit';
import type { Code } from '../../code/code';
import { relativeSpecifier } from '../../code/specifiers';
import { loadsWithoutEffects } from '../../hazards/side-effects';
import type { Draft } from '../../text/draft';
import { attachedStart, headerOf, importStatement, inNameOrder, type Addition } from '../../text/import-edits';
import { moduleOf } from '../../text/import-habits';
import { placeOfImport } from '../../text/import-order';
import { lineStart } from '../../text/style';
import { importedName, marksTypes } from './spelling';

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
  const requests = code.modules.requestsIn(source);
  const present = requests.find((request) => code.modules.targetOf(request)?.fileName === file)?.specifier;
  const specifier = present ?? specifierOfFile(code, file, source);
  const names = [...values, ...(type ? [type] : [])].sort((a, b) => a.localeCompare(b, 'en'));
  const additions = names.map((name): Addition => {
    const typeOnly = name === type && marksTypes(code, source);
    return { specifier, exported: name, local: name, required: false, typeOnly };
  });
  const forced = present || !home ? undefined : placeBesideLoader(code, source, specifier, home);
  if (forced !== undefined) return draft.insert(source, forced, statementsFor(draft, source, additions));
  for (const { local, typeOnly } of additions) importedName(draft, at, specifier, local, typeOnly ? 'type' : undefined);
}

export function specifierOfFile(code: Code, file: string, from: ts.SourceFile): string {
  const { fileName } = from;
  return aliasByHabit(code, file, fileName) ?? relativeSpecifier(code, file, fileName, code.modules.requestsIn(from));
}

function statementsFor(draft: Draft, source: ts.SourceFile, additions: readonly Addition[]): string {
  const sorted = inNameOrder(draft, source, additions);
  const groups = [sorted.filter(({ typeOnly }) => typeOnly), sorted.filter(({ typeOnly }) => !typeOnly)];
  return groups
    .map(([first, ...others]) => (first ? `${importStatement(first, draft.style(source), source, others)}\n` : ''))
    .join('');
}

/** The offset beside the import that first loads `home`, if the usual place would change the order in which code runs. */
function placeBesideLoader(
  code: Code,
  source: ts.SourceFile,
  specifier: string,
  home: NonNullable<Home>,
): number | undefined {
  const [first, ...others] = headerOf(source);
  if (!first || (typeof home !== 'string' && onlyDeclares(code, home))) return undefined;
  const header = [first, ...others] as const;
  const loader = header.find((statement) => loads(code, statement, home));
  if (!loader) return undefined;
  const { side, statement } = placeOfImport(code, specifier, false, header);
  const [usual, own] = [header.indexOf(statement) + Number(side === 'below'), header.indexOf(loader)];
  const isAbove = usual <= own;
  // Only the import of the global itself can go, so any other has loaded it for all that stands below.
  if (!isAbove && !imports(code, loader, home)) return undefined;
  const passed = isAbove ? header.slice(usual, own) : header.slice(own + 1, usual);
  if (passed.every((each) => isQuiet(code, each))) return undefined;
  const start = loader.pos ? attachedStart(loader) : loader.getStart();
  return isAbove ? lineStart(source.text, start) : source.text.indexOf('\n', loader.end) + 1;
}

function imports(code: Code, statement: ts.Statement, home: Home): boolean {
  return moduleOf(statement) === home || targetOf(code, statement) === home;
}

function loads(code: Code, statement: ts.Statement, home: Home): boolean {
  if (isTypeImport(statement)) return false;
  const target = targetOf(code, statement);
  const isOrImportsHome = (file: ts.SourceFile): boolean =>
    file === home || code.modules.requestsIn(file).some(({ specifier }) => specifier === home);
  return (
    imports(code, statement, home) || (!!target && [target, ...code.modules.loadedBy(target)].some(isOrImportsHome))
  );
}

function isQuiet(code: Code, statement: ts.Statement): boolean {
  const target = targetOf(code, statement);
  return isTypeImport(statement) || (!!target && onlyDeclares(code, target));
}

function onlyDeclares(code: Code, module: ts.SourceFile): boolean {
  return [module, ...code.modules.loadedBy(module)].every((each) => code.once(loadsWithoutEffects, each));
}

function isTypeImport(statement: ts.Statement): boolean {
  return ts.isImportDeclaration(statement) && ts.isTypeOnlyImportDeclaration(statement.importClause ?? statement);
}

function targetOf({ snapshot }: Code, statement: ts.Statement): ts.SourceFile | undefined {
  const specifier = moduleOf(statement);
  return specifier === undefined ? undefined : snapshot.resolve(specifier, statement.getSourceFile().fileName);
}
