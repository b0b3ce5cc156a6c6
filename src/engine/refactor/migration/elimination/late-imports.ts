import ts from 'typescript';
import { callDoes } from '../../../known/questions/calls';
import { accessOn, isMemberAccess, keyOf, lastName, outer } from '../../../syntax/expressions';
import { nameOf, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { refuse } from '../../refusal';
import type { Parts } from './parts';

/**
 * The calls of `import()` and `require` that take nothing but parts from a module, and so can name the root's in its place.
 * Refuses where a module that exports a part is taken whole in any other way.
 */
export function lateImportsOf(code: Code, parts: Parts, label: string): ts.CallExpression[] {
  const exported = [...parts.declarations].filter((part) => !ts.isClassElement(part));
  const names = exported.flatMap((part) => nameOf(part) ?? []);
  const calls = exported.flatMap((part) => {
    const wholes = code.references.to(part).inNamespace.filter(({ node }) => !isSpiedOn(node));
    return wholes.flatMap(({ node, key }) => {
      const keys = ts.isCallExpression(node) ? keysTakenFrom(code, node) : undefined;
      if (keys?.includes(key) === false) return [];
      if (ts.isCallExpression(node) && keys?.every((each) => names.includes(each))) return node;
      return refuse(
        `${where(node)} gets at ${label} through ${quote(node)}, which cannot be pointed at the composition root.`,
        'Import and use it by name there first.',
      );
    });
  });
  return [...new Set(calls)];
}

/** Whether a use reads a member of what such a call gave. */
export function isOnLateImport(code: Code, part: ts.Node, use: ts.Node): boolean {
  if (ts.isClassElement(part) || !isMemberAccess(use)) return false;
  const receiver = code.references.localSymbolOf(use.expression)?.declarations?.[0];
  return !receiver || ts.isVariableDeclaration(receiver);
}

function isOnlyRetyped({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && callDoes('returnsArgument', lastName(parent.expression));
}

/** `spyOn(module, 'name')` takes one member, as an access does. */
function isSpiedOn({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && !!parent.arguments[1] && ts.isStringLiteralLike(parent.arguments[1]);
}

/** Undefined where the module may be used in other ways than by naming its exports. */
function keysTakenFrom(code: Code, call: ts.CallExpression): string[] | undefined {
  const module = outer(ts.isAwaitExpression(call.parent) ? call.parent : call);
  const { parent } = module;
  const keyOn = (node: ts.Node): string | undefined => {
    const access = accessOn(isOnlyRetyped(node) ? node.parent : node);
    return access && keyOf(access);
  };
  let keys = [keyOn(module)];
  if (ts.isVariableDeclaration(parent)) {
    keys = ts.isObjectBindingPattern(parent.name)
      ? parent.name.elements.map((each) =>
          each.dotDotDotToken ? undefined : (each.propertyName ?? each.name).getText(),
        )
      : code.references.to(parent).nodes.map(keyOn);
  }
  const isPromise = !ts.isIdentifier(call.expression) && !ts.isAwaitExpression(call.parent);
  return !isPromise && keys.every((key) => key !== undefined) ? keys : undefined;
}
