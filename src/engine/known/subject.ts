import type { Harm } from '../model/findings';
import type { AliasFacts } from './questions/aliases';
import type { CallFacts } from './questions/calls';
import type { TokenFacts } from './questions/carriers';
import type { ComponentFormat } from './questions/components';
import type { ContainerFacts } from './questions/containers';
import type { EffectFacts } from './questions/effects';
import type { FileConventions } from './questions/files';
import type { FrameworkFacts } from './questions/frameworks';
import type { GlobalFacts } from './questions/globals';
import type { HookFacts } from './questions/hooks';
import type { InjectionFacts } from './questions/injection';
import type { LoadingFacts } from './questions/loading';
import type { RunnerFacts } from './questions/runners';
import type { ServiceHints } from './questions/service-hints';
import type { ServiceFacts } from './questions/services';
import type { StateFacts } from './questions/state';
import type { ValueFacts } from './questions/values';

/** All that Unglobal knows about one platform API, library, framework, container or test runner. */
export interface Subject {
  /** As messages spell it. */
  readonly name: string;
  /** What has state or does I/O. */
  readonly state?: StateFacts;
  /** What it reaches outside the code under test, by the harm that this does. */
  readonly services?: Readonly<Partial<Record<Harm, ServiceFacts>>>;
  /** What helps to judge a library or a module that no subject lists. */
  readonly serviceHints?: ServiceHints;
  /** What its functions, classes and types mean for following a value. */
  readonly values?: ValueFacts;
  /** The names that it puts in the global scope. */
  readonly globals?: GlobalFacts;
  /** What the names of its files and folders mean. */
  readonly files?: FileConventions;
  /** What its functions do with the values that they are given. */
  readonly calls?: CallFacts;
  /** Which of the user's code it calls, constructs, loads and serialises. */
  readonly framework?: FrameworkFacts;
  /** When its hooks may be called. */
  readonly hooks?: HookFacts;
  /** Its format for a component in a file of its own. */
  readonly components?: ComponentFormat;
  /** Which of the user's files it loads without an import. */
  readonly loading?: LoadingFacts;
  /** How it leads an import to a file by another name than its path. */
  readonly aliases?: AliasFacts;
  /** How its functions and objects are best passed in. */
  readonly injection?: InjectionFacts;
  /** How it registers and supplies services. */
  readonly container?: ContainerFacts;
  /** Whether a generated test can run it as it is. */
  readonly effects?: EffectFacts;
  /** How a class that it constructs gets a dependency which a test can override. */
  readonly tokens?: TokenFacts;
  /** How its tests are found and written. */
  readonly runner?: RunnerFacts;
}
