import ts from 'typescript';
import { isFunction } from '../../../../syntax/functions';
import { hasModifier, nameOf } from '../../../../syntax/nodes';
import { defineClass } from './classes';
import { evaluate } from './expressions';
import { readMember } from './members';
import type { Rehearsal } from './rehearsal';
import { either, isMissing, newObject, Scope, truthOf, UNDEFINED, UNKNOWN, unproved, type Value } from './values';

/** A `return` that is reached, or with `perhaps` may be. */
interface Return {
  readonly value: Value;
  readonly perhaps: boolean;
}

export function perform(run: Rehearsal, statements: readonly ts.Statement[], scope: Scope): Return | undefined {
  declareFunctions(statements, scope);
  let early: Value | undefined;
  for (const statement of statements) {
    const result = performOne(run, statement, scope);
    if (!result) continue;
    const value = early ? either(early, result.value) : result.value;
    if (!result.perhaps) return { value, perhaps: false };
    early = value;
    run.isUncertain = true;
  }
  return early && { value: UNKNOWN, perhaps: true };
}

export function declareFunctions(statements: readonly ts.Statement[], scope: Scope): void {
  for (const node of statements) {
    if (isFunction(node)) scope.variables.set(nameOf(node) ?? 'default', { kind: 'function', node, scope });
  }
}

function performOne(run: Rehearsal, node: ts.Statement, scope: Scope): Return | undefined {
  if (ts.isBlock(node)) return perform(run, node.statements, new Scope(scope));
  if (ts.isIfStatement(node)) return branch(run, node, scope);
  if (ts.isReturnStatement(node)) {
    return { value: node.expression ? evaluate(run, node.expression, scope) : UNDEFINED, perhaps: false };
  }
  if (ts.isExpressionStatement(node)) evaluate(run, node.expression, scope);
  else if (!runsNothing(node)) declare(run, node, scope);
  return undefined;
}

/** Imports are loaded before the statements are walked. */
function runsNothing(node: ts.Statement): boolean {
  const tests = [
    ts.isFunctionDeclaration,
    ts.isInterfaceDeclaration,
    ts.isTypeAliasDeclaration,
    ts.isImportDeclaration,
    ts.isImportEqualsDeclaration,
    ts.isExportDeclaration,
    ts.isEmptyStatement,
  ];
  return hasModifier(node, ts.SyntaxKind.DeclareKeyword) || tests.some((test) => test(node));
}

function declare(run: Rehearsal, node: ts.Statement, scope: Scope): void {
  const { variables } = scope;
  if (ts.isVariableStatement(node))
    for (const each of node.declarationList.declarations) bind(run, each, UNDEFINED, scope);
  else if (ts.isClassDeclaration(node)) variables.set(nameOf(node) ?? 'default', defineClass(run, node, scope));
  else if (ts.isExportAssignment(node)) variables.set('default', evaluate(run, node.expression, scope));
  else if (ts.isEnumDeclaration(node)) variables.set(node.name.text, enumOf(run, node));
  else unproved(node);
}

function enumOf({ code }: Rehearsal, node: ts.EnumDeclaration): Value {
  const computed = node.members.find((member) => code.checker.getConstantValue(member) === undefined);
  return computed ? unproved(computed) : { ...newObject(), isOpen: true };
}

function branch(run: Rehearsal, node: ts.IfStatement, scope: Scope): Return | undefined {
  const truth = truthOf(evaluate(run, node.expression, scope));
  const take = (statement: ts.Statement | undefined): Return | undefined =>
    statement && performOne(run, statement, scope);
  if (truth !== undefined) return take(truth ? node.thenStatement : node.elseStatement);
  const returns = run.perhaps(() => [take(node.thenStatement), take(node.elseStatement)]);
  return returns.some(Boolean) ? { value: UNKNOWN, perhaps: true } : undefined;
}

/** Gives a variable, parameter or part of a pattern its value, or else its initialiser's. */
export function bind(
  run: Rehearsal,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  given: Value,
  scope: Scope,
): void {
  const { name, initializer } = declaration;
  const value = initializer ? withDefault(run, given, initializer, scope) : given;
  if (ts.isIdentifier(name)) return void scope.variables.set(name.text, value);
  if (ts.isArrayBindingPattern(name) || isMissing(value) === true) unproved(declaration);
  for (const element of name.elements) {
    const key = element.propertyName ?? element.name;
    if (!ts.isIdentifier(key)) unproved(element);
    bind(run, element, readMember(run, value, element.dotDotDotToken ? undefined : key.text, element), scope);
  }
}

function withDefault(run: Rehearsal, given: Value, initializer: ts.Expression, scope: Scope): Value {
  if (given.kind === 'undefined') return evaluate(run, initializer, scope);
  if (isMissing(given) !== undefined) return given;
  return either(
    given,
    run.perhaps(() => evaluate(run, initializer, scope)),
  );
}
