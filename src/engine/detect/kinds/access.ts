import type { Definition, Routine, Slot, Unit } from '../../facts/facts';
import type { AmbientGroup, Kind } from '../../model/findings';
import type { Range } from '../../model/location';
import type { Impact } from '../harm/impact';
import type { Solution } from '../solve/solution';
import type { ChainStep } from '../solve/steps';

export interface Declared {
  readonly name: string;
  readonly at: Range;
  readonly unit: Unit;
}

/** A global as detection sees it. The same global must be described alike from every access. */
export interface Reached {
  readonly label: string;
  /** Tells it from others of its kind that are declared in the same file. The label, if absent. */
  readonly key?: string;
  readonly declared?: Declared;
  /** The slots whose writes are the global's. */
  readonly slots?: readonly Slot[];
  /** The function, or the class or object, whose code decides its harm. */
  readonly code?: Routine | Definition;
  /** Its harm, where no code of the workspace decides that. */
  readonly impact?: Impact;
  /** The label that edition 1 gave it, if that was another. */
  readonly formerLabel?: string;
}

/** A step of a chain that reaches a global, before any quiet rule. */
export interface Access {
  readonly kind: Kind;
  readonly group?: AmbientGroup;
  /** The step that is the finding's expression. */
  readonly step: ChainStep;
  readonly global: Reached;
  /** What the message talks about: `Db.getInstance`, `process.env.PORT`. */
  readonly spelling: string;
  /** What it leads to, where that is something else. */
  readonly leadsTo?: string;
  /** The slot whose own implementation may touch it without a finding. */
  readonly home?: Slot;
  /** The function of a `static-call`, where the step passes it on or calls a wrapper of it. */
  readonly runs?: Routine;
  /** Further names under which `allow` may list it. */
  readonly aliases?: readonly string[];
}

export type Detector = (step: ChainStep, solution: Solution) => Access | undefined;
