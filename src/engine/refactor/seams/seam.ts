import type ts from 'typescript';
import { invocationOf } from '../../syntax/expressions';
import { contains } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Caller } from '../hazards/callers';
import { refuse } from '../refusal';
import type { Draft } from '../text/draft';
import { isFreeIn } from '../text/names';

/** What a consumer needs from the place where a dependency enters it. */
export interface SeamRequest {
  readonly code: Code;
  /** The places in the consumer that want to refer to the dependency. */
  readonly nodes: readonly ts.Node[];
  /** Those of them that are calls, which gain the dependency as an argument. */
  readonly passesAt?: readonly ts.Node[];
  /** One of the nodes, without which the seam is pointless. */
  readonly selected: ts.Node;
  readonly names: readonly string[];
  /** The names that the default mentions, which a parameter must not hide. */
  readonly mentioned: readonly string[];
  /** Member names that the same edit gives to a base class or a subclass. */
  readonly reserved?: readonly string[];
  /** Whether the nodes are replaced by the injected value itself, and not by a call of it. */
  readonly eager: boolean;
  readonly required: boolean;
  /** The global is going away, so a required parameter may take over the name by which the nodes reach it. */
  readonly takesOverName?: boolean;
  /** The seam through which a place has the dependency already, so that it can pass that on. */
  readonly heldAt?: (node: ts.Node) => HeldSeam | undefined;
}

export interface HeldSeam {
  readonly reference: string;
  readonly caveat?: string | undefined;
  /** Makes it readable at the place, and wide enough. */
  open(draft: Draft): void;
}

/** The declaration to write. */
export interface SeamText {
  readonly type: string | undefined;
  /** The default, for a place that has the type as its annotation. Undefined for a required parameter. */
  readonly initializer: string | undefined;
  /** The default, for a place that has no annotation. */
  readonly standalone: string;
  /** The last parameters, whose place the new one takes. */
  readonly replaces?: readonly ts.ParameterDeclaration[];
}

/** A constructor, parameter list, property or static field that has passed its guards and is ready to take a dependency. */
export interface Seam {
  /** The class or function that evaluates the default when it starts, or a node that is evaluated at load. */
  readonly host: ts.Node;
  /** Further classes and functions of the file that get the same default. */
  readonly otherHosts?: readonly ts.Node[];
  /** How each node that can be served refers to the dependency. Callers inside the consumer are in it too. */
  readonly references: ReadonlyMap<ts.Node, string>;
  /** Why the other nodes cannot be served. */
  readonly unserved: ReadonlyMap<ts.Node, string>;
  readonly callers: readonly Caller[];
  /** The number of parameters before the new one. */
  readonly arity: number;
  /** The functions and classes that gain a trailing parameter. */
  readonly signatures?: readonly { readonly host: ts.Node; readonly arity: number }[];
  readonly caveats: readonly string[];
  readonly notes?: readonly string[];
  /** Whether another seam serves more tests, or gives a much smaller edit. */
  readonly clumsy?: boolean;
  /** Whether no test could put anything into it from what the module exports. */
  readonly unreachable?: boolean;
  /** Call it after the nodes have been rewritten, since it may move them. */
  declare(draft: Draft, seamText: SeamText): void;
}

/** Splits the nodes by whether they can be served. Refuses if the selected one cannot. */
export function serve(
  { nodes, selected }: Pick<SeamRequest, 'nodes' | 'selected'>,
  problemAt: (node: ts.Node) => string | undefined,
  instead: string,
): { served: ts.Node[]; unserved: Map<ts.Node, string> } {
  const blocking = problemAt(selected);
  if (blocking) refuse(`The dependency would not reach this use: ${blocking}.`, instead);
  const unserved = new Map<ts.Node, string>();
  for (const node of nodes) {
    const problem = problemAt(node);
    if (problem) unserved.set(node, problem);
  }
  return { served: nodes.filter((node) => !unserved.has(node)), unserved };
}

/** Whether a parameter of this name would hide nothing in `scope`, other than the global that it replaces for good. */
export function isFreeForParameter({ code, nodes, takesOverName }: SeamRequest, name: string, scope: ts.Node): boolean {
  if (!takesOverName) return isFreeIn(code, name, scope);
  const isReplaced = (node: ts.Node): boolean => nodes.includes(invocationOf(node) ?? node);
  const namesakes = code.named(name, scope.getSourceFile()).filter((node) => contains(scope, node));
  return namesakes.every(isReplaced) || isFreeIn(code, name, scope);
}
