import type { Edit, Technique } from '../../../src/engine/model/actions';
import type { Verdict } from './judge';

/** One entry that the engine listed, and what became of it. */
export interface Trial {
  id: string;
  technique: Technique | 'everywhere';
  title: string;
  /** `listed`: offered, and not built. */
  outcome: 'resolved' | 'listed' | 'refused' | 'withheld' | 'threw';
  /** The refusal, or the exception. */
  reason?: string;
  safety?: 'safe' | 'review';
  preferred?: boolean;
  caveats?: readonly string[];
  /** Against the files on disk. At a member, they include the injection that made it. */
  edits?: readonly Edit[];
  verdict?: Verdict;
  /** The name of the diff that was written for it. */
  diff?: string;
}

/** One position at which the sweep asked for actions. */
export interface Visit {
  site: 'finding' | 'global' | 'consumer' | 'member' | 'everywhere';
  /** `file:line:column`, as the command line takes it. */
  at: string;
  label: string;
  /** A finding inside a class or function. */
  enclosed?: boolean;
  /** Listing threw, or the list broke its contract. */
  exception?: string;
  /** Why "inject everywhere" passed over consumers. */
  skipped?: string[];
  trials: Trial[];
}

export interface Sweep {
  version: 1;
  name: string;
  folder: string;
  seed: number;
  /** All findings, sampled or not. */
  findings: number;
  visits: Visit[];
  /** Absent until the judge has run. */
  clashes?: { actions: string[]; errors: string[] }[];
  /** Tests of the project that failed in one run and not in another. */
  flaky?: string[];
}

const INJECTING = /^(constructor|parameter|property|static-seam|wire-to-root)/;

export const injects = ({ technique }: Trial) => INJECTING.test(technique);

export const trialsOf = (visits: readonly Visit[]) =>
  visits.flatMap((visit) => visit.trials.map((trial) => ({ visit, trial })));

export const nameOf = ({ visit, trial }: { visit: Visit; trial: Trial }) =>
  `${visit.at} ${trial.id}${visit.site === 'member' ? ` (${visit.label})` : ''}${trial.diff ? ` [${trial.diff}]` : ''}`;
