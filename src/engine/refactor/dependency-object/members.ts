import ts from 'typescript';
import { isGlobalObjectAlias } from '../../known/questions/injection';
import { rootOf } from '../../syntax/expressions';
import { contains } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import type { Dependency } from '../dependency/select';
import { attempt, Refused } from '../refusal';
import { freeName } from '../text/names';
import { memberFormOf, withWholeModules, type Literals, type MemberForm } from './member-forms';

/** One dependency in a dependency object. */
export interface Member extends MemberForm {
  readonly name: string;
}

export interface Gathered {
  readonly members: readonly Member[];
  /** Why the other dependencies cannot be passed. */
  readonly refusals: readonly Refused[];
}

/** One member for all uses of each dependency. */
export function gatherMembers(
  code: Code,
  dependencies: readonly Dependency[],
  literals: Literals,
  takenNames: readonly string[] = [],
): Gathered {
  const outcomes = [...distinctForms(code, dependencies, literals)];
  const forms = outcomes.flatMap((each) => (each instanceof Refused ? [] : each));
  const refusals = outcomes.filter((each) => each instanceof Refused);
  const taken = new Set(takenNames);
  const members = withWholeModules(code, forms, literals).map((member) => {
    const name = freeName(namesOf(code, member.form), (each) => !taken.has(each) && !(each in Object.prototype));
    taken.add(name);
    return { ...member, name };
  });
  return { members, refusals };
}

/** Whether the object would have at least so many members. It looks no further than it has to. */
export function hasMembers(
  code: Code,
  dependencies: readonly Dependency[],
  literals: Literals,
  count: number,
): boolean {
  const forms: MemberForm[] = [];
  for (const member of distinctForms(code, dependencies, literals)) {
    if (!(member instanceof Refused)) forms.push(member);
    // Only members that start with the same name can be joined into one.
    if (new Set(forms.map(({ form }) => rootOf(form.selected).getText())).size >= count) return true;
  }
  return withWholeModules(code, forms, literals).length >= count;
}

/** The form or the refusal of each dependency whose use no earlier form serves. */
function* distinctForms(
  code: Code,
  dependencies: readonly Dependency[],
  literals: Literals,
): Generator<MemberForm | Refused> {
  const served: ts.Node[] = [];
  const isServed = (node: ts.Node): boolean => served.some((use) => contains(use, node) || contains(node, use));
  for (const dependency of dependencies) {
    const root = rootOf(dependency.node);
    if (served.some((use) => contains(use, root))) continue;
    const member = attempt(() => memberFormOf(code, dependency, literals));
    if (member instanceof Refused) yield member;
    if (member instanceof Refused || isServed(member.form.selected)) continue;
    const uses = member.form.uses.filter((use) => !isServed(use));
    served.push(...uses);
    yield { ...member, form: { ...member.form, uses } };
  }
}

/** A member can keep the name that the code has always used for a variable. */
function namesOf(code: Code, { source, names, eager }: Form): readonly string[] {
  const isTelling =
    eager && ts.isIdentifier(source) && !isGlobalObjectAlias(source.text) && !code.hierarchy.classNamed(source);
  return isTelling ? [source.text, ...names] : names;
}
