import ts from 'typescript';
import { isPublic } from '../../syntax/classes';
import { accessOn, invocationOf, rootOf } from '../../syntax/expressions';
import { thisesIn } from '../../syntax/functions';
import type { Code } from '../code/code';
import { reachProblem } from '../code/origins';
import type { Form } from '../dependency/form';
import { sameExpression } from '../dependency/matching';
import { declaredType } from '../dependency/narrowing';
import { lastsIn } from '../dependency/page-object';
import type { Dependency } from '../dependency/select';
import { findingOn } from '../dependency/site';
import { ownerForms, pickedType } from '../dependency/value-forms';
import { copyRisk } from '../hazards/stability';
import { attempt, refuse } from '../refusal';

/** How one dependency is held in a dependency object. */
export interface MemberForm {
  readonly form: Form;
  /** Whether the default fetches the value at each use, because a copy might not stay right. */
  readonly isGetter: boolean;
}

/** Where the object's members get their values. */
export interface Literals {
  /** What evaluates each of them. */
  readonly hosts: readonly ts.Node[];
  /** The scopes in which they are written. */
  readonly scopes: readonly ts.Node[];
}

/** A copy where that stays right, or else a wrapper or a getter. */
export function memberFormOf(code: Code, dependency: Dependency, { hosts, scopes }: Literals): MemberForm {
  const canBeCalled = (form: Form): boolean =>
    !form.eager || form.shape === 'function' || keepsItsReceiver(code, form.source, form.uses);
  const forms = dependency.forms().filter(canBeCalled);
  const form =
    forms.find((each) => !each.eager || lastsIn(each, hosts) || staysRight(code, each.source, hosts)) ??
    refuse(`${dependency.label} cannot be a member.`);
  const problem = scopes.map((scope) => reachProblem(code, form.source, scope)).find(Boolean);
  if (problem) refuse(`${dependency.label} cannot be written in a default: ${problem}.`);
  // `localStorage` says more than a wrapper of its `getItem` would.
  const owner = forms.find((each) => each.eager && each.shape === 'owner' && isStorage(code, each.source));
  if (form.shape === 'function' && owner) return { form: owner, isGetter: true };
  if (form.shape !== 'provider') return { form: narrowedToUses(code, form), isGetter: false };
  // What was a call stays one, and what was a name becomes a getter.
  if (ts.isCallExpression(form.source))
    return { form: accessorItself(code, form, form.source, hosts) ?? form, isGetter: false };
  const value = forms.find((each) => each.eager && each.source === form.source);
  return { form: value ? narrowedToUses(code, value) : form, isGetter: !!value };
}

/** No literal is an instance of a class with private members, so a fake needs a type with only the members in use. */
function narrowedToUses(code: Code, form: Form): Form {
  if (form.shape !== 'value') return form;
  const members = declaredType(code, form.source).getProperties();
  if (members.every(({ declarations = [] }) => declarations.every(isPublic))) return form;
  const picked = pickedType(code, form.source, form.uses);
  return picked.keys ? { ...form, ...picked } : form;
}

/** `getSettings`, in place of `() => getSettings()`. */
function accessorItself(
  code: Code,
  provider: Form,
  call: ts.CallExpression,
  hosts: readonly ts.Node[],
): Form | undefined {
  const { expression: callee } = call;
  if (!ts.isIdentifier(callee) || call.arguments.length || call.typeArguments) return undefined;
  if (!keepsItsReceiver(code, callee, [callee]) || !staysRight(code, callee, hosts)) return undefined;
  return {
    ...provider,
    names: [callee.text, ...provider.names],
    type: (draft, at) => `typeof ${draft.imports.spell(callee, at, 'type')}`,
    initializer: (draft, at) => draft.imports.spell(callee, at),
    isSpelledBy: (value) => sameExpression(code, value, callee) || provider.isSpelledBy(value),
  };
}

/**
 * Where a test may replace the functions of a module that is imported whole, the module is one member. It shows each
 * replacement, as a wrapper for each function would. A library is left as it is, so that a bundler can drop its other parts.
 * A registry is one member too, in place of a provider for each of several lookups.
 */
export function withWholeModules(code: Code, members: readonly MemberForm[], { hosts }: Literals): MemberForm[] {
  return members.flatMap((member) => {
    const module = ownerOf(member.form);
    const kin = members.filter(({ form }) => module && ownerOf(form)?.text === module.text);
    const isFetchedLate = kin.some(({ form, isGetter }) => isGetter || !form.eager);
    const isRegistry = kin.length > 1 && kin.every(({ form }) => form.shape === 'provider');
    if (!module || !isFetchedLate || !(isRegistry || isWholeModule(code, module)) || !staysRight(code, module, hosts))
      return member;
    if (member !== kin[0]) return [];
    const [whole] = ownerForms(
      code,
      module,
      kin.flatMap(({ form }) => form.uses.map(rootOf)),
    );
    return { form: whole, isGetter: false };
  });
}

/** The name that each use starts with, if the form stands for more than that name. */
function ownerOf({ selected, uses, source }: Form): ts.Identifier | undefined {
  const root = rootOf(selected);
  const isShared =
    ts.isIdentifier(root) && uses.every((use) => rootOf(use).getText() === root.text && !!accessOn(rootOf(use)));
  return isShared && root !== source ? root : undefined;
}

function isWholeModule(code: Code, name: ts.Identifier): boolean {
  const binding = code.references.localSymbolOf(name)?.declarations?.[0];
  if (!binding || !ts.isNamespaceImport(binding)) return false;
  const module = code.references.declarationOf(name);
  return findingOn(code, name)?.group === 'host' || (!!module && code.owns(module));
}

function isStorage(code: Code, source: ts.Expression): boolean {
  return ts.isIdentifier(source) && findingOn(code, source)?.group === 'storage';
}

function staysRight(code: Code, source: ts.Expression, hosts: readonly ts.Node[]): boolean {
  return !hosts.some((host) => attempt(() => copyRisk(code, source, host)));
}

/** Called as a member, a function gets the object as `this`. The platform's own functions can throw at that. */
export function keepsItsReceiver(code: Code, source: ts.Expression, uses: readonly ts.Node[]): boolean {
  const isCalled = (use: ts.Node): boolean => invocationOf(use)?.kind === ts.SyntaxKind.CallExpression;
  if (!uses.some(isCalled) || ts.isArrowFunction(source)) return true;
  const fn = code.references.functionNamed(source);
  if (fn) return !thisesIn(fn).length;
  const declaration = code.references.declarationOf(source);
  return !!declaration && code.owns(declaration);
}
