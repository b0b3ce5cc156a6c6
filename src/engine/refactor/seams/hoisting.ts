import ts from 'typescript';
import { componentFramework } from '../../known/questions/frameworks';
import { extendsClause, initialisedFields } from '../../syntax/classes';
import { isUndefined, unwrap } from '../../syntax/expressions';
import { labelOf, overloadsOf, parametersOf, usesArguments } from '../../syntax/functions';
import { hasModifier, isJavaScript, quote, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { isNeverAssigned } from '../code/writes';
import type { Form } from '../dependency/form';
import type { DefaultedParameter } from '../dependency/injected-default';
import { callersOfConstructor, callersOfFunction, type Caller } from '../hazards/callers';
import { componentDeclaration, constructingFramework } from '../hazards/frameworks';
import { isEffectFree } from '../hazards/side-effects';
import { changeRisk } from '../hazards/stability';
import { refuse } from '../refusal';
import { asInlineComments, commentsIn } from '../text/comments';
import type { Draft } from '../text/draft';
import { requireParameterTag } from '../text/jsdoc';
import { guardFunction } from './function-guards';
import { passAt, requireParameters } from './signature';

/** A default that has passed the guards for being taken out. */
export interface Hoisting {
  /** The callers that rely on the default. */
  readonly callers: readonly Caller[];
  readonly caveats: readonly string[];
  pass(draft: Draft, caller: Caller, value: string): void;
  removeDefault(draft: Draft): void;
}

export function openHoisting(code: Code, parameter: DefaultedParameter, form: Form): Hoisting {
  const fn = parameter.parent;
  const cls = ts.isConstructorDeclaration(fn) ? fn.parent : undefined;
  const label = labelOf(fn);
  const framework = cls
    ? constructingFramework(code, cls)
    : componentDeclaration(code, fn) && componentFramework().name;
  if (framework) refuse(`${label} gets its arguments from ${framework}, so the default has to stay.`);
  if (!cls) guardFunction(code, fn);
  if (overloadsOf(fn).length || usesArguments(fn) || fn.parameters.at(-1)?.dotDotDotToken) {
    refuse(`${label} has overloads, a rest parameter or reads \`arguments\`, so the default has to stay.`);
  }
  const parameters = parametersOf(fn);
  const index = parameters.indexOf(parameter);
  const change = { arity: parameters.length, required: true };
  const search = cls ? callersOfConstructor(code, cls, change) : callersOfFunction(code, fn, change);
  const callers = search.callers.filter((caller) => reliesOnDefault(code, form, caller, index));
  return {
    callers,
    caveats: [...search.caveats, ...timingCaveats(code, parameter, form, callers)],
    pass(draft, caller, value) {
      const placeholder = caller.kind === 'call' ? caller.given[index] : undefined;
      if (placeholder) draft.replace(placeholder, value);
      else passAt(draft, caller, fn, index, value);
    },
    removeDefault(draft) {
      draft.affect([...search.others, ...search.callers.map(({ node }) => node)]);
      requireParameters(draft, parameters.slice(0, index));
      const start = (parameter.type ?? parameter.name).end;
      const type = parameter.type || isJavaScript(fn) ? undefined : form.type(draft, parameter);
      const comments = asInlineComments(
        fn.getSourceFile(),
        commentsIn(parameter).filter(({ pos }) => pos >= start),
      );
      draft.replaceRange(fn, start, parameter.end, `${type ? `: ${type}` : ''} ${comments}`.trimEnd());
      if (isJavaScript(fn)) requireParameterTag(draft, parameter);
    },
  };
}

function reliesOnDefault(code: Code, form: Form, caller: Caller, index: number): boolean {
  if (caller.kind === 'callback') {
    return (
      caller.passed <= index ||
      refuse(`${where(caller.node)} uses it as a callback, whose caller may fill this parameter.`)
    );
  }
  const given = caller.given[index];
  if (!given || isUndefined(given)) return true;
  if (!form.isSpelledBy(given) && mayBeUndefined(code, given)) {
    refuse(
      `${where(given)} passes ${quote(given)}, which may be undefined and then relies on the default.`,
      'Make it definite first.',
    );
  }
  return false;
}

/** A field may be unassigned whatever its type says. Only a checked parameter, or a value made in plain sight, is definite. */
function mayBeUndefined(code: Code, given: ts.Expression): boolean {
  const { strictNullChecks, strict } = code.optionsAt(given);
  const type = code.checker.getTypeAtLocation(unwrap(given));
  const isChecked =
    (strictNullChecks ?? strict ?? true) &&
    !isJavaScript(given) &&
    !(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
  const declaration = code.references.declarationOf(given);
  if (!isChecked || !declaration || !ts.isParameter(declaration)) return !isMadeInSight(code, given);
  return (type.isUnion() ? type.types : [type]).some(
    ({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Void),
  );
}

function isMadeInSight(code: Code, expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const declaration = ts.isIdentifier(node) ? code.references.declarationOf(node) : undefined;
  const isConstant = declaration && ts.isVariableDeclaration(declaration) && isNeverAssigned(code, declaration);
  const value = unwrap((isConstant && declaration.initializer) || node);
  const isDeclared = !!declaration && (ts.isClassLike(declaration) || ts.isFunctionDeclaration(declaration));
  return (
    isDeclared ||
    ts.isNewExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isFunctionLike(value) ||
    ts.isLiteralExpression(value)
  );
}

/** An argument is evaluated a moment before a default would be. That matters only if something runs in between. */
function timingCaveats(code: Code, parameter: DefaultedParameter, form: Form, callers: readonly Caller[]): string[] {
  if (!form.eager || !changeRisk(code, form.source)) return [];
  const fn = parameter.parent;
  const index = parametersOf(fn).indexOf(parameter);
  const cls = ts.isConstructorDeclaration(fn) && !extendsClause(fn.parent) ? fn.parent : undefined;
  const between = [
    ...(cls ? initialisedFields(cls).map(({ initializer }) => initializer) : []),
    ...fn.parameters.slice(0, fn.parameters.indexOf(parameter)).flatMap(({ initializer }) => initializer ?? []),
    ...callers.flatMap((caller) => (caller.kind === 'call' ? caller.given.slice(index + 1) : [])),
  ].find((expression) => !isEffectFree(code, expression));
  if (between)
    return [
      `${quote(form.source)} would be evaluated before ${quote(between)} in ${where(between)}, and not after it.`,
    ];
  return hasModifier(fn, ts.SyntaxKind.AsyncKeyword)
    ? [`If ${quote(form.source)} throws, the caller now throws where it got a rejected promise.`]
    : [];
}
