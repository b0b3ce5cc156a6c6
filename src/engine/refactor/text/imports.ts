import ts from 'typescript';
import { scriptKindOf } from '../../project/parsing/compiler-internals';
import { componentOf, implicitUsesIn } from '../../syntax/components';
import { bindingsOf, type ImportBinding } from '../code/modules';
import { importedName } from '../code/references';
import { applyEdits } from './edits';
import { refuse } from '../refusal';
import { isInType, isReference, outerReferencesIn } from '../../syntax/expressions';
import { collect, isJavaScript, where } from '../../syntax/nodes';
import { commentsIn } from './comments';
import type { Draft } from './draft';
import { importHabitsOf } from './import-habits';
import { TypeMarks } from './type-marks';
import { changeImport, makeImportType, type Addition } from './import-edits';
import { freeName, moduleWordOf, qualifiedName } from './names';
import { rewriteHeader } from './import-header';
import { existingName, inScope, specifierFor, wantedAs, type Wanted } from '../code/origins';

export type Usage = 'value' | 'type';

/** Lets a draft name things in any file, and then adds the imports it needs and drops those it has made unused. */
export class Imports {
  private readonly additions = new Map<ts.SourceFile, Addition[]>();
  private readonly replaced = new Set<ts.Node>();
  private readonly handedOver: ts.Identifier[] = [];

  constructor(private readonly draft: Draft) {}

  /** The expression or type as it has to be spelled at `at`, without comments. */
  spell(node: ts.Node, at: ts.Node, usage: Usage = 'value'): string {
    const offset = node.getStart();
    const names = outerReferencesIn(node).map((name) => {
      const text = this.name(wantedAs(this.draft.code, name), at, isInType(name) ? 'type' : usage);
      const key = ts.isShorthandPropertyAssignment(name.parent) && text !== name.text ? `${name.text}: ` : '';
      return { start: name.getStart() - offset, end: name.end - offset, text: key + text };
    });
    const comments = commentsIn(node).map(({ pos, end }) => ({ start: pos - offset, end: end - offset, text: '' }));
    const text = applyEdits(node.getText(), [...names, ...comments]);
    if (collect(node, ts.isTemplateLiteral).length) return text;
    return text.replace(/,?\s*\n\s*(?=\??\.|[)\]])|(?<=[([])\s*\n\s*/g, '').replace(/\s*\n\s*/g, ' ');
  }

  name(wanted: Wanted, at: ts.Node, usage: Usage): string {
    return this.tryName(wanted, at, usage) ?? refuse(`${wanted.name} cannot be named in ${where(at)}.`);
  }

  tryName(wanted: Wanted, at: ts.Node, usage: Usage): string | undefined {
    const { code } = this.draft;
    const source = at.getSourceFile();
    const existing = existingName(code, wanted, at);
    const binding = existing === undefined ? undefined : inScope(code, existing, at)?.declarations?.[0];
    const needsValueImport = usage === 'value' && binding && ts.isTypeOnlyImportDeclaration(binding);
    if (existing !== undefined && !needsValueImport) return existing;
    const { origin } = wanted;
    const specifier = origin && origin.module !== source && specifierFor(code, origin, source.fileName);
    if (!specifier || (!origin.required && !ts.isExternalModule(source))) return undefined;
    if (needsValueImport) this.replaced.add(binding);
    const addition = this.additionFor(source, specifier, origin, existing);
    addition.typeOnly &&= usage === 'type';
    return addition.local;
  }

  /** The import to add for an export, which all who name it share. `local` is a name that it has in the file already. */
  private additionFor(
    source: ts.SourceFile,
    specifier: string,
    origin: NonNullable<Wanted['origin']>,
    local: string | undefined,
  ): Addition {
    const { exported, required } = origin;
    const additions = this.additions.get(source) ?? [];
    const planned = additions.find((other) => other.specifier === specifier && other.exported === exported);
    if (planned) return planned;
    const addition = {
      specifier,
      exported,
      required,
      local: local ?? this.freeLocalName(source, origin),
      typeOnly: true,
    };
    this.additions.set(source, [...additions, addition]);
    return addition;
  }

  private freeLocalName(source: ts.SourceFile, origin: NonNullable<Wanted['origin']>): string {
    const { code } = this.draft;
    const isDeclaredHere = (name: string, node: ts.Node): boolean =>
      !!inScope(code, name, node)?.declarations?.some((declaration) => declaration.getSourceFile() === source);
    const isTaken = (name: string): boolean =>
      !!this.additions.get(source)?.some(({ local }) => local === name) ||
      !!componentOf(source)?.hiddenNames.has(name) ||
      code.named(name, source).some((node) => isReference(node) || isDeclaredHere(name, node));
    return freeName([origin.name, qualifiedName(moduleWordOf(origin), origin.name)], (name) => !isTaken(name));
  }

  /** Imports a name that the caller has chosen, and knows to be free. */
  add(source: ts.SourceFile, specifier: string, exported: string, local: string): void {
    const origin = { name: local, exported, module: undefined, specifier, importer: source, required: false };
    this.additionFor(source, specifier, origin, local).typeOnly = false;
  }

  /** Imports an export that the file does not name yet, from a module that need not exist yet. */
  nameFrom(specifier: string, name: string, at: ts.Node, usage: Usage): string {
    const importer = at.getSourceFile();
    const origin = { name, exported: name, module: undefined, specifier, importer, required: false };
    const addition = this.additionFor(importer, specifier, origin, undefined);
    addition.typeOnly &&= usage === 'type';
    return addition.local;
  }

  /** Removes an import although its name stays in use. */
  drop(binding: ImportBinding): void {
    this.replaced.add(binding);
  }

  /** Tells that these names move into a module which their file imports, so that it loads what it did without them. */
  handOver(names: readonly ts.Identifier[]): void {
    this.handedOver.push(...names);
  }

  /** `text` is the file after the draft's other edits. */
  write(source: ts.SourceFile, text: string): void {
    const after = ts.createSourceFile(source.fileName, text, ts.ScriptTarget.Latest, true, scriptKindOf(source));
    const used = new Set([...outerReferencesIn(after).map((name) => name.text), ...implicitUsesIn(source)]);
    const isUsed = (name: string): boolean =>
      used.has(name) ||
      (isJavaScript(source) &&
        new RegExp(`\\{[^{}\\n]*\\b${name.replaceAll('$', '\\$')}\\b[^\\n]*\\} `).test(jsDocIn(text)));
    const wasUsed = (name: string): boolean => this.draft.code.named(name, source).some(isReference);
    const isDropped = (name: string): boolean => wasUsed(name) && !isUsed(name);
    const gone = (binding: ImportBinding): boolean => this.replaced.has(binding) || isDropped(binding.name?.text ?? '');
    const stillLoaded = this.handedOver.flatMap((name) => (name.getSourceFile() === source ? name.text : []));
    const marks = new TypeMarks(this.draft.code, source, after, stillLoaded);
    let additions = (this.additions.get(source) ?? []).filter(({ local }) => isUsed(local));
    for (const addition of additions) addition.typeOnly = marks.marksNew(addition.local, addition.typeOnly);
    const imports = source.statements.filter(ts.isImportDeclaration);
    const demoted = imports.flatMap((statement) => demotedIn(marks, statement, gone));
    additions.push(...demoted.map(asTypeImport));
    const leaves = (binding: ImportBinding): boolean => gone(binding) || demoted.includes(binding);
    const removed: ts.Statement[] = [];
    for (const statement of source.statements) {
      if (ts.isImportDeclaration(statement)) {
        const joining = additions.filter((addition) => canJoin(this.draft, addition, statement));
        additions = additions.filter((addition) => !joining.includes(addition));
        const kept = bindingsOf(statement).filter((binding) => !leaves(binding));
        const names = [...kept.map(({ name }) => name?.text ?? ''), ...joining.map(({ local }) => local)];
        if (names.some(isUsed) && marks.marksStatement(statement, names))
          makeImportType(this.draft, statement, kept, joining);
        else if (changeImport(this.draft, statement, bindingsOf(statement).filter(leaves), joining))
          removed.push(statement);
      } else if (isDropped(requiredName(statement) ?? '')) {
        removed.push(statement);
      }
    }
    rewriteHeader(this.draft, source, additions, removed);
  }
}

/** The names that have become types, in a statement that still imports a value or whose module has a statement for types. */
function demotedIn(
  marks: TypeMarks,
  statement: ts.ImportDeclaration,
  gone: (binding: ImportBinding) => boolean,
): ImportBinding[] {
  const kept = bindingsOf(statement).filter((binding) => !gone(binding));
  const nameOf = ({ name }: ImportBinding): string => name?.text ?? '';
  const isMarkedInPlace = marks.marksStatement(statement, kept.map(nameOf)) && !hasTypeImportBeside(statement);
  if (statement.attributes || isMarkedInPlace) return [];
  return kept.filter((binding) => !ts.isTypeOnlyImportDeclaration(binding) && marks.hasBecomeType(nameOf(binding)));
}

function hasTypeImportBeside({ moduleSpecifier, parent }: ts.ImportDeclaration): boolean {
  return parent.statements
    .filter(ts.isImportDeclaration)
    .some(
      (other) =>
        other.moduleSpecifier.getText() === moduleSpecifier.getText() &&
        other.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword,
    );
}

function asTypeImport(binding: ImportBinding): Addition {
  const { moduleSpecifier } = ts.findAncestor(binding, ts.isImportDeclaration) ?? {};
  return {
    specifier: (moduleSpecifier as ts.StringLiteral).text,
    exported: ts.isNamespaceImport(binding) ? '*' : importedName(binding),
    local: binding.name?.text ?? '',
    required: false,
    typeOnly: true,
  };
}

function jsDocIn(text: string): string {
  return text.match(/\/\*\*[^]*?\*\//g)?.join('\n') ?? '';
}

function canJoin(draft: Draft, addition: Addition, { moduleSpecifier, importClause }: ts.ImportDeclaration): boolean {
  const isSameModule = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === addition.specifier;
  return isSameModule && !!importClause && fitsClause(draft, addition, importClause);
}

function fitsClause({ code }: Draft, { exported, typeOnly }: Addition, clause: ts.ImportClause): boolean {
  const { name, namedBindings } = clause;
  const involvesNamespace = exported === '*' || (!!namedBindings && ts.isNamespaceImport(namedBindings));
  if (involvesNamespace) return false;
  if (clause.phaseModifier === ts.SyntaxKind.TypeKeyword) return typeOnly && exported !== 'default' && !!namedBindings;
  if (exported === 'default') return !typeOnly && !name;
  const source = clause.getSourceFile();
  const { types } = importHabitsOf(code, source);
  const keepsTypesApart = types === 'statement' || (types !== 'inline' && /^import type /m.test(source.text));
  return !typeOnly || !keepsTypesApart;
}

function requiredName(statement: ts.Statement): string | undefined {
  if (!ts.isVariableStatement(statement) || statement.modifiers) return undefined;
  const [only, second] = statement.declarationList.declarations;
  const call = only?.initializer;
  const requires = call && ts.isCallExpression(call) && call.expression.getText() === 'require';
  return requires && !second && ts.isIdentifier(only.name) ? only.name.text : undefined;
}
