import ts from 'typescript';
import type { Code } from '../../code/code';
import type { ClassNode } from '../../../syntax/classes';
import { lastName, rootOf } from '../../../syntax/expressions';
import { decoratorsOf } from '../../../syntax/nodes';
import { wantedAs, type Origin } from '../../code/origins';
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
    if (container && origin) return { container, decoratorName, decorator, origin };
  }
  return undefined;
}
