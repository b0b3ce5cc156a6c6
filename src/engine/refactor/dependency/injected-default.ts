import ts from 'typescript';
import type { Code } from '../code/code';
import { isInvocation, isSuper, isThis, outerReferencesIn, unwrap } from '../../syntax/expressions';
import { isClosure, isFunction, soleExpression, type FunctionNode } from '../../syntax/functions';
import { contains, isJavaScript, quote, some } from '../../syntax/nodes';
import { typeText } from '../text/types';
import type { Form } from './form';
import { sameExpression } from './matching';
import { replaceUse } from './narrowing';

export type DefaultedParameter = ts.ParameterDeclaration & {
  readonly parent: FunctionNode;
  readonly name: ts.Identifier;
  readonly initializer: ts.Expression;
};

/** The parameter at the node, if its default names something from outside the function. */
export function injectedDefaultAt(code: Code, node: ts.Node): DefaultedParameter | undefined {
  const isDefaulted = (each: ts.Node): each is DefaultedParameter =>
    ts.isParameter(each) && !!each.initializer && ts.isIdentifier(each.name) && isFunction(each.parent);
  const parameter = ts.findAncestor(node, isDefaulted);
  if (!parameter || some(parameter.initializer, (each) => isThis(each) || isSuper(each))) return undefined;
  const names = outerReferencesIn(parameter.initializer).filter(({ text }) => text !== 'undefined');
  const isLocal = (name: ts.Identifier): boolean =>
    name.text === 'arguments' ||
    !!code.references
      .localSymbolOf(name)
      ?.declarations?.some((found) => found !== parameter.parent && contains(parameter.parent, found));
  return names.length && !names.some(isLocal) ? parameter : undefined;
}

/** An injected default, as something that callers can pass. */
export function formOfDefault(code: Code, parameter: DefaultedParameter): Form {
  const source = parameter.initializer;
  const value = unwrap(source);
  const result = isClosure(value) ? soleExpression(value) : undefined;
  const isGlobalObject = ts.isIdentifier(value) && value.text === 'globalThis';
  return {
    shape: isClosure(value) ? 'provider' : 'value',
    label: quote(parameter.name),
    names: [parameter.name.text],
    source,
    eager: !isClosure(value) && !isGlobalObject,
    uses: [],
    selected: source,
    keys: /\bPick</.test(parameter.type?.getText() ?? '') ? [] : undefined,
    rewrite: replaceUse,
    type(draft, at) {
      const spelled = parameter.type && !isJavaScript(at) && !draft.exact;
      if (parameter.type && spelled) return draft.imports.spell(parameter.type, at, 'type');
      return typeText(draft, code.checker.getTypeAtLocation(parameter), at, Infinity);
    },
    initializer: (draft, at) => draft.imports.spell(source, at),
    isSpelledBy(candidate) {
      const other = unwrap(candidate);
      if (!isClosure(value) || !isClosure(other)) return sameExpression(code, other, value);
      const theirs = soleExpression(other);
      if (!result || !theirs || other.parameters.length !== value.parameters.length) return false;
      if (!value.parameters.length) return sameExpression(code, result, theirs);
      const sameText = other.getText() === value.getText();
      return (
        sameText &&
        isInvocation(result) &&
        isInvocation(theirs) &&
        sameExpression(code, result.expression, theirs.expression)
      );
    },
  };
}
