import { FactStore } from '../facts/fact-store';
import { causeOf } from '../model/failures';
import { finish, type Steps } from '../model/progress';
import type { Snapshot, Source } from '../project/snapshot';
import type { Analysis } from './analysis';
import {
  affectedBy,
  changedSources,
  goneFiles,
  isUntouched,
  noAnswers,
  untouched,
  type Answers,
  type Indexed,
} from './answers';
import { SnapshotAnalysis } from './snapshot-analysis';
import { solutionFor, type Solution } from './solve/solution';
import type { Traced } from './solve/trail';

const FILES_PER_STEP = 10;

/** Keeps each file's results for as long as what they rest on is unchanged. */
export class Analyzer {
  private readonly analyses = new WeakMap<Snapshot, Analysis>();

  /** By `Snapshot.structure`. */
  private readonly latest = new WeakMap<object, Answers>();

  constructor(readonly store = new FactStore()) {}

  analyze(snapshot: Snapshot): Analysis {
    return finish(this.analysisOf(snapshot));
  }

  /** Does the work of `analyze` a file at a time. `earlier` may be about other files, and is taken over where it holds. */
  *prepare(snapshot: Snapshot, earlier?: Answers): Steps<void> {
    yield* this.analysisOf(snapshot, earlier);
  }

  /** An analyzer for trial versions of the snapshot. It starts from what this one knows, and leaves its results alone. */
  branch(snapshot: Snapshot): Analyzer {
    const branch = new Analyzer(this.store);
    branch.latest.set(snapshot.structure, this.answersAbout(snapshot));
    return branch;
  }

  /** What has been worked out so far about the latest snapshot of this structure. */
  answersAbout(snapshot: Snapshot): Answers {
    const latest = this.latest.get(snapshot.structure);
    return latest?.indexed.size === snapshot.sources.length ? latest : noAnswers();
  }

  private *analysisOf(snapshot: Snapshot, earlier?: Answers): Steps<Analysis> {
    const known = this.analyses.get(snapshot);
    if (known) return known;
    for (const [done, source] of snapshot.sources.entries()) {
      if (this.store.hasSummary(source)) continue;
      yield { phase: 'Reading', done, total: snapshot.sources.length };
      this.store.summaryOf(source);
    }
    const solution = solutionFor(snapshot, this.store);
    const answers = yield* link(solution, earlier ?? this.answersAbout(snapshot));
    const analysis = this.analyses.get(snapshot) ?? new SnapshotAnalysis(solution, answers);
    this.analyses.set(snapshot, analysis);
    this.latest.set(snapshot.structure, answers);
    return analysis;
  }
}

/** Indexes the writes of every file, and keeps those of the earlier answers that no change has reached. */
function* link(solution: Solution, before: Answers): Steps<Answers> {
  const { snapshot, store } = solution.modules;
  const changed = changedSources(before, snapshot, store);
  const affectedByGone = goneFiles(before, snapshot).flatMap((file) => affectedBy(before.indexed.get(file)?.result));
  const affected = new Set([...changed, ...affectedByGone]);
  const indexed: Answers['indexed'] = new Map();
  let fresh = 0;
  for (const source of snapshot.sources) {
    const old = before.indexed.get(source.fileName);
    let entry = old && isUntouched(source.fileName, old, changed) ? old : undefined;
    if (!entry) {
      if (++fresh % FILES_PER_STEP === 0)
        yield { phase: 'Linking', done: indexed.size, total: snapshot.sources.length };
      entry = index(source, solution);
      for (const each of affectedBy(old?.result, entry.result)) affected.add(each);
    }
    indexed.set(source.fileName, entry);
    for (const write of entry.result.writes) solution.mutations.add(write);
  }
  const asked = solution.fileAnswers.kept;
  for (const [question, answers] of before.asked) asked.set(question, untouched(answers, affected));
  return {
    indexed,
    asked,
    detected: untouched(before.detected, affected),
    advised: untouched(before.advised, affected),
    linked: untouched(before.linked, affected),
  };
}

function index(source: Source, { modules, mutations }: Solution): Traced<Indexed> {
  return modules.trail.trace(() => {
    const { globals, failure } = modules.store.summaryOf(source);
    const known = { source, globals, imports: modules.importsOf(source) };
    try {
      const writes = modules.isTest(source.fileName) ? [] : mutations.writesIn(modules.store.factsOf(source));
      return { ...known, writes, failure };
    } catch (error) {
      return { ...known, writes: [], failure: causeOf(error) };
    }
  });
}
