import ts from 'typescript';
import { copiesMembers } from '../known/questions/values';
import { isAssignment, isInvocation, isRequire, isWriteTarget, unwrapAwaited } from '../syntax/expressions';
import { isClosure, isFunction, soleEvaluation } from '../syntax/functions';
import { nameOf } from '../syntax/nodes';
import { startOfChain, type Slot } from './facts';
import type { Place } from './place';

const SEAM_OBJECT_NAME = /[sS]eams$/;

/** The constant that keeps a component's defaults the same at each render is a seam object too. */
const SPELLED_SEAM_HOLDER = /([sS]eams|Defaults)$/;
const OBJECT_SEAM_NAME =
  /^(deps|dependencies|env|environment|config|settings|clock|time|state|current|\w+(State|Source))$/;
const DEFAULTS_NAME = /^default(Deps|Dependencies)$/;
const WRITING_SEAM_NAME = /^(next|generate|increment|decrement|count|set|store)[A-Z]/;

/**
 * Whether a member is a seam that spells out what it stands for: an object of settings or accessors, a counter or a
 * setter. Ordinary code looks the same, so only the names that such seams are given count.
 */
export function isSpelledSeam(member: ts.Node): boolean {
  if (ts.isPropertyAssignment(member)) return isInSeamHolder(member) && spellsOut(member);
  return ts.isPropertyDeclaration(member) && spellsOut(member);
}

/** Whether a variable is the object of dependencies that several functions take as their default. */
export function holdsDefaultDependencies({ name, initializer }: ts.VariableDeclaration): boolean {
  return !!initializer && ts.isObjectLiteralExpression(initializer) && DEFAULTS_NAME.test(name.getText());
}

/** Whether a field has the name of an object of dependencies, which is a seam even if it is `readonly`. */
export function namesDependencies(name: string): boolean {
  return name === 'deps' || name === 'dependencies';
}

/** Whether an object has the name of a module's seams. */
export function namesSeams(name: string): boolean {
  return SEAM_OBJECT_NAME.test(name);
}

function spellsOut(member: ts.PropertyAssignment | ts.PropertyDeclaration): boolean {
  const value = member.initializer && unwrapAwaited(member.initializer);
  const name = nameOf(member) ?? '';
  if (value && isClosure(value)) return WRITING_SEAM_NAME.test(name) && writesOnly(value);
  if (!value || !ts.isObjectLiteralExpression(value) || !OBJECT_SEAM_NAME.test(name)) return false;
  return value.properties.length > 0 && value.properties.every(standsForOne);
}

function isInSeamHolder({ parent: literal }: ts.PropertyAssignment): boolean {
  const holder = ts.isCallExpression(literal.parent) ? literal.parent.parent : literal.parent;
  return ts.isVariableDeclaration(holder) && SPELLED_SEAM_HOLDER.test(nameOf(holder) ?? '');
}

function standsForOne(property: ts.ObjectLiteralElementLike): boolean {
  if (ts.isPropertyAssignment(property) && spellsOut(property)) return true;
  if (ts.isSetAccessor(property)) return writesOnly(property);
  if (ts.isGetAccessor(property)) return providesOnly(property);
  return (
    ts.isShorthandPropertyAssignment(property) ||
    (ts.isPropertyAssignment(property) && !!seamForm(property.initializer))
  );
}

function writesOnly(fn: ts.FunctionLikeDeclaration): boolean {
  const body = isFunction(fn) ? soleEvaluation(fn) : undefined;
  if (body && isAssignment(body)) return namesDependency(body.left, []) && isForwarded(body.right);
  const isStep = !!body && (ts.isPrefixUnaryExpression(body) || ts.isPostfixUnaryExpression(body));
  return isStep && isWriteTarget(body.operand) && namesDependency(body.operand, []);
}

/** Whether an initialiser does nothing but name or fetch one dependency. */
export function seamForm(initializer: ts.Expression): Slot['seam'] {
  const node = unwrapAwaited(initializer);
  if (isClosure(node)) return providesOnly(node) ? 'provider' : undefined;
  return !ts.isNewExpression(node) && namesDependency(node, []) ? 'value' : undefined;
}

export function providesOnly(node: ts.FunctionLikeDeclaration): boolean {
  const body = isFunction(node) ? soleEvaluation(node) : undefined;
  const parameters = node.parameters.map(({ name }) => (ts.isIdentifier(name) ? name.text : ''));
  return body !== undefined && namesDependency(unwrapAwaited(body), parameters);
}

/**
 * The literal in `const seams = Object.assign(imported, { ... })`. A module that may export nothing more keeps its
 * seams in another module's object, where a test finds them.
 */
export function sharedSeamLiteral(node: ts.Node, place: Place): ts.ObjectLiteralExpression | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length !== 2) return undefined;
  const { parent, expression: callee } = node;
  const isNamedAsSeams = ts.isVariableDeclaration(parent) && namesSeams(parent.name.getText());
  if (!isNamedAsSeams || !ts.isPropertyAccessExpression(callee) || !copiesMembers(callee.name.text)) return undefined;
  const [target, literal] = node.arguments.map(unwrapAwaited);
  return target && isImported(target, place) && literal && ts.isObjectLiteralExpression(literal) ? literal : undefined;
}

function isImported(node: ts.Expression, { scope }: Place): boolean {
  const initial = ts.isIdentifier(node) ? scope.names?.get(node.text)?.initial : undefined;
  const kind = initial && startOfChain(initial).kind;
  return kind === 'export' || kind === 'module';
}

/** Call it right after reading the initialiser: the outermost chain is the last one recorded. */
export function markSeam(slot: Slot, form: Slot['seam'], place: Place): void {
  const use = place.walk.uses.at(-1);
  if (!form || !use) return;
  slot.seam = form;
  use.seam = slot;
}

function namesDependency(node: ts.Expression, parameters: readonly string[]): boolean {
  if (ts.isIdentifier(node)) return node.text !== 'undefined' && !parameters.includes(node.text);
  if (ts.isMetaProperty(node)) return true;
  if (ts.isPropertyAccessExpression(node)) return namesDependency(unwrapAwaited(node.expression), parameters);
  if (ts.isElementAccessExpression(node)) {
    return isForwarded(node.argumentExpression) && namesDependency(unwrapAwaited(node.expression), parameters);
  }
  if (!isInvocation(node) || isRequire(node)) return false;
  return (node.arguments ?? []).every(isForwarded) && namesDependency(unwrapAwaited(node.expression), parameters);
}

/** A parameter, a literal or a named constant. */
function isForwarded(argument: ts.Expression): boolean {
  const node = unwrapAwaited(argument);
  if (ts.isSpreadElement(node) || ts.isPropertyAccessExpression(node)) return isForwarded(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  const keywords = [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword];
  return ts.isIdentifier(node) || ts.isLiteralExpression(node) || keywords.includes(node.kind);
}
