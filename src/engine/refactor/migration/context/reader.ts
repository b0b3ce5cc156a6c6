import ts from 'typescript';
import type { FunctionNode } from '../../../syntax/functions';
import type { Code } from '../../code/code';
import type { Dependency } from '../../dependency/select';
import type { Caller } from '../../hazards/callers';
import { attempt, Refused } from '../../refusal';
import { helperCallsIn, isPrivateHelper } from '../../seams/call-structure';
import { callersOfHelper } from '../../seams/helper-seam';
import { hostAround, type Host } from './host';

/** A function that can get a dependency from a context: a host, or a private helper that only hosts call. */
export interface Reader {
  readonly fn: FunctionNode;
  /** Those that ask for the context: the function itself, or its callers. */
  readonly hosts: readonly [Host, ...Host[]];
  /** The calls of a helper, which pass it the context's value. */
  readonly calls: readonly Caller[];
}

export function readerAt(code: Code, { node, consumer }: Dependency): Reader | undefined {
  const host = hostAround(code, node);
  if (host) return { fn: host.fn, hosts: [host], calls: [] };
  return consumer && ts.isExternalModule(node.getSourceFile()) ? code.once(helperAsReader, consumer) : undefined;
}

function helperAsReader(code: Code, fn: ts.Node): Reader | undefined {
  if (!isPrivateHelper(code, fn)) return undefined;
  const mentions = helperCallsIn(code, fn.getSourceFile()).filter(({ helper }) => helper === fn);
  const callers = mentions.map(({ name }) => hostAround(code, name));
  const [first, ...others] = new Set(callers.flatMap((caller) => caller ?? []));
  if (!first || callers.some((caller) => caller?.framework !== first.framework)) return undefined;
  const calls = attempt(() => callersOfHelper(code, fn));
  return calls instanceof Refused ? undefined : { fn, hosts: [first, ...others], calls };
}
