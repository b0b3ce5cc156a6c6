import type ts from 'typescript';
import type { ClassNode } from '../../../syntax/classes';
import type { Code } from '../code';
import type { Path } from './path';

export type SinkKind =
  | 'invoked'
  /** One of its members is read or written. */
  | 'member'
  /** It goes to code that cannot be read, mostly as an argument. */
  | 'handed'
  /** It is spread or looped over with `for...in`, or a test may compare it. */
  | 'enumerated'
  | 'extended'
  | 'rendered'
  | 'type'
  /** It goes where the search cannot follow, or the search has reached a limit. */
  | 'lost'
  /** Code that the engine cannot see may fetch it. */
  | 'outside';

/** Where a value ends up. */
export interface Sink {
  readonly kind: SinkKind;
  /** The expression that has the value there. */
  readonly node: ts.Node;
  /** The start that it came from. */
  readonly origin: ts.Node;
  /** Whether `node` is an object or collection with the value inside, and not the value itself. */
  readonly nested: boolean;
  /** The function that it is handed to, if it is an argument. */
  readonly callee?: ts.Expression;
  /** Why it may be fetched from outside, as a sentence. */
  readonly reason?: string;
}

/** A search in progress, as the rules for each kind of syntax see it. */
export interface Walk {
  readonly code: Code;
  /** Goes on from another expression, which has the value at `path`. */
  reach(node: ts.Node, path: Path): void;
  sink(kind: SinkKind, node: ts.Node, path: Path, callee?: ts.Expression): void;
  /** Ends outside, if there is a reason. */
  leave(reason: string | undefined, node: ts.Node, path: Path): void;
  /** Notes that the value is exported in the CommonJS way. */
  markExported(): void;
  /** Goes on from the instances of a class that has the value in a field, if the search is interested in those. */
  reachInstancesOf(cls: ClassNode): void;
}
