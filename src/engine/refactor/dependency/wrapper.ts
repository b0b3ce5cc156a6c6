import ts from 'typescript';
import type { Code } from '../code/code';
import { isPublic } from '../../syntax/classes';
import { invocationOf, isInvocation, lastName, referencesIn, unwrap, type Invocation } from '../../syntax/expressions';
import { isClosure, soleExpression } from '../../syntax/functions';
import { isJavaScript, nameOf, quote } from '../../syntax/nodes';
import { asInlineComments, commentsIn } from '../text/comments';
import type { Draft } from '../text/draft';
import { camel, freeName } from '../text/names';
import { typeText } from '../text/types';
import type { Form } from './form';
import { isDeclared } from './value-forms';
import { occurrencesOf, sameExpression, typeArgumentsOf } from './matching';
import { factoryNames, functionNames } from './naming';
import { replaceUse } from './narrowing';

/** A wrapper's parameters and types, in the pieces that an annotation and an arrow function are made of. */
interface Spelling {
  readonly parameters: readonly { readonly name: string; readonly typed: string }[];
  readonly returns?: string;
  /** The whole type, where that is shorter or more exact than the pieces. */
  readonly whole?: string;
  /** Whether only an assertion can give the arrow function the whole type. */
  readonly asserted?: boolean;
}

const LONGEST_SIGNATURE = 70;

export function signaturesOf(code: Code, call: Invocation): readonly ts.Signature[] {
  const type = code.checker.getTypeAtLocation(call.expression);
  return ts.isNewExpression(call) ? type.getConstructSignatures() : type.getCallSignatures();
}

/** Whether an arrow function can forward the call with plain parameter types. */
export function isPlainCall(code: Code, call: Invocation): boolean {
  const signatures = signaturesOf(code, call);
  const plain = (signature: ts.Signature): boolean =>
    !signature.typeParameters && !code.checker.getTypePredicateOfSignature(signature);
  const takesNothing = !call.arguments?.length && !call.typeArguments;
  return signatures.length <= 1
    ? signatures.every(plain) && (!call.typeArguments || !signatures.length)
    : takesNothing && plain(code.checker.getResolvedSignature(call) ?? (signatures[0] as ts.Signature));
}

/** A function that makes today's call, or today's `new`, each time it is called. */
export function wrapperForm(code: Code, call: Invocation, scope: ts.Node): Form {
  const callee = unwrap(call.expression);
  const constructs = ts.isNewExpression(call);
  const byArity = signaturesOf(code, call).length > 1 && (constructs || isPlainCall(code, call));
  const alike = (other: Invocation): boolean =>
    other.kind === call.kind &&
    !ts.isOptionalChain(other) &&
    (!byArity || countOf(other) === countOf(call)) &&
    (isDeclared(code, callee) && signaturesOf(code, call).length ? true : !other.typeArguments);
  const calls = occurrencesOf(code, callee, scope)
    .flatMap((use) => invocationOf(use) ?? [])
    .filter((other) => other === call || alike(other));
  const spelling = (draft: Draft, at: ts.Node): Spelling => spell(draft, call, calls, at);
  return {
    shape: constructs ? 'factory' : 'function',
    label: `${constructs ? 'new ' : ''}${quote(callee)}()`,
    names: constructs ? factoryNames(callee) : functionNames(callee),
    source: callee,
    eager: false,
    uses: calls.map((each) => each.expression),
    selected: call.expression,
    rewrite(draft, use, reference) {
      const { parent } = use;
      if (!ts.isNewExpression(parent)) return replaceUse(draft, use, reference);
      const comments = asInlineComments(
        use.getSourceFile(),
        commentsIn(parent).filter(({ end }) => end <= use.end),
      );
      draft.replaceRange(use, parent.getStart(), use.end, comments + reference + (parent.arguments ? '' : '()'));
    },
    type(draft, at) {
      const { whole, parameters, returns } = spelling(draft, at);
      return whole ?? (returns && `(${parameters.map(({ typed }) => typed).join(', ')}) => ${returns}`);
    },
    initializer(draft, at, standalone) {
      const { parameters, returns, whole, asserted } = spelling(draft, at);
      const names = parameters.map(({ name }) => name).join(', ');
      const body = `${constructs ? 'new ' : ''}${draft.imports.spell(callee, at)}(${names})`;
      const typed = parameters.map((parameter) => parameter.typed).join(', ');
      if (isJavaScript(at)) return `(${names}) => ${body}`;
      if (asserted) return `((${typed}) => ${body}) as ${whole}`;
      if (!standalone && (whole ?? returns)) return `(${names}) => ${body}`;
      if (whole && !isPlainCall(code, call)) return `((${names}) => ${body}) as ${whole}`;
      return `(${typed})${returns && !whole ? `: ${returns}` : ''} => ${body}`;
    },
    isSpelledBy(value) {
      const fn = unwrap(value);
      const body = isClosure(fn) ? soleExpression(fn) : undefined;
      if (!isClosure(fn) || !body || !isInvocation(body) || body.kind !== call.kind || typeArgumentsOf(body))
        return false;
      const forwarded = fn.parameters.map((parameter) => (parameter.dotDotDotToken ? '...' : '') + nameOf(parameter));
      const fits = fn.parameters[0]?.dotDotDotToken ?? calls.every((each) => countOf(each) === fn.parameters.length);
      return (
        !!fits &&
        forwarded.join() === (body.arguments ?? []).map((a) => a.getText()).join() &&
        sameExpression(code, body.expression, callee)
      );
    },
  };
}

/** The number of arguments, or NaN if one is spread. */
function countOf({ arguments: given }: Invocation): number {
  return given?.some(ts.isSpreadElement) ? NaN : (given?.length ?? 0);
}

/**
 * Named parameters forward exactly as many arguments as were given only if every call gives the same number.
 * Otherwise the arguments are spread, because a function can tell a missing one from `undefined`.
 */
function spell(draft: Draft, call: Invocation, calls: readonly Invocation[], at: ts.Node): Spelling {
  const { code } = draft;
  const callee = unwrap(call.expression);
  const taken = new Set(referencesIn(callee).map((name) => name.text));
  const nameFor = (wish: string): string => {
    const name = freeName([wish, `${wish}Value`], (candidate) => !taken.has(candidate));
    taken.add(name);
    return name;
  };
  const signatures = signaturesOf(code, call);
  const uniform = calls.every((each) => countOf(each) === countOf(call));
  const rest = (type: string): Spelling['parameters'] => {
    const name = `...${nameFor('args')}`;
    return [{ name, typed: `${name}: ${type}` }];
  };
  const uncallable = !signatures.length && !(code.checker.getTypeAtLocation(callee).flags & ts.TypeFlags.Any);
  if (uncallable || !isDeclared(code, callee)) {
    const parameters = (call.arguments ?? []).map((argument) => nameFor(camel(lastName(argument) ?? 'value')));
    return {
      parameters: uniform ? parameters.map((name) => ({ name, typed: `${name}: unknown` })) : rest('unknown[]'),
    };
  }
  const signature = signatures.length > 1 ? code.checker.getResolvedSignature(call) : signatures[0];
  const plain = isPlainCall(code, call);
  const named =
    plain &&
    uniform &&
    signature &&
    (!draft.exact || signatures.length > 1) &&
    namedSpelling(draft, signature, countOf(call), at, nameFor);
  if (named) return named;
  const query = `typeof ${draft.imports.spell(callee, at, 'type')}`;
  if (ts.isNewExpression(call)) {
    const instance = signature && !draft.exact && typeText(draft, signature.getReturnType(), at);
    return { parameters: rest(`ConstructorParameters<${query}>`), returns: instance || `InstanceType<${query}>` };
  }
  const parameters = rest(`Parameters<${query}>`);
  const type = code.checker.getTypeAtLocation(callee);
  const bare = signatures.length === 1 && !type.getProperties().length;
  const exposed = code.references.declarationsOf(callee).every(isPublic);
  if (!signatures.length || (plain && !(bare && exposed))) return { parameters, returns: `ReturnType<${query}>` };
  const guards = !!signature && !!code.checker.getTypePredicateOfSignature(signature);
  return { parameters, whole: query, asserted: !plain && (!bare || guards || draft.exact) };
}

function namedSpelling(
  draft: Draft,
  signature: ts.Signature,
  count: number,
  at: ts.Node,
  nameFor: (wish: string) => string,
): Spelling | undefined {
  const { checker } = draft.code;
  const parameters: { name: string; typed: string }[] = [];
  for (let index = 0; index < count; index++) {
    const symbol = signature.parameters[index];
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return undefined;
    const type = typeText(draft, checker.getTypeOfSymbol(symbol), at);
    if (!type) return undefined;
    const name = nameFor(ts.isIdentifier(declaration.name) ? symbol.name : 'options');
    const optional = checker.isOptionalParameter(declaration) && !isJavaScript(declaration);
    const shown = optional ? type.replace(/ \| undefined$/, '') : type;
    parameters.push({ name, typed: `${name}${optional ? '?' : ''}: ${shown}` });
  }
  const returns = typeText(draft, signature.getReturnType(), at);
  const length = parameters.map(({ typed }) => typed).join(', ').length + (returns?.length ?? 0);
  return returns && (length <= LONGEST_SIGNATURE || !count) ? { parameters, returns } : undefined;
}
