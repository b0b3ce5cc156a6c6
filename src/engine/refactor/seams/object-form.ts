import ts from 'typescript';
import { unwrap } from '../../syntax/expressions';
import { isFunction, soleExpression } from '../../syntax/functions';
import { nameOf } from '../../syntax/nodes';
import type { Form } from '../dependency/form';

/** An object, such as `deps`, whose member is the form. It serves only to recognise one. */
export interface ObjectForm extends Form {
  readonly member: string;
}

export function holdingMember(form: Form, member: string): ObjectForm {
  return { ...form, member, keys: undefined, isSpelledBy: (value) => keysHolding(value, form).includes(member) };
}

/** The members of an object literal that are this form. A getter counts as what it returns. */
export function keysHolding(object: ts.Expression | undefined, form: Form): string[] {
  const literal = object && unwrap(object);
  if (!literal || !ts.isObjectLiteralExpression(literal) || literal.properties.some(ts.isSpreadAssignment)) return [];
  return literal.properties.flatMap((property) => {
    const value = memberValueOf(property);
    return (value && ts.isIdentifier(property.name ?? property) && form.isSpelledBy(value) && nameOf(property)) || [];
  });
}

export function memberValueOf(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isGetAccessor(property) && isFunction(property) ? soleExpression(property) : undefined;
}
