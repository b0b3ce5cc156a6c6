import ts from 'typescript';
import { accessOn, invocationOf, isInType, isWriteTarget, keyOf, lastName } from '../../../syntax/expressions';
import { quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { injectedDefaultAt } from '../../dependency/injected-default';
import { isClosed, isInDefault, sameExpression } from '../../dependency/matching';
import { consumerOf } from '../../dependency/select';
import { canBeReplaced } from '../../dependency/value-forms';
import { fixedText } from '../../hazards/fixed-text';
import { refuse } from '../../refusal';
import type { Boundary } from '../../seams/wiring';
import type { Parts } from './parts';
import { findingsAt, type SharedObject } from './shared-object';

/** The places that fetch one and the same thing. */
export interface AccessGroup {
  /** Tells the group from the others, also after an edit. */
  readonly key: string;
  readonly uses: readonly [ts.Expression, ...ts.Expression[]];
  /** Whether the uses are the accessor itself, called with arguments that only its callers know. */
  readonly isAccessor: boolean;
}

/** The names of the methods or functions that look a service up, if the global is a locator. */
export function lookupNames(code: Code, uses: readonly ts.Node[]): string[] {
  // Finding out what a use is reported as analyses its file, and a plain static method is one wherever it is called.
  const plainMethods = new Set<string>();
  const lookups = uses.flatMap((use) => {
    const call = invocationOf(accessOn(use) ?? use);
    const isLookup = call?.arguments?.length === 1 && !ts.isExpressionStatement(call.parent);
    if (!isLookup || (plainMethods.has(call.expression.getText()) && !accessOn(call))) return [];
    const kinds = findingsAt(code, use).map(({ kind }) => kind);
    if (kinds.includes('static-call')) plainMethods.add(call.expression.getText());
    return kinds.includes('registry') ? call : [];
  });
  const computed = lookups.find((call) => !isClosed(code, call, consumerOf(call) ?? call));
  if (computed) {
    refuse(
      `${where(computed)} looks up ${quote(computed)}, whose key is only known at run time.`,
      'Inject a function there first.',
    );
  }
  return [...new Set(lookups.flatMap(({ expression }) => lastName(expression) ?? []))];
}

/** What the application fetches through the accessor: the object, one for each key, or each service of a locator. */
export function accessGroups(
  code: Code,
  shared: SharedObject,
  parts: Parts,
  lookups: readonly string[],
): AccessGroup[] {
  const accesses = accessesOf(code, shared, parts, lookups).filter((access) => !obstacleAt(code, access));
  const isFixed = (access: ts.Expression): boolean => isClosed(code, access, consumerOf(access) ?? access);
  if (!lookups.length && !accesses.every(isFixed)) {
    const [first, ...others] = accesses.filter(ts.isCallExpression).map(({ expression }) => expression);
    return first ? [{ key: 'accessor', uses: [first, ...others], isAccessor: true }] : [];
  }
  const groups: [ts.Expression, ...ts.Expression[]][] = [];
  for (const access of accesses.filter(isFixed)) {
    const group = groups.find(([first]) => sameExpression(code, first, access));
    if (group) group.push(access);
    else groups.push([access]);
  }
  return groups.map((uses) => ({ key: keyFor(uses[0]), uses, isAccessor: false }));
}

/** The accesses that no wiring starts from. */
export function fixedAccesses(code: Code, shared: SharedObject, parts: Parts, lookups: readonly string[]): Boundary[] {
  return accessesOf(code, shared, parts, lookups).flatMap((node) => {
    const reason = obstacleAt(code, node);
    return reason ? { node, owner: consumerOf(node), reason, keepsDefault: false } : [];
  });
}

function accessesOf(code: Code, shared: SharedObject, parts: Parts, lookups: readonly string[]): ts.Expression[] {
  return parts
    .usesOf(shared.accessor)
    .filter((use): use is ts.Expression => ts.isExpression(use) && !isInType(use) && !isWriteTarget(use))
    .filter((use) => !parts.has(use) && !code.isTest(use))
    .flatMap((use) => accessAt(use, shared, lookups) ?? []);
}

function obstacleAt(code: Code, access: ts.Expression): string | undefined {
  if (isReplaceableAlready(code, access)) return 'It is part of a default, which a test can override already.';
  if (!canBeReplaced(code, access)) return 'A parameter could not stand in for it here.';
  return fixedText(code, access)?.reason;
}

function accessAt(use: ts.Expression, shared: SharedObject, lookups: readonly string[]): ts.Expression | undefined {
  const object = shared.isCalled ? invocationOf(use) : use;
  if (!object || !lookups.length || lookups.includes(lastName(use) ?? '')) return object;
  const method = accessOn(object);
  return method && lookups.includes(keyOf(method) ?? '') ? invocationOf(method) : undefined;
}

/** In a property or an object of dependencies. A parameter whose default is just the access is hoisted instead. */
function isReplaceableAlready(code: Code, access: ts.Expression): boolean {
  const parameter = injectedDefaultAt(code, access);
  if (parameter) return parameter.initializer !== access;
  return isInDefault(access, consumerOf(access) ?? access.getSourceFile());
}

function keyFor(access: ts.Expression): string {
  return ts.isCallExpression(access) ? access.arguments.map((each) => each.getText()).join() : '';
}
