import type ts from 'typescript';
import type { Edit, Technique } from '../model/actions';
import type { Steps } from '../model/progress';
import type { Code } from './code/code';
import type { Dependency } from './dependency/select';
import type { Draft } from './text/draft';

/** What the cursor is on. */
export interface Target {
  readonly code: Code;
  readonly node: ts.Node;
  readonly dependency: Dependency | undefined;
  /** Set where a command asks for that one dependency alone, or for all that its consumer has. */
  readonly extent?: 'one' | 'all';
}

/** An action that has passed its guards. Its edit is built only when someone asks for it. */
export interface Plan {
  /** Tells apart the plans of one technique, in the action's id. */
  readonly variant?: string;
  readonly title: string;
  /** Any caveat makes the action `review`. */
  readonly caveats: readonly string[];
  readonly notes?: readonly string[];
  /** Moves the plan ahead of, or behind, the order of the techniques. */
  readonly rank?: 'first' | 'usual' | 'last';
  /** No test could reach its seam, so it is never preferred. */
  readonly unreachable?: boolean;
  /** Actions to take first, once the edit is asked for. The draft of `edit` is then about the code after them. */
  leadUp?(bench: Workbench): void;
  edit(draft: Draft): void;
}

/** A trial copy of the workspace, on which one verified action follows another. */
export interface Workbench {
  /** The code after the actions so far. */
  readonly code: Code;
  /** Takes the first safe action at the node that compiles: of these techniques in their order, or else any first step. */
  applySafe(node: ts.Node, techniques?: readonly Technique[]): boolean;
}

/** The sum of a change that takes several edits, each on the result of the last. It has not been compiled yet. */
export interface Outcome {
  readonly edits: readonly Edit[];
  /** Files besides the edited ones whose errors the change can affect. */
  readonly affected: readonly string[];
  readonly caveats: readonly string[];
  readonly notes: readonly string[];
}

/** An action that takes too long to work out for a list. Its outcome's caveats replace those that it is listed with. */
export interface StagedPlan extends Omit<Plan, 'edit'> {
  /** `exact` is as in a draft. */
  stages(exact: boolean): Steps<Outcome>;
}

export interface TechniqueDefinition<Planned = Plan> {
  readonly technique: Technique;
  /** A first step: listed in the light bulb, and able to be the preferred action. */
  readonly firstStep: boolean;
  /** Whether it has a way into a component's instance. The others are refused there. */
  readonly entersComponents?: boolean;
  /** Whether it suits this target so well that it goes ahead of the usual order. */
  leads?(target: Target): boolean;
  /** The title of a refusal. */
  title(target: Target): string;
  /** No plans where the technique is not about what is under the cursor. Guards call `refuse`. */
  plan(target: Target): Planned[];
}

export type AnyDefinition = TechniqueDefinition<Plan | StagedPlan>;
