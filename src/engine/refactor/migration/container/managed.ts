import ts from 'typescript';
import type { Code } from '../../code/code';
import type { ClassNode } from '../../../syntax/classes';
import { lastName, rootOf } from '../../../syntax/expressions';
import { decoratorsOf } from '../../../syntax/nodes';
import { wantedAs, type Origin } from '../../code/origins';
import { oldestMajorOf } from '../packages';
import { containerBehindDecorator, type Container } from '../../../known/questions/containers';

/** A class that a container constructs. */
export interface Managed {
  readonly container: Container;
  readonly decoratorName: string;
  readonly decorator: ts.Decorator;
  /** Where the class's file got the decorator from. */
  readonly origin: Origin;
}

export function managerOf(code: Code, cls: ClassNode): Managed | undefined {
  for (const decorator of decoratorsOf(cls)) {
    const root = rootOf(decorator.expression);
    const origin = ts.isIdentifier(root) ? wantedAs(code, root).origin : undefined;
    const callee = ts.isCallExpression(decorator.expression) ? decorator.expression.expression : decorator.expression;
    const decoratorName = (origin?.exported === '*' ? lastName(callee) : origin?.exported) ?? '';
    const container = containerBehindDecorator(origin?.specifier, decoratorName);
    if (container && origin) return { container: asInstalled(code, container, cls), decoratorName, decorator, origin };
  }
  return undefined;
}

/** The older idiom works in every version, so it is also the one for a version that cannot be told. */
function asInstalled(code: Code, container: Container, cls: ClassNode): Container {
  const { older, module } = container;
  if (!older) return container;
  const major = oldestMajorOf(code, module, cls.getSourceFile().fileName) ?? 0;
  return major < older.before ? { ...container, inject: older.inject, declaredAs: older.declaredAs } : container;
}
