import ts from 'typescript';
import { isParameterProperty, isStatic } from '../../syntax/classes';
import { accessOn, isMemberAccess, isThis, isUndefined, isWriteTarget, keyOf, unwrap } from '../../syntax/expressions';
import { isFunction, labelOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, nameOf, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { Flow } from '../code/flow/flow';
import { writesTo } from '../code/members';
import { isNeverAssigned } from '../code/writes';
import { callersOf } from '../hazards/callers';
import { isEscape, lists } from '../hazards/escapes';
import { instanceRisks } from '../hazards/instances';
import { testWatching } from '../hazards/replacement';
import { refuse } from '../refusal';
import { fieldAssignedFrom } from '../seams/existing-members';
import { objectAt, type ExistingObject, type Holder } from './existing-object';

const INSTEAD = 'Use a parameter of its own instead.';

/** All that has to gain a member for the object to have it. */
export interface Sources {
  readonly literals: Set<ts.ObjectLiteralExpression>;
  /** The parameters and fields that it passes through. */
  readonly holders: Set<Holder | ts.VariableDeclaration>;
  readonly caveats: string[];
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

/** The members that code reads from the literals. Refuses if something would notice one more. */
export function keysReadFrom(code: Code, literals: readonly ts.ObjectLiteralExpression[]): string[] {
  const flow = new Flow(code);
  for (const literal of literals) flow.from(literal);
  const sinks = flow.run();
  const accesses = sinks.flatMap(({ kind, nested, node }) => (kind === 'member' && !nested && accessOn(node)) || []);
  const witness =
    sinks.find((sink) => lists(sink) || isEscape(sink))?.node ?? accesses.find((access) => keyOf(access) === undefined);
  if (witness) refuse(`${where(witness)} may notice that the object has another member.`, INSTEAD);
  return accesses.flatMap((access) => keyOf(access) ?? []);
}

function valuesOf(code: Code, holder: Holder | ts.VariableDeclaration, caveats: string[]): ts.Expression[] {
  const own = holder.initializer ? [holder.initializer] : [];
  const [write] = reassignmentsOf(code, holder);
  if (write)
    refuse(`${nameOf(holder)} is replaced in ${where(write)}, by an object that would lack the member.`, INSTEAD);
  guardInstances(code, holder);
  if (!ts.isParameter(holder)) return own;
  const fn = holder.parent as FunctionNode;
  const index = parametersOf(fn).indexOf(holder);
  const search = callersOf(code, fn, { arity: index, required: false, exists: true });
  const isPassedInApplication = search.callers.some(
    (caller) =>
      caller.kind === 'call' &&
      caller.given[index] &&
      !code.isTest(caller.node) &&
      !contains(holder.getSourceFile(), caller.node),
  );
  const watcher = isPassedInApplication
    ? testWatching(code, ts.isConstructorDeclaration(fn) ? fn.parent : fn)
    : undefined;
  caveats.push(...search.caveats, ...(watcher ? [watcher] : []));
  const passed = search.callers.flatMap((caller) =>
    caller.kind === 'call'
      ? caller.given.slice(index, index + 1)
      : refuse(`${where(caller.node)} passes something else as ${nameOf(holder)}.`, INSTEAD),
  );
  return [...own, ...passed];
}

/** An object in a field shows wherever its instance is serialised or compared, unless the field is `#private`. */
function guardInstances(code: Code, holder: Holder | ts.VariableDeclaration): void {
  const cls = ts.isConstructorDeclaration(holder.parent) ? holder.parent.parent : holder.parent;
  if (!ts.isClassLike(cls) || isStatic(holder)) return;
  const field = ts.isParameter(holder) && !isParameterProperty(holder) ? fieldAssignedFrom(code, holder, cls) : holder;
  const { listed, foreign } = code.once(instanceRisks, cls);
  if (field && foreign) refuse(`More code of ${labelOf(cls)} would need the object, but ${foreign}.`, INSTEAD);
  if (field && listed && !nameOf(field)?.startsWith('#'))
    refuse(`${labelOf(cls)} would show the new member, since ${listed}.`, INSTEAD);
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
