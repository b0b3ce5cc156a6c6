import ts from 'typescript';
import type { Code } from '../../code/code';
import type { ClassNode } from '../../../syntax/classes';
import { lastName, rootOf } from '../../../syntax/expressions';
import { decoratorsOf } from '../../../syntax/nodes';
import { wantedAs, type Origin } from '../../code/origins';

export interface Container {
  readonly name: 'NestJS' | 'tsyringe' | 'Inversify' | 'Angular';
  /** The package that its decorators come from. */
  readonly module: string;
  /** The class decorators that make it construct a class. */
  readonly marks: RegExp;
  /** The export that asks it for a dependency. */
  readonly inject: string;
  /** The files that declare its locators. */
  readonly locators: RegExp;
}

/** A class that a container constructs. */
export interface Managed {
  readonly container: Container;
  readonly mark: string;
  readonly decorator: ts.Decorator;
  /** Where the class's file got the decorator from. */
  readonly origin: Origin;
}

const CONTAINERS: readonly Container[] = [
  {
    name: 'NestJS',
    module: '@nestjs/common',
    marks: /^(Injectable|Controller)$/,
    inject: 'Inject',
    locators: /\/@nestjs\/(core|common)\//,
  },
  {
    name: 'tsyringe',
    module: 'tsyringe',
    marks: /^(injectable|singleton|scoped)$/,
    inject: 'inject',
    locators: /\/tsyringe\//,
  },
  {
    name: 'Inversify',
    module: 'inversify',
    marks: /^injectable$/,
    inject: 'inject',
    locators: /\/(inversify|@inversifyjs)\//,
  },
  {
    name: 'Angular',
    module: '@angular/core',
    marks: /^(Injectable|Component|Directive|Pipe)$/,
    inject: 'inject',
    locators: /\/@angular\/core\//,
  },
];

export function managerOf(code: Code, cls: ClassNode): Managed | undefined {
  for (const decorator of decoratorsOf(cls)) {
    const root = rootOf(decorator.expression);
    const origin = ts.isIdentifier(root) ? wantedAs(code, root).origin : undefined;
    const callee = ts.isCallExpression(decorator.expression) ? decorator.expression.expression : decorator.expression;
    const mark = (origin?.exported === '*' ? lastName(callee) : origin?.exported) ?? '';
    const container = CONTAINERS.find(({ module, marks }) => module === origin?.specifier && marks.test(mark));
    if (container && origin) return { container, mark, decorator, origin };
  }
  return undefined;
}
