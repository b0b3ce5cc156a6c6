import ts from 'typescript';
import { isParameterProperty, isPrivate } from '../../syntax/classes';
import { isMemberAccess, isThis, isWriteTarget, unwrap } from '../../syntax/expressions';
import { overloadsOf, ownAnnotationOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, decoratorsOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { possibleUsesOfMember } from '../code/members';
import { formOfDefault, injectedDefaultAt, type DefaultedParameter } from '../dependency/injected-default';
import { replaceUse } from '../dependency/narrowing';
import { callersOf } from '../hazards/callers';
import { attempt, Refused } from '../refusal';
import { commentsIn } from '../text/comments';
import type { Draft } from '../text/draft';
import { keepsItsReceiver } from './member-forms';
import type { MemberText } from './object-text';

/** A parameter whose default is a global, and which can become a member of a dependency object. */
export interface InjectedDefault {
  readonly parameter: DefaultedParameter;
  readonly name: string;
  readonly uses: readonly ts.Expression[];
  rewrite(draft: Draft, referenceAt: (use: ts.Node) => string): void;
  spell(draft: Draft, at: ts.Node): MemberText;
}

/** The parameters whose default is a global. */
export function defaultedDependenciesOf(code: Code, fn: FunctionNode): DefaultedParameter[] {
  const links = code.analysis.linksIn(fn.getSourceFile().fileName).filter(({ kind }) => kind === 'injected');
  return parametersOf(fn)
    .flatMap((parameter) => (parameter.initializer && injectedDefaultAt(code, parameter)) || [])
    .filter(({ parent, initializer }) => parent === fn && !ts.isObjectLiteralExpression(initializer))
    .filter(({ initializer }) => links.some(({ at }) => initializer.pos <= at.start && at.start < initializer.end));
}

/** Those of them that end the list, and that no caller passes. */
export function absorbableDefaultsOf(code: Code, fn: FunctionNode): InjectedDefault[] {
  const defaulted = overloadsOf(fn).length || ownAnnotationOf(fn) ? [] : defaultedDependenciesOf(code, fn);
  const parameters = parametersOf(fn);
  const absorbed: InjectedDefault[] = [];
  for (const parameter of defaulted.toReversed()) {
    const index = parameters.length - absorbed.length - 1;
    const uses = parameters[index] === parameter && isNeverPassed(code, fn, index) && movableUsesOf(code, parameter);
    if (!uses) break;
    absorbed.unshift(injectedDefault(code, parameter, uses));
  }
  return absorbed;
}

function isNeverPassed(code: Code, fn: FunctionNode, index: number): boolean {
  const search = attempt(() => callersOf(code, fn, { arity: index, required: false }));
  return !(search instanceof Refused) && search.understood && search.callers.every(({ kind }) => kind === 'call');
}

/** Undefined if something needs the parameter, or the member that it declares, as it is. */
function movableUsesOf(code: Code, parameter: DefaultedParameter): ts.Expression[] | undefined {
  const fn = parameter.parent;
  const isMember = isParameterProperty(parameter);
  const isAnnotated = decoratorsOf(parameter).length > 0 || ts.getJSDocParameterTags(parameter).length > 0;
  const hasComment = /\/[/*]/.test(parameter.getFullText().slice(0, parameter.getLeadingTriviaWidth()));
  if (isAnnotated || hasComment || commentsIn(parameter).length || (isMember && !isPrivate(parameter)))
    return undefined;
  const names = code.references.to(parameter).nodes.filter(ts.isIdentifier);
  const accesses = isMember ? possibleUsesOfMember(code, parameter, () => true) : [];
  const isOnThis = (use: ts.Node): use is ts.PropertyAccessExpression =>
    isMemberAccess(use) && isThis(use.expression) && contains(fn.parent, use);
  if (!accesses.every(isOnThis) || !names.every((name) => contains(fn.body, name))) return undefined;
  const uses = [...names, ...accesses];
  const isCopiedToField = !isMember && ts.isConstructorDeclaration(fn);
  const canMove = uses.length > 0 && !isCopiedToField && !uses.some(isWriteTarget);
  return canMove && keepsItsReceiver(code, unwrap(parameter.initializer), uses) ? uses : undefined;
}

function injectedDefault(code: Code, parameter: DefaultedParameter, uses: readonly ts.Expression[]): InjectedDefault {
  const name = parameter.name.text;
  const form = formOfDefault(code, parameter);
  return {
    parameter,
    name,
    uses,
    rewrite(draft, referenceAt) {
      for (const use of uses) replaceUse(draft, use, referenceAt(use));
    },
    spell: (draft, at) => ({
      name,
      type: form.type(draft, at),
      property: `${name}: ${parameter.initializer.getText()}`,
    }),
  };
}
