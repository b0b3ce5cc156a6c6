import type { CallFacts } from './questions/calls';
import type { ContainerFacts } from './questions/containers';
import type { FrameworkFacts } from './questions/frameworks';
import type { RunnerFacts } from './questions/runners';
import type { StateFacts } from './questions/state';

/** All that Unglobal knows about one platform API, library, framework, container or test runner. */
export interface Subject {
  /** As messages spell it. */
  readonly name: string;
  /** What has state or does I/O. */
  readonly state?: StateFacts;
  /** What its functions do with the values that they are given. */
  readonly calls?: CallFacts;
  /** Which of the user's code it calls, constructs, loads and serialises. */
  readonly framework?: FrameworkFacts;
  /** How it registers and supplies services. */
  readonly container?: ContainerFacts;
  /** How its tests are found and written. */
  readonly runner?: RunnerFacts;
}
