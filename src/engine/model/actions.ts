import type { Position, Range, Span } from './location';

export const TECHNIQUES = [
  'constructor',
  'constructor-required',
  'parameter',
  'parameter-required',
  'property',
  'dependencies',
  'handler-factory',
  'context',
  'static-seam',
  'hoist',
  'wire-to-root',
  'extract-interface',
  'to-instance',
  'retire-singleton',
  'eliminate',
  'reset-hook',
  'test-scaffold',
  'under-test',
] as const;
export type Technique = (typeof TECHNIQUES)[number];

/** The techniques that can be the preferred action. */
export const FIRST_STEPS = [
  'constructor',
  'property',
  'parameter',
  'context',
  'dependencies',
  'handler-factory',
  'static-seam',
] as const satisfies readonly Technique[];
export type FirstStep = (typeof FIRST_STEPS)[number];

/** The techniques that reach an outcome in one long piece of work, with progress and a preview. */
const OUTCOMES = ['under-test', 'eliminate'] as const;
export type OutcomeTechnique = (typeof OUTCOMES)[number];

export function isOutcome(id: string): id is OutcomeTechnique {
  return OUTCOMES.some((technique) => technique === id);
}

export type Shape = 'value' | 'owner' | 'provider' | 'function' | 'factory';

/** Edits of one action never overlap. A new file is an edit at 0..0 of a path that does not exist. */
export interface Edit extends Range {
  readonly file: string;
  readonly text: string;
}

interface Named {
  readonly id: string;
  readonly technique: Technique;
  readonly title: string;
}

/** An action that is listed but not yet built or compiled. */
export interface Offer extends Named {
  readonly safety: 'safe' | 'review';
  readonly preferred: boolean;
  /** The risks of a `review` action. */
  readonly caveats: readonly string[];
  /** What the user should know although behaviour is kept, such as where wiring stopped. */
  readonly notes: readonly string[];
}

export interface Refusal extends Named {
  /** The reason and the next step as one text. */
  readonly refusal: string;
  /** The obstacle in this code, as a sentence. */
  readonly reason: string;
  /** What works at this place instead, as a sentence. */
  readonly nextStep?: string;
  /** The action was offered, and the compile check then rejected its edits. */
  readonly withheld?: boolean;
}

/** An offer whose edits have passed the compile check. */
export interface Action extends Offer {
  readonly edits: readonly Edit[];
  /** Where the new name is declared, in the text after the edits. */
  readonly rename?: Position;
}

export function isRefusal(action: Offer | Refusal): action is Refusal {
  return 'refusal' in action;
}

/** Many safe actions merged into one verified edit. */
export interface Batch {
  readonly edits: readonly Edit[];
  readonly applied: readonly { readonly at: Span; readonly consumer: string; readonly title: string }[];
  readonly skipped: readonly { readonly at: Span; readonly consumer: string; readonly reason: string }[];
}

/** A dependency that a user can pick for injection, flagged or not. */
export interface Candidate {
  readonly label: string;
  readonly at: Span;
  readonly uses: number;
  readonly flagged: boolean;
}
