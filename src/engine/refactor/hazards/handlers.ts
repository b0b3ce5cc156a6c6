import ts from 'typescript';
import { invocationOf, isInType } from '../../syntax/expressions';
import { namingNodeOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import type { Code } from '../code/code';
import { looksLikeHandler } from './frameworks';

/**
 * Whether a framework may call the function with a request. One that has a handler's parameters is still an ordinary
 * function if its module keeps it and only calls it, or if it also takes options, which no framework would give.
 */
export function isRequestHandler(code: Code, fn: FunctionNode): boolean {
  return looksLikeHandler(fn) && !takesOptions(fn) && !isOnlyCalledInItsModule(code, fn);
}

function takesOptions(fn: FunctionNode): boolean {
  return parametersOf(fn)
    .slice(2)
    .some(({ name }) => ts.isObjectBindingPattern(name));
}

function isOnlyCalledInItsModule(code: Code, fn: FunctionNode): boolean {
  const named = namingNodeOf(fn);
  const isBinding = !!named && (ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named));
  const source = fn.getSourceFile();
  const isModule = ts.isExternalModule(source) || code.named('exports', source).length > 0;
  if (!isBinding || !isModule) return false;
  const { exported, nodes } = code.references.to(named);
  const mentions = nodes.filter((node) => !isInType(node));
  return !exported && mentions.length > 0 && mentions.every(invocationOf);
}
