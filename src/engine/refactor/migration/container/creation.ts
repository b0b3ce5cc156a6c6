import ts from 'typescript';
import type { Code } from '../../code/code';
import { isEffectFree } from '../../hazards/side-effects';
import { constructorOf, extendsClause, initialisedFields, type ClassNode } from '../../../syntax/classes';
import { isAssignment, lastName, unwrap } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { decoratorsOf, nameOf, quote, where } from '../../../syntax/nodes';
import type { Lookup } from './lookup';
import { containerBehindFieldCall, isTokenDecorator } from '../../../known/questions/containers';
import { managerOf } from './managed';
import { builtEarly, unseenCode, type Need, type Registrations } from './registrations';
import { unseenRegistrationRisk } from './unseen-code';

/** The service is now built with its consumer, so it and all that it depends on must be registered by then. */
export function creationRisk(
  code: Code,
  lookup: Lookup,
  token: ts.Expression,
  registrations: Registrations,
): string | undefined {
  const needs: Need[] = [{ token, of: lookup.cls }];
  const followed = new Set<ClassNode>();
  for (const need of needs) {
    const { risk, builds } = registrations.provisionFor(need);
    if (risk) return need.of === lookup.cls ? risk : `${labelOf(need.of)} needs ${quote(need.token)}. ${risk}`;
    if (!builds || followed.has(builds)) continue;
    followed.add(builds);
    const problem = buildingRisk(code, lookup, token, builds) ?? unseenRegistrationRisk(code, builds, token);
    if (problem) return problem;
    const tokens = tokensNeededBy(code, builds);
    if (!tokens) return unseenCode(lookup, token);
    needs.push(...tokens.map((each) => ({ token: each, of: builds })));
  }
  return undefined;
}

function buildingRisk(code: Code, lookup: Lookup, token: ts.Expression, cls: ClassNode): string | undefined {
  if (code.hierarchy.related(cls, lookup.cls)) {
    return `${quote(token)} depends on ${labelOf(cls)} in turn, and the container may reject that cycle.`;
  }
  if (extendsClause(cls)) return unseenCode(lookup, token);
  const { disposalHook } = lookup.managed.container;
  const disposal = cls.members.find((member) => disposalHook && nameOf(member) === disposalHook);
  const effect = firstEffectOfBuilding(code, cls) ?? disposal;
  return effect && `${builtEarly(lookup, token)}, and ${where(effect)} runs code that can be noticed.`;
}

function firstEffectOfBuilding(code: Code, cls: ClassNode): ts.Node | undefined {
  const values = initialisedFields(cls).map(({ initializer }) => unwrap(initializer));
  const defaults = constructorOf(cls)?.parameters.flatMap(({ initializer }) => initializer ?? []) ?? [];
  return (
    constructorOf(cls)?.body.statements.find((each) => !onlyStores(code, each)) ??
    cls.members.flatMap(decoratorsOf)[0] ??
    [...values, ...defaults].find((value) => !injectedToken(value) && !isEffectFree(code, value))
  );
}

function onlyStores(code: Code, statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) return false;
  const { left, right } = statement.expression;
  return /^this\.[#\w$]+$/.test(left.getText()) && isEffectFree(code, right);
}

/** Undefined if the class asks for something in a way that is not understood. */
function tokensNeededBy(code: Code, cls: ClassNode): ts.Expression[] | undefined {
  const fields = initialisedFields(cls).flatMap(({ initializer }) => injectedToken(unwrap(initializer)) ?? []);
  const parameters = (constructorOf(cls)?.parameters ?? []).map((each) => parameterToken(code, cls, each));
  return parameters.every((token) => token !== undefined) ? [...fields, ...parameters] : undefined;
}

/** A decorator names the token, whatever the parameter's type says. */
function parameterToken(code: Code, cls: ClassNode, parameter: ts.ParameterDeclaration): ts.Expression | undefined {
  const [decorator, second] = decoratorsOf(parameter);
  if (decorator) {
    const call = decorator.expression;
    const namesToken = !second && ts.isCallExpression(call) && isTokenDecorator(lastName(call.expression) ?? '');
    return namesToken ? call.arguments[0] : undefined;
  }
  const container = managerOf(code, cls)?.container;
  const knowsTypes = container && (container.hasOwnCompiler ?? code.optionsAt(cls).emitDecoratorMetadata);
  const name = parameter.type && ts.isTypeReferenceNode(parameter.type) ? parameter.type.typeName : undefined;
  return knowsTypes && name && ts.isIdentifier(name) ? name : undefined;
}

function injectedToken(value: ts.Expression): ts.Expression | undefined {
  return ts.isCallExpression(value) && containerBehindFieldCall(lastName(value.expression))
    ? value.arguments[0]
    : undefined;
}
