import ts from 'typescript';
import { isClosed, sameExpression } from '../../dependency/matching';
import { consumerOf } from '../../dependency/select';
import type { Target } from '../../plan';
import { refuse } from '../../refusal';
import type { ClassNode } from '../../../syntax/classes';
import { dottedName, isMemberAccess, keyOf, lastName, unwrap } from '../../../syntax/expressions';
import { collect, contains, decoratorsOf, quote } from '../../../syntax/nodes';
import { managerOf, type Managed } from './managed';
import { startsWithSharedKey } from '../../../known/questions/built-in-types';
import { declaresLocators, type Container } from '../../../known/questions/containers';
import type { Code } from '../../code/code';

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
  if (!cls || !ts.isClassLike(cls) || !decoratorsOf(cls).length) return undefined;
  const managed = managerOf(code, cls);
  if (!managed) return undefined;
  const isNative = (each: ts.Node): each is ts.CallExpression => isLookupIn(code, managed.container, each);
  const call = reportedLookup(dependency) ?? ts.findAncestor(node, isNative);
  return call && contains(cls, call) ? { cls, managed, call, isNative: isNative(call) } : undefined;
}

function reportedLookup(dependency: Target['dependency']): ts.CallExpression | undefined {
  if (dependency?.finding?.kind !== 'registry' || dependency.finding.access === 'write') return undefined;
  const call = unwrap(dependency.node);
  return ts.isCallExpression(call) && call.arguments.length === 1 ? call : undefined;
}

function isLookupIn(code: Code, container: Container, call: ts.Node): boolean {
  const callee = ts.isCallExpression(call) && call.arguments.length ? unwrap(call.expression) : undefined;
  const methods = [...container.plainLookups, ...(container.scopedLookups ?? [])];
  if (!callee || !isMemberAccess(callee) || !methods.includes(keyOf(callee) ?? '')) return false;
  return code.references
    .declarationsOf(callee)
    .some((each) => !code.owns(each) && declaresLocators(container, each.getSourceFile().fileName));
}

/** `{ option: true }` or `{ option: false }`, for the option that a declared dependency can do without. */
function onlySaysWhereToSearch(options: ts.Expression, { searchOption }: Container): boolean {
  return !!searchOption && /^\{\s*(\w+): (?:true|false),?\s*\}$/.exec(options.getText())?.[1] === searchOption;
}

/** The key that is looked up. Refuses a lookup that a declaration cannot express. */
export function tokenOf({ code }: Target, { call, cls, managed, isNative }: Lookup): ts.Expression {
  const [argument, options] = call.arguments as readonly ts.Expression[] as [ts.Expression, ...ts.Expression[]];
  const token = unwrap(argument);
  const { name, scopedLookups } = managed.container;
  const isFixed = ts.isStringLiteralLike(token) || dottedName(token) || startsWithSharedKey(token.getText());
  if (!isFixed || !isClosed(code, token, cls)) {
    refuse(
      `The key ${quote(token)} is only known at run time, so ${name} cannot supply it.`,
      'Inject a factory instead.',
    );
  }
  if (isNative && scopedLookups?.includes(lastName(call.expression) ?? '')) {
    refuse(
      `${quote(call)} makes a scoped instance for each call, which a constructor dependency does not.`,
      'Keep the lookup.',
    );
  }
  if (call.questionDotToken || (options && !onlySaysWhereToSearch(options, managed.container))) {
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
