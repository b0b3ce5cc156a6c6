import ts from 'typescript';
import { isReference, referencesIn } from '../../../syntax/expressions';
import { boundNames } from '../../../syntax/top-level';
import type { ModuleRequest } from '../../code/file-index';
import { collect, nameOf } from '../../../syntax/nodes';
import { bindingsOf } from '../../code/modules';
import { importedName } from '../../code/references';
import { outlinesOf, WHOLE_MODULE, type Outline } from './outline';
import { compiledIn, type Trial } from './trial';

/** The names of one file whose types an edit has changed. */
interface Changes {
  readonly local: Set<string>;
  readonly exported: Set<string>;
}

const MENTION = /(typeof )?[\p{ID_Continue}$]+/gu;
/** A module's type is printed as its path, which hides a change inside it. */
const MODULE_TYPE = 'typeof import';

/**
 * Follows an edit from declaration to declaration. One has changed if its outline differs, or mentions a type that has
 * changed. A file is reached if it imports such a declaration. The search has no limit: it ends where the change does.
 */
export class ChangedDeclarations {
  private readonly files = new Map<ts.SourceFile, Changes>();
  /** The spellings of the changed declarations. Namesakes in other files only make the search wider. */
  private readonly spellings = new Set<string>();
  private readonly outlines = new Map<ts.Statement, Outline[]>();
  private readonly newOutlines = new Map<ts.Statement, Outline[]>();

  constructor(private readonly trial: Trial) {}

  /** Each file that is reached, with those of its names whose types have changed. */
  reachFrom(edited: readonly ts.SourceFile[]): Map<string, ReadonlySet<string>> {
    for (const source of edited) this.changesIn(source);
    for (let known = -1; known !== this.size();) {
      known = this.size();
      for (const [source, changes] of this.files) {
        this.compare(source, changes);
        this.passOn(source, changes);
      }
    }
    return new Map([...this.files].map(([{ fileName }, { local }]) => [fileName, local]));
  }

  private size(): number {
    const sizes = [...this.files.values()].map(({ local, exported }) => 1 + local.size + exported.size);
    return sizes.reduce((sum, size) => sum + size, this.spellings.size);
  }

  private changesIn(source: ts.SourceFile): Changes {
    const changes = this.files.get(source) ?? { local: new Set(), exported: new Set() };
    this.files.set(source, changes);
    return changes;
  }

  private compare(source: ts.SourceFile, changes: Changes): void {
    const edited = this.trial.after.file(source.fileName) ?? source;
    const before = this.suspectOutlines('before', source, edited, changes);
    const after = this.suspectOutlines('after', edited, source, changes);
    const changed = [
      ...before.filter((outline) => !after.some((other) => isSame(outline, other))),
      ...after.filter(
        (outline) => !before.some((other) => isSame(outline, other)) || this.mentionsChange(outline.text),
      ),
    ];
    for (const { name, spelling, exportedAs } of changed) {
      changes.local.add(name);
      this.spellings.add(spelling);
      if (exportedAs) changes.exported.add(exportedAs);
    }
    for (const { exportClause, moduleSpecifier } of source.statements.filter(ts.isExportDeclaration)) {
      if (!moduleSpecifier && exportClause) reexport(exportClause, changes.local, changes);
    }
  }

  /** Types are the expensive part, so only a statement that was edited or that names a change is asked for them. */
  private suspectOutlines(
    side: 'before' | 'after',
    source: ts.SourceFile,
    counterpart: ts.SourceFile,
    { local }: Changes,
  ): Outline[] {
    const unedited = new Set(counterpart.statements.map((statement) => statement.getFullText()));
    const mentions = [...local].flatMap((name) => this.trial.code.named(name, source)).filter(isReference);
    const isSuspect = (statement: ts.Statement): boolean =>
      !unedited.has(statement.getFullText()) || mentions.some(({ pos }) => statement.pos <= pos && pos < statement.end);
    const snapshot = side === 'before' ? this.trial.code.snapshot : this.trial.after;
    const known = side === 'before' ? this.outlines : this.newOutlines;
    return source.statements.filter(isSuspect).flatMap((statement) => {
      const checker = compiledIn(snapshot, source.fileName)?.program.getTypeChecker();
      const outlines = known.get(statement) ?? (checker ? outlinesOf(checker, statement) : []);
      known.set(statement, outlines);
      return outlines;
    });
  }

  private mentionsChange(text: string): boolean {
    return (text.match(MENTION) ?? []).some((mention) => mention === MODULE_TYPE || this.spellings.has(mention));
  }

  private passOn(source: ts.SourceFile, { local, exported }: Changes): void {
    const { modules, syntax, snapshot } = this.trial.code;
    for (const request of exported.size ? modules.requestsFor(source) : []) this.receive(request, exported);
    for (const name of this.changedGlobals(source, local)) {
      for (const user of syntax.filesNaming(name, snapshot)) this.changesIn(user).local.add(name);
    }
  }

  /** What a script or a `declare global` block declares is used without an import. */
  private changedGlobals(source: ts.SourceFile, local: ReadonlySet<string>): string[] {
    const { modules } = this.trial.code;
    const isLinked = modules.requestsIn(source).length > 0 || modules.requestsFor(source).length > 0;
    if (!ts.isExternalModule(source) && !isLinked) return [...local];
    const isTyped = (node: ts.Node): node is ts.VariableDeclaration | ts.TypeElement =>
      ts.isVariableDeclaration(node) || ts.isTypeElement(node);
    return source.statements
      .filter((statement) => statement.flags & ts.NodeFlags.GlobalAugmentation)
      .flatMap((block) => collect(block, isTyped))
      .filter((declaration) => this.mentionsChange(declaration.getText()))
      .flatMap((declaration) => nameOf(declaration) ?? []);
  }

  private receive({ node }: ModuleRequest, exported: ReadonlySet<string>): void {
    const importer = node.getSourceFile();
    if (ts.isExportDeclaration(node)) return reexport(node.exportClause, exported, this.changesIn(importer));
    if (!ts.isImportDeclaration(node)) {
      const changes = this.changesIn(importer);
      for (const name of receiversOf(node)) changes.local.add(name);
      return;
    }
    for (const binding of bindingsOf(node)) {
      const original = ts.isNamespaceImport(binding) ? WHOLE_MODULE : importedName(binding);
      const name = binding.name?.text;
      if (!name || !isAmong(original, exported)) continue;
      this.changesIn(importer).local.add(name);
      const isRenamed = name !== original && !this.spellings.has(`typeof ${name}`);
      if (isRenamed) this.spellings.add(name).add(`typeof ${name}`);
    }
  }
}

function isSame(a: Outline, b: Outline): boolean {
  return a.spelling === b.spelling && a.exportedAs === b.exportedAs && a.text === b.text;
}

function isAmong(name: string, changed: ReadonlySet<string>): boolean {
  return name === WHOLE_MODULE || changed.has(WHOLE_MODULE) || changed.has(name);
}

function reexport(clause: ts.NamedExportBindings | undefined, changed: ReadonlySet<string>, into: Changes): void {
  if (!clause) return changed.forEach((name) => into.exported.add(name));
  if (ts.isNamespaceExport(clause)) return void into.exported.add(clause.name.text);
  for (const { name, propertyName = name } of clause.elements) {
    if (isAmong(propertyName.text, changed)) into.exported.add(name.text);
  }
}

/** The names that stand for a required module. Any other statement that loads one is known by the names it mentions. */
function receiversOf(request: ts.ImportEqualsDeclaration | ts.CallExpression): string[] {
  if (ts.isImportEqualsDeclaration(request)) return [request.name.text];
  const statement = ts.findAncestor(request, ({ parent }) => ts.isSourceFile(parent)) ?? request;
  const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const names = variables.length ? variables.flatMap(({ name }) => boundNames(name)) : referencesIn(statement);
  return names.map(({ text }) => text);
}
