import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { hasIndependentFunctions, isGlobalObjectName, isTimerFunction } from '../../known/questions/injection';
import { accessOn, invocationOf, isWriteTarget, rootOf, type MemberAccess } from '../../syntax/expressions';
import { contains, quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { environmentIn } from './environment';
import { timersIn } from './global-object-form';
import { isWholeHostModule } from './host-module';
import { sameExpression } from './matching';
import { flaggedIn, harmOf, type Site } from './site';

/**
 * The access whose owner serves all that the consumer uses of a platform object, a library's client or a configuration:
 * `window.location` if that is all, and else `window`. Undefined where the expression's own forms serve as much.
 */
export function sharedAccess(site: Site, node: ts.Expression): MemberAccess | undefined {
  const { code } = site;
  const root = rootOf(node);
  if (!ts.isIdentifier(root) || !isShareable(site, root)) return undefined;
  const own = pathOf(node);
  if (isWholeHostModule(code, root)) return accessOn(root);
  const least = isWholeLibrary(code, root) ? 2 : 1;
  const paths = flaggedIn(site)
    .filter(({ finding }) => finding.kind !== 'registry')
    .filter((each) => sameExpression(code, rootOf(each.node), root) && !hasSeamOfItsOwn(site, each.node))
    .map((each) => sharedLength(pathOf(each.node), own))
    .filter((length) => length >= least);
  const length = isOneClient(code, root) ? least : Math.min(own.length, ...paths);
  const owner = length < own.length ? own[length - 1] : undefined;
  return owner && accessOn(owner);
}

/** The environment and the timers are injected apart from the object that has them. */
export function hasSeamOfItsOwn(site: Site, node: ts.Expression): boolean {
  if (environmentIn(node)) return true;
  const root = rootOf(node);
  const mayBeTimer = !ts.isIdentifier(root) || isTimerFunction(root.text) || isGlobalObjectName(root.text);
  return mayBeTimer && timersIn(site).some((timer) => timer.getStart() === node.getStart());
}

function isShareable({ code, finding }: Site, root: ts.Identifier): boolean {
  if (!finding || !['ambient', 'global-object', 'hardwired-new'].includes(finding.kind)) return false;
  const declaration = code.references.declarationOf(root);
  const isOwn = !!declaration && code.owns(declaration) && !ts.isExpression(declaration);
  if (isOwn) return harmOf(code, finding) === 'configuration' && !ts.isSourceFile(declaration);
  return !hasIndependentFunctions(quote(root));
}

/** Passing a whole ES module would make a bundler keep all of its exports. */
function isWholeLibrary({ references }: Code, root: ts.Identifier): boolean {
  const binding = references.localSymbolOf(root)?.declarations?.[0];
  if (!binding || !ts.isNamespaceImport(binding)) return false;
  return !isBuiltin((binding.parent.parent.moduleSpecifier as ts.StringLiteral).text);
}

/** The default export of an installed library, which is one object with methods. */
export function isLibraryClient(code: Code, owner: ts.Expression): boolean {
  const origin = ts.isIdentifier(owner) ? wantedAs(code, owner).origin : undefined;
  if (!origin?.specifier || origin.module || isBuiltin(origin.specifier)) return false;
  return !isWholeLibrary(code, owner as ts.Identifier) && !hasIndependentFunctions(quote(owner));
}

/** A client or a configuration is known by its own name, and not by those of its parts. */
function isOneClient(code: Code, root: ts.Identifier): boolean {
  const declaration = code.references.declarationOf(root);
  const { origin } = wantedAs(code, root);
  if (origin?.specifier) return !isBuiltin(origin.specifier);
  return !!declaration && code.owns(declaration) && ts.isVariableDeclaration(declaration) && !!declaration.initializer;
}

/** The objects on the way to what an expression reads, calls or assigns: `a` and `a.b` for `a.b.c()`. */
function pathOf(expression: ts.Expression): ts.Expression[] {
  const path = [rootOf(expression)];
  let access = accessOn(rootOf(expression));
  for (; access && ts.isPropertyAccessExpression(access) && contains(expression, access); access = accessOn(access)) {
    if (invocationOf(access) || isWriteTarget(access) || ts.isOptionalChain(access)) break;
    path.push(access);
  }
  return path;
}

function sharedLength(a: readonly ts.Expression[], b: readonly ts.Expression[]): number {
  const keyAt = (node: ts.Expression | undefined): string | undefined =>
    node && (ts.isPropertyAccessExpression(node) ? node.name.text : '');
  const differing = b.findIndex((node, index) => keyAt(node) !== keyAt(a[index]));
  return differing < 0 ? b.length : differing;
}
