import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import {
  constructorOf,
  extendsClause,
  initialisedFields,
  isStatic,
  membersOf,
  type ClassNode,
} from '../../syntax/classes';
import {
  dottedName,
  isAssignment,
  isMemberAccess,
  isSuper,
  isThis,
  isWriteTarget,
  lastName,
  unwrap,
} from '../../syntax/expressions';
import { decoratorsOf, hasModifier, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { isNeverAssigned } from '../code/writes';

const DEEPEST = 6;

/**
 * Whether evaluating an expression does nothing that other code could notice, and reads nothing that other code could
 * change. Only then does it not matter when, or whether, it is evaluated. It is a list of what is known to be harmless.
 */
export function isEffectFree(code: Code, expression: ts.Expression, depth = 0): boolean {
  const node = unwrap(expression);
  const effectFree = (child: ts.Expression): boolean => isEffectFree(code, child, depth + 1);
  if (depth > DEEPEST * 2) return false;
  if (ts.isLiteralExpression(node) || ts.isFunctionLike(node) || isKeywordValue(node)) return true;
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return isConstant(code, node, depth);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every((each) => isEffectFreeProperty(each, effectFree));
  if (ts.isClassExpression(node)) return isEffectFreeDeclaration(code, node);
  if (ts.isCallExpression(node)) return isEffectFreeCall(node, effectFree);
  if (ts.isNewExpression(node)) return isEffectFreeNew(code, node, depth + 1);
  return operandsOf(node)?.every(effectFree) ?? false;
}

type Judge = (expression: ts.Expression) => boolean;

/** The operands of an operator that changes nothing. */
function operandsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isTemplateExpression(node)) return node.templateSpans.map((span) => span.expression);
  if (ts.isPrefixUnaryExpression(node) && !isWriteTarget(node.operand)) return [node.operand];
  return ts.isBinaryExpression(node) && !isAssignment(node) ? [node.left, node.right] : undefined;
}

function isEffectFreeProperty(property: ts.ObjectLiteralElementLike, effectFree: Judge): boolean {
  if (ts.isShorthandPropertyAssignment(property)) return effectFree(property.name);
  if (ts.isSpreadAssignment(property)) return false;
  if (ts.isComputedPropertyName(property.name) && !effectFree(property.name.expression)) return false;
  return !ts.isPropertyAssignment(property) || effectFree(property.initializer);
}

function isEffectFreeCall(call: ts.CallExpression, effectFree: Judge): boolean {
  const bindsOwnMethod = /^this\.[#\w$]+\.bind\(this\)$/.test(call.getText());
  const isFresh = (argument: ts.Expression): boolean => !ts.isIdentifier(argument) && effectFree(argument);
  return bindsOwnMethod || (callDoes('effectFreeCall', dottedName(call.expression)) && call.arguments.every(isFresh));
}

/** A constructor may look into an object that it is given, so only what is made on the spot or primitive will do. */
function isEffectFreeNew(code: Code, node: ts.NewExpression, depth: number): boolean {
  const isHarmless = (argument: ts.Expression): boolean =>
    isEffectFree(code, argument, depth) && !isSharedObject(code, argument);
  return (node.arguments ?? []).every(isHarmless) && constructsWithoutEffects(code, node.expression, depth);
}

/** Whether the module's top-level code only declares things. */
export function loadsWithoutEffects(code: Code, source: ts.SourceFile): boolean {
  if (source.isDeclarationFile) return true;
  return (
    !loadsUnreadCode(code, source) && source.statements.every((statement) => isEffectFreeDeclaration(code, statement))
  );
}

/** Only the platform's own modules are known to do nothing as they load. */
function loadsUnreadCode({ syntax, snapshot }: Code, source: ts.SourceFile): boolean {
  return syntax.linksOf(source, snapshot).unresolved.some(({ specifier, runs }) => runs && !isBuiltin(specifier));
}

function isKeywordValue(node: ts.Node): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword, OmittedExpression } = ts.SyntaxKind;
  return [TrueKeyword, FalseKeyword, NullKeyword, OmittedExpression].includes(node.kind);
}

function isSharedObject(code: Code, argument: ts.Expression): boolean {
  const node = unwrap(argument);
  if (!ts.isIdentifier(node) && !isMemberAccess(node)) return false;
  return !!(
    code.checker.getTypeAtLocation(node).flags &
    (ts.TypeFlags.Object | ts.TypeFlags.Any | ts.TypeFlags.NonPrimitive)
  );
}

function isConstant(code: Code, node: ts.Identifier | ts.PropertyAccessExpression, depth: number): boolean {
  if (ts.isIdentifier(node) && /^(undefined|NaN|Infinity)$/.test(node.text)) return true;
  const declaration = code.references.declarationOf(node);
  if (!declaration) return false;
  if (ts.isEnumMember(declaration)) return true;
  if (!code.owns(declaration)) return false;
  if (ts.isIdentifier(node)) {
    return ts.isParameter(declaration) || ts.isSourceFile(declaration) || isNeverAssigned(code, declaration);
  }
  const fixed = ts.isPropertyDeclaration(declaration) && hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
  return fixed && isStatic(declaration) && isEffectFree(code, node.expression, depth + 1);
}

function constructsWithoutEffects(code: Code, callee: ts.Expression, depth: number): boolean {
  const node = unwrap(callee);
  const cls = isThis(node) ? ts.findAncestor(node, ts.isClassLike) : code.hierarchy.classNamed(node);
  if (!cls) return isEffectFreeLibraryClass(code, node);
  const base = extendsClause(cls)?.expression;
  if (depth > DEEPEST || isDecorated(cls) || (base && !constructsWithoutEffects(code, base, depth + 1))) return false;
  const effectFree = (expression: ts.Expression): boolean => isEffectFree(code, expression, depth + 1);
  const constructor = constructorOf(cls);
  const hasSetter = (name: string | undefined): boolean =>
    code.hierarchy.family(cls).some((each) => each.members.some((m) => ts.isSetAccessor(m) && nameOf(m) === name));
  const onlyInitialises = (statement: ts.Statement): boolean => {
    const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (expression && ts.isCallExpression(expression))
      return isSuper(expression.expression) && expression.arguments.every(effectFree);
    if (!expression || !isAssignment(expression) || !ts.isPropertyAccessExpression(expression.left)) return false;
    return isThis(expression.left.expression) && !hasSetter(expression.left.name.text) && effectFree(expression.right);
  };
  return (
    initialisedFields(cls).every((field) => effectFree(field.initializer)) &&
    (constructor?.parameters ?? []).every(
      ({ name, initializer }) => ts.isIdentifier(name) && (!initializer || effectFree(initializer)),
    ) &&
    (constructor?.body.statements ?? []).every(onlyInitialises)
  );
}

function isEffectFreeLibraryClass(code: Code, name: ts.Expression): boolean {
  const declaration = code.references.declarationOf(name);
  return callDoes('effectFreeClass', lastName(name)) && !(declaration && code.owns(declaration));
}

function isDecorated(cls: ClassNode): boolean {
  return [cls, ...membersOf(cls), ...(constructorOf(cls)?.parameters ?? [])].some(
    (node) => decoratorsOf(node).length > 0,
  );
}

export function isEffectFreeDeclaration(code: Code, node: ts.Node): boolean {
  const effectFree = (expression: ts.Expression | undefined): boolean => !expression || isEffectFree(code, expression);
  if (ts.isImportDeclaration(node)) {
    const specifier = (node.moduleSpecifier as ts.StringLiteral).text;
    return !!node.importClause || !!code.snapshot.resolve(specifier, node.getSourceFile().fileName);
  }
  if (ts.isVariableStatement(node)) {
    const requires = (value: ts.Expression | undefined): boolean =>
      !!value && ts.isCallExpression(value) && value.expression.getText() === 'require';
    return node.declarationList.declarations.every(
      ({ initializer }) => requires(initializer) || effectFree(initializer),
    );
  }
  if (ts.isClassLike(node)) {
    const base = extendsClause(node)?.expression;
    const runsNothing = (member: ts.ClassElement): boolean =>
      !ts.isClassStaticBlockDeclaration(member) &&
      !(ts.isPropertyDeclaration(member) && isStatic(member) && !effectFree(member.initializer));
    return !isDecorated(node) && !(base && ts.isCallExpression(base)) && node.members.every(runsNothing);
  }
  if (ts.isExportAssignment(node)) return effectFree(node.expression);
  if (ts.isExpressionStatement(node)) {
    const { expression } = node;
    const exports = isAssignment(expression) && /^(module\.)?exports\b/.test(expression.left.getText());
    return exports ? effectFree(expression.right) : ts.isStringLiteral(expression);
  }
  if (ts.isModuleDeclaration(node)) return hasModifier(node, ts.SyntaxKind.DeclareKeyword);
  return ts.isDeclarationStatement(node) || ts.isEmptyStatement(node);
}
