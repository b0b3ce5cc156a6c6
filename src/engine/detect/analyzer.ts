import type ts from 'typescript';
import { collectFacts, emptyFacts } from '../facts/collect';
import type { FileFacts } from '../facts/facts';
import { finish, type Notice, type Steps } from '../model/progress';
import type { Snapshot } from '../project/snapshot';
import type { Analysis } from './analysis';
import { affectedBy, changedSources, isUntouched, noAnswers, untouched, type Answers, type Indexed } from './answers';
import { failureNotice, SnapshotAnalysis } from './snapshot-analysis';
import { solutionFor, type Solution } from './solve/solution';
import type { Traced } from './solve/trail';

const FILES_PER_STEP = 10;

/** Keeps each file's facts for as long as its text is unchanged, and its results for as long as their sources are. */
export class Analyzer {
  private readonly collected = new WeakMap<ts.SourceFile, { facts: FileFacts; failure?: Notice }>();
  private readonly analyses = new WeakMap<Snapshot, Analysis>();

  /** By `Snapshot.structure`. */
  private readonly latest = new WeakMap<object, Answers>();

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
    const answers = yield* this.link(solution, failures);
    const analysis = this.analyses.get(snapshot) ?? new SnapshotAnalysis(solution, answers, failures);
    this.analyses.set(snapshot, analysis);
    this.latest.set(snapshot.structure, answers);
    return analysis;
  }

  private *link(solution: Solution, failures: Notice[]): Steps<Answers> {
    const { files, snapshot } = solution.modules;
    const latest = this.latest.get(snapshot.structure);
    const before = latest?.indexed.size === files.size ? latest : noAnswers();
    const changed = changedSources(before, files);
    const affected = new Set(changed);
    const indexed: Answers['indexed'] = new Map();
    let fresh = 0;
    for (const [file, facts] of files) {
      const old = before.indexed.get(file);
      let entry = old && isUntouched(file, old, changed) ? old : undefined;
      if (!entry) {
        if (++fresh % FILES_PER_STEP === 0) yield { phase: 'Linking', done: indexed.size, total: files.size };
        entry = index(facts, solution);
        if (old) for (const source of affectedBy(old.result, entry.result)) affected.add(source);
      }
      indexed.set(file, entry);
      for (const write of entry.result.writes) solution.mutations.add(write);
      if (entry.result.failure) failures.push(entry.result.failure);
    }
    return { indexed, detected: untouched(before.detected, affected), linked: untouched(before.linked, affected) };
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

function index(facts: FileFacts, { modules, mutations }: Solution): Traced<Indexed> {
  return modules.trail.trace(() => {
    const imports = modules.importsOf(facts);
    try {
      return { facts, imports, writes: modules.isTest(facts.file) ? [] : mutations.writesIn(facts) };
    } catch (error) {
      return { facts, imports, writes: [], failure: failureNotice(facts.file, error) };
    }
  });
}
