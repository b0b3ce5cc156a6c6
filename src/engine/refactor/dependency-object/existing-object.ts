import ts from 'typescript';
import { constructorOf, isParameterProperty, isStatic, type ClassNode } from '../../syntax/classes';
import { isMemberAccess, isThis, isUndefined, isWriteTarget, unwrap } from '../../syntax/expressions';
import { isFunction, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, nameOf, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { writesTo } from '../code/members';
import { inScope } from '../code/origins';
import { isNeverAssigned } from '../code/writes';
import { callersOf } from '../hazards/callers';
import { firstEarlyField } from '../hazards/construction';
import { refuse } from '../refusal';
import { helperCallsIn, ownerOf } from '../seams/call-structure';
import { fieldAssignedFrom } from '../seams/existing-members';
import { memberProblem } from '../seams/instance-member';
import { OBJECT_NAMES } from './names';

const INSTEAD = 'Use a parameter of its own instead.';

type Holder = ts.ParameterDeclaration | ts.PropertyDeclaration;

/** A dependency object that code at some place can read. */
export interface ExistingObject {
  readonly holder: Holder;
  readonly reference: string;
}

/** All that has to gain a member for the object to have it. */
export interface Sources {
  readonly literals: Set<ts.ObjectLiteralExpression>;
  /** The parameters and fields that it passes through. */
  readonly holders: Set<Holder | ts.VariableDeclaration>;
  readonly caveats: string[];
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

/** Follows the object back to every literal that it can come from. Refuses if it may come from anywhere else. */
export function sourcesOf(code: Code, { holder }: ExistingObject): Sources {
  const sources: Sources = { literals: new Set(), holders: new Set([holder]), caveats: [] };
  for (const each of sources.holders) {
    for (const twin of holdersOfSameType(code, each)) sources.holders.add(twin);
    for (const value of valuesOf(code, each, sources.caveats)) {
      const node = unwrap(value);
      if (ts.isObjectLiteralExpression(node)) sources.literals.add(node);
      else if (!isUndefined(node)) sources.holders.add(holderBehind(code, node));
    }
  }
  return sources;
}

/** What else is declared with the object's type needs the new member too. */
function holdersOfSameType(code: Code, { type }: Holder | ts.VariableDeclaration): (Holder | ts.VariableDeclaration)[] {
  const declaration =
    type && ts.isTypeReferenceNode(type) ? code.references.symbolOf(type.typeName)?.declarations?.[0] : undefined;
  const mentions = declaration && code.owns(declaration) ? code.references.to(declaration).nodes : [];
  return mentions
    .map(({ parent }) => parent.parent)
    .filter((each): each is Holder | ts.VariableDeclaration =>
      ts.isParameter(each)
        ? isFunction(each.parent)
        : (ts.isVariableDeclaration(each) || ts.isPropertyDeclaration(each)) && !!each.initializer,
    );
}

function valuesOf(code: Code, holder: Holder | ts.VariableDeclaration, caveats: string[]): ts.Expression[] {
  const own = holder.initializer ? [holder.initializer] : [];
  const [write] = reassignmentsOf(code, holder);
  if (write)
    refuse(`${nameOf(holder)} is replaced in ${where(write)}, by an object that would lack the member.`, INSTEAD);
  if (!ts.isParameter(holder)) return own;
  const fn = holder.parent as FunctionNode;
  const index = parametersOf(fn).indexOf(holder);
  const search = callersOf(code, fn, { arity: index, required: false, exists: true });
  caveats.push(...search.caveats);
  const passed = search.callers.flatMap((caller) =>
    caller.kind === 'call'
      ? caller.given.slice(index, index + 1)
      : refuse(`${where(caller.node)} passes something else as ${nameOf(holder)}.`, INSTEAD),
  );
  return [...own, ...passed];
}

function reassignmentsOf(code: Code, holder: Holder | ts.VariableDeclaration): ts.Node[] {
  if (ts.isVariableDeclaration(holder)) return isNeverAssigned(code, holder) && holder.initializer ? [] : [holder];
  if (ts.isPropertyDeclaration(holder)) return writesTo(code, holder);
  const own = code.references.to(holder).nodes.filter(isWriteTarget);
  const cls = holder.parent.parent;
  if (!ts.isConstructorDeclaration(holder.parent) || !ts.isClassLike(cls)) return own;
  if (isParameterProperty(holder)) return [...own, ...writesTo(code, holder)];
  const field = fieldAssignedFrom(code, holder, cls);
  return [...own, ...(field ? writesTo(code, field).slice(1) : [])];
}

function holderBehind(code: Code, node: ts.Expression): Holder | ts.VariableDeclaration {
  const isOwnMember = isMemberAccess(node) && isThis(node.expression);
  const passedOn = isOwnMember ? objectAt(code, node) : undefined;
  if (passedOn?.reference === node.getText()) return passedOn.holder;
  const declaration = ts.isIdentifier(node) ? code.references.declarationOf(node) : undefined;
  const isHolder =
    declaration &&
    (ts.isVariableDeclaration(declaration) || (ts.isParameter(declaration) && isFunction(declaration.parent)));
  if (isHolder && code.owns(declaration)) return declaration;
  return refuse(`${where(node)} passes an object that cannot be given another member.`, INSTEAD);
}
