import ts from 'typescript';
import { hasHarmlessDecorators } from '../../../../known/questions/containers';
import { isHarmlessToConstruct } from '../../../../known/questions/harmless';
import {
  constructorOf,
  extendsClause,
  initialisedFields,
  isParameterProperty,
  isStatic,
  superStatement,
  type ClassNode,
} from '../../../../syntax/classes';
import { rootOf } from '../../../../syntax/expressions';
import { decoratorsOf, nameOf } from '../../../../syntax/nodes';
import { wantedAs } from '../../../code/origins';
import { argumentsOf, bindParameters } from './calls';
import { evaluate } from './expressions';
import type { Rehearsal } from './rehearsal';
import { perform } from './statements';
import {
  newObject,
  Scope,
  UNDEFINED,
  UNKNOWN,
  unproved,
  type ClassValue,
  type ObjectValue,
  type Value,
} from './values';

export function defineClass(run: Rehearsal, node: ClassNode, outer: Scope): ClassValue {
  const heritage = extendsClause(node)?.expression;
  const base = heritage && evaluate(run, heritage, outer);
  if (base && base.kind !== 'class' && base.kind !== 'library') unproved(heritage);
  const scope = new Scope(outer);
  const cls: ClassValue = { kind: 'class', node, scope, base, members: new Map() };
  scope.variables.set(nameOf(node) ?? 'this', cls).set('this', cls);
  checkDecorators(run, node, scope);
  for (const member of node.members) {
    if (member.name && ts.isComputedPropertyName(member.name)) evaluate(run, member.name.expression, scope);
    if (ts.isClassStaticBlockDeclaration(member)) perform(run, member.body.statements, new Scope(scope));
    if (!ts.isPropertyDeclaration(member) || !isStatic(member)) continue;
    cls.members.set(nameOf(member) ?? '', member.initializer ? evaluate(run, member.initializer, scope) : UNDEFINED);
  }
  return cls;
}

function checkDecorators(run: Rehearsal, cls: ClassNode, scope: Scope): void {
  const parameters = cls.members.flatMap((member) => (ts.isFunctionLike(member) ? [...member.parameters] : []));
  for (const decorator of [cls, ...cls.members, ...parameters].flatMap(decoratorsOf)) {
    const { expression } = decorator;
    const root = rootOf(expression);
    if (!ts.isIdentifier(root) || !hasHarmlessDecorators(wantedAs(run.code, root).origin?.specifier))
      unproved(decorator);
    if (ts.isCallExpression(expression)) argumentsOf(run, expression, scope);
  }
}

export function construct(run: Rehearsal, cls: Value, values: readonly Value[], at: ts.Node): Value {
  const instance: ObjectValue = { ...newObject(), cls: cls.kind === 'class' ? cls : undefined };
  initialise(run, instance, cls, values, at);
  return instance;
}

function initialise(run: Rehearsal, instance: ObjectValue, cls: Value, values: readonly Value[], at: ts.Node): void {
  if (cls.kind === 'class') return run.enter(at, () => runConstructor(run, instance, cls, values));
  const name = cls.kind === 'library' ? cls.name.replace(/.*\./, '') : '';
  if (!isHarmlessToConstruct(name, values.length)) unproved(at);
  instance.builtIn = name;
}

function runConstructor(run: Rehearsal, instance: ObjectValue, cls: ClassValue, values: readonly Value[]): void {
  const constructor = constructorOf(cls.node);
  const fieldScope = new Scope(cls.scope);
  fieldScope.variables.set('this', instance);
  const scope = new Scope(fieldScope);
  if (constructor) bindParameters(run, constructor, values, scope);
  const rest = runBase(run, instance, cls, values, scope);
  for (const parameter of constructor?.parameters.filter(isParameterProperty) ?? []) {
    instance.members.set(parameter.name.text, scope.get(parameter.name.text) ?? UNKNOWN);
  }
  for (const field of initialisedFields(cls.node)) {
    instance.members.set(nameOf(field) ?? '', evaluate(run, field.initializer, fieldScope));
  }
  perform(run, rest, scope);
}

/** Walks the constructor up to and with `super()`, and returns the statements after that. */
function runBase(
  run: Rehearsal,
  instance: ObjectValue,
  { node, base }: ClassValue,
  values: readonly Value[],
  scope: Scope,
): readonly ts.Statement[] {
  const constructor = constructorOf(node);
  const statements = constructor?.body.statements ?? [];
  if (!base) return statements;
  if (!constructor) {
    initialise(run, instance, base, values, extendsClause(node) ?? node);
    return [];
  }
  const call = superStatement(constructor);
  if (!call || !ts.isExpressionStatement(call) || !ts.isCallExpression(call.expression)) unproved(constructor);
  perform(
    run,
    statements.filter(({ pos }) => pos < call.pos),
    scope,
  );
  initialise(run, instance, base, argumentsOf(run, call.expression, scope), call);
  return statements.filter(({ pos }) => pos > call.pos);
}
