import ts from 'typescript';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { isInMarkup } from '../../syntax/components';
import * as syntax from '../../syntax/expressions';
import { bindsThis, labelOf, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { collect, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { refuse } from '../refusal';
import { CallerSearch, type Callers, type SignatureChange } from './caller-search';
import { ownClassValuesIn } from './class-values';

export type { Caller } from './caller-search';

/** Sorts every use of a function into what the new parameter means for it. One that is not understood is a caveat. */
export function callersOfFunction(code: Code, fn: FunctionNode, change: SignatureChange): Callers {
  const named = namingNodeOf(fn) ?? refuse(`${labelOf(fn)} is a callback, so its caller decides what it is given.`);
  const search = new CallerSearch(code, fn, change);
  const target = syntax.isAssignment(named) ? syntax.unwrap(named.left) : named;
  if (ts.isFunctionExpression(fn) && fn.name) search.mentions(fn);
  // The compiler takes every method for both kinds of element, so only its parent tells them apart.
  if (ts.isObjectLiteralElement(target) && ts.isObjectLiteralExpression(target.parent)) search.literalMember(target);
  else if (ts.isClassElement(target)) search.member(target);
  else if (syntax.isAssignment(named)) search.assigned(named, fn);
  else search.mentions(named);
  return editable(search.result(), change);
}

/** The same for a constructor, with the subclasses that inherit it and the `super(...)` of those that do not. */
export function callersOfConstructor(code: Code, cls: ClassNode, change: SignatureChange): Callers {
  refuseIfStoodInFor(code, cls, change);
  const search = new CallerSearch(code, cls, change);
  const inheritors = new Set([cls]);
  for (const each of inheritors) {
    const named = namingNodeOf(each);
    if (!named || syntax.isAssignment(named)) search.value(each);
    else search.mentions(named);
    for (const mention of code.hierarchy.mentions(each)) search.value(mention);
    for (const subclass of code.hierarchy.subclasses(each)) {
      const constructor = constructorOf(subclass);
      if (!constructor) inheritors.add(subclass);
      else for (const keyword of superCallsIn(constructor)) search.value(keyword);
    }
  }
  for (const member of [...inheritors, ...code.hierarchy.ancestry(cls).classes].flatMap((each) => [...each.members])) {
    const candidates = [member.parent as ClassNode, ...code.hierarchy.descendants(member.parent as ClassNode)];
    const isSameConstructor = candidates.every((each) => inheritors.has(each));
    for (const self of ownClassValuesIn(code, member)) search.value(self, isSameConstructor);
  }
  return editable(search.result(), change);
}

/** Markup sees other names than a script does, and quotes in its own way, so its calls stay as they are. */
function editable(found: Callers, { required }: SignatureChange): Callers {
  const fixed = found.callers.find(({ node, kind }) => isInMarkup(node) && (required || kind !== 'call'));
  if (fixed)
    refuse(
      `The markup in ${where(fixed.node)} calls it, and cannot pass it anything new.`,
      required ? 'Keep a default instead.' : 'Use a static seam instead.',
    );
  return found;
}

export function callersOf(code: Code, fn: FunctionNode, change: SignatureChange): Callers {
  return ts.isConstructorDeclaration(fn)
    ? callersOfConstructor(code, fn.parent, change)
    : callersOfFunction(code, fn, change);
}

function superCallsIn(constructor: FunctionNode): ts.Node[] {
  return collect(constructor, syntax.isSuper, bindsThis).filter((keyword) => syntax.invocationOf(keyword));
}

/** Where a subclass passes as `typeof Base`, the two constructors have to agree on each parameter. */
function refuseIfStoodInFor(code: Code, cls: ClassNode, { arity }: SignatureChange): void {
  const asType = code.hierarchy.mentions(cls).find(({ parent }) => ts.isTypeQueryNode(parent));
  const longer = asType && code.hierarchy.descendants(cls).find((each) => constructorOf(each)?.parameters[arity]);
  if (longer)
    refuse(
      `${labelOf(longer)} has a parameter of its own in that place, and may stand in for ${labelOf(cls)} in ${where(asType)}.`,
      'Use a property instead.',
    );
}
