import ts from 'typescript';
import { isParser } from '../../../../known/questions/effects';
import { runsCallbackAtOnce } from '../../../../known/questions/values';
import { constructorOf, initialisedFields, isStatic } from '../../../../syntax/classes';
import {
  accessOn,
  dottedName,
  invocationOf,
  isInvocation,
  isSuper,
  lastName,
  outer,
  rootOf,
  unwrap,
  type Invocation,
} from '../../../../syntax/expressions';
import { enclosingFunction, isFunction, parametersOf, type FunctionNode } from '../../../../syntax/functions';
import { contains, decoratorsOf } from '../../../../syntax/nodes';
import { isCollectionMethod } from '../../../code/callees';
import type { Code } from '../../../code/code';
import { outerNameAt } from './outer-names';
import { isErased, runFrom, type Run } from './run';

/** What is evaluated at once, when a module loads or an object is built. */
export interface Loading {
  /** What is known to be evaluated, if its branch is taken. */
  readonly certain: Run;
  /** The same, and all that a call which cannot be followed might run. */
  readonly possible: Run;
  /** Whether a mention is merely kept for later, as a default or in a table. */
  onlyKeeps(mention: ts.Node): boolean;
}

export function loadingOfModule(code: Code, source: ts.SourceFile): Loading {
  return loadingOf(code, source.statements);
}

export function loadingOf(code: Code, starts: readonly ts.Node[]): Loading {
  const certain = new Set<ts.Node>();
  const unfollowed = new Set<ts.Node>();
  for (const start of starts) {
    const { nodes, isFollowed } = evaluatedAtOnce(code, start);
    for (const node of nodes) certain.add(node);
    if (!isFollowed) for (const node of runFrom(code, [start])) unfollowed.add(node);
  }
  return {
    certain,
    possible: new Set([...certain, ...unfollowed]),
    onlyKeeps: (mention) => !unfollowed.has(mention) && isKept(code, mention),
  };
}

/** The first place that may throw whatever the fakes answer. */
export function throwingPlaceIn(code: Code, run: Iterable<ts.Node>): ts.Node | undefined {
  return [...run].find((node) => mayThrow(code, node) && !isCaught(node));
}

export function isCaught(node: ts.Node, within?: ts.Node): boolean {
  return !!ts.findAncestor(node, (each) => {
    if (each === within || ts.isFunctionLike(each) || ts.isSourceFile(each)) return 'quit';
    return ts.isTryStatement(each.parent) && each.parent.tryBlock === each && !!each.parent.catchClause;
  });
}

function mayThrow(code: Code, node: ts.Node): boolean {
  if (ts.isThrowStatement(node) || ts.isAwaitExpression(node)) return true;
  if (isInvocation(node) && isParser(dottedName(node.expression) ?? '')) {
    return !node.arguments?.every((each) => ts.isLiteralExpression(each) || ts.isTemplateExpression(each));
  }
  const name = outerNameAt(code, node);
  const variable = name?.kind === 'global' && name.effect === 'environment' ? accessOn(name.node) : undefined;
  const access = variable && accessOn(variable);
  return !!access && !access.questionDotToken;
}

function evaluatedAtOnce(code: Code, start: ts.Node): { nodes: Run; isFollowed: boolean } {
  const nodes = new Set<ts.Node>();
  let isFollowed = true;
  visit(start);
  return { nodes, isFollowed };

  function visit(node: ts.Node): void {
    if (nodes.has(node) || isErased(node)) return;
    nodes.add(node);
    if (ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !isStatic(node))) {
      const decorated = [node, ...(ts.isFunctionLike(node) ? node.parameters : [])];
      decorated.flatMap(decoratorsOf).forEach(visit);
      if (isFunction(node) && isCalledOnTheSpot(code, node)) enter(node);
      return;
    }
    const callee = isInvocation(node) || ts.isDecorator(node) ? node.expression : undefined;
    if (callee) follow(callee);
    ts.forEachChild(node, visit);
  }

  function enter(fn: FunctionNode): void {
    [...fn.parameters, fn.body].forEach(visit);
  }

  function follow(callee: ts.Expression): void {
    const cls = ts.isNewExpression(callee.parent) ? code.hierarchy.classNamed(callee) : undefined;
    const fn = cls ? undefined : code.references.functionNamed(callee);
    const isHere = (node: ts.Node): boolean => node.getSourceFile() === start.getSourceFile();
    if (fn && isHere(fn)) return enter(fn);
    if (!cls || !isHere(cls)) return void (isFollowed &&= leavesFile(code, callee));
    for (const each of [cls, ...code.hierarchy.ancestry(cls).classes].filter(isHere)) {
      const constructor = constructorOf(each);
      for (const { initializer } of initialisedFields(each)) visit(initializer);
      if (constructor) enter(constructor);
    }
  }
}

/** Whether a call goes to an import, a global, the language or what one of them has made. */
function leavesFile(code: Code, callee: ts.Expression): boolean {
  const node = unwrap(callee);
  if (isSuper(node) || (ts.isPropertyAccessExpression(node) && isCollectionMethod(code, node))) return true;
  const isOutside = (root: ts.Node): boolean => {
    const kind = outerNameAt(code, root)?.kind;
    return kind === 'import' || kind === 'global' || root.getText() === 'require';
  };
  const root = rootOf(node);
  if (isOutside(root)) return true;
  const declaration = ts.isIdentifier(root) ? code.references.declarationOf(root) : undefined;
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return !!value && isOutside(rootOf(value));
}

function isCalledOnTheSpot(code: Code, fn: FunctionNode): boolean {
  const { parent } = outer(fn);
  if (!isInvocation(parent)) return false;
  const callee = lastName(parent.expression);
  if (runsCallbackAtOnce(callee) || ['then', 'Promise', 'from'].includes(callee ?? '')) return true;
  return !!invocationOf(fn) || callsArgument(code, parent, outer(fn));
}

function callsArgument(code: Code, call: Invocation, argument: ts.Node): boolean {
  const callee = code.references.functionNamed(call.expression);
  const parameter = callee && parametersOf(callee)[call.arguments?.indexOf(argument as ts.Expression) ?? -1];
  return !!parameter && code.references.to(parameter).nodes.some((use) => enclosingFunction(use) === callee);
}

function isKept(code: Code, mention: ts.Node): boolean {
  const access = accessOn(mention);
  if (access) return isKept(code, access);
  const value = outer(mention);
  const { parent } = value;
  if (ts.isObjectLiteralElement(parent)) return !ts.isSpreadAssignment(parent);
  if (ts.isCallExpression(parent) && !contains(parent.expression, value)) return isLibraryCall(code, parent);
  const keepers = [
    ts.isArrayLiteralExpression,
    ts.isParameter,
    ts.isPropertyDeclaration,
    ts.isExportAssignment,
    ts.isExportSpecifier,
    ts.isExpressionWithTypeArguments,
  ];
  return keepers.some((isKeeper) => isKeeper(parent));
}

/** A library that a test may run does not call what it is given while it is set up. Any other is replaced. */
function isLibraryCall(code: Code, { expression }: ts.CallExpression): boolean {
  const name = outerNameAt(code, rootOf(expression));
  return name?.kind === 'import' && !name.module;
}
