import ts from 'typescript';
import { hookCallbackPlace } from '../../known/questions/hooks';
import { lastName, unwrap } from '../../syntax/expressions';
import {
  enclosingFunction,
  isFunction,
  labelOf,
  namingNodeOf,
  topStatementOf,
  type FunctionNode,
} from '../../syntax/functions';
import { collect, contains, nameOf, quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope } from '../code/origins';
import { changeRisk } from '../hazards/stability';
import { refuse } from '../refusal';
import { insertInto } from '../text/blocks';
import type { Draft } from '../text/draft';
import { headerOf } from '../text/import-edits';
import { appendToList, fold } from '../text/lists';
import { camel, freeName, isFreeIn } from '../text/names';
import type { SeamRequest, SeamText } from './seam';

/**
 * The dependency arrays that have to list a new prop or parameter of `fn`, because their hooks' callbacks will read it.
 * Refuses if its value could differ between renders, which would run those callbacks again.
 */
export function dependencyArrays(
  request: SeamRequest,
  fn: FunctionNode,
  readers: readonly ts.Node[],
): ts.ArrayLiteralExpression[] {
  const arrays = arraysReading(fn, readers);
  if (arrays[0]) guardStability(request, fn, arrays[0]);
  return arrays;
}

/** The dependency arrays of the hooks of `fn` whose callbacks hold one of the nodes. */
export function arraysReading(fn: FunctionNode, readers: readonly ts.Node[]): ts.ArrayLiteralExpression[] {
  const hooks = collect(fn.body, ts.isCallExpression).filter((call) => enclosingFunction(call) === fn);
  return hooks.flatMap((call) => {
    const place = hookCallbackPlace(lastName(call.expression) ?? '');
    const [callback, list] = place === undefined ? [] : call.arguments.slice(place).map(unwrap);
    const reads = !!callback && readers.some((node) => contains(callback, node));
    return reads && list && ts.isArrayLiteralExpression(list) ? [list] : [];
  });
}

/** Where a hook's callback names the local function of `fn` that holds the node, and its array leaves that out. */
export function unlistedHelperOf(code: Code, fn: FunctionNode, node: ts.Node): ts.Node | undefined {
  const helper = ts.findAncestor(node, (each) => isFunction(each) && enclosingFunction(each) === fn);
  const named = helper && namingNodeOf(helper);
  if (!named || !(ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named))) return undefined;
  const leavesOut = ({ elements }: ts.ArrayLiteralExpression): boolean =>
    elements.every((element) => element.getText() !== nameOf(named));
  return code.references.to(named).nodes.find((mention) => arraysReading(fn, [mention]).some(leavesOut));
}

/** Whether a hook's dependency array would have to list what the node reads. */
export function isInHookCallback(node: ts.Node): boolean {
  const isHook = (each: ts.Node): boolean =>
    ts.isCallExpression(each) && hookCallbackPlace(lastName(each.expression) ?? '') !== undefined;
  return !!ts.findAncestor(node.parent, isHook);
}

function guardStability(request: SeamRequest, fn: FunctionNode, array: ts.ArrayLiteralExpression): void {
  const { code, eager, required, selected, mentioned } = request;
  const listed = `The dependency array ${quote(array)} would have to list it`;
  if (eager) {
    const risk = changeRisk(code, selected as ts.Expression, true);
    if (risk) refuse(`${listed}, and its hook would run again when it changes. ${risk}`, 'Inject a provider.');
    return;
  }
  if (required) refuse(`${listed}, and a caller could pass a new one at each render.`, 'Keep a default instead.');
  const source = fn.getSourceFile();
  const local = mentioned.find((name) => inScope(code, name, fn) !== inScope(code, name, source));
  if (local) refuse(`${listed}, and a constant cannot hold it, since ${local} is local.`, 'Use a static seam instead.');
}

/** Lists the name in the arrays, and returns the seam's text with a default that is the same at each render. */
export function listInArrays(
  draft: Draft,
  fn: FunctionNode,
  arrays: readonly ts.ArrayLiteralExpression[],
  name: string,
  seamText: SeamText,
): SeamText {
  for (const array of arrays) appendToList(draft, array.elements, array, array.end - 1, [name]);
  const isNewAtEachRender = /^[({]/.test(seamText.initializer ?? '');
  if (!arrays.length || !isNewAtEachRender) return seamText;
  const constant = `${addDefault(draft, fn, name, seamText.standalone)}.${name}`;
  return { ...seamText, initializer: constant, standalone: constant };
}

/** Puts the function into the module's constant for the defaults of `fn`, and returns the name of that. */
function addDefault(draft: Draft, fn: FunctionNode, key: string, value: string): string {
  const source = fn.getSourceFile();
  const { indent, semicolon, trailingCommas } = draft.style(source);
  const wish = `${camel(ownerName(fn))}Defaults`;
  const member = `${key}: ${value}`;
  const existing = extensibleObject(draft, source, wish, key);
  if (existing) {
    appendToList(draft, existing.properties, existing, existing.end - 1, [member]);
    return wish;
  }
  const name = freeName([wish], (candidate) => isFreeIn(draft.code, candidate, source));
  const line = `${indent}${fold(draft, source, member, indent)}${trailingCommas ? ',' : ''}`;
  insertInto(draft, source, headerOf(source).at(-1), `const ${name} = {\n${line}\n}${semicolon}`, true);
  return name;
}

function ownerName(fn: FunctionNode): string {
  const statement = topStatementOf(fn);
  const variable = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : undefined;
  return (variable && nameOf(variable)) ?? labelOf(fn);
}

/** An earlier injection's constant: private, untyped, and read only member by member, so that nothing sees a new one. */
function extensibleObject(
  { code }: Draft,
  source: ts.SourceFile,
  name: string,
  key: string,
): ts.ObjectLiteralExpression | undefined {
  const statement = source.statements[headerOf(source).length];
  if (!statement || !ts.isVariableStatement(statement) || statement.modifiers) return undefined;
  const variable = statement.declarationList.declarations.find((each) => nameOf(each) === name && !each.type);
  const object = variable?.initializer;
  if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
  const readsOtherMember = ({ parent }: ts.Node): boolean =>
    parent === variable || (ts.isPropertyAccessExpression(parent) && parent.name.text !== key);
  const isFree = object.properties.every((property) => nameOf(property) !== key);
  return isFree && code.named(name, source).every(readsOtherMember) ? object : undefined;
}
