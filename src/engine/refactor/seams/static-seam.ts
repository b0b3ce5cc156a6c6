import ts from 'typescript';
import { isStatic, memberAround } from '../../syntax/classes';
import { isInType } from '../../syntax/expressions';
import { contains, decoratorsOf, isJavaScript, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';
import { classSinks } from '../hazards/class-values';
import { listingAmong } from '../hazards/instances';
import { insertInto } from '../text/blocks';
import { freeName, isFreeMember } from '../text/names';
import { replaceableField } from './property-seam';
import { serve, type Seam, type SeamRequest } from './seam';

export type NamedClass = ts.ClassDeclaration & { readonly name: ts.Identifier };

/** A decorator may put another class behind the name, so such a class gets a module seam. */
export function canHoldStaticSeam(node: ts.Node): node is NamedClass {
  return ts.isClassDeclaration(node) && !!node.name && !decoratorsOf(node).length;
}

/** Whether a new static field would show nowhere. A CommonJS module's class may be its whole list of exports. */
export function takesStaticSeam(code: Code, node: ts.Node): node is NamedClass {
  if (!canHoldStaticSeam(node)) return false;
  const sinks = classSinks(code, node);
  const isFoundByPath = sinks.some(({ kind, node: place }) => kind === 'outside' && ts.isSourceFile(place));
  return !isFoundByPath && !listingAmong(sinks);
}

/** A replaceable static field. It is read through the class's name, so it does not matter what `this` is.
 * An object of dependencies is `readonly`, since a test replaces its members. */
export function openStaticSeam(request: SeamRequest, cls: NamedClass, modifier: '' | 'readonly ' = ''): Seam {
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
  return {
    host: cls.name,
    references: new Map(served.map((node) => [node, `${className}.${name}`])),
    unserved,
    callers: [],
    arity: 0,
    caveats: [],
    declare(draft, seamText) {
      draft.affect(mentions.filter((node) => isInType(node) && ts.isTypeQueryNode(node.parent)));
      const [first] = cls.members;
      const beside = !!first && ts.isPropertyDeclaration(first) && isStatic(first);
      const modifiers = isJavaScript(cls) ? 'static ' : `static ${modifier}`;
      insertInto(draft, cls, undefined, replaceableField(draft, cls, modifiers, name, seamText), !beside);
    },
  };
}
