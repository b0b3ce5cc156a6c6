import ts from 'typescript';
import { callDoes, declaresLanguage, declaresPlatform } from '../../known/questions/calls';
import { classOfThis, constructorOf, isPublic, isStatic, membersOf } from '../../syntax/classes';
import {
  dottedName,
  isAssignment,
  isMemberAccess,
  isSuper,
  isThis,
  keyOf,
  lastName,
  unwrap,
  type Invocation,
  type MemberAccess,
} from '../../syntax/expressions';
import { declaredName, functionOf, namingNodeOf, type FunctionNode } from '../../syntax/functions';
import { nameOf } from '../../syntax/nodes';
import type { Code } from './code';
import { declarationsNamed, writesTo } from './members';
import { isNeverAssigned } from './writes';

/** As much of a callee's name as the code spells: `JSON.stringify`, or `json` for `res.status(200).json`. */
export function calleeName(callee: ts.Expression): string | undefined {
  return dottedName(callee) ?? lastName(callee);
}

/** Every function that a call or `new` can run. Undefined if one of them may be code that cannot be read. */
export function functionsRunBy(code: Code, call: Invocation): FunctionNode[] | undefined {
  const callee = unwrap(call.expression);
  if (ts.isNewExpression(call) || isSuper(callee)) return constructorsRunBy(code, call);
  const fn = mayBeOwnCode(code, callee) ? fixedFunctionNamed(code, callee) : undefined;
  if (!fn) return undefined;
  return hasStructuralReceiver(code, callee, fn) ? namesakeMethodsOf(code, fn) : [fn, ...overridesOf(code, fn)];
}

/** Any object of the right shape passes for an instance, unless the call is on `this` or the class has a private member. */
function hasStructuralReceiver(code: Code, callee: ts.Expression, fn: FunctionNode): boolean {
  const member = namingNodeOf(fn);
  if (!isMemberAccess(callee) || !member || !ts.isClassLike(member.parent) || isStatic(member)) return false;
  const receiver = unwrap(callee.expression);
  if (isThis(receiver) || isSuper(receiver) || ts.isNewExpression(receiver)) return false;
  return code.references.declarationsOf(callee).length > 1 || membersOf(member.parent).every(isPublic);
}

function namesakeMethodsOf(code: Code, fn: FunctionNode): FunctionNode[] {
  const namesakes = code.once(declarationsNamed, declaredName(fn) ?? '').filter((each) => !isStatic(each));
  return [...new Set([fn, ...namesakes.flatMap((each) => functionOf(each) ?? [])])];
}

/** The function that an expression is or names, unless the application may put another in its place. */
export function fixedFunctionNamed(code: Code, expression: ts.Expression): FunctionNode | undefined {
  const fn = code.references.functionNamed(expression);
  return fn && (fn === unwrap(expression) || !code.once(isReplaced, fn)) ? fn : undefined;
}

/** Whether a method such as `set` is that of the language's own collections, and not a library's namesake. */
export function isCollectionMethod(code: Code, callee: MemberAccess): boolean {
  const declarations = code.references.declarationsOf(callee);
  if (!declarations.length) return callDoes('onlyOnCollections', keyOf(callee));
  return declarations.every((declaration) => declaresLanguage(declaration.getSourceFile().fileName));
}

export function isPlatformFunction(code: Code, callee: ts.Expression): boolean {
  const declarations = code.references.declarationsOf(callee);
  return declarations.length > 0 && declarations.every((each) => declaresPlatform(each.getSourceFile().fileName));
}

/** The receiver's type is only worth asking for if the workspace has a method of that name. */
function mayBeOwnCode(code: Code, callee: ts.Expression): boolean {
  const isOnValue = isMemberAccess(callee) && !ts.isIdentifier(callee.expression);
  return !isOnValue || code.once(declarationsNamed, lastName(callee) ?? '').some(functionOf);
}

function constructorsRunBy(code: Code, call: Invocation): FunctionNode[] | undefined {
  const isNew = ts.isNewExpression(call);
  const cls = isNew ? code.hierarchy.classNamed(call.expression) : classOfThis(call);
  if (!cls) {
    const fn = code.references.functionNamed(call.expression);
    return fn && [fn];
  }
  const { classes, foreign } = code.hierarchy.ancestry(cls);
  const [nearest] = (isNew ? [cls, ...classes] : classes).flatMap((candidate) => constructorOf(candidate) ?? []);
  if (nearest) return [nearest];
  return foreign ? undefined : [];
}

/** A variable, member or default that starts out as one function may be given another. */
function isReplaced(code: Code, fn: FunctionNode): boolean {
  const named = namingNodeOf(fn);
  if (!named) return true;
  if (ts.isFunctionDeclaration(named) || ts.isExportAssignment(named)) return false;
  if (ts.isVariableDeclaration(named)) return !isNeverAssigned(code, named);
  const member = isAssignment(named) ? named.left : named;
  return writesTo(code, member).some((write) => write !== member && !code.isTest(write) && !onlyBinds(write));
}

/** `this.save = this.save.bind(this)` keeps the function. */
function onlyBinds(write: ts.Node): boolean {
  const { parent } = write;
  return isAssignment(parent) && parent.right.getText().startsWith(`${write.getText()}.bind(`);
}

function overridesOf(code: Code, fn: FunctionNode): FunctionNode[] {
  const member = namingNodeOf(fn);
  if (!member || !ts.isClassLike(member.parent)) return [];
  return code.hierarchy
    .descendants(member.parent)
    .flatMap(membersOf)
    .filter((other) => nameOf(other) === nameOf(member) && isStatic(other) === isStatic(member))
    .flatMap((other) => functionOf(other) ?? []);
}
