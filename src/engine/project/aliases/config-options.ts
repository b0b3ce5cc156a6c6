import ts from 'typescript';
import { addsToList, setsAlias } from '../../known/questions/aliases';
import {
  accessOn,
  dottedName,
  invocationOf,
  isAssignment,
  isMemberAccess,
  keyOf,
  outer,
} from '../../syntax/expressions';
import { collect, nameOf } from '../../syntax/nodes';
import { valueOfProperty } from './config-values';

/** What a config puts into an option: a whole table or list, or with `name` one alias. */
export interface Addition {
  readonly value: ts.Expression;
  readonly name?: ts.Expression | string;
}

/** The properties and the members in a config, each of which may be an option. */
export function placesIn(source: ts.SourceFile): ts.Node[] {
  return collect(source, (node): node is ts.Node => isMemberAccess(node) || !!valueOfProperty(node));
}

/** `key` is the end of the way to an option, such as `resolve.alias`. */
export function isOption(place: ts.Node, key: string): boolean {
  let current: ts.Node | undefined = place;
  for (const name of key.split('.').reverse()) {
    if (!current || (isMemberAccess(current) ? keyOf(current) : nameOf(current)) !== name) return false;
    current = isMemberAccess(current) ? current.expression : ts.findAncestor(current.parent, ts.isPropertyAssignment);
  }
  return true;
}

/** Besides writing an option out, a config may assign to it, or extend the one that a framework hands it. */
export function additionsAt(place: ts.Node): Addition[] {
  const value = valueOfProperty(place) ?? assignedValue(place);
  if (value) return [{ value }];
  const { parent } = place;
  if (ts.isCallExpression(parent) && dottedName(parent.expression) === 'Object.assign')
    return parent.arguments.filter((each) => each !== place).map((each) => ({ value: each }));
  const member = accessOn(place);
  const path = member && assignedValue(member);
  if (!path) return additionsByMethods(place);
  return [{ name: ts.isElementAccessExpression(member) ? member.argumentExpression : member.name.text, value: path }];
}

function additionsByMethods(receiver: ts.Node): Addition[] {
  const member = accessOn(receiver);
  const call = member && invocationOf(member);
  if (!member || !call?.arguments) return [];
  const method = keyOf(member) ?? '';
  const [name, value] = call.arguments;
  if (setsAlias(method) && value) return [{ name, value }, ...additionsByMethods(call)];
  return addsToList(method) ? [...call.arguments.map((each) => ({ value: each })), ...additionsByMethods(call)] : [];
}

function assignedValue(target: ts.Node): ts.Expression | undefined {
  const { parent } = outer(target);
  return isAssignment(parent) && parent.left === outer(target) ? parent.right : undefined;
}
