import ts from 'typescript';
import { namesInChain, unwrapAwaited } from '../syntax/expressions';
import { isClosure } from '../syntax/functions';
import { readTerm, readValue } from './expressions';
import { isChain, PRIMITIVE, UNKNOWN, type Term } from './facts';
import { readCommonJsExport } from './modules';
import { inUnit, memberSlot, rangeOf, readsSince, record, type Place } from './place';
import { markSeam, seamForm } from './seams';
import { readDefinition } from './variables';

export function readAssignment(node: ts.BinaryExpression, place: Place): Term {
  const operator = node.operatorToken.kind;
  const plain = operator === ts.SyntaxKind.EqualsToken;
  const logical = operator >= ts.SyntaxKind.BarBarEqualsToken && operator <= ts.SyntaxKind.QuestionQuestionEqualsToken;
  const names = plain && place.routine.once ? namesInChain(node.left, unwrapAwaited) : [];
  const exported = names.length ? readCommonJsExport(names, node, place) : undefined;
  if (exported) return exported;
  const before = place.walk.uses.length;
  const value = readAssigned(names, node, place);
  const reads = readsSince(before, place);
  if (plain && place.walk.javascript) markConstructorSeam(node, place);
  const target = readTarget(node.left, plain || logical ? value : PRIMITIVE, place);
  const write = place.walk.uses.at(-1);
  if (reads && write?.term === target) write.reads = reads;
  return plain || logical ? { kind: 'either', options: [target, value] } : PRIMITIVE;
}

/** `F.prototype.m = function` and `F.m = function` add to the consumer `F`. */
function readAssigned(names: readonly string[], node: ts.BinaryExpression, place: Place): Term {
  const [owner, second] = names;
  const name = names.at(-1) ?? '';
  if (!owner) return readValue(node.right, place);
  const onPrototype = second === 'prototype';
  if (second && (onPrototype || (place.walk.units.has(owner) && isClosure(unwrapAwaited(node.right))))) {
    const inner = inUnit(owner, node.left, node, onPrototype ? 'class' : 'function', place, true);
    return readValue(node.right, inner, 'read', name);
  }
  return readDefinition(node.right, name, node.left, node, place, 'read');
}

function markConstructorSeam(node: ts.BinaryExpression, place: Place): void {
  const target = node.left;
  const { definition } = place.receiver;
  if (!ts.isPropertyAccessExpression(target) || target.expression.kind !== ts.SyntaxKind.ThisKeyword) return;
  if (definition?.routine !== place.routine || ts.isPrivateIdentifier(target.name)) return;
  if (seamForm(node.right) !== 'provider') return;
  markSeam(memberSlot(definition, 'instance', target.name.text, rangeOf(target.name, place)), 'provider', place);
}

/** Records a write to each place that an assignment target names. */
export function readTarget(node: ts.Expression, written: Term, place: Place): Term {
  const target = unwrapAwaited(node);
  if (ts.isArrayLiteralExpression(target)) {
    for (const element of target.elements) readTarget(element, UNKNOWN, place);
  } else if (ts.isObjectLiteralExpression(target)) {
    for (const property of target.properties) {
      if (ts.isPropertyAssignment(property)) readTarget(property.initializer, UNKNOWN, place);
      else if (ts.isShorthandPropertyAssignment(property)) readTarget(property.name, UNKNOWN, place);
      else if (ts.isSpreadAssignment(property)) readTarget(property.expression, UNKNOWN, place);
    }
  } else if (ts.isSpreadElement(target)) {
    readTarget(target.expression, UNKNOWN, place);
  } else if (ts.isBinaryExpression(target)) {
    readTarget(target.left, readValue(target.right, place), place);
  } else {
    const term = readTerm(target, place);
    // Assigning to `$store` sets the store's value, and leaves the variable as it is.
    const mode = term.kind === 'name' && term.subscribes ? 'read' : 'write';
    if (isChain(term)) record(term, mode, place, written);
    return term;
  }
  return UNKNOWN;
}
