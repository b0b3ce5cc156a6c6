import type ts from 'typescript';
import { collectFacts, emptyFacts } from '../facts/collect';
import type { FileFacts } from '../facts/facts';
import { finish, type Notice, type Steps } from '../model/progress';
import type { Snapshot } from '../project/snapshot';
import type { Analysis } from './analysis';
import { failureNotice, SnapshotAnalysis } from './snapshot-analysis';
import { solutionFor } from './solve/solution';

/** Keeps each file's facts for as long as its text is unchanged. All else is worked out anew for each snapshot. */
export class Analyzer {
  private readonly collected = new WeakMap<ts.SourceFile, { facts: FileFacts; failure?: Notice }>();
  private readonly analyses = new WeakMap<Snapshot, Analysis>();

  constructor(private readonly collect: (source: ts.SourceFile) => FileFacts = collectFacts) {}

  analyze(snapshot: Snapshot): Analysis {
    return finish(this.analysisOf(snapshot));
  }

  /** Does the work of `analyze` a file at a time. */
  *prepare(snapshot: Snapshot): Steps<void> {
    yield* this.analysisOf(snapshot);
  }

  private *analysisOf(snapshot: Snapshot): Steps<Analysis> {
    const known = this.analyses.get(snapshot);
    if (known) return known;
    const total = snapshot.files.length;
    const files = new Map<string, FileFacts>();
    const failures: Notice[] = [];
    for (const source of snapshot.files) {
      if (!this.collected.has(source)) yield { phase: 'Reading', done: files.size, total };
      const { facts, failure } = this.factsOf(source);
      files.set(source.fileName, facts);
      if (failure) failures.push(failure);
    }
    const solution = solutionFor(snapshot, files);
    let done = 0;
    for (const facts of files.values()) {
      if (done++ % 50 === 0) yield { phase: 'Linking', done, total };
      try {
        if (!solution.modules.isTest(facts.file)) solution.mutations.index(facts);
      } catch (error) {
        failures.push(failureNotice(facts.file, error));
      }
    }
    const analysis = this.analyses.get(snapshot) ?? new SnapshotAnalysis(solution, failures);
    this.analyses.set(snapshot, analysis);
    return analysis;
  }

  private factsOf(source: ts.SourceFile): { facts: FileFacts; failure?: Notice } {
    let entry = this.collected.get(source);
    try {
      entry ??= { facts: this.collect(source) };
    } catch (error) {
      entry = { facts: emptyFacts(source), failure: failureNotice(source.fileName, error) };
    }
    this.collected.set(source, entry);
    return entry;
  }
}
