import ts from 'typescript';
import { isJavaScript } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';

const UNTYPED = ts.TypeFlags.Any;

/** A cheap test that spares most parameters without a default the search for their callers. */
export function mayHold(code: Code, parameter: ts.ParameterDeclaration, form: Form): boolean {
  if (parameter.questionToken) return false;
  if (form.names.includes(parameter.name.getText())) return true;
  const type = code.checker.getTypeAtLocation(parameter);
  // Each call of a method costs a type, so an untyped one is followed by its name alone.
  if (type.flags & UNTYPED) return !ts.isMethodDeclaration(parameter.parent);
  if ('member' in form) return !!type.getProperty(String(form.member));
  return !!(type.flags & ts.TypeFlags.Object) && typeServes(code, type, form);
}

/** Whether a seam of this type has all that the form's uses need, as it stands. */
export function typeServes({ checker }: Code, type: ts.Type, form: Form): boolean {
  if (type.flags & UNTYPED) return isJavaScript(form.selected);
  const needed = checker.getTypeAtLocation(form.source);
  const has = (given: ts.Type): boolean =>
    form.keys?.length ? form.keys.every((key) => given.getProperty(key)) : checker.isTypeAssignableTo(given, needed);
  if (form.eager) return has(type);
  const [signature] = type.getCallSignatures();
  return !!signature && (form.shape !== 'provider' || has(signature.getReturnType()));
}
