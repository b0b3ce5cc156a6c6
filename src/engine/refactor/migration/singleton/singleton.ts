import ts from 'typescript';
import { readAccessor, type Accessor } from '../../code/accessor';
import type { Code } from '../../code/code';
import { usesOfMember } from '../../code/members';
import type { Target } from '../../plan';
import { attempt, refuse, Refused } from '../../refusal';
import { isPublic, isStatic, type ClassNode } from '../../../syntax/classes';
import { dottedName, invocationOf, isThis, outer, unwrap } from '../../../syntax/expressions';
import { declaredName, functionOf, topStatementOf, type FunctionNode } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';
import { declarationAt, declarationsBehind } from '../selection';

/** One shared instance: where it is kept, how it is made, and what hands it out. */
export interface Singleton {
  /** What its users name: a static method, getter or field, a function, or a module's variable. */
  readonly accessor: ts.Declaration;
  /** Undefined where the accessor is the slot itself. */
  readonly fn: FunctionNode | undefined;
  /** What `fn` does. */
  readonly reading: Accessor | undefined;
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

type Storage = Pick<Singleton, 'reading' | 'slot' | 'slotName' | 'created' | 'lazy'>;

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
      `${dependency.label} is not kept in one static field or variable that its accessor returns: it may be keyed, or live in a closure.`,
      'Move it into one first, or inject it.',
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

export function singletonsIn(code: Code, source: ts.SourceFile): Singleton[] {
  const candidates = source.statements.flatMap((statement): readonly ts.Declaration[] => {
    if (ts.isClassDeclaration(statement)) return statement.members.filter((each) => isStatic(each) && isPublic(each));
    if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
    return ts.isFunctionDeclaration(statement) ? [statement] : [];
  });
  const all = candidates.flatMap((candidate) => (nameOf(candidate) && singletonBehind(code, candidate)) || []);
  // A slot that a function hands out is no singleton of its own.
  return all.filter(({ accessor }) => !all.some((other) => other.fn && other.slot === accessor));
}

function singletonBehind(code: Code, accessor: ts.Declaration): Singleton | undefined {
  const owner = ts.isClassLike(accessor.parent) ? accessor.parent : undefined;
  const fn = functionOf(accessor);
  const storage = fn ? storageBehind(code, fn, accessor) : ownStorage(code, accessor, owner);
  if (!storage || !makesInstance(code, storage)) return undefined;
  const cls = classOf(code, storage.created, owner);
  const mayBeValue = !cls || (!fn && isNamedAsConstant(accessor));
  if (mayBeValue && !storage.lazy && !isReported(code, accessor)) return undefined;
  const [label = storage.slotName] = [cls, owner, accessor].flatMap((each) => (each && declaredName(each)) ?? []);
  return { ...storage, accessor, fn, owner, cls, label };
}

function storageBehind(code: Code, fn: FunctionNode, accessor: ts.Declaration): Storage | undefined {
  const reading = readAccessor(code, fn);
  if (!reading || !isNamedPlace(reading.slot)) return undefined;
  const declaration = code.references.declarationOf(reading.slot);
  const slot = declaration && isSlot(declaration, accessor) ? declaration : undefined;
  const created = reading.created ?? slot?.initializer;
  return created && { reading, slot, slotName: reading.slot.getText(), created, lazy: !!reading.created };
}

/** For a public static field or an exported variable, which is its own slot. */
function ownStorage(code: Code, slot: ts.Declaration, owner: ClassNode | undefined): Storage | undefined {
  if (!isSlot(slot, slot) || !slot.initializer || (!owner && !code.references.to(slot).exported)) return undefined;
  const slotName = `${owner ? `${declaredName(owner)}.` : ''}${nameOf(slot)}`;
  return { reading: undefined, slot, slotName, created: slot.initializer, lazy: false };
}

function isNamedPlace(slot: ts.Expression): boolean {
  return (ts.isPropertyAccessExpression(slot) && isThis(slot.expression)) || !!dottedName(slot);
}

function isNamedAsConstant(accessor: ts.Declaration): boolean {
  const name = nameOf(accessor) ?? '';
  return /^[A-Z][A-Z\d_]*$/.test(name) && name !== 'INSTANCE';
}

function classOf(code: Code, created: ts.Expression, owner: ClassNode | undefined): ClassNode | undefined {
  const made = unwrap(created);
  if (!ts.isNewExpression(made)) return undefined;
  return isThis(made.expression) ? owner : code.hierarchy.classNamed(made.expression);
}

function isSlot(node: ts.Node, accessor: ts.Node): node is ts.PropertyDeclaration | ts.VariableDeclaration {
  if (ts.isPropertyDeclaration(node)) return isStatic(node) && node.parent === accessor.parent;
  return ts.isVariableDeclaration(node) && topStatementOf(node).parent === accessor.getSourceFile();
}

function makesInstance({ checker }: Code, { created, lazy }: Storage): boolean {
  const made = unwrap(created);
  if (ts.isNewExpression(made)) return true;
  if (!lazy) return false;
  if (!ts.isCallExpression(made) && !ts.isObjectLiteralExpression(made) && !ts.isIdentifier(made)) return false;
  return !!(checker.getTypeAtLocation(made).flags & (ts.TypeFlags.Object | ts.TypeFlags.Any));
}

/** `new Map()` in a variable is a table, and `new Pool()` a singleton: detection knows which, and which constants are values. */
function isReported(code: Code, accessor: ts.Declaration): boolean {
  return usesOf(code, accessor).some((use) => {
    const start = (invocationOf(outer(use)) ?? use).getStart();
    return code.analysis
      .findingsIn(use.getSourceFile().fileName)
      .some(
        ({ kind, expression }) => expression.start === start && (kind === 'singleton' || kind === 'shared-instance'),
      );
  });
}
