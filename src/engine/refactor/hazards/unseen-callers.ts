import ts from 'typescript';
import { isPrivate, isStatic, type ClassNode } from '../../syntax/classes';
import type { MemberAccess } from '../../syntax/expressions';
import { labelOf } from '../../syntax/functions';
import { contains, decoratorsOf, nameOf, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { Flow } from '../code/flow/flow';
import { relationOf, usesOfMember } from '../code/members';
import { classEscape, classSinks } from './class-values';
import { describeEscape, isEscape } from './escapes';
import { isKeptByFramework } from './frameworks';
import { computedReadsAmong, instanceRisks } from './instances';

/** Why code that cannot be seen may call a class's method. */
export function unseenCallerOfMethod(code: Code, method: ts.Node, cls: ClassNode): string | undefined {
  const name = nameOf(method) ?? '';
  const template = decoratorsOf(cls).find((decorator) => decorator.getText().includes(`${name}(`));
  if (template) return `The decorator in ${where(template)} may call ${name}().`;
  if (isPrivate(method)) return undefined;
  if (isStatic(method)) {
    const escape = classEscape(code, cls);
    return escape && describeEscape(escape, labelOf(cls));
  }
  const isCalled = (): boolean =>
    usesOfMember(code, method, (use) => !code.isTest(use) && !contains(method, use)).some(
      (use) => relationOf(code, use, method) === 'yes',
    );
  if (isKeptByFramework(code, cls) && !isCalled())
    return `Only tests call ${name}(), if anything, so its framework may.`;
  return code.once(instanceRisks, cls).escape;
}

/** Why code that cannot be seen may render a component, with props of its own or a fixed idea of their type. */
export function unseenRendererOf(code: Code, declaration: ts.Node): string | undefined {
  const flow = new Flow(code).fromExportsOf(declaration);
  for (const mention of code.references.to(declaration).nodes) flow.from(mention);
  const escape = flow.run(isEscape).find(isEscape);
  return escape && describeEscape(escape, nameOf(declaration) ?? 'The component');
}

/** The places that pick a member by a key that may be this method's name. */
export function computedUsesOf(code: Code, method: ts.Node, cls: ClassNode): MemberAccess[] {
  const all = isStatic(method)
    ? computedReadsAmong(classSinks(code, cls))
    : code.once(instanceRisks, cls).computedReads;
  return (all ?? []).filter((access) => mayBeKey(code, access.argumentExpression, nameOf(method)));
}

function mayBeKey({ checker }: Code, key: ts.Expression, name: string | undefined): boolean {
  const declared = checker.getTypeAtLocation(key);
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  return (type.isUnion() ? type.types : [type]).some((each) =>
    each.isStringLiteral()
      ? each.value === name
      : !(each.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike)),
  );
}
