import ts from 'typescript';
import { constructorOf, isParameterProperty, isStatic, type ClassNode } from '../../syntax/classes';
import { isFunction, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';
import { firstEarlyField } from '../hazards/construction';
import { helperCallsIn, ownerOf } from '../seams/call-structure';
import { fieldAssignedFrom } from '../seams/existing-members';
import { memberProblem } from '../seams/instance-member';
import { OBJECT_NAMES } from './names';

export type Holder = ts.ParameterDeclaration | ts.PropertyDeclaration;

/** A dependency object that code at some place can read. */
export interface ExistingObject {
  readonly holder: Holder;
  readonly reference: string;
}

/** The nearest dependency object that a node can read. */
export function objectAt(code: Code, node: ts.Node): ExistingObject | undefined {
  for (let fn = ts.findAncestor(node.parent, isFunction); fn; fn = ts.findAncestor(fn.parent, isFunction)) {
    const holder = contains(fn.body, node) ? objectParameterOf(fn) : undefined;
    const reference = holder && nameOf(holder);
    if (reference && inScope(code, reference, node)?.declarations?.includes(holder)) return { holder, reference };
  }
  const cls = ts.findAncestor(node.parent, ts.isClassLike);
  return cls && (instanceObjectAt(code, node, cls) ?? staticObjectAt(code, node, cls));
}

/** The same, or else the one object that every call of the private helper around the node could pass down. */
export function objectFor(code: Code, node: ts.Node, seen = new Set<ts.Node>()): ExistingObject | undefined {
  const near = objectAt(code, node);
  const helper = near ? undefined : ownerOf(node);
  if (!helper) return near;
  seen.add(helper);
  const calls = helperCallsIn(code, node.getSourceFile()).filter(
    (call) => call.helper === helper && !seen.has(call.caller ?? node),
  );
  const [first, ...others] = calls.map(({ name }) => objectFor(code, name, new Set(seen)));
  return first && others.every((other) => areAlike(first, other)) ? first : undefined;
}

/** Whether a member that one of two objects in a file gains is a member of the other too. */
export function areAlike({ holder }: ExistingObject, other: ExistingObject | undefined): boolean {
  const hasSameType =
    !!holder.type && ts.isTypeReferenceNode(holder.type) && holder.type.getText() === other?.holder.type?.getText();
  return holder === other?.holder || hasSameType;
}

function isNamedAsObject(declaration: ts.Node): boolean {
  return OBJECT_NAMES.includes(nameOf(declaration)?.replace(/^[#_]/, '') ?? '');
}

function objectParameterOf(fn: FunctionNode): ts.ParameterDeclaration | undefined {
  return parametersOf(fn).find((each) => isNamedAsObject(each) && !each.dotDotDotToken && !each.questionToken);
}

function objectFieldsOf(cls: ClassNode): ts.PropertyDeclaration[] {
  return cls.members.filter(ts.isPropertyDeclaration).filter((each) => isNamedAsObject(each) && each.initializer);
}

function instanceObjectAt(code: Code, node: ts.Node, cls: ClassNode): ExistingObject | undefined {
  const constructor = constructorOf(cls);
  const parameter = constructor && objectParameterOf(constructor);
  const stored = parameter && (isParameterProperty(parameter) ? parameter : fieldAssignedFrom(code, parameter, cls));
  const member = stored ?? objectFieldsOf(cls).find((field) => !isStatic(field));
  if (!member || memberProblem(code, node, cls)) return undefined;
  const early = firstEarlyField(code, cls, [node]);
  if (early && (stored || early.pos <= member.pos)) return undefined;
  return { holder: (stored ? parameter : member) as Holder, reference: `this.${nameOf(member)}` };
}

function staticObjectAt(code: Code, node: ts.Node, cls: ClassNode): ExistingObject | undefined {
  const holder = objectFieldsOf(cls).find((field) => isStatic(field) && field.end <= node.pos);
  const name = cls.name?.text;
  const isInScope = !!name && !!inScope(code, name, node)?.declarations?.includes(cls);
  return holder && isInScope ? { holder, reference: `${name}.${nameOf(holder)}` } : undefined;
}
