import ts from 'typescript';
import type { Finding, Kind } from '../../../model/findings';
import { isPublic, isStatic, type ClassNode } from '../../../syntax/classes';
import { accessOn, invocationOf, isInvocation, isThis, lastName, unwrap } from '../../../syntax/expressions';
import { declaredName, functionOf } from '../../../syntax/functions';
import { nameOfFile } from '../../../syntax/names';
import { collect, contains, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Target } from '../../plan';
import { refuse } from '../../refusal';
import type { NamedClass } from '../../seams/static-seam';
import { declarationAt, declarationsBehind } from '../selection';
import { singletonsIn, usesOf, type Singleton } from '../singleton/singleton';
import { staticClassAt } from '../statics/static-class';

/** An object, or a table of them, that code gets by naming its accessor. */
export interface SharedObject {
  /** A static member, a function, a module's variable, or a default export. */
  readonly accessor: ts.Declaration;
  /** Whether its users call the accessor, and do not just read it. */
  readonly isCalled: boolean;
  /** The class that has the accessor as a static member. */
  readonly owner: ClassNode | undefined;
  /** The workspace class of the instance. */
  readonly cls: ClassNode | undefined;
  /** Undefined where it is keyed, or lives in a closure. */
  readonly singleton: Singleton | undefined;
  readonly label: string;
}

/** Finds an accessor again after its file has been edited. */
export interface Address {
  readonly file: string;
  readonly owner: string | undefined;
  /** Undefined for a default export. */
  readonly name: string | undefined;
}

const INSTANCE_KINDS: readonly Kind[] = ['singleton', 'shared-instance', 'module-state', 'registry', 'static-call'];

/** The global whose declaration is under the cursor, or which the finding there reaches. */
export function globalAt(target: Target): SharedObject | NamedClass | undefined {
  const { code, dependency } = target;
  const declaration = declarationAt(target.node);
  const candidates = dependency?.finding
    ? declarationsBehind(target, [...INSTANCE_KINDS, 'static-state'])
    : accessorsNear(code, declaration);
  const accessor = candidates.find((each) => isAccessor(code, each));
  return accessor ? sharedObjectOf(code, accessor) : staticClassAt(target);
}

export function addressOf({ accessor, owner }: SharedObject): Address {
  return { file: accessor.getSourceFile().fileName, owner: owner && nameOf(owner), name: nameOf(accessor) };
}

export function sharedObjectAt(code: Code, { file, owner, name }: Address): SharedObject {
  const source = code.snapshot.file(file);
  const isMeant = (each: ts.Declaration): boolean =>
    nameOf(each) === name && (ts.isClassLike(each.parent) ? nameOf(each.parent) : undefined) === owner;
  const accessor = source && declarationsIn(source).findLast(isMeant);
  return sharedObjectOf(code, accessor ?? refuse(`${name ?? 'The default export'} was lost on the way.`));
}

/** A module's variables, functions and default export, and the static members of its classes. */
export function declarationsIn(source: ts.SourceFile): ts.Declaration[] {
  return source.statements.flatMap((statement): readonly ts.Declaration[] => {
    if (ts.isClassDeclaration(statement)) return statement.members.filter(isStatic);
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    if (isDefaultExportOfName(statement)) return [];
    return ts.isFunctionDeclaration(statement) || ts.isExportAssignment(statement) ? [statement] : [];
  });
}

/** `export default db`, which only passes a name on. */
export function isDefaultExportOfName(node: ts.Node): node is ts.ExportAssignment & { expression: ts.Identifier } {
  return ts.isExportAssignment(node) && ts.isIdentifier(node.expression);
}

/** What a variable, a field or a default export starts as. */
export function valueOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  const hasValue = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  return hasValue ? declaration.initializer : undefined;
}

/** The findings whose expression starts with this use. */
export function findingsAt(code: Code, use: ts.Node): Finding[] {
  const start = use.getStart();
  return code.analysis.findingsIn(use.getSourceFile().fileName).filter(({ expression }) => expression.start === start);
}

function accessorsNear(code: Code, declaration: ts.Node): ts.Declaration[] {
  const all = declarationsIn(declaration.getSourceFile());
  if (ts.isClassLike(declaration)) {
    const own = all.filter(({ parent }) => parent === declaration);
    return [...own, ...all.filter((each) => classMadeIn(code, each) === declaration)];
  }
  const own = all.filter((each) => each === declaration);
  const handingOut = own.length ? singletonsIn(code, declaration.getSourceFile()) : [];
  return [...handingOut.flatMap(({ slot, accessor }) => (slot === declaration ? accessor : [])), ...own];
}

/** A member is either an accessor or a plain static method, so the first use that is reported as one of them settles it. */
function firstKindOf(code: Code, member: ts.Declaration, kinds: readonly Kind[]): Kind | undefined {
  for (const use of usesOf(code, member)) {
    const kind = kinds.find((each) => findingsAt(code, use).some((finding) => finding.kind === each));
    if (kind) return kind;
  }
  return undefined;
}

function isAccessor(code: Code, declaration: ts.Declaration): boolean {
  if (!declarationsIn(declaration.getSourceFile()).includes(declaration) || !isPublic(declaration)) return false;
  if (singletonWith(code, declaration)) return true;
  const isReportedAs = (...kinds: readonly Kind[]): boolean =>
    usesOf(code, declaration).some((use) => findingsAt(code, use).some(({ kind }) => kinds.includes(kind)));
  if (ts.isClassElement(declaration))
    return firstKindOf(code, declaration, ['singleton', 'static-call']) === 'singleton';
  if (functionOf(declaration)) return isReportedAs('singleton', 'registry');
  const value = valueOf(declaration);
  if (!value) return ts.isVariableDeclaration(declaration) && isReportedAs('shared-instance');
  return isInvocation(unwrap(value)) && isReportedAs(...INSTANCE_KINDS);
}

function singletonWith(code: Code, accessor: ts.Node): Singleton | undefined {
  return code.once(singletonsIn, accessor.getSourceFile()).find((each) => each.accessor === accessor);
}

function sharedObjectOf(code: Code, accessor: ts.Declaration): SharedObject {
  const owner = ts.isClassLike(accessor.parent) ? accessor.parent : undefined;
  const singleton = singletonWith(code, accessor);
  const cls = singleton?.cls ?? classMadeIn(code, accessor);
  const isCalled = functionOf(accessor)
    ? !ts.isGetAccessor(accessor)
    : usesOf(code, accessor).some((use) => invocationOf(use) && !accessOn(use));
  const isVariable = ts.isVariableDeclaration(accessor) && !isCalled;
  const named = isVariable ? accessor : (owner ?? cls ?? accessor);
  const label = declaredName(named) ?? nameOf(named) ?? nameOfFile(accessor.getSourceFile().fileName);
  return { accessor, isCalled, owner, cls, singleton, label };
}

/** The first class of the workspace that a declaration constructs, where it is no class itself. */
function classMadeIn(code: Code, declaration: ts.Declaration): ClassNode | undefined {
  const classes = collect(declaration, ts.isNewExpression).flatMap(({ expression }) => {
    if (isThis(expression)) return ts.findAncestor(declaration, ts.isClassLike) ?? [];
    return (lastName(expression) && code.hierarchy.classNamed(expression)) || [];
  });
  return classes.find((cls) => code.owns(cls) && !contains(declaration, cls));
}
