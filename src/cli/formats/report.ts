import type { Advice, Finding } from '../../engine/model/findings';
import type { Notice } from '../../engine/model/progress';

/** The result of a scan, which each format renders. */
export interface Report {
  /** With a baseline, only the new ones. */
  readonly findings: readonly Finding[];
  readonly advice: readonly Advice[];
  readonly notices: readonly Notice[];
  /** The number of files. */
  readonly scanned: number;
  readonly baseline?: { readonly known: number; readonly fixed: number; readonly newlyDetected: number };
  readonly toolVersion: string;
  /** The repository, or else the workspace. */
  readonly topFolder: string;
  textOf(file: string): string;
  relative(file: string): string;
}
