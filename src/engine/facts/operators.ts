import ts from 'typescript';
import { isAssignmentOperator } from '../syntax/expressions';
import { readParts, readValue } from './expressions';
import { isChain, NOTHING, PRIMITIVE, UNKNOWN, type Term } from './facts';
import type { Place } from './place';
import { readAssignment, readTarget } from './writes';

export function readOperator(node: ts.Expression, place: Place): Term {
  if (ts.isConditionalExpression(node)) {
    readValue(node.condition, place);
    return { kind: 'either', options: [readValue(node.whenTrue, place), readValue(node.whenFalse, place)] };
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const steps = node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
    if (steps) readTarget(node.operand, PRIMITIVE, place);
    else if (isChain(readValue(node.operand, place)) && ts.isPrefixUnaryExpression(node.parent)) markTested(place);
  } else if (ts.isDeleteExpression(node)) readTarget(node.expression, NOTHING, place);
  else if (ts.isTypeOfExpression(node)) readValue(node.expression, place, 'probe');
  else if (ts.isTemplateExpression(node)) for (const span of node.templateSpans) readValue(span.expression, place);
  else if (ts.isTaggedTemplateExpression(node)) return readTaggedTemplate(node, place);
  else {
    readParts(node, place);
    return UNKNOWN;
  }
  return PRIMITIVE;
}

function readTaggedTemplate({ tag, template }: ts.TaggedTemplateExpression, place: Place): Term {
  const term = readValue(tag, place);
  const use = place.walk.uses.at(-1);
  if (use?.term === term) use.isTag = true;
  readValue(template, place);
  return UNKNOWN;
}

export function readBinary(node: ts.BinaryExpression, place: Place): Term {
  const operator = node.operatorToken.kind;
  if (isAssignmentOperator(operator)) return readAssignment(node, place);
  const left = readValue(node.left, place, testsPresence(node) ? 'probe' : 'read');
  if (isChain(left) && operator === ts.SyntaxKind.AmpersandAmpersandToken) markTested(place);
  const { uses, fallbacks } = place.walk;
  const before = uses.length;
  const probes = operator === ts.SyntaxKind.InstanceOfKeyword || operator === ts.SyntaxKind.InKeyword;
  const right = readValue(node.right, place, probes ? 'probe' : 'read');
  switch (operator) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken:
      if (isChain(left) && uses.length > before && choosesValue(node))
        fallbacks.push({ tested: left, uses: uses.slice(before) });
      return { kind: 'either', options: [left, right] };
    case ts.SyntaxKind.AmpersandAmpersandToken:
    case ts.SyntaxKind.CommaToken:
      return { kind: 'either', options: [right] };
    default:
      return PRIMITIVE;
  }
}

/** `name !== undefined`, or the `window` of `window && window.name`. */
function testsPresence({ left, operatorToken: { kind }, right }: ts.BinaryExpression): boolean {
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return ts.isIdentifier(left);
  const compares = kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  return compares && ts.isIdentifier(right) && right.text === 'undefined';
}

/** `a || b` is as often a condition as a default. */
function choosesValue(node: ts.BinaryExpression): boolean {
  if (node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken) return true;
  const { parent } = ts.isParenthesizedExpression(node.parent) ? node.parent : node;
  const assigns = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return assigns || ts.isVariableDeclaration(parent) || ts.isPropertyAccessExpression(parent);
}

function markTested({ walk }: Place): void {
  const use = walk.uses.at(-1);
  if (use) use.tested = true;
}
