import ts from 'typescript';
import type { Code } from '../code/code';
import { refuse } from '../plan';
import { constructorOf, isStatic, type ClassNode } from '../syntax/classes';
import * as syntax from '../syntax/expressions';
import { bindsThis, holderOf, labelOf, type FunctionNode } from '../syntax/functions';
import { collect, where } from '../syntax/nodes';
import { Census, type Callers, type Change } from './census';

export type { Caller } from './census';

/** Sorts every use of a function into what the new parameter means for it. One that is not understood is a caveat. */
export function callersOfFunction(code: Code, fn: FunctionNode, change: Change): Callers {
  const holder = holderOf(fn) ?? refuse(`${labelOf(fn)} is a callback, so its caller decides what it is given.`);
  const census = new Census(code, fn, change);
  const target = syntax.isAssignment(holder) ? syntax.unwrap(holder.left) : holder;
  if (ts.isFunctionExpression(fn) && fn.name) census.mentions(fn);
  if (ts.isClassElement(target)) census.member(target);
  else if (ts.isObjectLiteralElement(target)) census.literalMember(target);
  else if (syntax.isAssignment(holder)) census.assigned(holder, fn);
  else census.mentions(holder);
  return census.result();
}

/** The same for a constructor, with the subclasses that inherit it and the `super(...)` of those that do not. */
export function callersOfConstructor(code: Code, cls: ClassNode, change: Change): Callers {
  refuseIfStoodInFor(code, cls, change);
  const census = new Census(code, cls, change);
  const inheritors = new Set([cls]);
  for (const each of inheritors) {
    const holder = holderOf(each);
    if (!holder || syntax.isAssignment(holder)) census.value(each);
    else census.mentions(holder);
    for (const mention of code.hierarchy.mentions(each)) census.value(mention);
    for (const subclass of code.hierarchy.subclasses(each)) {
      const constructor = constructorOf(subclass);
      if (!constructor) inheritors.add(subclass);
      for (const keyword of constructor ? collect(constructor, syntax.isSuper, bindsThis) : []) {
        if (syntax.invocationOf(keyword)) census.value(keyword);
      }
    }
  }
  for (const member of [...inheritors, ...code.hierarchy.ancestry(cls).classes].flatMap((each) => [...each.members])) {
    for (const self of code.syntax.thisesIn(member)) {
      const access = syntax.accessOn(self);
      const found = isStatic(member) ? self : access && syntax.keyOf(access) === 'constructor' ? access : undefined;
      if (found) census.value(found, !code.hierarchy.subclasses(member.parent as ClassNode).length);
    }
  }
  return census.result();
}

/** Where a subclass passes as `typeof Base`, the two constructors have to agree on each parameter. */
function refuseIfStoodInFor(code: Code, cls: ClassNode, { arity }: Change): void {
  const asType = code.hierarchy.mentions(cls).find(({ parent }) => ts.isTypeQueryNode(parent));
  const longer = asType && code.hierarchy.descendants(cls).find((each) => constructorOf(each)?.parameters[arity]);
  if (longer)
    refuse(
      `${labelOf(longer)} has a parameter of its own in that place, and may stand in for ${labelOf(cls)} in ${where(asType)}. Use a property instead.`,
    );
}
