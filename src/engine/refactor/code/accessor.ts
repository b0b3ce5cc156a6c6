import ts from 'typescript';
import { isStatic } from '../../syntax/classes';
import {
  isAssignment,
  isMemberAccess,
  isReference,
  isThis,
  isUndefined,
  keyOf,
  outer,
  rootOf,
  unwrap,
} from '../../syntax/expressions';
import { declaredName, returnedBy, thisScopeOf, type FunctionNode } from '../../syntax/functions';
import { collect, contains, hasModifier, nameOf, some } from '../../syntax/nodes';
import { isFallback, isNull, traceAccessor, type AccessorNames, type Empty } from './accessor-trace';
import type { Code } from './code';

/** A function that returns what one variable or field keeps: its slot. */
export interface Accessor {
  /** The slot, as the function spells it. */
  readonly slot: ts.Expression;
  /** What it fills the slot with. Undefined where it only reads the slot. */
  readonly created: ts.Expression | undefined;
  /** Whether it does nothing but return the slot, and fill it first if it is empty. */
  readonly isPlain: boolean;
  /** Whether it tells `null` from `undefined`, so that only `null` may count as empty. */
  readonly testsForNull: boolean;
}

/** The one reading of an accessor that all refactorings share. Undefined for a function that returns anything else. */
export function readAccessor(code: Code, fn: FunctionNode): Accessor | undefined {
  const locals = new Locals(code, fn);
  const slot = returnedSlot(fn, locals);
  if (!slot) return undefined;
  const spelling = spellingOf(slot);
  const names: AccessorNames = {
    isSlot: (node) => isPlace(node) && !locals.declares(node) && spellingOf(node) === spelling,
    variableOf: (node) => locals.variableOf(node),
  };
  const fills = collect(fn, isAssignment).filter(({ left }) => names.isSlot(unwrap(left)));
  const [created] = fills.flatMap(({ right }) => creationsIn(right, names, locals));
  const returnsAtOnce = !fn.asteriskToken && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  const isPlain = returnsAtOnce && emptyValuesOf(code, slot).some((empty) => traceAccessor(fn, names, empty, created));
  return { slot, created, isPlain, testsForNull: some(fn, isStrictNullTest) };
}

/** Whether the function is a plain accessor that creates its instance. */
export function createsOnFirstCall(code: Code, fn: FunctionNode): boolean {
  const accessor = readAccessor(code, fn);
  return !!accessor?.isPlain && !!accessor.created;
}

/** The parameters and variables of one function. */
class Locals {
  constructor(
    private readonly code: Code,
    private readonly fn: FunctionNode,
  ) {}

  /** Whether the expression starts with one of them. */
  declares(expression: ts.Expression): boolean {
    return !!this.declarationOf(rootOf(expression));
  }

  variableOf(node: ts.Node): ts.VariableDeclaration | undefined {
    const declaration = this.declarationOf(node);
    return declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  }

  valuesOf(variable: ts.VariableDeclaration): ts.Expression[] {
    const assignments = collect(this.fn, isAssignment).filter(({ left }) => this.variableOf(unwrap(left)) === variable);
    return [...(variable.initializer ? [variable.initializer] : []), ...assignments.map(({ right }) => right)];
  }

  /** The places outside the function that are assigned the variable's value. */
  storesOf(variable: ts.VariableDeclaration): ts.Expression[] {
    const isVariable = (node: ts.Expression): boolean =>
      this.variableOf(isAssignment(node) ? unwrap(node.left) : node) === variable;
    return collect(this.fn, isAssignment)
      .filter(({ left, right }) => isVariable(unwrap(right)) && !this.declares(left))
      .map(({ left }) => unwrap(left));
  }

  private declarationOf(node: ts.Node): ts.Declaration | undefined {
    const declaration = isReference(node) ? this.code.references.localSymbolOf(node)?.declarations?.[0] : undefined;
    // In JavaScript, an assignment to a member counts as a declaration of its receiver.
    const isLocal =
      declaration && declaration !== this.fn && contains(this.fn, declaration) && !ts.isExpression(declaration);
    return isLocal ? declaration : undefined;
  }
}

/** The one variable or field that every `return` gives. */
function returnedSlot(fn: FunctionNode, locals: Locals): ts.Expression | undefined {
  const places = returnedBy(fn).flatMap((result) => (result ? placesBehind(result, locals, []) : [undefined]));
  const [first] = places;
  return first && places.every((each) => each && spellingOf(each) === spellingOf(first)) ? first : undefined;
}

/** Where a value is kept outside the function, for each way to get it. Undefined for one that is kept nowhere. */
function placesBehind(
  expression: ts.Expression,
  locals: Locals,
  seen: readonly ts.Node[],
): (ts.Expression | undefined)[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) {
    return [node.whenTrue, node.whenFalse].flatMap((branch) => placesBehind(branch, locals, seen));
  }
  if (isAssignment(node) || isFallback(node)) return placesBehind(node.left, locals, seen);
  const variable = locals.variableOf(node);
  if (!variable) return [isPlace(node) && !locals.declares(node) ? node : undefined];
  if (seen.includes(variable)) return [];
  const stores = locals.storesOf(variable);
  if (stores.length) return stores;
  const sources = locals.valuesOf(variable).flatMap((value) => placesBehind(value, locals, [...seen, variable]));
  return sources.length ? sources : [undefined];
}

/** What a value is made by, where it does not come from the slot. */
function creationsIn(
  expression: ts.Expression,
  names: AccessorNames,
  locals: Locals,
  seen: readonly ts.Node[] = [],
): ts.Expression[] {
  const node = unwrap(expression);
  const inEach = (parts: readonly ts.Expression[], visited = seen): ts.Expression[] =>
    parts.flatMap((part) => creationsIn(part, names, locals, visited));
  if (names.isSlot(node)) return [];
  const variable = locals.variableOf(node);
  if (variable) return seen.includes(variable) ? [] : inEach(locals.valuesOf(variable), [...seen, variable]);
  if (!some(node, (each) => names.isSlot(each) || !!names.variableOf(each))) return [expression];
  if (isAssignment(node)) return inEach([node.right]);
  if (isFallback(node)) return inEach([node.left, node.right]);
  return ts.isConditionalExpression(node) ? inEach([node.whenTrue, node.whenFalse]) : [expression];
}

/** What the slot may start as. */
function emptyValuesOf(code: Code, slot: ts.Expression): Empty[] {
  const declaration = code.references.declarationOf(slot);
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))) {
    return ['undefined', 'null'];
  }
  const start = declaration.initializer && unwrap(declaration.initializer);
  if (!start || isUndefined(start)) return ['undefined'];
  return isNull(start) ? ['null'] : ['undefined', 'null'];
}

function isPlace(node: ts.Node): node is ts.Expression {
  return isMemberAccess(node) || (isReference(node) && !isUndefined(node));
}

/** The same text for `this.instance`, `Db.instance` and `Db['instance']`. */
function spellingOf(expression: ts.Expression): string {
  const node = unwrap(expression);
  if (isThis(node)) return nameOfThis(node) ?? 'this';
  const key = isMemberAccess(node) ? keyOf(node) : undefined;
  return isMemberAccess(node) && key !== undefined ? `${spellingOf(node.expression)}.${key}` : node.getText();
}

function nameOfThis(node: ts.Node): string | undefined {
  const member = thisScopeOf(node);
  if (member && isStatic(member)) return declaredName(member.parent);
  return member && ts.isObjectLiteralExpression(member.parent) ? nameOf(outer(member.parent).parent) : undefined;
}

function isStrictNullTest(node: ts.Node): boolean {
  if (!ts.isBinaryExpression(node)) return false;
  return ['===', '!=='].includes(node.operatorToken.getText()) && [node.left, node.right].some(isNull);
}
