import ts from 'typescript';
import { isGlobalObjectAlias } from '../../known/questions/injection';
import { invocationOf } from '../../syntax/expressions';
import { thisesIn } from '../../syntax/functions';
import { contains } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { reachProblem } from '../code/origins';
import type { Form } from '../dependency/form';
import { sameExpression } from '../dependency/matching';
import type { Dependency } from '../dependency/select';
import { copyRisk } from '../hazards/stability';
import { attempt, refuse, Refused } from '../refusal';
import { freeName } from '../text/names';

/** One dependency in a dependency object. */
export interface Member {
  readonly name: string;
  readonly form: Form;
  /** Whether the default fetches the value at each use, because a copy might not stay right. */
  readonly isGetter: boolean;
}

export interface Gathered {
  readonly members: readonly Member[];
  /** Why the other dependencies cannot be passed. */
  readonly refusals: readonly Refused[];
}

/** Where the object's members get their values. */
export interface Defaults {
  /** What evaluates each object literal. */
  readonly hosts: readonly ts.Node[];
  /** The scopes in which the literals are written. */
  readonly scopes: readonly ts.Node[];
  readonly takenNames: readonly string[];
}

/** One member for all uses of each dependency. */
export function gatherMembers(code: Code, dependencies: readonly Dependency[], defaults: Defaults): Gathered {
  const members: Member[] = [];
  const refusals: Refused[] = [];
  const isFree = (name: string): boolean =>
    !defaults.takenNames.includes(name) &&
    !members.some((member) => member.name === name) &&
    !(name in Object.prototype);
  const isServed = (node: ts.Node): boolean =>
    members.some(({ form }) => form.uses.some((use) => contains(use, node) || contains(node, use)));
  for (const dependency of dependencies) {
    const choice = attempt(() => chooseForm(code, dependency, defaults));
    if (choice instanceof Refused) refusals.push(choice);
    if (choice instanceof Refused || isServed(choice.form.selected)) continue;
    const form = { ...choice.form, uses: choice.form.uses.filter((use) => !isServed(use)) };
    members.push({ ...choice, form, name: freeName(namesOf(code, form), isFree) });
  }
  return { members, refusals };
}

/** A copy where that stays right, or else a wrapper or a getter. */
function chooseForm(code: Code, dependency: Dependency, { hosts, scopes }: Defaults): Omit<Member, 'name'> {
  const forms = dependency
    .forms()
    .filter((form) => !form.eager || form.shape === 'function' || keepsItsReceiver(code, form.source, form.uses));
  const form =
    forms.find((each) => !each.eager || staysRight(code, each.source, hosts)) ??
    refuse(`${dependency.label} cannot be a member.`);
  const problem = scopes.map((scope) => reachProblem(code, form.source, scope)).find(Boolean);
  if (problem) refuse(`${dependency.label} cannot be written in a default: ${problem}.`);
  return form.shape === 'provider' ? lazily(code, form, forms, hosts) : { form, isGetter: false };
}

/** What was a call stays one, and what was a name becomes a getter. */
function lazily(code: Code, provider: Form, forms: readonly Form[], hosts: readonly ts.Node[]): Omit<Member, 'name'> {
  const { source } = provider;
  if (!ts.isCallExpression(source)) {
    const value = forms.find((each) => each.eager && each.source === source);
    return { form: value ?? provider, isGetter: !!value };
  }
  const { expression: callee } = source;
  const isProviderItself =
    ts.isIdentifier(callee) &&
    !source.arguments.length &&
    !source.typeArguments &&
    keepsItsReceiver(code, callee, [callee]) &&
    staysRight(code, callee, hosts);
  if (!isProviderItself) return { form: provider, isGetter: false };
  const form: Form = {
    ...provider,
    names: [callee.text, ...provider.names],
    type: (draft, at) => `typeof ${draft.imports.spell(callee, at, 'type')}`,
    initializer: (draft, at) => draft.imports.spell(callee, at),
    isSpelledBy: (value) => sameExpression(code, value, callee) || provider.isSpelledBy(value),
  };
  return { form, isGetter: false };
}

function staysRight(code: Code, source: ts.Expression, hosts: readonly ts.Node[]): boolean {
  return !hosts.some((host) => attempt(() => copyRisk(code, source, host)));
}

/** A member can keep the name that the code has always used for a variable. */
function namesOf(code: Code, { source, names, eager }: Form): readonly string[] {
  const isTelling =
    eager && ts.isIdentifier(source) && !isGlobalObjectAlias(source.text) && !code.hierarchy.classNamed(source);
  return isTelling ? [source.text, ...names] : names;
}

/** Called as a member, a function gets the object as `this`. The platform's own functions can throw at that. */
export function keepsItsReceiver(code: Code, source: ts.Expression, uses: readonly ts.Node[]): boolean {
  const isCalled = (use: ts.Node): boolean => ts.isCallExpression(invocationOf(use) ?? use) && !!invocationOf(use);
  if (!uses.some(isCalled) || ts.isArrowFunction(source)) return true;
  const fn = code.references.functionNamed(source);
  if (fn) return !thisesIn(fn).length;
  const declaration = code.references.declarationOf(source);
  return (
    !!declaration && code.owns(declaration) && code.references.localSymbolOf(source as ts.Identifier) !== undefined
  );
}
