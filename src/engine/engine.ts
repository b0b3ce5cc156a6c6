import type { Analysis } from './detect/analysis';
import { Analyzer } from './detect/analyzer';
import { DependencyGraph } from './graph/dependency-graph';
import type { Notice, Steps } from './model/progress';
import type { Snapshot } from './project/snapshot';
import { unreadNotices } from './project/unread-notice';
import type { Workspace } from './project/workspace';
import { Code } from './refactor/code/code';
import { Refactorings } from './refactor/actions/refactorings';
import { SyntaxCache } from './refactor/code/syntax-cache';

/** The stages wired together. Each answer is about the workspace as it is now, and is kept until that changes. */
export class Engine {
  private readonly analyzer = new Analyzer();
  private readonly syntax = new SyntaxCache();
  private current?: { snapshot: Snapshot; analysis?: Analysis; graph?: DependencyGraph; refactorings?: Refactorings };

  constructor(readonly workspace: Workspace) {}

  /** Does the work of `analysis()` in short steps. */
  *scan(): Steps<Analysis> {
    yield* this.workspace.load();
    yield* this.analyzer.prepare(this.workspace.snapshot());
    return this.analysis();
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
    const state = this.state();
    return (state.refactorings ??= new Refactorings(new Code(state.snapshot, this.analysis(), this.syntax)));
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
