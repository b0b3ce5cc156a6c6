import ts from 'typescript';
import type { Code } from '../code/code';
import { invocationOf, isInvocation, unwrap, type Invocation } from '../../syntax/expressions';
import { isClosure, soleExpression } from '../../syntax/functions';
import { isJavaScript, nameOf, quote } from '../../syntax/nodes';
import { asInlineComments, commentsIn } from '../text/comments';
import type { Draft } from '../text/draft';
import type { Form } from './form';
import { isDeclared } from './value-forms';
import { occurrencesOf, sameExpression, typeArgumentsOf, type Scope } from './matching';
import { factoryNames, functionNames } from './naming';
import { replaceUse } from './narrowing';
import {
  countOf,
  isPlainCall,
  isPlatformWhole,
  signaturesOf,
  spellWrapper,
  typedList,
  type Spelling,
} from './wrapper-spelling';

/** A function that makes today's call, or today's `new`, each time it is called. */
export function wrapperForm(code: Code, call: Invocation, scope: Scope): Form {
  const callee = unwrap(call.expression);
  const constructs = ts.isNewExpression(call);
  const calls = callsServedWith(code, call, scope);
  return {
    shape: constructs ? 'factory' : 'function',
    label: `${constructs ? 'new ' : ''}${quote(callee)}()`,
    names: constructs ? factoryNames(callee) : functionNames(code, callee),
    source: callee,
    eager: false,
    uses: calls.map((each) => each.expression),
    selected: call.expression,
    rewrite: replaceCallee,
    type: (draft, at) => functionType(spellWrapper(draft, call, calls, at)),
    initializer: (draft, at, standalone) =>
      arrowFunction(draft, call, spellWrapper(draft, call, calls, at), at, standalone),
    isSpelledBy: (value) => forwardsCalls(code, unwrap(value), call, calls),
  };
}

/** The calls in the scope that one wrapper can serve along with this one. */
function callsServedWith(code: Code, call: Invocation, scope: Scope): Invocation[] {
  const callee = unwrap(call.expression);
  const signatures = signaturesOf(code, call);
  const standsForOneOverload = signatures.length > 1 && (ts.isNewExpression(call) || isPlainCall(code, call));
  const acceptsTypeArguments = signatures.length > 0 && isDeclared(code, callee);
  const isAlike = (other: Invocation): boolean =>
    other.kind === call.kind &&
    !ts.isOptionalChain(other) &&
    (!standsForOneOverload || countOf(other) === countOf(call)) &&
    (acceptsTypeArguments || !other.typeArguments);
  return occurrencesOf(code, callee, scope)
    .flatMap((use) => invocationOf(use) ?? [])
    .filter((other) => other === call || isAlike(other));
}

/** A factory is called without `new`, and always with parentheses. */
function replaceCallee(draft: Draft, use: ts.Expression, reference: string): void {
  const { parent } = use;
  if (!ts.isNewExpression(parent)) return replaceUse(draft, use, reference);
  const replacedComments = commentsIn(parent).filter(({ end }) => end <= use.end);
  const comments = asInlineComments(use.getSourceFile(), replacedComments);
  draft.replaceRange(use, parent.getStart(), use.end, comments + reference + (parent.arguments ? '' : '()'));
}

function functionType({ whole, parameters, returns }: Spelling): string | undefined {
  return whole ?? (returns && `(${typedList(parameters)}) => ${returns}`);
}

function arrowFunction(draft: Draft, call: Invocation, spelling: Spelling, at: ts.Node, standalone: boolean): string {
  const { parameters, returns, whole, asserted } = spelling;
  const names = parameters.map(({ name }) => name).join(', ');
  const body = `${ts.isNewExpression(call) ? 'new ' : ''}${draft.imports.spell(unwrap(call.expression), at)}(${names})`;
  const untyped = `(${names}) => ${body}`;
  if (isJavaScript(at)) return untyped;
  if (asserted) return `((${typedList(parameters)}) => ${body}) as ${whole}`;
  // Overloads give a function's parameters no types.
  const isOverloaded = !!whole && signaturesOf(draft.code, call).length > 1 && isPlatformWhole(draft.code, call);
  const isTypedByAnnotation = !standalone && !isOverloaded && !!(whole ?? returns);
  if (isTypedByAnnotation) return untyped;
  if (whole && !isPlainCall(draft.code, call) && !isPlatformWhole(draft.code, call)) return `(${untyped}) as ${whole}`;
  return `(${typedList(parameters)})${returns ? `: ${returns}` : ''} => ${body}`;
}

/** Whether `fn` does nothing but hand its arguments to the same callee, and takes as many as the calls give. */
function forwardsCalls(code: Code, fn: ts.Expression, call: Invocation, calls: readonly Invocation[]): boolean {
  if (!isClosure(fn)) return false;
  const body = soleExpression(fn);
  if (!body || !isInvocation(body) || body.kind !== call.kind || typeArgumentsOf(body)) return false;
  const takesAll = !!fn.parameters[0]?.dotDotDotToken || calls.every((each) => countOf(each) === fn.parameters.length);
  const taken = fn.parameters.map((parameter) => (parameter.dotDotDotToken ? '...' : '') + nameOf(parameter));
  const handedOn = (body.arguments ?? []).map((argument) => argument.getText());
  return takesAll && taken.join() === handedOn.join() && sameExpression(code, body.expression, call.expression);
}
