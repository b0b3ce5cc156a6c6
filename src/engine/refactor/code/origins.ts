import ts from 'typescript';
import { isPrivate } from '../../syntax/classes';
import { isWriteTarget, outerReferencesIn } from '../../syntax/expressions';
import { contains, fileMention, isJavaScript, nameOf } from '../../syntax/nodes';
import { aliasByHabit } from './alias-habit';
import type { Code } from './code';
import { bindingsOf, type ImportBinding } from './modules';
import { importedName, statementOf } from './references';
import { mayWriteAlias, mayWriteRelative, rebase, relativeSpecifier } from './specifiers';

/** What another file has to import to get a name. */
export interface Origin {
  readonly name: string;
  /** An export's name, `default`, or `*` for the whole module. */
  readonly exported: string;
  /** Undefined for a library. */
  readonly module: ts.SourceFile | undefined;
  /** How `importer` spells the module, if it is imported there. */
  readonly specifier: string | undefined;
  readonly importer: ts.SourceFile;
  readonly required: boolean;
}

/** A name to be used somewhere else: its symbol in scope, and where to get it if it is not in scope there. */
export interface Wanted {
  readonly name: string;
  readonly symbol: ts.Symbol | undefined;
  readonly origin: Origin | undefined;
}

const ANY_MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

export function wantedAs(code: Code, name: ts.Identifier): Wanted {
  const symbol = code.references.localSymbolOf(name);
  const declaration = symbol?.declarations?.[0];
  const origin = declaration && (importOrigin(code, declaration) ?? exportOrigin(code, symbol));
  return { name: name.text, symbol: declaration && symbol, origin };
}

export function inScope(code: Code, name: string, at: ts.Node): ts.Symbol | undefined {
  return code.checker.resolveName(name, at, ANY_MEANING, false);
}

/** The name under which `at` already sees the wanted symbol. */
export function existingName(code: Code, wanted: Wanted, at: ts.Node): string | undefined {
  const { references } = code;
  const target = references.behindImports(wanted.symbol);
  const imports = at.getSourceFile().statements.filter(ts.isImportDeclaration).flatMap(bindingsOf);
  const renamed = imports.filter((binding) => exportOf(binding) === wanted.origin?.exported);
  const names = [wanted.name, nameOf(target?.declarations?.[0] ?? at), ...renamed.map(nameOf)];
  return names.find((name) => name !== undefined && meansWanted(code, name, wanted, at));
}

function meansWanted(code: Code, name: string, wanted: Wanted, at: ts.Node): boolean {
  const found = inScope(code, name, at);
  const declaration = found?.declarations?.[0];
  if (!wanted.symbol) return name === wanted.name && !declaration;
  if (!declaration) return false;
  if (found === wanted.symbol) return true;
  const target = code.references.behindImports(wanted.symbol);
  if (target) return code.references.behindImports(found) === target;
  // An import that does not resolve is known by how it is spelled.
  const origin = importOrigin(code, declaration);
  return !!origin && origin.specifier === wanted.origin?.specifier && origin.exported === wanted.origin?.exported;
}

/** Why an expression cannot be written at another place, if it cannot. */
export function reachProblem(code: Code, expression: ts.Node, at: ts.Node): string | undefined {
  for (const name of outerReferencesIn(expression)) {
    const problem = namingProblem(code, name, at);
    if (problem) return problem;
  }
  const member = ts.isPropertyAccessExpression(expression) ? code.references.declarationOf(expression) : undefined;
  const isHidden = member && ts.isClassElement(member) && isPrivate(member) && !contains(member.parent, at);
  return isHidden ? `${nameOf(member)} is private` : undefined;
}

function namingProblem(code: Code, name: ts.Identifier, at: ts.Node): string | undefined {
  const source = at.getSourceFile();
  const file = fileMention(source.fileName);
  const wanted = wantedAs(code, name);
  const isElsewhere = source !== name.getSourceFile();
  const isUntyped = !code.references.behindImports(wanted.symbol) && !['undefined', 'globalThis'].includes(name.text);
  const visible = existingName(code, wanted, at);
  if (isElsewhere && isUntyped && !(visible && wanted.symbol) && !isJavaScript(source)) {
    return `the compiler cannot find ${name.text}, so naming it in ${file} would add an error (install its types)`;
  }
  if (isElsewhere && isWriteTarget(name)) return `only its own module can assign to ${name.text}`;
  if (visible) return undefined;
  if (!isElsewhere || wanted.origin?.module === source)
    return `another ${name.text} hides it in ${file} (rename that one)`;
  return importProblem(code, wanted, source);
}

function importProblem(code: Code, { name, origin }: Wanted, source: ts.SourceFile): string | undefined {
  const file = fileMention(source.fileName);
  if (!origin) return `${name} is not exported, so ${file} cannot name it (export it)`;
  const isModule = ts.isExternalModule(source);
  if (origin.required === isModule || (!isModule && !code.modules.requestsIn(source).length)) {
    return `${file} does not import modules the way ${name} is imported`;
  }
  return specifierFor(code, origin, source.fileName) ? undefined : `${name} belongs to another package than ${file}`;
}

/** How the file `from` should spell the origin's module. Undefined where only a path into another package would do. */
export function specifierFor(code: Code, origin: Origin, from: string): string | undefined {
  const { module, specifier, importer } = origin;
  const { snapshot, modules } = code;
  if (!module) return specifier?.startsWith('.') ? rebase(specifier, importer.fileName, from) : specifier;
  const source = snapshot.file(from);
  const own = source ? modules.requestsIn(source) : [];
  const known = own.find((request) => modules.targetOf(request) === module);
  if (known) return known.specifier;
  const alias = aliasFor(code, origin, module, from);
  if (!inOnePackage(code, from, module.fileName)) {
    return alias ?? own.find((request) => reexports(code, modules.targetOf(request), origin))?.specifier;
  }
  if (alias && alias === specifier) return alias;
  const habitual = aliasByHabit(code, module.fileName, from);
  if (habitual) return habitual;
  if (specifier && mayWriteRelative(code, specifier, from)) return rebase(specifier, importer.fileName, from);
  return relativeSpecifier(code, module.fileName, from, [
    ...own,
    ...modules.requestsIn(importer),
    ...modules.requestsFor(module),
  ]);
}

function aliasFor(code: Code, { specifier }: Origin, module: ts.SourceFile, from: string): string | undefined {
  const { modules, snapshot } = code;
  const spellings = [specifier ?? '.', ...modules.requestsFor(module).map((request) => request.specifier)];
  return spellings.find(
    (text) => !text.startsWith('.') && snapshot.resolve(text, from) === module && mayWriteAlias(code, text, from),
  );
}

function inOnePackage({ snapshot }: Code, a: string, b: string): boolean {
  return snapshot.manifestFor(a)?.directory === snapshot.manifestFor(b)?.directory;
}

/** The export through which a workspace module offers a symbol. */
export function exportOrigin(code: Code, symbol: ts.Symbol): Origin | undefined {
  const { checker, references, snapshot } = code;
  const target = references.behindImports(symbol);
  const declaration = target?.declarations?.[0];
  const module = declaration && snapshot.file(declaration.getSourceFile().fileName);
  const moduleSymbol = module && ts.isExternalModule(module) && checker.getSymbolAtLocation(module);
  if (!moduleSymbol) return undefined;
  const found = checker.getExportsOfModule(moduleSymbol).find((each) => references.behindImports(each) === target);
  const name = nameOf(declaration);
  if (!found || !name) return undefined;
  return { name, exported: found.name, module, specifier: undefined, importer: module, required: false };
}

/** Whether a barrel offers the origin's export under the same name. */
function reexports(
  { checker, references }: Code,
  barrel: ts.SourceFile | undefined,
  { module, exported }: Origin,
): boolean {
  const [theirs, original] = [barrel, module].map((source) => {
    const symbol = source && checker.getSymbolAtLocation(source);
    return references.behindImports(symbol && checker.tryGetMemberInModuleExports(exported, symbol));
  });
  return !!original && theirs === original;
}

function importOrigin(code: Code, declaration: ts.Node): Origin | undefined {
  const importer = declaration.getSourceFile();
  const statement = statementOf(declaration);
  const name = nameOf(declaration);
  const origin = (literal: ts.Node | undefined, exported: string, required: boolean): Origin | undefined => {
    if (!name || !literal || !ts.isStringLiteralLike(literal)) return undefined;
    const module = code.snapshot.resolve(literal.text, importer.fileName);
    return { name, exported, module, specifier: literal.text, importer, required };
  };
  if (ts.isImportDeclaration(statement)) {
    return origin(statement.moduleSpecifier, exportOf(declaration as ImportBinding), false);
  }
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  const call = ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  if (!call || !ts.isCallExpression(call) || call.expression.getText() !== 'require') return undefined;
  const exported = ts.isBindingElement(declaration) ? (declaration.propertyName ?? declaration.name).getText() : '*';
  return origin(call.arguments[0], exported, true);
}

function exportOf(binding: ImportBinding): string {
  return ts.isNamespaceImport(binding) ? '*' : importedName(binding);
}
