import type { Advice, Consumer, Finding, Global, Link } from '../model/findings';
import type { Notice } from '../model/progress';
import type { FileParts } from './findings/parts';

/** What detection knows about one snapshot. Whole-workspace answers are computed on first use. */
export interface Analysis {
  /** In source order, with settings and quiet rules applied. */
  findingsIn(file: string): readonly Finding[];
  findings(): readonly Finding[];
  adviceIn(file: string): readonly Advice[];
  consumersIn(file: string): readonly Consumer[];
  linksIn(file: string): readonly Link[];
  /** What each function of the file runs. Undefined if its analysis threw. */
  partsIn(file: string): FileParts | undefined;
  consumer(id: string): Consumer | undefined;
  global(id: string): Global | undefined;
  /** Nothing but tests imports the file, or settings name it. */
  isCompositionRoot(file: string): boolean;
  /** Files whose analysis threw. */
  notices(): readonly Notice[];
}
