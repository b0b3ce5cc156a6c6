import ts from 'typescript';
import type { Code } from '../../code/code';
import { usesOfMember } from '../../code/members';
import type { Target } from '../../plan';
import { attempt, refuse, Refused } from '../../refusal';
import { isPublic, isStatic, type ClassNode } from '../../../syntax/classes';
import { dottedName, invocationOf, isAssignment, isThis, outer, rootOf, unwrap } from '../../../syntax/expressions';
import { declaredName, functionOf, returnedBy, topStatementOf, type FunctionNode } from '../../../syntax/functions';
import { collect, contains, nameOf } from '../../../syntax/nodes';
import { declarationAt, declarationsBehind } from '../subjects';

/** One shared instance: where it is kept, how it is made, and what hands it out. */
export interface Singleton {
  /** What its users name: a static method, getter or field, a function, or a module's variable. */
  readonly accessor: ts.Declaration;
  /** Undefined where the accessor is the slot itself. */
  readonly fn: FunctionNode | undefined;
  /** The slot as the accessor spells it. */
  readonly slotName: string;
  /** Undefined for a slot that is not declared in the accessor's file, such as a member of `globalThis`. */
  readonly slot: ts.PropertyDeclaration | ts.VariableDeclaration | undefined;
  readonly created: ts.Expression;
  readonly lazy: boolean;
  /** The class that has the accessor as a static member. */
  readonly owner: ClassNode | undefined;
  /** The workspace class of the instance. */
  readonly cls: ClassNode | undefined;
  readonly label: string;
}

/** The singleton whose class, accessor or slot is under the cursor, or which the finding there reaches. */
export function singletonAt(target: Target): Singleton | undefined {
  const { code, dependency } = target;
  const reached = declarationsBehind(target, ['singleton', 'shared-instance', 'static-call']);
  const declaration = declarationAt(target.node);
  const inFile = (each: ts.Node): readonly Singleton[] => code.once(singletonsIn, each.getSourceFile());
  for (const each of reached) {
    const found = inFile(each).find(({ accessor }) => accessor === each);
    if (found) return found;
  }
  if (dependency?.finding?.kind === 'singleton') {
    refuse(
      `${dependency.label} is not kept in one static field or variable that its accessor returns: it may be keyed, or live in a closure. Move it into one first, or inject it.`,
    );
  }
  if (!ts.isClassLike(declaration) && !ts.isClassElement(declaration) && !isTopLevel(declaration)) return undefined;
  const all = inFile(declaration);
  return (
    all.find(({ accessor, slot }) => accessor === declaration || slot === declaration) ??
    all.find(({ cls }) => cls === declaration) ??
    all.find(({ owner }) => owner === declaration)
  );
}

export function singletonLabel(target: Target): string | undefined {
  const singleton = attempt(() => singletonAt(target));
  return singleton instanceof Refused ? target.dependency?.label : singleton?.label;
}

/** The places that name an accessor or a slot. */
export function usesOf(code: Code, declaration: ts.Node): readonly ts.Node[] {
  return ts.isClassElement(declaration)
    ? usesOfMember(code, declaration, () => true)
    : code.references.to(declaration).nodes;
}

function isTopLevel(node: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return (ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node)) && ts.isSourceFile(statement.parent);
}

function singletonsIn(code: Code, source: ts.SourceFile): Singleton[] {
  const candidates = source.statements.flatMap((statement): readonly ts.Declaration[] => {
    if (ts.isClassDeclaration(statement)) return statement.members.filter((each) => isStatic(each) && isPublic(each));
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isFunctionDeclaration(statement) ? [statement] : [];
  });
  const all = candidates.flatMap((candidate) => (nameOf(candidate) && read(code, candidate)) || []);
  // A slot that a function hands out is no singleton of its own.
  return all.filter(({ accessor }) => !all.some((other) => other.fn && other.slot === accessor));
}

function read(code: Code, accessor: ts.Declaration): Singleton | undefined {
  const fn = functionOf(accessor);
  const owner = ts.isClassLike(accessor.parent) ? accessor.parent : undefined;
  const result = fn && returnedSlot(fn);
  if (fn ? !result : !owner && !code.references.to(accessor).exported) return undefined;
  const declaration = result ? code.references.declarationOf(result) : accessor;
  if (fn && result && isLocalTo(code, result, fn)) return undefined;
  const slot = declaration && isSlot(declaration, accessor) ? declaration : undefined;
  const slotName = result?.getText() ?? `${owner ? `${declaredName(owner)}.` : ''}${nameOf(accessor)}`;
  const fills = fn ? collect(fn, isAssignment).filter(({ left }) => isSameSlot(left.getText(), slotName, owner)) : [];
  const created = fills[0]?.right ?? slot?.initializer;
  const made = created && unwrap(created);
  if (!made || !(ts.isNewExpression(made) || (fills.length && makesObject(code, made)))) return undefined;
  const callee = ts.isNewExpression(made) ? made.expression : undefined;
  const cls = callee && (isThis(callee) ? owner : code.hierarchy.classNamed(callee));
  const mayBeValue =
    !cls || (!fn && /^[A-Z][A-Z\d_]*$/.test(nameOf(accessor) ?? '') && nameOf(accessor) !== 'INSTANCE');
  if (mayBeValue && !fills.length && !isReported(code, accessor)) return undefined;
  const label = (cls && declaredName(cls)) ?? (owner && declaredName(owner)) ?? nameOf(accessor) ?? slotName;
  return { accessor, fn, slotName, slot, created, lazy: fills.length > 0, owner, cls, label };
}

/** The one variable or field that every `return` gives. */
function returnedSlot(fn: FunctionNode): ts.Expression | undefined {
  const slots = returnedBy(fn).map((each) => {
    const node = each && unwrap(each);
    const fills = node && ts.isBinaryExpression(node) && /^(\?\?=?|\|\|=?|=)$/.test(node.operatorToken.getText());
    return fills ? unwrap(node.left) : node;
  });
  const [first] = slots;
  if (!first || slots.some((each) => each?.getText() !== first.getText())) return undefined;
  const onThis = ts.isPropertyAccessExpression(first) && isThis(first.expression);
  return onThis || dottedName(first) ? first : undefined;
}

function isLocalTo(code: Code, expression: ts.Expression, fn: FunctionNode): boolean {
  const root = rootOf(expression);
  const declaration = isThis(root) ? undefined : code.references.localSymbolOf(root)?.declarations?.[0];
  return !!declaration && contains(fn, declaration) && !ts.isExpression(declaration);
}

function isSlot(node: ts.Node, accessor: ts.Node): node is ts.PropertyDeclaration | ts.VariableDeclaration {
  if (ts.isPropertyDeclaration(node)) return isStatic(node) && node.parent === accessor.parent;
  return ts.isVariableDeclaration(node) && topStatementOf(node).parent === accessor.getSourceFile();
}

function isSameSlot(a: string, b: string, owner: ClassNode | undefined): boolean {
  const named = (text: string): string => text.replace(/^this\./, `${owner && declaredName(owner)}.`);
  return named(a) === named(b);
}

function makesObject({ checker }: Code, made: ts.Expression): boolean {
  if (!ts.isCallExpression(made) && !ts.isObjectLiteralExpression(made) && !ts.isIdentifier(made)) return false;
  return !!(checker.getTypeAtLocation(made).flags & (ts.TypeFlags.Object | ts.TypeFlags.Any));
}

/** `new Map()` in a variable is a table, and `new Pool()` a singleton: detection knows which, and which constants are values. */
function isReported(code: Code, accessor: ts.Declaration): boolean {
  return usesOf(code, accessor).some((use) => {
    const start = (invocationOf(outer(use)) ?? use).getStart();
    return code.analysis
      .findingsIn(use.getSourceFile().fileName)
      .some(({ kind, expression }) => expression.start === start && /^(singleton|shared-instance)$/.test(kind));
  });
}
