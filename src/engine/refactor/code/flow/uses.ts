import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import * as syntax from '../../../syntax/expressions';
import { enclosingFunction } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';
import { isPlatformFunction } from '../callees';
import { passAsArgument, passAsProp, passToCallback, returnFrom } from './calls';
import { reachAssignedMethod, reachMethodsOf } from './methods';
import { ELEMENT, FIELD, PROTOTYPE, RESULT, travels, withoutOutermost, type Path } from './path';
import { enterParameter, reachReaders, store, storeInMember } from './stores';
import type { Walk } from './walk';

/** One step: what the code around an expression does with the value. Whatever no rule knows is handed on. */
export function followUse(walk: Walk, use: ts.Node, path: Path): void {
  if (ts.isBindingElement(use)) return store(walk, use.name, path);
  if (syntax.isInType(use)) return walk.sink('type', use, path);
  if (ts.isObjectLiteralExpression(use)) reachMethodsOf(walk, use, path);
  const node = syntax.outer(use);
  if (syntax.isOnlyTested(node) || syntax.isWriteTarget(node)) return;
  const followed = [asOperand, asStoredValue, asPartOfLiteral, asIterated, asResult].some((rule) =>
    rule(walk, node, path),
  );
  const isComponentsResult = ts.isJsxOpeningLikeElement(node.parent) && path.at(-1) === RESULT;
  if (!followed && !isComponentsResult) walk.sink(finalKindOf(node), node, path);
}

function asOperand(walk: Walk, node: ts.Node, path: Path): boolean {
  const { parent } = node;
  if (syntax.isMemberAccess(parent)) {
    if (parent.expression === node) followAccess(walk, parent, path);
  } else if (syntax.isInvocation(parent)) {
    if (parent.expression !== node) passAsArgument(walk, parent, node, path);
    else if (!path.length) walk.sink('invoked', node, path);
    else if (path.at(-1) === RESULT || path.at(-1) === PROTOTYPE) walk.reach(parent, withoutOutermost(path));
  } else if (ts.isBinaryExpression(parent) || ts.isConditionalExpression(parent) || ts.isAwaitExpression(parent)) {
    if (syntax.isAssignment(parent)) store(walk, parent.left, path);
    walk.reach(parent, path);
  } else return false;
  return true;
}

function asStoredValue(walk: Walk, { parent }: ts.Node, path: Path): boolean {
  if (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) store(walk, parent.name, path);
  else if (ts.isParameter(parent)) enterParameter(walk, parent, path);
  else if (ts.isPropertyDeclaration(parent)) storeInMember(walk, parent, parent.parent, path);
  else if (ts.isExportAssignment(parent)) reachReaders(walk, parent, path);
  else return false;
  return true;
}

function asPartOfLiteral(walk: Walk, { parent }: ts.Node, path: Path): boolean {
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    walk.reach(parent.parent, [...path, nameOf(parent) ?? ELEMENT]);
  } else if (ts.isArrayLiteralExpression(parent)) {
    walk.reach(parent, [...path, ELEMENT]);
  } else if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent)) {
    passAsProp(walk, parent.parent.parent, [...path, parent.parent.name.getText()]);
  } else return false;
  return true;
}

function asIterated(walk: Walk, node: ts.Node, path: Path): boolean {
  const { parent } = node;
  if (ts.isSpreadElement(parent)) {
    if (path.length) followSpreadElements(walk, parent, path);
  } else if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) {
    if (!path.length) walk.sink('enumerated', node, path);
    else if (ts.isJsxSpreadAttribute(parent)) passAsProp(walk, parent.parent, path);
    else walk.reach(parent.parent, path);
  } else if (ts.isForInStatement(parent)) {
    if (!path.length) walk.sink('enumerated', node, path);
  } else if (ts.isForOfStatement(parent)) {
    if (path.length) store(walk, loopVariableOf(parent), withoutOutermost(path));
  } else return false;
  return true;
}

function asResult(walk: Walk, node: ts.Node, path: Path): boolean {
  const isReturned = ts.isReturnStatement(node.parent) || ts.isArrowFunction(node.parent);
  const fn = isReturned ? enclosingFunction(node) : undefined;
  if (fn) returnFrom(walk, fn, node, path);
  return isReturned;
}

function finalKindOf({ parent }: ts.Node): 'extended' | 'rendered' | 'handed' {
  if (ts.isExpressionWithTypeArguments(parent)) return 'extended';
  return ts.isJsxOpeningLikeElement(parent) ? 'rendered' : 'handed';
}

function followSpreadElements(walk: Walk, spread: ts.SpreadElement, path: Path): void {
  if (syntax.isInvocation(spread.parent)) passAsArgument(walk, spread.parent, spread, withoutOutermost(path));
  else walk.reach(spread.parent, path);
}

function followAccess(walk: Walk, access: syntax.MemberAccess, path: Path): void {
  const key = syntax.keyOf(access);
  const outermost = path.at(-1);
  const call = syntax.invocationOf(access);
  if (call && callDoes('unwrapsPromise', key)) return followPromise(walk, call, path);
  if (startsAssertion(walk, access)) return walk.sink('enumerated', access.expression, path);
  reachAssignedMethod(walk, access, path);
  if (isIndexIntoPair(access)) walk.reach(access, path);
  if (outermost === undefined) return walk.sink('member', access.expression, path);
  if (outermost === FIELD) return followField(walk, access, path);
  if (outermost === RESULT) return followFunctionMember(walk, access, path);
  if (key === undefined || key === outermost) return walk.reach(access, withoutOutermost(path));
  if (outermost === ELEMENT) followCollectionMember(walk, access, key, path);
}

/** `value.should`, whose matchers may compare all that is in the value. */
function startsAssertion({ code }: Walk, access: syntax.MemberAccess): boolean {
  return !!syntax.accessOn(access) && code.isTest(access) && callDoes('startsAssertion', syntax.keyOf(access));
}

/** A field that is read by its name has been followed from its declaration. One that is picked by a key has not. */
function followField(walk: Walk, access: syntax.MemberAccess, path: Path): void {
  const isPicked = syntax.keyOf(access) === undefined && !isIndexIntoPair(access);
  let end = access;
  for (let next; (next = syntax.accessOn(end));) end = next;
  if (isPicked && !syntax.invocationOf(end) && travels(end, [])) walk.sink('lost', access, path);
}

/** `path` starts at a function that returns the value. */
function followFunctionMember(walk: Walk, access: syntax.MemberAccess, path: Path): void {
  const key = syntax.keyOf(access);
  const call = syntax.invocationOf(access);
  if (call && callDoes('setsReceiver', key)) walk.reach(call, key === 'bind' ? path : withoutOutermost(path));
}

/** A promise of the value is followed as the value itself. */
function followPromise(walk: Walk, call: syntax.Invocation, path: Path): void {
  if (callDoes('visitsElements', syntax.lastName(call.expression))) passToCallback(walk, call, path);
  else walk.reach(call, path);
}

function followCollectionMember(walk: Walk, access: syntax.MemberAccess, key: string, path: Path): void {
  const element = withoutOutermost(path);
  const call = syntax.invocationOf(access);
  if (callDoes('givesNoElement', key) || (call && callDoes('insertsElement', key))) return;
  const [visits, takes, keeps] = (['visitsElements', 'takesElement', 'keepsElements'] as const).map((effect) =>
    callDoes(effect, key),
  );
  const isKnown = visits || takes || keeps;
  if (call && !isKnown && isPlatformFunction(walk.code, access)) return walk.sink('lost', call, path);
  // An object that is used as a table has its elements as members.
  if (!call || !isKnown) return walk.reach(access, element);
  if (visits) passToCallback(walk, call, element);
  if (takes) walk.reach(call, element);
  if (keeps) walk.reach(call, path);
}

/** An entry of a map is followed as what is in it. */
function isIndexIntoPair(access: syntax.MemberAccess): boolean {
  return ts.isElementAccessExpression(access) && ['0', '1'].includes(access.argumentExpression.getText());
}

function loopVariableOf({ initializer }: ts.ForOfStatement): ts.Node {
  return ts.isVariableDeclarationList(initializer) ? (initializer.declarations[0]?.name ?? initializer) : initializer;
}
