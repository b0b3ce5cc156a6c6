import path from 'node:path';
import ts from 'typescript';
import { constructorOf } from '../../../syntax/classes';
import { isMemberAccess, isThis, outerReferencesIn, unwrap } from '../../../syntax/expressions';
import { overloadsOf } from '../../../syntax/functions';
import { hasModifier, isJavaScript, nameOf, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { reachProblem, wantedAs } from '../../code/origins';
import { statementOf } from '../../code/references';
import { rewiredAmong } from '../../hazards/replacement';
import { isEffectFree, loadsWithoutEffects } from '../../hazards/side-effects';
import type { Plan } from '../../plan';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { addExport } from '../../text/export-keyword';
import { unseenUser } from '../outsiders';
import { removeDeclarations, removeFromList, removeModifier } from '../removal';
import { retirementRisks } from './outside-risks';
import { remainingUses } from './remaining';
import { rootInstance, type RootInstance } from './root-instance';
import type { Singleton } from './singleton';

export function planRetirement(code: Code, singleton: Singleton): Omit<Plan, 'title'> {
  const { accessor, slot, label, owner } = singleton;
  const { accesses, leftovers } = remainingUses(code, singleton);
  const home = accessor.getSourceFile();
  if (!singleton.fn && !owner && accesses.every((access) => access.getSourceFile() === home)) {
    if (code.analysis.isCompositionRoot(home.fileName))
      refuse(`${label} is created in a composition root already.`, 'Pass it from there to the code that needs it.');
  }
  const unseen = unseenUser(code, owner ?? accessor, nameOf(owner ?? accessor) ?? label);
  if (unseen && !accesses.length)
    refuse(`${unseen} No composition root here could take it over.`, 'Add a reset hook instead.');
  const gone = [...new Set([accessor, ...(slot ? [slot] : []), ...leftovers])];
  const exports = gone.flatMap((declaration) => exportsOf(code, declaration));
  const roots = [...new Set(accesses.map((access) => access.getSourceFile()))].map((source) => {
    const own = accesses.filter((access) => access.getSourceFile() === source);
    return { access: own[0] as ts.Expression, instance: rootInstance(code, singleton, own) };
  });
  const toExport = unexportedClass(code, singleton);
  for (const { instance } of toExport ? [] : roots) {
    const problem = reachProblem(code, singleton.created, instance.statement);
    if (problem && !receiverOf(singleton, accesses[0])) {
      refuse(
        `${quote(singleton.created)} cannot be written in ${where(instance.statement)}: ${problem}.`,
        'Add a reset hook instead.',
      );
    }
  }
  return {
    caveats: [
      ...risksOf(
        code,
        singleton,
        roots.map(({ instance }) => instance),
      ),
      ...retirementRisks(code, singleton),
    ],
    edit(draft) {
      for (const { access, instance } of roots)
        instance.write(draft, creationAt(draft, singleton, access, instance.statement));
      if (toExport && roots.some(({ access }) => access.getSourceFile() !== home)) addExport(draft, toExport);
      for (const specifier of exports) {
        if (specifier.parent.elements.length > 1) removeFromList(draft, specifier.parent.elements, specifier);
        else draft.remove(specifier.parent.parent);
      }
      removeDeclarations(draft, [...gone.map(wholeDeclaration), ...publishConstructor(draft, singleton)]);
      draft.affect(code.modules.importersOf(home));
    },
  };
}

function wholeDeclaration(declaration: ts.Node): ts.Node {
  return ts.isVariableDeclaration(declaration) ? statementOf(declaration) : declaration;
}

/** The export lists, in the module and in barrels, that name something which is to go. */
function exportsOf(code: Code, declaration: ts.Node): ts.ExportSpecifier[] {
  if (ts.isClassElement(declaration)) return [];
  const name = nameOf(declaration) ?? '';
  const isShared =
    ts.isVariableDeclaration(declaration) && (declaration.parent as ts.VariableDeclarationList).declarations.length > 1;
  if (isShared) refuse(`${name} shares its declaration with other variables.`, 'Give it a statement of its own first.');
  const asDefault = code.named(name, declaration.getSourceFile()).find(({ parent }) => ts.isExportAssignment(parent));
  if (asDefault) refuse(`${name} is the default export in ${where(asDefault)}.`, 'Export and import it by name first.');
  const specifiers = code.named(name).flatMap(({ parent }) => (ts.isExportSpecifier(parent) ? parent : []));
  return [...new Set(specifiers)].filter((each) => code.references.declarationOf(each.name) === declaration);
}

function unexportedClass(code: Code, { cls, accessor, created }: Singleton): ts.ClassDeclaration | undefined {
  const home = accessor.getSourceFile();
  if (!cls || !ts.isClassDeclaration(cls) || cls.parent !== home || !ts.isExternalModule(home)) return undefined;
  return code.references.to(cls).exported || outerReferencesIn(created).length > 1 ? undefined : cls;
}

/** How the root names the class today, if `new` needs nothing else. */
function receiverOf({ owner, cls, created }: Singleton, access: ts.Expression | undefined): ts.Expression | undefined {
  const made = unwrap(created);
  const use = access && unwrap(ts.isCallExpression(access) ? access.expression : access);
  const plain = ts.isNewExpression(made) && !made.arguments?.length && !made.typeArguments;
  return plain && owner && owner === cls && use && isMemberAccess(use) ? use.expression : undefined;
}

function creationAt(draft: Draft, singleton: Singleton, access: ts.Expression, at: ts.Statement): string {
  const { code } = draft;
  const { created, cls } = singleton;
  const made = unwrap(created);
  if (!ts.isNewExpression(made) || !cls?.name) return draft.imports.spell(created, at);
  const receiver = receiverOf(singleton, access);
  if (receiver && code.hierarchy.classNamed(receiver) === cls) return `new ${receiver.getText()}()`;
  const wanted = wantedAs(
    code,
    isThis(made.expression) || !ts.isIdentifier(made.expression) ? cls.name : made.expression,
  );
  const module = cls.getSourceFile();
  const name = cls.name.text;
  const origin = wanted.origin ?? {
    name,
    exported: name,
    module,
    specifier: undefined,
    importer: module,
    required: false,
  };
  const spell = (node: ts.Node): string => draft.imports.spell(node, at);
  const types = made.typeArguments && !isJavaScript(at) ? `<${made.typeArguments.map(spell).join(', ')}>` : '';
  return `new ${draft.imports.name({ ...wanted, origin }, at, 'value')}${types}(${(made.arguments ?? []).map(spell).join(', ')})`;
}

/** Makes the constructor public. Returns it instead if being private was all that it was there for. */
export function publishConstructor(draft: Draft, { cls }: Pick<Singleton, 'cls'>): ts.Node[] {
  const constructor = cls && constructorOf(cls);
  const hidden = [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword];
  const kind = constructor && hidden.find((each) => hasModifier(constructor, each));
  if (!constructor || !kind) return [];
  if (!constructor.parameters.length && /^\{\s*\}$/.test(constructor.body.getText())) return [constructor];
  for (const each of [constructor, ...overloadsOf(constructor)]) {
    removeModifier(draft, each, kind);
    const keyword = each.getChildren().find((child) => child.kind === ts.SyntaxKind.ConstructorKeyword);
    if (keyword) draft.insert(each, keyword.getStart(), draft.style(cls).publicKeyword);
  }
  return [];
}

function risksOf(code: Code, singleton: Singleton, roots: readonly RootInstance[]): string[] {
  const { label } = singleton;
  const [first, second] = roots;
  return [
    first &&
      second &&
      `${where(first.statement)} and ${where(second.statement)} each get their own ${label}, which matters if they run in one process.`,
    timingRisk(code, singleton, roots),
    rewiredAmong(
      code,
      roots.map(({ statement }) => statement),
    ),
    ...roots.map(({ statement }) => cycleRisk(code, statement, label)),
    first && movedImportRisk(code, singleton, roots),
  ].flatMap((risk) => risk ?? []);
}

function timingRisk(code: Code, { created, lazy }: Singleton, roots: readonly RootInstance[]): string | undefined {
  const keepsMoment = lazy && roots.every(({ onTime }) => onTime);
  if (keepsMoment || isEffectFree(code, created)) return undefined;
  const when = roots[0] ? `would run in ${where(roots[0].statement)}` : 'would no longer run';
  return `${quote(created)} ${when}, and not ${lazy ? 'at the first access' : 'when its module loads'}. It runs code that can be noticed.`;
}

function cycleRisk(code: Code, statement: ts.Statement, label: string): string | undefined {
  const root = statement.getSourceFile();
  if (!code.modules.loadedBy(root).has(root)) return undefined;
  return `${where(statement)} is in an import cycle, so ${label} may be needed before it is created.`;
}

function movedImportRisk(code: Code, singleton: Singleton, roots: readonly RootInstance[]): string | undefined {
  const { accessor, created, owner, cls } = singleton;
  const home = accessor.getSourceFile();
  const needsOtherModules = outerReferencesIn(created).some(
    (name) => code.references.declarationOf(name)?.getSourceFile() !== home,
  );
  const barrels = owner ? [] : roots.flatMap(({ statement }) => barrelsOf(code, accessor, statement.getSourceFile()));
  const moved = [...(needsOtherModules || !cls ? [home] : []), ...barrels];
  const active = moved
    .flatMap((file) => [file, ...code.modules.loadedBy(file)])
    .find((file) => !loadsQuietly(code, file, singleton));
  return (
    active &&
    `Imports move to the root, which can change when ${path.posix.basename(active.fileName)} runs its top-level code.`
  );
}

/** The other modules through which the root imports the accessor, and which it may now stop loading. */
function barrelsOf(code: Code, accessor: ts.Node, root: ts.SourceFile): ts.SourceFile[] {
  const names = code.references.to(accessor).nodes.filter((node) => node.getSourceFile() === root);
  const modules = names.flatMap((node) => (ts.isIdentifier(node) && wantedAs(code, node).origin?.module) || []);
  return modules.filter((module) => module !== accessor.getSourceFile());
}

function loadsQuietly(code: Code, file: ts.SourceFile, { accessor }: Singleton): boolean {
  // The singleton's own creation is judged above.
  const isOnlyCreation = file.statements.every(
    (each) => each === statementOf(accessor) || ts.isImportDeclaration(each),
  );
  return isOnlyCreation || code.once(loadsWithoutEffects, file);
}
