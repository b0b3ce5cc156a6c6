import ts from 'typescript';
import { ARRAY_CLASS } from '../../../../known/questions/harmless';
import { isAssignment, isMemberAccess, isThis, unwrap } from '../../../../syntax/expressions';
import { isFunction } from '../../../../syntax/functions';
import { nameOf } from '../../../../syntax/nodes';
import { argumentsOf, evaluateCall } from './calls';
import { construct, defineClass } from './classes';
import { keyIn, readMember, writeMember } from './members';
import { valueOfOuterName } from './modules';
import type { Rehearsal } from './rehearsal';
import { either, isMissing, newObject, truthOf, UNDEFINED, UNKNOWN, unproved, type Scope, type Value } from './values';

const { SyntaxKind: Kind } = ts;

export function evaluate(run: Rehearsal, expression: ts.Expression, scope: Scope): Value {
  const node = unwrap(expression);
  run.step(node);
  if (ts.isIdentifier(node)) return scope.get(node.text) ?? valueOfOuterName(run, node);
  if (isThis(node)) return scope.get('this') ?? UNKNOWN;
  if (isMemberAccess(node)) {
    const object = evaluate(run, node.expression, scope);
    const isSkipped = ts.isOptionalChain(node) && !!node.questionDotToken && isMissing(object) !== false;
    return isSkipped ? UNKNOWN : readMember(run, object, keyIn(run, node, scope), node);
  }
  if (ts.isCallExpression(node)) return evaluateCall(run, node, scope);
  if (ts.isNewExpression(node)) {
    return construct(run, evaluate(run, node.expression, scope), argumentsOf(run, node, scope), node);
  }
  return primitiveOf(node) ?? literalOf(run, node, scope) ?? operationOf(run, node, scope);
}

function primitiveOf(node: ts.Expression): Value | undefined {
  if (ts.isStringLiteralLike(node)) return { kind: 'string', truthy: node.text !== '' };
  if (ts.isNumericLiteral(node)) return { kind: 'number', truthy: Number(node.text) !== 0 };
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword) {
    return { kind: 'boolean', truthy: node.kind === Kind.TrueKeyword };
  }
  if (node.kind === Kind.NullKeyword) return { kind: 'null' };
  return ts.isLiteralExpression(node) ? UNKNOWN : undefined;
}

function literalOf(run: Rehearsal, node: ts.Expression, scope: Scope): Value | undefined {
  if (isFunction(node)) return { kind: 'function', node, scope };
  if (ts.isClassExpression(node)) return defineClass(run, node, scope);
  if (ts.isObjectLiteralExpression(node)) return objectOf(run, node, scope);
  if (ts.isTemplateExpression(node)) {
    for (const span of node.templateSpans) operand(run, span.expression, scope);
    return { kind: 'string' };
  }
  if (!ts.isArrayLiteralExpression(node)) return undefined;
  for (const element of node.elements) {
    if (!ts.isSpreadElement(element)) evaluate(run, element, scope);
    else if (!isArray(evaluate(run, element.expression, scope))) unproved(element);
  }
  return { ...newObject([['length', { kind: 'number' }]]), builtIn: ARRAY_CLASS };
}

function isArray(value: Value): boolean {
  return value.kind === 'object' && value.builtIn === ARRAY_CLASS;
}

function objectOf(run: Rehearsal, node: ts.ObjectLiteralExpression, scope: Scope): Value {
  const object = newObject();
  const addAnything = (): void => {
    object.isOpen = true;
    for (const key of object.members.keys()) object.members.set(key, UNKNOWN);
  };
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      const source = evaluate(run, property.expression, scope);
      const isListed = source.kind === 'object' && !source.isOpen && !source.builtIn;
      if (isListed) for (const [key, value] of source.members) object.members.set(key, value);
      else if (!isMissing(source)) addAnything();
      continue;
    }
    if (ts.isComputedPropertyName(property.name)) evaluate(run, property.name.expression, scope);
    const [key, value] = [nameOf(property), propertyValue(run, property, scope)];
    if (key === undefined) addAnything();
    else object.members.set(key, value);
  }
  return object;
}

function propertyValue(run: Rehearsal, property: ts.ObjectLiteralElementLike, scope: Scope): Value {
  if (ts.isPropertyAssignment(property)) return evaluate(run, property.initializer, scope);
  if (ts.isShorthandPropertyAssignment(property)) return evaluate(run, property.name, scope);
  return ts.isMethodDeclaration(property) && isFunction(property)
    ? { kind: 'function', node: property, scope }
    : unproved(property);
}

function operationOf(run: Rehearsal, node: ts.Expression, scope: Scope): Value {
  if (ts.isBinaryExpression(node)) return binaryOf(run, node, scope);
  if (ts.isConditionalExpression(node)) {
    const truth = truthOf(evaluate(run, node.condition, scope));
    if (truth !== undefined) return evaluate(run, truth ? node.whenTrue : node.whenFalse, scope);
    return run.perhaps(() => either(evaluate(run, node.whenTrue, scope), evaluate(run, node.whenFalse, scope)));
  }
  if (ts.isTypeOfExpression(node)) {
    if (!ts.isIdentifier(node.expression)) evaluate(run, node.expression, scope);
    return { kind: 'string', truthy: true };
  }
  if (ts.isVoidExpression(node)) return evaluate(run, node.expression, scope) && UNDEFINED;
  return ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)
    ? unaryOf(run, node, scope)
    : unproved(node);
}

function unaryOf(run: Rehearsal, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, scope: Scope): Value {
  if (node.operator === Kind.ExclamationToken) {
    const truth = truthOf(evaluate(run, node.operand, scope));
    return { kind: 'boolean', truthy: truth === undefined ? undefined : !truth };
  }
  operand(run, node.operand, scope);
  const changesOperand = node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken;
  return changesOperand ? assign(run, node.operand, { kind: 'number' }, scope) : { kind: 'number' };
}

function binaryOf(run: Rehearsal, node: ts.BinaryExpression, scope: Scope): Value {
  const operator = ts.tokenToString(node.operatorToken.kind) ?? '';
  const right = (): Value => evaluate(run, node.right, scope);
  if (operator === '=') return assign(run, node.left, right(), scope);
  const stored = (value: Value): Value => (isAssignment(node) ? assign(run, node.left, value, scope) : value);
  if (/^(&&|\|\||\?\?)/.test(operator)) {
    const left = evaluate(run, node.left, scope);
    const goesOn = goesOnAfter(left, operator);
    if (goesOn !== undefined) return goesOn ? stored(right()) : left;
    return either(
      left,
      run.perhaps(() => stored(right())),
    );
  }
  if (/^[!=]==?$/.test(operator)) return equalityOf(evaluate(run, node.left, scope), right(), operator);
  if (['in', 'instanceof', ','].includes(operator)) unproved(node);
  const kinds = [operand(run, node.left, scope).kind, operand(run, node.right, scope).kind];
  if (operator.startsWith('+') && kinds.includes('string')) return stored({ kind: 'string' });
  return stored(kinds.every((kind) => kind === 'number') ? { kind: 'number' } : UNKNOWN);
}

/** Whether `&&`, `||` or `??` evaluates its right side. Undefined where that is not known. */
function goesOnAfter(left: Value, operator: string): boolean | undefined {
  if (operator.startsWith('??')) return isMissing(left);
  const truth = truthOf(left);
  return truth === undefined ? undefined : truth === operator.startsWith('&&');
}

/** Only a comparison with null or undefined has a known result. */
function equalityOf(left: Value, right: Value, operator: string): Value {
  const missing = [isMissing(left), isMissing(right)];
  if (missing.includes(undefined) || !missing.includes(true)) return { kind: 'boolean' };
  const isStrict = operator.length === 3;
  const isEqual = !missing.includes(false) && (!isStrict || left.kind === right.kind);
  return { kind: 'boolean', truthy: isEqual === operator.startsWith('=') };
}

/** An operator turns an instance into a primitive with the instance's own methods. */
function operand(run: Rehearsal, node: ts.Expression, scope: Scope): Value {
  const value = evaluate(run, node, scope);
  return value.kind === 'object' && value.cls ? unproved(node) : value;
}

function assign(run: Rehearsal, target: ts.Expression, value: Value, scope: Scope): Value {
  const node = unwrap(target);
  if (isMemberAccess(node)) {
    writeMember(run, evaluate(run, node.expression, scope), keyIn(run, node, scope), value, node);
    return value;
  }
  const home = ts.isIdentifier(node) ? scope.find(node.text) : undefined;
  run.store(home?.variables ?? unproved(node), (node as ts.Identifier).text, value);
  return value;
}
