import ts from 'typescript';
import { isReference, isThis, outerReferencesIn } from '../../syntax/expressions';
import {
  bindsThis,
  enclosingFunction,
  labelOf,
  namingNodeOf,
  overloadsOf,
  topStatementOf,
  type FunctionNode,
} from '../../syntax/functions';
import { contains, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { spyOn } from '../code/members';
import { remoteCallDirectiveOf } from '../code/outside/routes';
import { isNeverAssigned } from '../code/writes';
import { refuse } from '../refusal';
import { exportStyleOf } from '../seams/module-exports';
import { INSTEAD, type Handler } from './handler';

/** Refuses a handler that would not be the same if a factory made it. */
export function guardHandler(code: Code, handler: Handler): void {
  const { fn, statement } = handler;
  const directive = ts.isBlock(fn.body) ? remoteCallDirectiveOf(fn.body) : undefined;
  if (directive)
    refuse(`${labelOf(fn)} is a "${directive}" function, so what it captures crosses the network.`, INSTEAD);
  guardSpies(code, handler);
  if (handler.kind === 'declaration') return guardHoisting(code, fn);
  const variable = namingNodeOf(fn);
  if (variable && ts.isVariableDeclaration(variable) && !isNeverAssigned(code, variable))
    refuse(`${labelOf(fn)} is assigned to.`, INSTEAD);
  const made = handler.kind === 'value' ? handler.value : fn;
  const waits = (node: ts.Node): boolean => ts.isAwaitExpression(node) && !enclosingFunction(node);
  if (some(made, waits)) refuse(`${where(made)} awaits as the module loads, which a factory cannot.`, INSTEAD);
  if (ts.isArrowFunction(fn) && some(fn, isThis, bindsThis))
    refuse(`${labelOf(fn)} uses the module's \`this\`.`, INSTEAD);
  const isLocal = (name: ts.Identifier): boolean =>
    !!code.references
      .localSymbolOf(name)
      ?.declarations?.some((each) => contains(statement, each) && !contains(fn, each) && !ts.isExpression(each));
  const local = handler.kind === 'inline' ? outerReferencesIn(fn).find(isLocal) : undefined;
  if (local) refuse(`This handler uses ${local.text}, which a factory above it could not see.`, INSTEAD);
}

/** Compiled to CommonJS, a module calls its exported constants through `exports`, where a spy is, and its functions directly. */
function guardSpies(code: Code, { fn, name, kind }: Handler): void {
  const spy = name && kind !== 'inline' ? spyOn(code, name) : undefined;
  if (!name || !spy) return;
  const scope = kind === 'declaration' ? fn.getSourceFile() : fn;
  const mention = code.named(name, fn.getSourceFile()).find((node) => isReference(node) && contains(scope, node));
  if (mention) refuse(`${where(spy)} watches ${labelOf(fn)}, and may see ${where(mention)} differently.`, INSTEAD);
}

/** A function declaration exists before its module runs. What a factory makes exists only from its own line on. */
function guardHoisting(code: Code, fn: FunctionNode): void {
  const source = fn.getSourceFile();
  if (overloadsOf(fn).length) refuse(`${labelOf(fn)} has overloads, which a constant cannot have.`, INSTEAD);
  if (exportStyleOf(code, fn) === 'global')
    refuse(`${labelOf(fn)} is a member of the global object, which a constant is not.`, INSTEAD);
  if (fn.name && !isNeverAssigned(code, fn)) refuse(`${labelOf(fn)} is assigned to.`, INSTEAD);
  if (code.modules.loadedBy(source).has(source)) {
    refuse(`${labelOf(fn)} is in an import cycle, and may be needed before a factory has made it.`, INSTEAD);
  }
  const mayBeEarly = (mention: ts.Node): boolean =>
    mention.getSourceFile() === source &&
    !contains(fn, mention) &&
    (mention.pos < fn.pos || ts.isFunctionDeclaration(topStatementOf(mention)));
  const early = code.references.to(fn).nodes.find(mayBeEarly);
  if (early) refuse(`${where(early)} may need ${labelOf(fn)} before a factory has made it.`, INSTEAD);
}
