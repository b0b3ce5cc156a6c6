import ts from 'typescript';
import type { Code } from '../../code/code';
import { isEffectFree } from '../../hazards/side-effects';
import { constructorOf, extendsClause, initialisedFields, type ClassNode } from '../../../syntax/classes';
import { isAssignment, lastName, unwrap } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { decoratorsOf, quote, where } from '../../../syntax/nodes';
import type { Lookup } from './lookup';
import { containerBehindFieldCall } from '../../../known/questions/containers';

/** The service is now built with its consumer, and so is everything that it depends on. */
export function creationRisk(
  code: Code,
  lookup: Lookup,
  service: ClassNode | undefined,
  token: ts.Expression,
): string | undefined {
  const early = `${quote(token)} would be built before ${labelOf(lookup.cls)}, not at the lookup`;
  const needed = new Set([service]);
  for (const cls of needed) {
    if (cls === lookup.cls)
      return `${quote(token)} depends on ${labelOf(cls)} in turn, and the container may reject that cycle.`;
    if (!cls || extendsClause(cls)) return `${early}, and not all the code that this runs can be seen.`;
    const effect = firstEffectOfBuilding(code, cls);
    if (effect) return `${early}, and ${where(effect)} runs code that can be noticed.`;
    for (const dependency of dependenciesOf(code, cls)) needed.add(dependency);
  }
  return undefined;
}

function firstEffectOfBuilding(code: Code, cls: ClassNode): ts.Node | undefined {
  const values = initialisedFields(cls).map(({ initializer }) => unwrap(initializer));
  return (
    constructorOf(cls)?.body.statements.find((each) => !onlyStores(code, each)) ??
    cls.members.flatMap(decoratorsOf)[0] ??
    values.find((value) => !injectedToken(value) && !isEffectFree(code, value))
  );
}

function onlyStores(code: Code, statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || !isAssignment(statement.expression)) return false;
  const { left, right } = statement.expression;
  return /^this\.[#\w$]+$/.test(left.getText()) && isEffectFree(code, right);
}

/** Undefined stands for a dependency that is no class of the workspace. */
function dependenciesOf(code: Code, cls: ClassNode): (ClassNode | undefined)[] {
  const tokens = initialisedFields(cls).flatMap(({ initializer }) => injectedToken(unwrap(initializer)) ?? []);
  const parameters = (constructorOf(cls)?.parameters ?? []).map((parameter) => {
    const declaration = code.checker.getTypeAtLocation(parameter).getSymbol()?.valueDeclaration;
    return declaration && ts.isClassLike(declaration) && code.owns(declaration) ? declaration : undefined;
  });
  return [...tokens.map((token) => code.hierarchy.classNamed(token)), ...parameters];
}

function injectedToken(value: ts.Expression): ts.Expression | undefined {
  return ts.isCallExpression(value) && containerBehindFieldCall(lastName(value.expression))
    ? value.arguments[0]
    : undefined;
}
