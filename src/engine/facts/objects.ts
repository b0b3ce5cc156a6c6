import ts from 'typescript';
import { isBaseKey, isConstructorKey } from '../known/questions/values';
import { isInvocation, unwrapAwaited } from '../syntax/expressions';
import { functionInProperty } from '../syntax/functions';
import { memberName } from '../syntax/names';
import { readMethod } from './classes';
import { readValue } from './expressions';
import type { Definition, Receiver, Slot } from './facts';
import { readFunction } from './functions';
import { memberSlot, newDefinition, rangeOf, readsSince, type Place } from './place';
import { isSpelledSeam, markSeam, providesOnly, seamForm, sharedSeamLiteral } from './seams';

export function readObject(node: ts.ObjectLiteralExpression, name: string, place: Place): Definition {
  const definition = newDefinition('object', name, rangeOf(node, place), place);
  const receiver: Receiver = { definition, side: 'static' };
  const isVariable = ts.isVariableDeclaration(parentOfValue(node)) || sharedSeamLiteral(node.parent, place) === node;
  const isSeam = definition.single && isVariable && node.properties.every(seamFormOf);
  for (const property of node.properties) {
    const before = place.walk.uses.length;
    const slot = readProperty(
      property,
      definition,
      receiver,
      isSpelledSeam(property) ? { ...place, injected: true } : place,
    );
    if (slot) slot.reads = readsSince(before, place);
    if (slot && isSeam) markSeam(slot, seamFormOf(property), place);
  }
  return definition;
}

/** The literal of `new Class({ initialize: ... })` or `Base.extend({ ... })`, as class libraries write them. */
export function classLiteral(node: ts.Expression): ts.ObjectLiteralExpression | undefined {
  if (!isInvocation(node)) return undefined;
  const literal = node.arguments?.at(-1);
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const declares = literal.properties.some((property) => {
    const name = (property.name && memberName(property.name)) ?? '';
    return isBaseKey(name) || (isConstructorKey(name) && functionInProperty(property) !== undefined);
  });
  return declares ? literal : undefined;
}

export function readClassLiteral(
  literal: ts.ObjectLiteralExpression,
  name: string,
  at: ts.Node,
  place: Place,
): Definition {
  const definition = newDefinition('class', name, rangeOf(at, place), place);
  const receiver: Receiver = { definition, side: 'instance' };
  const callee = (literal.parent as ts.CallExpression).expression;
  if (ts.isPropertyAccessExpression(callee)) definition.base = readValue(callee.expression, place, 'extend');
  place.walk.facts.classes.push(definition);
  for (const property of literal.properties) {
    const key = (property.name && memberName(property.name)) ?? '';
    const value = ts.isPropertyAssignment(property) ? unwrapAwaited(property.initializer) : undefined;
    const body = functionInProperty(property);
    if (body && isConstructorKey(key)) {
      definition.routine = readFunction(body, 'constructor', place, { receiver }).routine;
    } else if (value && isBaseKey(key)) {
      definition.base = readValue(value, place, 'extend');
    } else if (value && isDescriptor(value)) {
      readDescriptor(value, memberSlot(definition, 'instance', key, rangeOf(property, place)), receiver, place);
    } else {
      readProperty(property, definition, receiver, place);
    }
  }
  return definition;
}

function isDescriptor(node: ts.Expression): node is ts.ObjectLiteralExpression {
  return ts.isObjectLiteralExpression(node) && node.properties.length > 0 && node.properties.every(functionInProperty);
}

function readDescriptor(node: ts.ObjectLiteralExpression, slot: Slot, receiver: Receiver, place: Place): void {
  for (const property of node.properties) {
    const body = functionInProperty(property);
    const routine = body && readFunction(body, slot.name, place, { receiver }).routine;
    if (property.name && memberName(property.name) === 'set') slot.setter = routine;
    else slot.getter = routine;
  }
}

function readProperty(
  node: ts.ObjectLiteralElementLike,
  definition: Definition,
  receiver: Receiver,
  place: Place,
): Slot | undefined {
  if (ts.isSpreadAssignment(node)) {
    readValue(node.expression, place);
    return undefined;
  }
  if (ts.isComputedPropertyName(node.name)) readValue(node.name.expression, place);
  const name = memberName(node.name) ?? `[${node.pos}]`;
  const slot = memberSlot(definition, receiver.side, name, rangeOf(node.name, place));
  const body = functionInProperty(node);
  if (body) readMethod(body, slot, receiver, place);
  else if (ts.isPropertyAssignment(node)) slot.initial = readValue(node.initializer, place, 'read', name);
  else if (ts.isShorthandPropertyAssignment(node)) slot.initial = readValue(node.name, place);
  return slot;
}

function seamFormOf(node: ts.ObjectLiteralElementLike): Slot['seam'] {
  if (isSpelledSeam(node)) return 'provider';
  if (ts.isShorthandPropertyAssignment(node)) return seamForm(node.name);
  if (ts.isMethodDeclaration(node)) return providesOnly(node) ? 'provider' : undefined;
  return ts.isPropertyAssignment(node) ? seamForm(node.initializer) : undefined;
}

function parentOfValue(node: ts.Expression): ts.Node {
  let parent = node.parent;
  while (ts.isParenthesizedExpression(parent) || ts.isSatisfiesExpression(parent) || ts.isBinaryExpression(parent)) {
    parent = parent.parent;
  }
  return parent;
}
