import ts from 'typescript';
import { isPresentObject } from '../../../../known/questions/harmless';
import { isStatic } from '../../../../syntax/classes';
import { keyOf, type MemberAccess } from '../../../../syntax/expressions';
import { isFunction } from '../../../../syntax/functions';
import { nameOf } from '../../../../syntax/nodes';
import { invoke } from './calls';
import { evaluate } from './expressions';
import type { Rehearsal } from './rehearsal';
import { isMissing, UNDEFINED, UNKNOWN, unproved } from './values';
import type { ClassValue, FunctionValue, ObjectValue, Scope, Value } from './values';

export function keyIn(run: Rehearsal, access: MemberAccess, scope: Scope): string | undefined {
  if (ts.isElementAccessExpression(access)) evaluate(run, access.argumentExpression, scope);
  return keyOf(access);
}

/** `key` is undefined where it is computed. */
export function readMember(run: Rehearsal, owner: Value, key: string | undefined, at: ts.Node): Value {
  if (owner.kind === 'library') return memberOfLibrary(owner.name, key, at);
  if (isMissing(owner) !== false) unproved(at);
  if (owner.kind !== 'object' && owner.kind !== 'class') return UNKNOWN;
  if (key === undefined) return classesOf(owner).length ? unproved(at) : UNKNOWN;
  const own = holdersOf(owner).find(({ members }) => members.has(key));
  if (own) return own.members.get(key) ?? UNKNOWN;
  const method = methodOf(owner, key, (member) => !ts.isSetAccessor(member));
  if (method) return ts.isGetAccessor(method.node) ? invoke(run, method, owner, [], at) : method;
  return mayHaveUnlisted(owner, key) ? UNKNOWN : UNDEFINED;
}

export function writeMember(run: Rehearsal, owner: Value, key: string | undefined, value: Value, at: ts.Node): void {
  if (key === undefined || (owner.kind !== 'object' && owner.kind !== 'class')) unproved(at);
  const setter = methodOf(owner, key, ts.isSetAccessor);
  if (setter) invoke(run, setter, owner, [value], at);
  else if (methodOf(owner, key, ts.isGetAccessor) || run.frozen.has(owner)) unproved(at);
  else run.store(owner.members, key, value);
}

/** A name without a dot is a global that is known to exist, or an import. */
function memberOfLibrary(name: string, key: string | undefined, at: ts.Node): Value {
  if (name.includes('.') && !isPresentObject(name)) unproved(at);
  return key === undefined ? UNKNOWN : { kind: 'library', name: `${name}.${key}` };
}

function mayHaveUnlisted(owner: ObjectValue | ClassValue, key: string): boolean {
  return owner.kind === 'class' || !!owner.isOpen || !!owner.builtIn || key in {};
}

/** The class of an instance, or the class itself, and then its bases. */
function classesOf(owner: Value | undefined): ClassValue[] {
  if (owner?.kind === 'object') return classesOf(owner.cls);
  return owner?.kind === 'class' ? [owner, ...classesOf(owner.base)] : [];
}

function holdersOf(owner: ObjectValue | ClassValue): (ObjectValue | ClassValue)[] {
  return owner.kind === 'class' ? classesOf(owner) : [owner];
}

function methodOf(owner: Value, key: string, isWanted: (member: ts.Node) => boolean): FunctionValue | undefined {
  for (const { node: cls, scope } of classesOf(owner)) {
    const node = cls.members.find(
      (each) =>
        nameOf(each) === key && isFunction(each) && isStatic(each) === (owner.kind === 'class') && isWanted(each),
    );
    if (node && isFunction(node)) return { kind: 'function', node, scope };
  }
  return undefined;
}
