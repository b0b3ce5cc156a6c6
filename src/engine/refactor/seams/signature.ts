import ts from 'typescript';
import { referencesIn } from '../../syntax/expressions';
import {
  labelOf,
  overloadsOf,
  ownAnnotationOf,
  parametersOf,
  usesArguments,
  type FunctionNode,
} from '../../syntax/functions';
import { isJavaScript, nameOf } from '../../syntax/nodes';
import type { Caller } from '../hazards/callers';
import { refuse } from '../refusal';
import { RENAME_HERE, type Draft } from '../text/draft';
import { isDirective } from '../text/import-edits';
import { addParameterTag, parameterTag, requireParameterTag } from '../text/jsdoc';
import { appendArguments, appendParameter, replaceItems } from '../text/lists';
import { freeName } from '../text/names';
import type { SeamText } from './seam';

/** Refuses a signature that has no fixed place for a trailing parameter. */
export function guardSignature(fn: FunctionNode, required: boolean, instead: string): void {
  const label = ts.isConstructorDeclaration(fn) ? `The constructor of ${labelOf(fn)}` : labelOf(fn);
  if (fn.parameters.at(-1)?.dotDotDotToken)
    refuse(`${label} has a rest parameter, and nothing can follow one.`, instead);
  if (usesArguments(fn)) refuse(`${label} reads \`arguments\`, which a new parameter would change.`, instead);
  if (
    ts.isBlock(fn.body) &&
    fn.body.statements.some((each) => isDirective(each) && /use strict/.test(each.getText()))
  ) {
    refuse(`${label} has its own "use strict", which forbids a default parameter.`, instead);
  }
  const overloads = overloadsOf(fn);
  const complete = overloads.filter((overload) => takesAllOf(overload, fn));
  const longer = overloads.some(
    (each) => each.parameters.length > fn.parameters.length || each.parameters.at(-1)?.dotDotDotToken,
  );
  if (overloads.length && (longer || (required ? complete.length < overloads.length : !complete.length))) {
    refuse(`${label} has overloads of different lengths, so the new argument has no one place.`, instead);
  }
}

/** `modifiers` makes it a parameter property. */
export function parameterText(at: ts.Node, name: string, { type, initializer }: SeamText, modifiers = ''): string {
  // An inferred `any` says as much as a written one, and offends no lint rule.
  const isAny = !!initializer && /^(\(\) => )?any$/.test(type ?? '');
  const annotation = type && !isJavaScript(at) && !isAny ? `: ${type}` : '';
  return `${modifiers}${RENAME_HERE}${name}${annotation}${initializer ? ` = ${initializer}` : ''}`;
}

export function tagFor(name: string, { type, initializer }: SeamText): string {
  return parameterTag(type ?? '*', initializer ? `[${name}]` : name);
}

/** Adds the trailing parameter to a function, its overloads and its JSDoc. */
export function addParameter(draft: Draft, fn: FunctionNode, name: string, seamText: SeamText, modifiers = ''): void {
  const overloads = [
    ...overloadsOf(fn).filter((overload) => takesAllOf(overload, fn)),
    ownAnnotationOf(fn) ?? [],
  ].flat();
  if (!seamText.initializer) for (const each of [...overloads, fn]) requireParameters(draft, each.parameters);
  for (const overload of overloads)
    appendParameter(draft, overload, `${name}${seamText.initializer ? '?' : ''}: ${seamText.type ?? 'unknown'}`);
  const text = parameterText(fn, name, seamText, modifiers);
  if (seamText.replaces?.[0]?.parent === fn) replaceItems(draft, seamText.replaces, text);
  else appendParameter(draft, fn, text);
  if (draft.style(fn).jsDoc) addParameterTag(draft, fn, tagFor(name, seamText));
}

/** A required parameter cannot follow an optional one, so `a?: T` becomes `a: T | undefined`. */
export function requireParameters(draft: Draft, parameters: readonly ts.ParameterDeclaration[]): void {
  for (const parameter of parameters) {
    const { questionToken, type } = parameter;
    if (isJavaScript(parameter) && !parameter.initializer) requireParameterTag(draft, parameter);
    if (!questionToken) continue;
    draft.replace(questionToken, '');
    if (!type || /\b(undefined|any|unknown)$/.test(type.getText())) continue;
    const bindsLooser = ts.isFunctionOrConstructorTypeNode(type) || ts.isConditionalTypeNode(type);
    if (bindsLooser) draft.insert(type, type.getStart(), '(');
    draft.insert(type, type.end, `${bindsLooser ? ')' : ''} | undefined`);
  }
}

/** Gives a caller the new argument, after `undefined` for each one it leaves out. Without `value`, only wraps a callback. */
export function passAt(draft: Draft, caller: Caller, callee: ts.Node, arity: number, value: string | undefined): void {
  const given = caller.kind === 'call' ? caller.given.length : caller.passed;
  const added = value === undefined ? [] : [...Array<string>(Math.max(0, arity - given)).fill('undefined'), value];
  if (caller.kind === 'call') return added.length ? appendArguments(draft, caller.node, added) : undefined;
  const taken = new Set([...referencesIn(caller.node).map((name) => name.text), ...(value?.match(/[\w$]+/g) ?? [])]);
  const own = ts.isFunctionLike(callee) ? parametersOf(callee).slice(0, given) : [];
  const names = own.map((parameter) =>
    freeName([nameOf(parameter) ?? 'value'], (name) => !taken.has(name) && !!taken.add(name)),
  );
  draft.insert(caller.node, caller.node.getStart(), `(${names.join(', ')}) => `);
  draft.insert(caller.node, caller.node.end, `(${[...names, ...added].join(', ')})`);
}

function takesAllOf(overload: ts.SignatureDeclaration, fn: FunctionNode): boolean {
  return parametersOf(overload).length === parametersOf(fn).length && !overload.parameters.at(-1)?.dotDotDotToken;
}
