import type { AdviceKind, AmbientGroup, Kind, Severity } from './kinds';
import type { Range, Span } from './location';

export { ADVICE_KINDS, AMBIENT_GROUPS, KINDS } from './kinds';
export type { AdviceKind, AmbientGroup, Kind, Severity };

export type AccessMode = 'read' | 'write' | 'call';

export interface Related extends Span {
  readonly message: string;
}

/** One access from a consumer to a global. Its span is what an editor marks. */
export interface Finding extends Span {
  readonly kind: Kind;
  readonly group?: AmbientGroup;
  readonly severity: Severity;
  readonly access: AccessMode;
  readonly global: string;
  readonly globalId: string;
  readonly consumer: string;
  readonly consumerId: string;
  readonly message: string;
  readonly related: readonly Related[];
  /** Exactly the syntax node that reaches the global. Wider than the span where a call has long arguments. */
  readonly expression: Range;
}

/** A hint about what went wrong after injection. */
export interface Advice extends Span {
  readonly kind: AdviceKind;
  readonly message: string;
}

/** Ids hold no position, so they survive edits. */
export interface Global {
  readonly id: string;
  readonly label: string;
  readonly kind: Kind;
  /** The declared name. Absent for what the platform or a library provides. */
  readonly declaration?: Span;
  readonly writes: readonly Span[];
}

/** A class with all its members, a top-level function or object, or the top-level code of a module. */
export interface Consumer {
  readonly id: string;
  readonly label: string;
  readonly type: 'class' | 'function' | 'module';
  readonly name: Span;
  readonly body: Range;
}

/** A consumer runs another consumer's code, or has a consumer or a global injected. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly kind: 'call' | 'construct' | 'injected';
  readonly at: Span;
}
