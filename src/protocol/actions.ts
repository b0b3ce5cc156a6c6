import type { Location, Position, TextEdit } from 'vscode-languageserver';
import type { Offer, OutcomeTechnique, Refusal } from '../engine/model/actions';

/** A place in a document. With a version, the place is only valid while the document has that version. */
export interface DocumentPosition {
  readonly uri: string;
  readonly position: Position;
  readonly version?: number;
}

/** The `data` of a code action. */
export interface ActionChoice extends DocumentPosition {
  readonly id: string;
  /** The user chose it without a warning, so it must not be applied unasked if it has become one to review. */
  readonly listedAsSafe?: boolean;
  /** The global to allow. Several findings can start at one place. */
  readonly globalId?: string;
}

export interface FileChange {
  readonly uri: string;
  /** The text that the edits were computed for. Absent for a file to create. */
  readonly before?: string;
  readonly edits: readonly TextEdit[];
}

/** Its location is in the text after the edits. */
export interface Skipped {
  readonly consumer: string;
  readonly reason: string;
  readonly location: Location;
}

/** Verified edits, and what the user must hear about them. */
export interface EditPlan {
  readonly title: string;
  /** The plan holds while the server's revision is this one. */
  readonly revision: number;
  readonly changes: readonly FileChange[];
  readonly caveats: readonly string[];
  readonly notes: readonly string[];
  readonly skipped: readonly Skipped[];
  readonly preview: boolean;
  /** The file to show afterwards, where that is not simply the first new one. */
  readonly opens?: string;
  /** Its files count only once they are saved. */
  readonly changesSettings?: boolean;
  /** Where the new name is declared, in the text after the edits. */
  readonly rename?: DocumentPosition;
}

export interface Refused {
  readonly refusal: string;
  /** Closed files whose encoding only the editor knows. Once they are open, the request is worth another try. */
  readonly mayWorkWhenOpen?: readonly string[];
}

export type Outcome = EditPlan | Refused;

export const STALE =
  'The code changed while the edit was being prepared, so nothing was applied. Run the action again.';

export interface DependencySummary {
  readonly label: string;
  readonly uses: number;
  readonly flagged: boolean;
  readonly target: DocumentPosition;
}

export interface ActionRequests {
  'unglobal/actions': (params: DocumentPosition) => (Offer | Refusal)[];
  'unglobal/dependencies': (params: DocumentPosition) => DependencySummary[];
  'unglobal/plan': (params: ActionChoice) => Outcome;
  'unglobal/planAllow': (params: { globalId: string }) => Outcome;
  /** `subject` is a place, or the id of a consumer or a global. */
  'unglobal/planOutcome': (params: { technique: OutcomeTechnique; subject: DocumentPosition | string }) => Outcome;
  'unglobal/planInjectAll': (params: DocumentPosition) => Outcome;
  'unglobal/planInjectEverywhere': (params: { globalId: string }) => Outcome;
  /** With `readDisk`, after a look for changes that no watcher has reported. */
  'unglobal/revision': (params: { readDisk?: boolean }) => number;
}
