import ts from 'typescript';
import { isFunction } from '../../syntax/functions';
import type { Code } from '../code/code';
import { writesOf } from '../code/writes';
import { callersOfConstructor, callersOfFunction, type Caller } from '../hazards/callers';
import { rewiredAmong, testWatching } from '../hazards/replacement';
import { attempt, Refused } from '../refusal';
import { guardFunction } from './function-guards';

export type Call = Extract<Caller, { kind: 'call' }>;

/**
 * The calls that are sure to reach a function or class, and at which no test would notice one more argument.
 * `arity` is its number of parameters today.
 */
export function unwatchedCallsOf(code: Code, callee: ts.Node, arity: number, within?: ts.SourceFile): Call[] {
  if (!ts.isClassLike(callee) && !isFunction(callee)) return [];
  const isWanted = (node: ts.Node): boolean => !within || node.getSourceFile() === within;
  const change = { arity, required: false, alsoLists: isWanted };
  const search = attempt(() => {
    if (ts.isClassLike(callee)) return callersOfConstructor(code, callee, change);
    guardFunction(code, callee);
    return callersOfFunction(code, callee, change);
  });
  if (search instanceof Refused) return [];
  const calls = search.callers.filter((caller) => caller.kind === 'call').filter(({ node }) => isWanted(node));
  // Nothing from outside gets between a name and its declaration in the same module.
  const isLocal = ({ node }: Call): boolean =>
    ts.isIdentifier(node.expression) && node.getSourceFile() === callee.getSourceFile();
  return calls.filter(
    (call) =>
      !isReassigned(code, call) &&
      !rewiredAmong(code, [callee, call.node]) &&
      (isLocal(call) || !testWatching(code, callee)),
  );
}

function isReassigned(code: Code, { node }: Call): boolean {
  const declaration = code.references.declarationOf(node.expression);
  const isOwnAssignment = (write: ts.Node): boolean => write === declaration || write.parent === declaration;
  return !!declaration && !ts.isSourceFile(declaration) && !writesOf(code, declaration).every(isOwnAssignment);
}
