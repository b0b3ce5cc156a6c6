import { Recollection } from './cache/recollection';
import { recordOf } from './cache/recording';
import type { ScanRecord } from './cache/records';
import type { Analysis } from './detect/analysis';
import { Analyzer } from './detect/analyzer';
import { FactStore } from './facts/fact-store';
import { DependencyGraph } from './graph/dependency-graph';
import type { Notice, Steps } from './model/progress';
import { parse } from './project/parsing/parse';
import type { Snapshot } from './project/snapshot';
import { unreadNotices } from './project/unread-notice';
import type { Workspace } from './project/workspace';
import { Code } from './refactor/code/code';
import { Refactorings } from './refactor/actions/refactorings';
import { SyntaxCache } from './refactor/code/syntax-cache';

/** Makes an engine that reports and cannot refactor. It keeps no syntax trees. */
export interface ReportingOnly {
  /** What an earlier scan has left. */
  readonly record?: ScanRecord;
}

/** The stages wired together. Each answer is about the workspace as it is now, and is kept until that changes. */
export class Engine {
  private readonly analyzer: Analyzer;
  private recollection?: Recollection;
  private readonly syntax = new SyntaxCache();
  private current?: { snapshot: Snapshot; analysis?: Analysis; graph?: DependencyGraph; refactorings?: Refactorings };

  constructor(
    readonly workspace: Workspace,
    private readonly reportingOnly?: ReportingOnly,
  ) {
    const store = new FactStore({ dropsTrees: !!reportingOnly });
    this.analyzer = new Analyzer(store);
    if (!reportingOnly) return;
    this.recollection = reportingOnly.record && new Recollection(reportingOnly.record, store);
    workspace.readWith((file, content, full) => {
      const dialect = { ...full, skipsDocs: true };
      const parsed = this.recollection?.read(file, content, dialect) ?? parse(file, content, dialect);
      // Taking the facts at once means that only one tree exists at a time.
      if (parsed.source) store.summaryOf(parsed.source);
      return parsed;
    });
  }

  /** Does the work of `analysis()` in short steps. */
  *scan(): Steps<Analysis> {
    yield* this.workspace.load();
    const snapshot = this.workspace.snapshot();
    yield* this.analyzer.prepare(snapshot, this.recollection?.answersFor(snapshot));
    this.recollection = undefined;
    return this.analysis();
  }

  /** How many files a record has not spared it. */
  get filesRead(): number {
    return this.analyzer.store.filesRead;
  }

  /** What has been worked out so far, for a later scan to start from. */
  record(): Steps<ScanRecord> {
    return recordOf(this.workspace.snapshot(), this.workspace.parsed(), this.analyzer);
  }

  /** Indexes the files for refactoring in short steps, so that the first list of actions does not have to. */
  *prepareRefactorings(): Steps<void> {
    yield* this.syntax.prepare(this.workspace.snapshot());
  }

  analysis(): Analysis {
    const state = this.state();
    return (state.analysis ??= this.analyzer.analyze(state.snapshot));
  }

  graph(): DependencyGraph {
    const state = this.state();
    return (state.graph ??= new DependencyGraph(state.snapshot, this.analysis()));
  }

  refactorings(): Refactorings {
    if (this.reportingOnly) throw new Error('No edit may rest on an engine that only reports.');
    const state = this.state();
    return (state.refactorings ??= new Refactorings(new Code(state.snapshot, this.analyzer, this.syntax)));
  }

  /** `within` is the folder whose unread files are counted. */
  notices(within?: string): readonly Notice[] {
    const snapshot = this.workspace.snapshot();
    return [...snapshot.notices, ...unreadNotices(snapshot, within), ...this.analysis().notices()];
  }

  private state(): NonNullable<Engine['current']> {
    const snapshot = this.workspace.snapshot();
    if (this.current?.snapshot !== snapshot) this.current = { snapshot };
    return this.current;
  }
}
