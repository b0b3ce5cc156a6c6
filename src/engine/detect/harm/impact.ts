import { HARMS, isOutsideHarm, type AmbientGroup, type Harm } from '../../model/findings';

/** What running some code, or using an object, does to a test. */
export interface Impact {
  readonly harm: Harm;
  /** What does the harm, as the code that touches it spells it. */
  readonly label: string;
  /** The library or platform API behind it. Absent for the workspace's own state. */
  readonly library?: string;
  readonly group?: AmbientGroup;
  /** The client is only fetched, so a caller does no I/O until it awaits one of its methods. */
  readonly isIdle?: boolean;
  /** How many calls lie before it. */
  readonly distance?: number;
}

const HARM_OF_GROUP: Readonly<Record<AmbientGroup, Harm>> = {
  environment: 'configuration',
  clock: 'clock',
  randomness: 'randomness',
  timers: 'clock',
  network: 'network',
  filesystem: 'files',
  process: 'process',
  storage: 'host',
  dom: 'dom',
  database: 'database',
  host: 'host',
  logging: 'logging',
  console: 'logging',
};

const GROUP_OF_HARM: Readonly<Record<Harm, AmbientGroup>> = {
  database: 'database',
  network: 'network',
  files: 'filesystem',
  process: 'process',
  host: 'host',
  state: 'host',
  configuration: 'environment',
  clock: 'clock',
  randomness: 'randomness',
  dom: 'dom',
  logging: 'logging',
};

export function groupOf(harm: Harm): AmbientGroup {
  return GROUP_OF_HARM[harm];
}

/** `api` is the label of a platform API. `axios.get` and `axios.post` are one library, and so are all timers. */
export function ambientImpact(group: AmbientGroup, api: string): Impact {
  const isOwnThing = group === 'environment' || group === 'randomness';
  const library = isOwnThing ? api : api.replace(/[./].*/, '');
  return { harm: HARM_OF_GROUP[group], label: api, group, library: group === 'timers' ? group : library };
}

/** The first of those that do the most harm. */
export function worstOf(impacts: readonly (Impact | undefined)[]): Impact | undefined {
  let worst: Impact | undefined;
  for (const impact of impacts) {
    if (impact && (!worst || HARMS.indexOf(impact.harm) < HARMS.indexOf(worst.harm))) worst = impact;
  }
  return worst;
}

export function isOutside(impact: Impact | undefined): impact is Impact {
  return isOutsideHarm(impact?.harm);
}
