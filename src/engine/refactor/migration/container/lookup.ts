import ts from 'typescript';
import { isClosed, sameExpression } from '../../dependency/matching';
import { consumerOf } from '../../dependency/select';
import type { Target } from '../../plan';
import { refuse } from '../../refusal';
import type { ClassNode } from '../../../syntax/classes';
import { dottedName, isMemberAccess, keyOf, unwrap } from '../../../syntax/expressions';
import { collect, contains, decoratorsOf, quote } from '../../../syntax/nodes';
import { managerOf, type Managed } from './containers';

/** A call that asks a locator for a service, inside a class that a container constructs. */
export interface Lookup {
  readonly cls: ClassNode;
  readonly managed: Managed;
  readonly call: ts.CallExpression;
  /** Whether the locator is the container's own, and not one that the project wrote. */
  readonly isNative: boolean;
}

export function lookupAt({ code, node, dependency }: Target): Lookup | undefined {
  const cls = consumerOf(node);
  const managed = cls && ts.isClassLike(cls) && decoratorsOf(cls).length ? managerOf(code, cls) : undefined;
  if (!managed) return undefined;
  const isNative = (call: ts.Node): call is ts.CallExpression => {
    const callee = ts.isCallExpression(call) && call.arguments.length ? unwrap(call.expression) : undefined;
    if (!callee || !isMemberAccess(callee) || !/^(get|resolve)$/.test(keyOf(callee) ?? '')) return false;
    return code.references
      .declarationsOf(callee)
      .some((each) => !code.owns(each) && managed.container.locators.test(each.getSourceFile().fileName));
  };
  const flagged =
    dependency?.finding?.kind === 'registry' && dependency.finding.access !== 'write'
      ? unwrap(dependency.node)
      : undefined;
  const own = flagged && ts.isCallExpression(flagged) && flagged.arguments.length === 1 ? flagged : undefined;
  const native = own ? [own].find(isNative) : ts.findAncestor(node, isNative);
  const call = native ?? own;
  return call && contains(cls as ClassNode, call)
    ? { cls: cls as ClassNode, managed, call, isNative: !!native }
    : undefined;
}

/** The key that is looked up. Refuses a lookup that a declaration cannot express. */
export function tokenOf({ code }: Target, { call, cls, managed, isNative }: Lookup): ts.Expression {
  const [argument, options] = call.arguments as readonly ts.Expression[] as [ts.Expression, ...ts.Expression[]];
  const token = unwrap(argument);
  const { name } = managed.container;
  const isFixed = ts.isStringLiteralLike(token) || dottedName(token) || /^Symbol\.for\(/.test(token.getText());
  if (!isFixed || !isClosed(code, token, cls)) {
    refuse(
      `The key ${quote(token)} is only known at run time, so ${name} cannot supply it.`,
      'Inject a factory instead.',
    );
  }
  if (isNative && name === 'NestJS' && call.expression.getText().endsWith('resolve')) {
    refuse(
      `${quote(call)} makes a scoped instance for each call, which a constructor dependency does not.`,
      'Keep the lookup.',
    );
  }
  if (
    call.questionDotToken ||
    (options && !(name === 'NestJS' && /^\{\s*strict: (true|false),?\s*\}$/.test(options.getText())))
  ) {
    refuse(
      `${quote(call)} has options that a plain dependency lacks.`,
      `Declare it by hand, with the matching options of ${name}.`,
    );
  }
  return token;
}

/** The lookups of the same service in the class. */
export function repeatsOf({ code }: Target, { call, cls }: Lookup): ts.CallExpression[] {
  const isSame = (other: ts.CallExpression): boolean =>
    other.expression.getText() === call.expression.getText() &&
    other.arguments.length === call.arguments.length &&
    other.arguments.every((argument, index) =>
      sameExpression(code, argument, call.arguments[index] as ts.Expression),
    ) &&
    code.references.symbolOf(receiverOf(other)) === code.references.symbolOf(receiverOf(call));
  return collect(cls, ts.isCallExpression).filter(isSame);
}

export function receiverOf({ expression }: ts.CallExpression): ts.Expression {
  const callee = unwrap(expression);
  return isMemberAccess(callee) ? unwrap(callee.expression) : callee;
}
