import ts from 'typescript';
import { isStatic } from '../../syntax/classes';
import {
  isInType,
  isMemberAccess,
  isThis,
  outerReferencesIn,
  rootOf,
  unwrap,
  type MemberAccess,
} from '../../syntax/expressions';
import { functionOf, parametersOf, thisesIn, type FunctionNode } from '../../syntax/functions';
import { contains, hasModifier, isJavaScript, nameOf, quote, where } from '../../syntax/nodes';
import { readAccessor } from '../code/accessor';
import type { Code } from '../code/code';
import { spyOn, usesOfMember } from '../code/members';
import { rewiringOf } from '../code/outside/mocks';
import { firstWriteTo, writesOf } from '../code/writes';
import { loadRisk } from './load-order';
import { keepsItsBinding, ownerTampering, replacementRisk } from './replacement';
import { isEffectFree } from './side-effects';
import { reentryRisk } from './reentry';

/** Why evaluating the expression once, when `host` starts, might differ from evaluating it at each use. */
export function eagerRisk(code: Code, expression: ts.Expression, host: ts.Node): string | undefined {
  const evaluated = [expression, ...hoistedCalleeOf(code, expression)];
  const names = evaluated.flatMap(outerReferencesIn).filter((name) => !isInType(name));
  const unloaded = names.map((name) => loadRisk(code, name, host)).find(Boolean);
  return code.once(changeRisk, expression) ?? unloaded ?? reentryRisk(code, expression, host);
}

/** A function declaration of the same file can be called above its own line, before what it reads is there. */
function hoistedCalleeOf({ references }: Code, expression: ts.Expression): ts.Node[] {
  const call = unwrap(expression);
  const fn = ts.isCallExpression(call) ? references.functionNamed(call.expression) : undefined;
  return fn && ts.isFunctionDeclaration(fn) && fn.getSourceFile() === call.getSourceFile() ? [fn] : [];
}

/** The same for a value that is only copied, and never asked for another. A mock of its module then stays one object. */
export function copyRisk(code: Code, expression: ts.Expression, host: ts.Node): string | undefined {
  const risk = eagerRisk(code, expression, host);
  const name = unwrap(expression);
  if (!risk || !ts.isIdentifier(name) || !isImport(code, name) || !keepsItsBinding(code, name)) return risk;
  const declaration = code.references.declarationOf(name);
  const isOwn = declaration && code.owns(declaration);
  return (isOwn ? writeRisk(code, declaration, name) : undefined) ?? loadRisk(code, name, host);
}

/** Why the expression might not give the same value every time, or might be noticed when it is evaluated. */
export function changeRisk(code: Code, expression: ts.Expression, alreadyFetched = false): string | undefined {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) return callRisk(code, node, alreadyFetched);
  if (ts.isIdentifier(node) && node.text === 'globalThis') return undefined;
  if (!ts.isIdentifier(node) && !isMemberAccess(node))
    return `${quote(node)} would be evaluated earlier and only once.`;
  return nameRisk(code, node, alreadyFetched);
}

function nameRisk(code: Code, node: ts.Identifier | MemberAccess, alreadyFetched: boolean): string | undefined {
  const declaration = code.references.declarationOf(node);
  const name = declaration && nameOf(declaration);
  const spy = name && !ts.isClassLike(declaration) ? spyOn(code, name) : undefined;
  if (spy) return `${quote(node)} is replaced in ${where(spy)}, and a copy taken earlier would miss that.`;
  const isOwn = declaration && code.owns(declaration) && !isAmbient(declaration);
  if (isOwn) return readRisk(code, node, declaration, alreadyFetched) ?? replacementRisk(code, node);
  if (isImport(code, node)) return replacementRisk(code, node);
  return `${quote(node)} may not exist yet when it is fetched, or may be replaced afterwards.`;
}

/** A declaration that only says what other code is to define. */
function isAmbient(declaration: ts.Declaration): boolean {
  return !!ts.findAncestor(
    declaration,
    (node) => hasModifier(node, ts.SyntaxKind.DeclareKeyword) && !ts.isClassElement(node),
  );
}

function isImport({ references }: Code, node: ts.Expression): boolean {
  return ts.isIdentifier(node) && !!((references.localSymbolOf(node)?.flags ?? 0) & ts.SymbolFlags.Alias);
}

function callRisk(code: Code, call: ts.CallExpression, alreadyFetched: boolean): string | undefined {
  const fn = code.references.functionNamed(call.expression);
  if (!fn || call.arguments.length) {
    return `${quote(call)} would be looked up earlier and only once, so what is registered or replaced later is missed.`;
  }
  return changeRisk(code, call.expression) ?? accessorRisk(code, fn, quote(call), alreadyFetched);
}

/** For a variable or member that the workspace declares. */
function readRisk(
  code: Code,
  node: ts.Expression,
  declaration: ts.Declaration,
  alreadyFetched: boolean,
): string | undefined {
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
  // Only JavaScript lets these be assigned to.
  const isFixed = ts.isClassDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  if (isFixed && !isJavaScript(declaration)) return undefined;
  const write = firstWriteTo(code, declaration);
  return (
    write && `${quote(node)} can be replaced in ${where(write)}, and a copy taken earlier would keep the old value.`
  );
}

/** There is no risk if the accessor returns one slot, which it alone fills, once, with an object made without side effects. */
function accessorRisk(code: Code, fn: FunctionNode, label: string, alreadyFetched: boolean): string | undefined {
  const accessor = readAccessor(code, fn);
  const slot = accessor?.isPlain ? code.references.declarationOf(accessor.slot) : undefined;
  if (!accessor || !slot || !code.owns(slot) || ts.isGetAccessor(slot)) {
    return `${label} does more than hand out one instance, and would now run earlier and only once.`;
  }
  const risk = ownerRisk(code, fn, accessor.slot, label);
  if (risk) return risk;
  const write = writesOf(code, slot).find((each) => !contains(fn, each));
  if (write) {
    return `The instance behind ${label} is replaced in ${where(write)}, and a copy taken earlier would keep the old one.`;
  }
  if (!accessor.created || alreadyFetched) return undefined;
  const observer = readOutside(code, slot, fn);
  if (observer) return `${where(observer)} can see whether ${label} has created its instance yet.`;
  if (isEffectFree(code, accessor.created)) return undefined;
  return `${label} would create its instance earlier, and ${quote(accessor.created)} runs code that can be noticed.`;
}

/** Why the slot, or the class or object that has it, might not be the same at each call. */
function ownerRisk(code: Code, fn: FunctionNode, slot: ts.Expression, label: string): string | undefined {
  if (parametersOf(fn).length) return `${label} can be given arguments, so whoever asks first decides what is created.`;
  const tampering = isMemberAccess(slot) ? ownerTampering(code, slot.expression) : undefined;
  if (tampering) return `${tampering} If that resets ${label}, a copy taken earlier would keep the old instance.`;
  const rewiring = rewiringOf(code, fn.getSourceFile());
  if (rewiring) return `${where(rewiring)} may reset ${label}, and a copy taken earlier would keep the old instance.`;
  const cls = ts.findAncestor(fn, ts.isClassLike);
  if (cls && thisesIn(fn).length && code.hierarchy.subclasses(cls).length) {
    return `${label} is inherited, so which class asks first decides what is created.`;
  }
  return isMemberAccess(slot) && !isThis(rootOf(slot)) ? changeRisk(code, slot.expression) : undefined;
}

function readOutside(code: Code, slot: ts.Declaration, fn: FunctionNode): ts.Node | undefined {
  const isMember = ts.isClassElement(slot) || ts.isObjectLiteralElement(slot);
  const mentions = isMember ? usesOfMember(code, slot, () => true) : code.references.to(slot).nodes;
  return mentions.find((mention) => !contains(fn, mention) && !isInType(mention));
}
