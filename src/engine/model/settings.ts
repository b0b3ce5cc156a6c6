import type { AdviceKind, AmbientGroup, Kind, Severity } from './findings';

/** The settings in force for one file, with defaults filled in. */
export interface Settings {
  readonly severity: Readonly<Record<Kind, Severity | 'off'>>;
  readonly ambient: Readonly<Record<AmbientGroup, Severity | 'off'>>;
  /** Globs of files that get no findings. */
  readonly ignore: readonly string[];
  /** Globs of files that may reach for any global. */
  readonly compositionRoots: readonly string[];
  /** Labels of globals that are never reported. */
  readonly allow: readonly string[];
  /** Library exports with state or I/O, as `package#Export`, on top of the built-in table. */
  readonly statefulClasses: readonly string[];
  readonly advice: Readonly<Record<AdviceKind, boolean>>;
  readonly maxServices: number;
}

export const DEFAULT_SETTINGS: Settings = {
  severity: {
    singleton: 'information',
    registry: 'information',
    'static-call': 'information',
    'static-state': 'information',
    'module-state': 'information',
    'shared-instance': 'information',
    'global-object': 'information',
    ambient: 'hint',
    'hardwired-new': 'hint',
  },
  ambient: {
    environment: 'hint',
    clock: 'hint',
    randomness: 'hint',
    timers: 'hint',
    network: 'hint',
    filesystem: 'hint',
    process: 'hint',
    storage: 'hint',
    dom: 'hint',
    console: 'off',
  },
  ignore: [],
  compositionRoots: [],
  allow: [],
  statefulClasses: [],
  advice: {
    'too-many-services': true,
    'injected-locator': true,
    'only-passed-along': true,
    'bypassed-injection': true,
  },
  maxServices: 5,
};
