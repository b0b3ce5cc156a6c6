import ts from 'typescript';
import type { Code } from '../code/code';
import { baseConstructorProblem } from '../hazards/construction';
import { receiverProblem } from '../hazards/receivers';
import {
  constructorOf,
  extendsClause,
  isStatic,
  memberAround,
  superStatement,
  type ClassNode,
} from '../../syntax/classes';
import { contains, where } from '../../syntax/nodes';

/** Why a node could not read a member that the class sets up when its own construction starts. */
export function memberProblem(code: Code, node: ts.Node, cls: ClassNode): string | undefined {
  const member = memberAround(node, cls);
  if (!member || isStatic(member)) return `${where(node)} is static, and has no instance`;
  const constructor = constructorOf(cls);
  if (constructor === member && extendsClause(cls) && node.pos < (superStatement(constructor)?.end ?? Infinity)) {
    return `${where(node)} runs before super() has returned`;
  }
  const inParameters = ts.isFunctionLike(member) && member.parameters.some((parameter) => contains(parameter, node));
  if (inParameters && constructor === member) return `${where(node)} is among the constructor's parameters`;
  return receiverProblem(code, node, cls) ?? baseConstructorProblem(code, node, cls);
}

/** The member after which fields end and methods begin. */
export function lastLeadingField(cls: ClassNode): ts.ClassElement | undefined {
  const firstOther = cls.members.findIndex((member) => !ts.isPropertyDeclaration(member) || isMethodLike(member));
  return cls.members.slice(0, firstOther < 0 ? undefined : firstOther).at(-1);
}

function isMethodLike({ initializer }: ts.PropertyDeclaration): boolean {
  return !!initializer && ts.isArrowFunction(initializer) && ts.isBlock(initializer.body);
}
