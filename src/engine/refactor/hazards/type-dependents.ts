import ts from 'typescript';
import { isContainerType } from '../../known/questions/calls';
import { isPrivate, isPublic, isStatic, membersOf, type ClassNode } from '../../syntax/classes';
import { isInType, outer } from '../../syntax/expressions';
import { labelOf } from '../../syntax/functions';
import { contains, nameOf, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { declarationsNamed } from '../code/members';
import { refuse } from '../refusal';
import type { SignatureChange } from './caller-search';

/** A class that `implements` this one would have to grow the new member too. */
export function refuseIfImplemented(code: Code, cls: ClassNode): void {
  const implementer = code.hierarchy.mentions(cls).find(({ parent }) => {
    return ts.isHeritageClause(parent.parent) && parent.parent.token === ts.SyntaxKind.ImplementsKeyword;
  });
  if (implementer)
    refuse(
      `${where(implementer)} implements ${labelOf(cls)}, and would lack the new member.`,
      'Use a static seam instead.',
    );
}

/** The places whose types a new member of the class can upset. */
export function typeDependents(code: Code, cls: ClassNode, visibility: 'public' | 'private'): ts.Node[] {
  const descendants = code.hierarchy.descendants(cls);
  const types = code.hierarchy.mentions(cls).filter(isInType);
  const derived = types.filter(
    ({ parent }) => !ts.isTypeReferenceNode(parent) || (visibility === 'public' && isTransformed(parent)),
  );
  const standIns = types.length ? standInsFor(code, cls) : [];
  const importers = standIns.flatMap((node) => code.modules.importersOf(node.getSourceFile()));
  return [...descendants, ...derived, ...(standIns.length ? [...types, ...standIns, ...importers] : [])];
}

/**
 * The places that a method's new parameter can upset although they never name the method: wherever its owner passes for
 * a type that declares it. Refuses where such a type is in plain sight.
 */
export function contractDependents(code: Code, method: ts.Node, { arity, required }: SignatureChange): ts.Node[] {
  const owner = method.parent;
  const name = nameOf(method);
  if (!name || isPrivate(method) || !(ts.isClassLike(owner) || ts.isObjectLiteralExpression(owner))) return [];
  const takesMore = (declaration: ts.Node): boolean =>
    some(declaration, (node) => ts.isFunctionLike(node) && node.parameters.length > arity);
  const contracts = code
    .once(declarationsNamed, name)
    .filter(
      (each) =>
        (ts.isInterfaceDeclaration(each.parent) || ts.isTypeLiteralNode(each.parent)) && (required || takesMore(each)),
    );
  if (!contracts.length) return [];
  const { checker } = code;
  const classes = ts.isClassLike(owner) ? [owner, ...code.hierarchy.descendants(owner)] : [];
  const types = (classes.length ? classes : [owner]).map((each) => {
    const type = checker.getTypeAtLocation(each);
    return isStatic(method) ? checker.getTypeOfSymbol(type.symbol) : type;
  });
  const met = contracts.find(({ parent }) =>
    types.some((type) => checker.isTypeAssignableTo(type, checker.getTypeAtLocation(parent))),
  );
  if (met)
    refuse(
      `${name}() also fits the type in ${where(met)}, whose callers know no new argument.`,
      'Keep the signature, and use a seam.',
    );
  const variable = outer(owner).parent;
  const mentions = classes.length
    ? classes.flatMap((each) => code.hierarchy.mentions(each))
    : code.references.to(variable).nodes;
  return [...classes, ...contracts, ...mentions];
}

/** Whether the type is the operand of `keyof`, or of a generic that may map over its members. */
function isTransformed({ parent }: ts.Node): boolean {
  if (ts.isTypeOperatorNode(parent) || ts.isConditionalTypeNode(parent)) return true;
  return ts.isTypeReferenceNode(parent) && !isContainerType(parent.typeName.getText());
}

/**
 * Objects that might pass for the class today. Without a private member a class is only a shape, and whatever has that
 * shape has to spell each of its members somewhere: so the search starts from the rarest name.
 */
function standInsFor(code: Code, cls: ClassNode): ts.Node[] {
  const chain = [cls, ...code.hierarchy.ancestry(cls).classes];
  const members = (each: ClassNode): ts.NamedDeclaration[] =>
    membersOf(each).filter((member) => nameOf(member) && !isStatic(member));
  if (!chain.flatMap(members).every(isPublic)) return [];
  const required = members(cls).filter((member) => !(member as ts.PropertyDeclaration).questionToken);
  const family = code.hierarchy.family(cls);
  const declarers = required.map((member) =>
    code.once(declarationsNamed, nameOf(member) ?? '').filter((found) => !family.some((each) => contains(each, found))),
  );
  const hasAll = (candidate: ts.Node): boolean => {
    const type = code.checker.getTypeAtLocation(candidate);
    return required.every((member) => type.getProperty(nameOf(member) ?? ''));
  };
  const rarest = declarers.sort((a, b) => a.length - b.length)[0] ?? [];
  return rarest
    .map((member) => (ts.isParameter(member) ? member.parent.parent : member.parent))
    .flatMap((owner): ts.Node[] => (ts.isClassLike(owner) ? [owner, ...code.hierarchy.descendants(owner)] : [owner]))
    .filter(hasAll);
}
