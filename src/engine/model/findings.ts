import type { AdviceKind, AmbientGroup, Kind, Severity } from './kinds';
import type { Range, Span } from './location';

export { ADVICE_KINDS, AMBIENT_GROUPS, KINDS } from './kinds';
export type { AdviceKind, AmbientGroup, Kind, Severity };

export type AccessMode = 'read' | 'write' | 'call';

/** What a test suffers from a global, the worst first. */
export const HARMS = [
  'database',
  'network',
  'files',
  'process',
  'host',
  'state',
  'configuration',
  'clock',
  'randomness',
  'dom',
  'logging',
] as const;
export type Harm = (typeof HARMS)[number];

/** Whether it needs something outside the process, or the host around it. */
export function isOutsideHarm(harm: Harm | undefined): boolean {
  return harm !== undefined && HARMS.indexOf(harm) <= HARMS.indexOf('host');
}

/** What several globals are to a user: `axios` for each of its methods, or a database for all its models. */
export interface Thing {
  readonly id: string;
  readonly label: string;
}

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
  /** The first edition of detection that makes this finding. Absent for edition 1, which is release 0.1.0's. */
  readonly since?: 2;
  /** The kind and the global's label under which edition 1 makes it, where either differs. */
  readonly formerly?: Pick<Finding, 'kind' | 'global'>;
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
  readonly harm: Harm;
  readonly thing: Thing;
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
