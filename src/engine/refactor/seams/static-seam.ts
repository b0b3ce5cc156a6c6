import ts from 'typescript';
import { listingOf } from '../hazards/instances';
import { isStatic, memberAround } from '../../syntax/classes';
import { isInType } from '../../syntax/expressions';
import { contains, decoratorsOf, where } from '../../syntax/nodes';
import { insertInto } from '../text/blocks';
import { freeName, isFreeMember } from '../text/names';
import { inScope } from '../code/origins';
import { serve, type Seam, type SeamRequest } from './seam';
import { replaceableField } from './property-seam';

export type NamedClass = ts.ClassDeclaration & { readonly name: ts.Identifier };

/** A decorator may put another class behind the name, so such a class gets a module seam. */
export function canHoldStaticSeam(node: ts.Node): node is NamedClass {
  return ts.isClassDeclaration(node) && !!node.name && !decoratorsOf(node).length;
}

/** A replaceable static field. It is read through the class's name, so it does not matter what `this` is. */
export function openStaticSeam(request: SeamRequest, cls: NamedClass): Seam {
  const { code } = request;
  const className = cls.name.text;
  const problemAt = (node: ts.Node): string | undefined => {
    const member = memberAround(node, cls);
    const inHeader = !member || [member.name, ...decoratorsOf(member)].some((part) => part && contains(part, node));
    if (inHeader || ts.findAncestor(node, (each) => (each === member ? 'quit' : ts.isDecorator(each)))) {
      return `${where(node)} is evaluated before the class has its fields`;
    }
    return inScope(code, className, node)?.declarations?.includes(cls)
      ? undefined
      : `another ${className} is in scope in ${where(node)}`;
  };
  const { served, unserved } = serve(request, problemAt, 'Move the expression into a method first.');
  const name = freeName(request.names, (candidate) => isFreeMember(code, candidate, cls, 'static'));
  const mentions = code.hierarchy.mentions(cls);
  const listing = listingOf(code, [
    ...mentions,
    ...cls.members.filter(isStatic).flatMap((member) => code.syntax.thisesIn(member)),
  ]);
  return {
    host: cls.name,
    references: new Map(served.map((node) => [node, `${className}.${name}`])),
    unserved,
    callers: [],
    arity: 0,
    caveats: listing
      ? [`${className} gets a static field, and its static members are listed in ${where(listing)}.`]
      : [],
    declare(draft, seamText) {
      draft.affect(mentions.filter((node) => isInType(node) && ts.isTypeQueryNode(node.parent)));
      const [first] = cls.members;
      const beside = !!first && ts.isPropertyDeclaration(first) && isStatic(first);
      insertInto(draft, cls, undefined, replaceableField(draft, cls, 'static ', name, seamText), !beside);
    },
  };
}
