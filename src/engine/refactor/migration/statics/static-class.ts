import ts from 'typescript';
import type { Code } from '../../code/code';
import { subclassAt } from '../../code/hierarchy';
import { isNeverAssigned } from '../../code/writes';
import { isEffectFree } from '../../hazards/side-effects';
import type { Target } from '../../plan';
import { refuse } from '../../refusal';
import { constructorOf, extendsClause, isStatic } from '../../../syntax/classes';
import { invocationOf, isInType, isThis, unwrap } from '../../../syntax/expressions';
import { parametersOf, thisesIn } from '../../../syntax/functions';
import { decoratorsOf, hasModifier, nameOf, quote, some, where } from '../../../syntax/nodes';
import type { NamedClass } from '../../seams/static-seam';
import { declarationAt, declarationsBehind } from '../selection';
import { startsWithFreezing } from '../../../known/questions/built-in-types';

/** A class of static members, split into those that become instance members and the constants that stay. */
export interface StaticClass {
  readonly cls: NamedClass;
  readonly name: string;
  readonly moved: readonly ts.ClassElement[];
  /** It becomes the constructor. */
  readonly block: ts.ClassStaticBlockDeclaration | undefined;
}

/** The class under the cursor, or behind the finding there, if it has no instance members. */
export function staticClassAt(target: Target): NamedClass | undefined {
  const candidates = [
    declarationAt(target.node),
    ...declarationsBehind(target, ['static-call', 'static-state', 'registry']),
  ];
  return candidates.find((node): node is NamedClass => {
    if (!ts.isClassDeclaration(node) || !node.name || hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
    const members = node.members.filter(
      (each) => !ts.isConstructorDeclaration(each) && !ts.isSemicolonClassElement(each),
    );
    return members.length > 0 && members.every(isStatic) && !constructorOf(node)?.parameters.length;
  });
}

export function readStaticClass(code: Code, cls: NamedClass): StaticClass {
  const name = cls.name.text;
  const instead = 'Inject the class itself into its users instead.';
  const [decorator] = [cls, ...cls.members].flatMap(decoratorsOf);
  if (decorator) refuse(`${quote(decorator)} in ${where(decorator)} may rely on static members.`, instead);
  const relative = extendsClause(cls) ?? code.hierarchy.mentions(cls).find(subclassAt);
  if (relative)
    refuse(`${name} shares its static members with a class by inheritance, in ${where(relative)}.`, instead);
  const made = [...code.hierarchy.mentions(cls), ...cls.members.flatMap(thisesIn)].find(invocationOf);
  if (made) refuse(`${name} is constructed in ${where(made)}, and that object would get state of its own.`, instead);
  const typed = code.hierarchy
    .mentions(cls)
    .find((node) => isInType(node) && !ts.findAncestor(node, ts.isTypeQueryNode));
  if (typed)
    refuse(
      `${where(typed)} uses ${name} as a type, which is empty today and would gain members.`,
      `Write \`typeof ${name}\` there first.`,
    );
  const statics = cls.members.filter(isStatic);
  const [block, secondBlock] = statics.filter(ts.isClassStaticBlockDeclaration);
  const named = statics.filter((member) => !ts.isClassStaticBlockDeclaration(member));
  const odd = named.find((member) => !member.name || !ts.isMemberName(member.name) || hasOwnThis(member));
  if (odd)
    refuse(
      `The member in ${where(odd)} has a computed name or a \`this\` of its own.`,
      'Make it a plain method first.',
    );
  const moved = named.filter((member) => !isConstant(code, member));
  if (!moved.length) refuse(`${name} has only constants, which need no instance.`, 'Use them as they are.');
  const late =
    block && named.find((each) => ts.isPropertyDeclaration(each) && each.initializer && each.pos > block.pos);
  const disorder = secondBlock ?? late;
  if (disorder) {
    refuse(
      `${where(disorder)} runs after a static block, and a constructor runs after all fields.`,
      'Put one block below the fields first.',
    );
  }
  return { cls, name, moved, block };
}

function hasOwnThis(member: ts.ClassElement): boolean {
  if (ts.isMethodDeclaration(member)) return parametersOf(member).length < member.parameters.length;
  const value = ts.isPropertyDeclaration(member) && member.initializer && unwrap(member.initializer);
  return !!value && ts.isFunctionExpression(value) && thisesIn(value).length > 0;
}

/** A value that no instance could want its own copy of. */
function isConstant(code: Code, member: ts.ClassElement): boolean {
  if (!ts.isPropertyDeclaration(member) || !member.initializer) return false;
  const meantSo = hasModifier(member, ts.SyntaxKind.ReadonlyKeyword) || /^#?[A-Z][A-Z\d_]*$/.test(nameOf(member) ?? '');
  if (!meantSo || some(member.initializer, isThis) || !isEffectFree(code, member.initializer)) return false;
  const type = code.checker.getTypeAtLocation(member.initializer);
  const isPrimitive = (type.isUnion() ? type.types : [type]).every(
    ({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.Any)),
  );
  const text = member.initializer.getText();
  const isStatelessPattern = /^\/.*\/[^gy]*$/.test(text);
  const isFrozen = /\bas const$/.test(text) || startsWithFreezing(text) || isStatelessPattern;
  const needsState = some(member.initializer, (node) => {
    const other = ts.isPropertyAccessExpression(node) ? code.references.declarationOf(node) : undefined;
    return !!other && other !== member && other.parent === member.parent && !isConstant(code, other as ts.ClassElement);
  });
  return (isPrimitive || isFrozen) && !needsState && isNeverAssigned(code, member);
}
