import ts from 'typescript';
import type { Code } from '../code/code';
import { spyOn, usesOfMember } from '../code/members';
import { isStatic } from '../../syntax/classes';
import {
  isAssignment,
  isInType,
  isMemberAccess,
  isThis,
  isUndefined,
  outerReferencesIn,
  rootOf,
  unwrap,
} from '../../syntax/expressions';
import { functionOf, thisesIn, type FunctionNode } from '../../syntax/functions';
import { contains, nameOf, quote, where } from '../../syntax/nodes';
import { firstWriteTo, writesOf } from '../code/writes';
import { isEffectFree } from './side-effects';
import { loadRisk } from './load-order';

/** Why evaluating the expression once, when `host` starts, might differ from evaluating it at each use. */
export function eagerRisk(code: Code, expression: ts.Expression, host: ts.Node): string | undefined {
  const names = outerReferencesIn(expression).filter((name) => !isInType(name));
  const unloaded = names.map((name) => loadRisk(code, name, host)).find(Boolean);
  return code.once(changeRisk, expression) ?? unloaded;
}

/** Why the expression might not give the same value every time, or might be noticed when it is evaluated. */
export function changeRisk(code: Code, expression: ts.Expression, alreadyFetched = false): string | undefined {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) {
    const fn = code.references.functionNamed(node.expression);
    if (!fn || node.arguments.length) {
      return `${quote(node)} would be looked up earlier and only once, so what is registered or replaced later is missed.`;
    }
    return changeRisk(code, node.expression) ?? accessorRisk(code, fn, quote(node), alreadyFetched);
  }
  if (ts.isIdentifier(node) && node.text === 'globalThis') return undefined;
  if (!ts.isIdentifier(node) && !isMemberAccess(node))
    return `${quote(node)} would be evaluated earlier and only once.`;
  const declaration = code.references.declarationOf(node);
  const name = declaration && nameOf(declaration);
  const spy = name && !ts.isClassLike(declaration) ? spyOn(code, name) : undefined;
  if (spy) return `${quote(node)} is replaced in ${where(spy)}, and a copy taken earlier would miss that.`;
  if (!declaration || !code.owns(declaration)) {
    const imported =
      ts.isIdentifier(node) && !!((code.references.localSymbolOf(node)?.flags ?? 0) & ts.SymbolFlags.Alias);
    return imported ? undefined : `${quote(node)} may not exist yet when it is fetched, or may be replaced afterwards.`;
  }
  const receiverRisk = isMemberAccess(node) ? changeRisk(code, node.expression) : undefined;
  if (receiverRisk || ts.isSourceFile(declaration)) return receiverRisk;
  if (ts.isGetAccessor(declaration)) {
    const fn = functionOf(declaration);
    return writeRisk(code, declaration, node) ?? (fn && accessorRisk(code, fn, quote(node), alreadyFetched));
  }
  const isPlainMember = isMemberAccess(node) && !isStatic(declaration) && !ts.isMethodDeclaration(declaration);
  if (isPlainMember && !ts.isSourceFile(code.references.declarationOf(node.expression) ?? node)) {
    return `${quote(node)} would be read earlier and only once, so later changes to it are missed.`;
  }
  return writeRisk(code, declaration, node);
}

function writeRisk(code: Code, declaration: ts.Declaration, node: ts.Expression): string | undefined {
  if (ts.isClassDeclaration(declaration) || ts.isFunctionDeclaration(declaration)) return undefined;
  const write = firstWriteTo(code, declaration);
  return (
    write && `${quote(node)} can be replaced in ${where(write)}, and a copy taken earlier would keep the old value.`
  );
}

/** An accessor is steady if it returns one slot, which it alone fills, once, with an object that is made inertly. */
function accessorRisk(code: Code, accessor: FunctionNode, label: string, alreadyFetched: boolean): string | undefined {
  const reading = readAccessor(accessor);
  const slot = reading && code.references.declarationOf(reading.slot);
  const alike = (other: ts.Expression): boolean => code.references.declarationOf(other) === slot;
  if (!reading || !slot || !reading.others.every(alike) || !code.owns(slot) || ts.isGetAccessor(slot)) {
    return `${label} does more than hand out one instance, and would now run earlier and only once.`;
  }
  const cls = ts.findAncestor(accessor, ts.isClassLike);
  if (cls && thisesIn(accessor).length && code.hierarchy.subclasses(cls).length) {
    return `${label} is inherited, so which class asks first decides what is created.`;
  }
  const isMember = ts.isClassElement(slot) || ts.isObjectLiteralElement(slot);
  if (isMemberAccess(reading.slot) && !isThis(rootOf(reading.slot))) {
    const holderRisk = changeRisk(code, reading.slot.expression);
    if (holderRisk) return holderRisk;
  }
  const mentions = isMember ? usesOfMember(code, slot, () => true) : code.references.to(slot).nodes;
  const outside = mentions.filter((mention) => !contains(accessor, mention) && !isInType(mention));
  const write = writesOf(code, slot).find((each) => !contains(accessor, each));
  if (write) {
    return `The instance behind ${label} is replaced in ${where(write)}, and a copy taken earlier would keep the old one.`;
  }
  if (!reading.created || alreadyFetched) return undefined;
  if (outside[0]) return `${where(outside[0])} can see whether ${label} has created its instance yet.`;
  if (isEffectFree(code, reading.created)) return undefined;
  return `${label} would create its instance earlier, and ${quote(reading.created)} runs code that can be noticed.`;
}

export interface AccessorReading {
  readonly slot: ts.Expression;
  /** The expressions that are tested and assigned, which must be the slot too. */
  readonly others: readonly ts.Expression[];
  readonly created?: ts.Expression;
}

export function readAccessor({ body, asteriskToken, modifiers }: FunctionNode): AccessorReading | undefined {
  if (asteriskToken || modifiers?.some((modifier) => modifier.kind === ts.SyntaxKind.AsyncKeyword)) return undefined;
  if (!ts.isBlock(body)) return readResult(body);
  const last = body.statements.at(-1);
  const result = last && ts.isReturnStatement(last) && last.expression ? readResult(last.expression) : undefined;
  if (body.statements.length === 1 || !result) return result;
  const fill = body.statements.length === 2 && !result.created ? readFill(body.statements[0]) : undefined;
  return fill && { ...fill, others: [...fill.others, result.slot] };
}

function readResult(expression: ts.Expression): AccessorReading | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node) || isMemberAccess(node)) return { slot: node, others: [] };
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = node.operatorToken.getText();
  const slot = unwrap(node.left);
  if (operator === '??=' || operator === '||=') return { slot, others: [], created: node.right };
  return operator === '??' || operator === '||' ? readAssignment(node.right, slot) : undefined;
}

function readFill(statement: ts.Statement | undefined): AccessorReading | undefined {
  if (statement && ts.isExpressionStatement(statement)) return readResult(statement.expression);
  if (!statement || !ts.isIfStatement(statement) || statement.elseStatement) return undefined;
  const { thenStatement } = statement;
  const [only, second] = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
  const slot = testedForAbsence(unwrap(statement.expression));
  return slot && only && !second && ts.isExpressionStatement(only) ? readAssignment(only.expression, slot) : undefined;
}

function readAssignment(expression: ts.Expression, slot: ts.Expression): AccessorReading | undefined {
  const node = unwrap(expression);
  if (!isAssignment(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
  return { slot, others: [node.left], created: node.right };
}

function testedForAbsence(test: ts.Expression): ts.Expression | undefined {
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken) return unwrap(test.operand);
  if (!ts.isBinaryExpression(test) || !/^===?$/.test(test.operatorToken.getText())) return undefined;
  return isUndefined(test.right) || test.right.kind === ts.SyntaxKind.NullKeyword ? unwrap(test.left) : undefined;
}
