import type { FirstStep } from './actions';
import {
  ADVICE_TABLE,
  AMBIENT_TABLE,
  KIND_TABLE,
  mapTable,
  type AdviceKind,
  type AmbientGroup,
  type Kind,
  type Level,
} from './kinds';

/** The settings in force for one file, with defaults filled in. */
export interface Settings {
  readonly severity: Readonly<Record<Kind, Level>>;
  readonly ambient: Readonly<Record<AmbientGroup, Level>>;
  /** Globs of files that get no findings. */
  readonly ignore: readonly string[];
  /** Globs of files that may reach for any global. */
  readonly compositionRoots: readonly string[];
  /** Labels of globals that are never reported. */
  readonly allow: readonly string[];
  /** Library exports with state or I/O, as `package#Export`, on top of the built-in table. */
  readonly statefulClasses: readonly string[];
  /** Where imports lead that start with these names, on top of what configs show. */
  readonly aliases: Readonly<Record<string, string | readonly string[]>>;
  /** Techniques that are preferred, in this order, wherever they are safe. */
  readonly prefer: readonly FirstStep[];
  readonly advice: Readonly<Record<AdviceKind, boolean>>;
  readonly maxServices: number;
}

export const DEFAULT_SETTINGS: Settings = {
  severity: mapTable(KIND_TABLE, (kind) => kind.defaultLevel),
  ambient: mapTable(AMBIENT_TABLE, (group) => group.defaultLevel),
  ignore: [],
  compositionRoots: [],
  allow: [],
  statefulClasses: [],
  aliases: {},
  prefer: [],
  advice: mapTable(ADVICE_TABLE, () => true),
  maxServices: 5,
};
