import ts from 'typescript';
import { isGlobalObjectAlias } from '../../known/questions/injection';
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
  const forms: MemberForm[] = [];
  const refusals: Refused[] = [];
  const isServed = (node: ts.Node): boolean =>
    forms.some(({ form }) => form.uses.some((use) => contains(use, node) || contains(node, use)));
  for (const dependency of dependencies) {
    const member = attempt(() => memberFormOf(code, dependency, literals));
    if (member instanceof Refused) refusals.push(member);
    if (member instanceof Refused || isServed(member.form.selected)) continue;
    forms.push({ ...member, form: { ...member.form, uses: member.form.uses.filter((use) => !isServed(use)) } });
  }
  const taken = new Set(takenNames);
  const members = withWholeModules(code, forms, literals).map((member) => {
    const name = freeName(namesOf(code, member.form), (each) => !taken.has(each) && !(each in Object.prototype));
    taken.add(name);
    return { ...member, name };
  });
  return { members, refusals };
}

/** A member can keep the name that the code has always used for a variable. */
function namesOf(code: Code, { source, names, eager }: Form): readonly string[] {
  const isTelling =
    eager && ts.isIdentifier(source) && !isGlobalObjectAlias(source.text) && !code.hierarchy.classNamed(source);
  return isTelling ? [source.text, ...names] : names;
}
