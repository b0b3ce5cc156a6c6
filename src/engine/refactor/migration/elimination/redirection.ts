import ts from 'typescript';
import { invocationOf, isReference } from '../../../syntax/expressions';
import { functionOf } from '../../../syntax/functions';
import { nameOf, where } from '../../../syntax/nodes';
import type { ImportBinding } from '../../code/modules';
import { replaceUse } from '../../dependency/narrowing';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { freeName, pascal } from '../../text/names';
import { quoted } from '../../text/style';
import { removeAllFromList, removeDeclarations } from '../removal';
import { publishConstructor } from '../singleton/retirement';
import { isOnLateImport, lateImportsOf } from './late-imports';
import { keepsNames, type Move } from './move';
import { spiesOn } from './patches';
import { rootSpecifier } from './root-file';
import { isDefaultExportOfName } from './shared-object';

/** Points every use outside the parts at the root's module. */
export function redirectUses(draft: Draft, move: Move): void {
  const { parts, names, holder } = move;
  const locals = new LocalNames(draft, move);
  for (const call of lateImportsOf(draft.code, parts, move.shared.label)) redirectLateImport(draft, move, call);
  for (const [part, name] of names) {
    for (const use of parts
      .usesOf(part)
      .filter((each) => !parts.has(each) && !isOnLateImport(draft.code, part, each))) {
      respell(draft, move, part, use, (exported) => locals.of(exported, part, use));
    }
    for (const { object, key } of spiesOn(draft.code, part)) {
      if (ts.isGetAccessor(part))
        refuse(`${where(key)} replaces a getter, which becomes a function.`, 'Have that code inject a fake first.');
      draft.replace(object, locals.of(holder, part, object));
      draft.replace(key, quoted(name, draft.style(key)));
    }
  }
}

function redirectLateImport(draft: Draft, move: Move, call: ts.CallExpression): void {
  const [literal = call] = call.arguments;
  if (!keepsNames(move)) {
    refuse(
      `${where(call)} loads ${move.shared.label} by a name that would change.`,
      'Import it at the top there first.',
    );
  }
  const specifier = rootSpecifier(draft.code, move.root, move.shared.accessor.getSourceFile(), call.getSourceFile());
  draft.replace(literal, quoted(specifier, draft.style(call)));
}

/** Rewrites one use of a part. `localName` says what an export of the root is called there. */
export function respell(
  draft: Draft,
  { shared, names, patched, holder, keeping }: Move,
  part: ts.Declaration,
  use: ts.Node,
  localName: (exported: string) => string,
): void {
  const name = names.get(part) ?? '';
  const reference = patched.has(part) ? `${localName(holder)}.${name}` : localName(name);
  const becomesCall = keeping === 'lazy' ? !shared.isCalled : keeping === 'as-it-is' && ts.isGetAccessor(part);
  const losesCall = keeping === 'constant' && shared.isCalled;
  const replaced = (losesCall && invocationOf(use)) || use;
  const text = becomesCall ? `${reference}()` : reference;
  // An edit that changes nothing still makes the draft look at the file's imports.
  if (ts.isIdentifier(replaced) && replaced.text === text) draft.insert(replaced, replaced.end, '');
  else replaceUse(draft, replaced as ts.Expression, text);
}

/** Takes the parts out of their module, and out of every list of exports. The class can be constructed afterwards. */
export function removeParts(draft: Draft, { shared, parts }: Move): void {
  const { code } = draft;
  const home = shared.accessor.getSourceFile();
  const isPart = (name: ts.Node): boolean => {
    const declaration = code.references.declarationOf(name);
    return !!declaration && parts.declarations.has(declaration);
  };
  const exporters = [...parts.declarations].flatMap((part) =>
    ts.isClassElement(part) ? [] : code.references.to(part).exports,
  );
  const statements = [...new Set(exporters.map(({ source }) => source))].flatMap((source) => [...source.statements]);
  const gone: ts.Node[] = statements.filter((each) => isDefaultExportOfName(each) && isPart(each.expression));
  for (const { exportClause: list } of statements.filter(ts.isExportDeclaration)) {
    if (!list || !ts.isNamedExports(list)) continue;
    const lost = list.elements.filter(({ name }) => isPart(name));
    if (lost.length && lost.length === list.elements.length) gone.push(list.parent);
    else removeAllFromList(draft, list.elements, lost);
  }
  const all = [...parts.nodes(), ...gone, ...publishConstructor(draft, shared)];
  for (const source of new Set(all.map((node) => node.getSourceFile()))) {
    removeDeclarations(
      draft,
      all.filter((node) => node.getSourceFile() === source),
    );
  }
  draft.affect(code.modules.importersOf(home));
}

/** What each file calls the root's exports. It keeps the name under which it imported the global, where that still fits. */
class LocalNames {
  private readonly chosen = new Map<string, string>();

  constructor(
    private readonly draft: Draft,
    private readonly move: Move,
  ) {}

  of(exported: string, part: ts.Declaration, use: ts.Node): string {
    const { draft, move } = this;
    const source = use.getSourceFile();
    const binding = this.importBehind(use);
    if (binding && !ts.isClassElement(part) && !ts.isNamespaceImport(binding)) draft.imports.drop(binding);
    if (source === move.root) return exported;
    const key = `${exported} ${source.fileName}`;
    const local = this.chosen.get(key) ?? this.choose(exported, part, source, binding);
    this.chosen.set(key, local);
    const home = move.shared.accessor.getSourceFile();
    draft.imports.add(source, rootSpecifier(draft.code, move.root, home, source), exported, local);
    return local;
  }

  private choose(
    exported: string,
    part: ts.Declaration,
    source: ts.SourceFile,
    binding: ImportBinding | undefined,
  ): string {
    const { keeping, shared, patched, parts } = this.move;
    const keepsMeaning =
      !patched.has(part) && (keeping === 'as-it-is' || (keeping === 'lazy') === !!functionOf(shared.accessor));
    const former =
      keepsMeaning && binding && !ts.isNamespaceImport(binding) && !ts.isClassElement(part) && nameOf(binding);
    if (former) return former;
    const { code } = this.draft;
    const staysInUse = (node: ts.Node): boolean =>
      isReference(node) &&
      !parts.has(node) &&
      !parts.usesOf(part).includes(node) &&
      !ts.isExportAssignment(node.parent);
    const isDeclared = (node: ts.Node): boolean => ts.isIdentifier(node) && !parts.has(node) && declaresVariable(node);
    const isFree = (name: string): boolean =>
      !code.named(name, source).some((node) => staysInUse(node) || isDeclared(node));
    return freeName([exported, `root${pascal(exported)}`], isFree);
  }

  private importBehind(use: ts.Node): ImportBinding | undefined {
    const declaration = ts.isIdentifier(use)
      ? this.draft.code.references.localSymbolOf(use)?.declarations?.[0]
      : undefined;
    if (!declaration) return undefined;
    return ts.isImportClause(declaration) || ts.isImportSpecifier(declaration) || ts.isNamespaceImport(declaration)
      ? declaration
      : undefined;
  }
}

function declaresVariable(name: ts.Identifier): boolean {
  const { parent } = name;
  const declares =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent) ||
    ts.isClassDeclaration(parent);
  return declares && parent.name === name;
}
