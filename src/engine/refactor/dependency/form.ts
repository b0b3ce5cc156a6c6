import type ts from 'typescript';
import type { Shape } from '../../model/actions';
import type { Draft } from '../text/draft';

/** One way to pass a dependency: what is passed, its type, and how each use is rewritten. */
export interface Form {
  readonly shape: Shape;
  /** What is passed, as a title names it. */
  readonly label: string;
  /** Names for the parameter or member, best first. */
  readonly names: readonly string[];
  /** The part of today's code that the default repeats. It mentions nothing local to the consumer. */
  readonly source: ts.Expression;
  /** Whether the default evaluates `source` at once. Otherwise it is a function that does so at each use. */
  readonly eager: boolean;
  /** Set where a function can evaluate the default as it starts, whatever holds for `source` itself. */
  readonly lastsForCall?: boolean;
  /** The one function for which that holds. */
  readonly lastsOnlyIn?: ts.Node | undefined;
  /** The nodes to replace, anywhere in the consumer. */
  readonly uses: readonly ts.Expression[];
  readonly selected: ts.Expression;
  rewrite(draft: Draft, use: ts.Expression, reference: string): void;
  /** Undefined where the compiler knows no type for the dependency. */
  type(draft: Draft, at: ts.Node): string | undefined;
  /** `standalone` asks for a value that carries its own types, for a place with no annotation. */
  initializer(draft: Draft, at: ts.Node, standalone: boolean): string;
  /** Whether an existing default or argument is this form. */
  isSpelledBy(value: ts.Expression): boolean;
  /** The edit that makes an existing object literal this form, if it only lacks some members. */
  completionOf?(value: ts.Expression): ((draft: Draft) => void) | undefined;
  /** The members that an owner's type must have. */
  readonly keys?: readonly string[];
}
