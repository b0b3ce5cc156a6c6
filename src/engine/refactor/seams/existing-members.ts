import ts from 'typescript';
import {
  constructorOf,
  isParameterProperty,
  isPrivate,
  isStatic,
  membersOf,
  type ClassNode,
} from '../../syntax/classes';
import { isAssignment, isThis, isWriteTarget } from '../../syntax/expressions';
import { functionOf } from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { writesTo } from '../code/members';
import { firstWriteTo } from '../code/writes';
import type { Form } from '../dependency/form';
import { firstEarlyField, membersRunBy } from '../hazards/construction';
import { instanceRisks } from '../hazards/instances';
import { isFreeMember } from '../text/names';
import type { ExistingSeam } from './existing-seams';
import { injectedThrough } from './injected-parameter';
import { memberProblem } from './instance-member';

type MemberSeam = Omit<ExistingSeam, 'reference'>;

/** The instance members, of the class or its bases, that have this form injected and that a node can read. */
export function membersAt(code: Code, node: ts.Node, cls: ClassNode, form: Form): ExistingSeam[] {
  const found = [cls, ...code.hierarchy.ancestry(cls).classes].flatMap((owner) => {
    const seams = [...storedParameters(code, owner, form, owner === cls), ...replaceableProperties(code, owner, form)];
    return seams.map((seam) => ({ seam, owner }));
  });
  if (!found.length || memberProblem(code, node, cls)) return [];
  return found
    .filter(({ seam, owner }) => isSetBefore(code, seam, owner, cls, node) && keepsItsValue(code, seam, owner, cls))
    .map(({ seam }) => ({ ...seam, reference: `this.${nameOf(seam.declaration) ?? ''}` }));
}

function storedParameters(code: Code, owner: ClassNode, form: Form, mayPromote: boolean): MemberSeam[] {
  return (constructorOf(owner)?.parameters ?? []).flatMap((parameter): MemberSeam[] => {
    const injected = injectedThrough(code, parameter, form);
    if (!injected) return [];
    const member = isParameterProperty(parameter) ? parameter : fieldAssignedFrom(code, parameter, owner);
    const promoted = !member && mayPromote && canPromote(code, parameter, owner);
    return member || promoted
      ? [{ technique: 'constructor', declaration: member ?? parameter, promoted, ...injected }]
      : [];
  });
}

function replaceableProperties(code: Code, owner: ClassNode, form: Form): MemberSeam[] {
  return owner.members
    .filter((member) => !isStatic(member) && isReplaceable(member, form))
    .map((declaration) => ({ technique: 'property', declaration, ...replacedIn(code, declaration) }));
}

/** Whether `owner` has filled the member by the time that a node of `cls` runs. */
function isSetBefore(code: Code, seam: MemberSeam, owner: ClassNode, cls: ClassNode, node: ts.Node): boolean {
  const { technique, declaration } = seam;
  const earlyField = owner === cls ? firstEarlyField(code, cls, [node]) : undefined;
  if (technique === 'property') return !earlyField || earlyField.pos >= declaration.pos;
  const mayPrecedeAssignment = !ts.isParameter(declaration) && contains(constructorOf(owner) ?? declaration, node);
  return !earlyField && !mayPrecedeAssignment;
}

/** Whether `this.name` in `cls` is this member, and only tests put anything else into it. */
function keepsItsValue(code: Code, { technique, declaration }: MemberSeam, owner: ClassNode, cls: ClassNode): boolean {
  const name = nameOf(declaration) ?? '';
  if (owner !== cls && name.startsWith('#')) return false;
  const redeclares = (other: ClassNode): boolean =>
    other !== owner && membersOf(other).some((member) => nameOf(member) === name);
  if (code.hierarchy.family(cls).some(redeclares)) return false;
  const isAssignedInConstructor = technique === 'constructor' && !ts.isParameter(declaration);
  const writes = writesTo(code, declaration).filter((write) => !code.isTest(write));
  return writes.length <= (isAssignedInConstructor ? 1 : 0);
}

/** The field that the constructor fills from a parameter before it does anything else. */
export function fieldAssignedFrom(
  code: Code,
  parameter: ts.ParameterDeclaration,
  owner: ClassNode,
): ts.Node | undefined {
  for (const { left, right } of leadingCopies(code, owner)) {
    if (!ts.isPropertyAccessExpression(left) || !isThis(left.expression) || right.text !== nameOf(parameter)) continue;
    const field = owner.members.find((member) => nameOf(member) === left.name.text) ?? left;
    const isReassignedFirst = code.references
      .to(parameter)
      .nodes.some((use) => use.pos < right.pos && isAssignedTo(use));
    return ts.isAccessor(field) || isReassignedFirst ? undefined : field;
  }
  return undefined;
}

/** The assignments of plain names that a constructor makes before any of its class's other code can run. */
function* leadingCopies(code: Code, owner: ClassNode): Generator<{ left: ts.Expression; right: ts.Identifier }> {
  for (const statement of constructorOf(owner)?.body.statements ?? []) {
    const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (expression && isAssignment(expression) && ts.isIdentifier(expression.right)) {
      yield { left: expression.left, right: expression.right };
    } else if (some(statement, ts.isReturnStatement, ts.isFunctionLike) || mayRunOwnCode(code, owner, statement)) {
      return;
    }
  }
}

function mayRunOwnCode(code: Code, cls: ClassNode, statement: ts.Statement): boolean {
  const { anything, names } = membersRunBy(code, cls, [statement]);
  const members = code.hierarchy.family(cls).flatMap((each) => [...each.members]);
  return anything || members.some((member) => functionOf(member) && names.has(nameOf(member) ?? ''));
}

export function isAssignedTo(use: ts.Node): boolean {
  return isAssignment(use.parent) && use.parent.left === use;
}

function canPromote(code: Code, parameter: ts.ParameterDeclaration, cls: ClassNode): boolean {
  if (
    isJavaScript(cls) ||
    code.optionsAt(cls).erasableSyntaxOnly ||
    code.references.to(parameter).nodes.some(isWriteTarget)
  )
    return false;
  const { listed, foreign } = code.once(instanceRisks, cls);
  return !listed && !foreign && isFreeMember(code, nameOf(parameter) ?? '', cls, 'instance');
}

export function isReplaceable(member: ts.Node, form: Form): member is ts.PropertyDeclaration {
  if (!ts.isPropertyDeclaration(member) || !member.initializer || isPrivate(member)) return false;
  return !hasModifier(member, ts.SyntaxKind.ReadonlyKeyword) && form.isSpelledBy(member.initializer);
}

export function replacedIn(code: Code, declaration: ts.Declaration): { caveat?: string } {
  const write = firstWriteTo(code, declaration);
  return write ? { caveat: `${where(write)} replaces ${nameOf(declaration)}, and that will now apply here too.` } : {};
}
