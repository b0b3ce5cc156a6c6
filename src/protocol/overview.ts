import type { Location } from 'vscode-languageserver';
import type { AccessMode, Consumer, Harm, Kind } from '../engine/model/findings';
import type { Position } from '../engine/model/location';
import type { DocumentPosition } from './actions';

/** A row of the ranking. */
export interface GlobalSummary {
  /** Of the global, or of the thing that several globals are. */
  readonly id: string;
  readonly label: string;
  readonly kind: Kind;
  readonly harm: Harm;
  /** The labels of the globals that it stands for. */
  readonly members: readonly string[];
  readonly onlyInScripts: boolean;
  /** Another row has the same label. */
  readonly hasNamesake: boolean;
  readonly consumers: number;
  /** Consumers that reach it only through other code. */
  readonly indirect: number;
  readonly declaration?: Location;
  readonly mayBeEliminated: boolean;
}

export interface AccessSummary {
  readonly access: AccessMode;
  readonly source: string;
  readonly message: string;
  readonly location: Location;
}

export interface ConsumerSummary {
  readonly id: string;
  readonly label: string;
  readonly type: Consumer['type'];
  readonly location: Location;
  readonly accesses: readonly AccessSummary[];
  readonly mayBeTested: boolean;
}

export interface ScanSummary {
  readonly files: number;
  readonly findings: number;
  readonly globals: number;
}

export interface OverviewRequests {
  /** What to fix first comes first. */
  'unglobal/globals': (params: object) => GlobalSummary[];
  /** How far the migration has come, as text. */
  'unglobal/standing': (params: object) => string;
  'unglobal/consumers': (params: { globalId: string }) => ConsumerSummary[];
  'unglobal/globalAt': (params: DocumentPosition) => string | null;
  'unglobal/locate': (params: Position) => DocumentPosition | null;
  /** Reads the workspace again, and from then on publishes the findings of closed files too. */
  'unglobal/scan': (params: object) => ScanSummary;
  'unglobal/openFilesOnly': (params: object) => null;
}
