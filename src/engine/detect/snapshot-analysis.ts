import type { FileFacts } from '../facts/facts';
import { causeOf } from '../model/failures';
import type { Advice, Consumer, Finding, Global, Link } from '../model/findings';
import type { Notice } from '../model/progress';
import { isComponent } from '../project/files/file-types';
import type { Snapshot, Source } from '../project/snapshot';
import { adviceIn } from './advice/advice';
import type { Analysis } from './analysis';
import type { Answers } from './answers';
import { Catalogue } from './findings/catalogue';
import { detect, type Detection } from './findings/findings';
import { unknownKindsIn } from './findings/ignore-comments';
import { linksIn } from './findings/links';
import type { FileParts } from './findings/parts';
import { OwnCode } from './findings/quiet';
import { memoize } from './solve/memo';
import { allowingNothing, type Solution } from './solve/solution';
import type { Traced } from './solve/trail';

export class SnapshotAnalysis implements Analysis {
  private readonly snapshot: Snapshot;
  private readonly detection: Detection;
  private readonly failures = new Map<string, Notice>();
  /** By id, a file with a finding about each. */
  private readonly recalledGlobals = new Map<string, Source>();
  private all?: readonly Finding[];
  private filesById?: ReadonlyMap<string, string>;

  constructor(
    solution: Solution,
    private readonly answers: Answers,
  ) {
    this.snapshot = solution.modules.snapshot;
    const strict = allowingNothing(solution);
    this.detection = {
      solution,
      catalogue: new Catalogue(solution),
      ownCode: new OwnCode(solution),
      unallowed: { solution: strict, ownCode: new OwnCode(strict) },
    };
    for (const [file, { result }] of answers.indexed) if (result.failure) this.fail(file, result.failure);
  }

  readonly findingsIn = this.perFile<Finding>((source) => {
    const { catalogue } = this.detection;
    const detected = this.kept(this.answers.detected, source, (facts) => detect(source, facts, this.detection));
    return detected.map(({ finding, origin, global }) => {
      if (global) catalogue.enter(finding.kind, global);
      else this.recalledGlobals.set(finding.globalId, source);
      return { ...finding, related: catalogue.relatedTo(finding.globalId, origin) };
    });
  });

  readonly linksIn = this.perFile<Link>((source) => {
    const { links, globals } = this.kept(this.answers.linked, source, (facts) => linksIn(facts, this.detection));
    for (const { kind, global } of globals) this.detection.catalogue.enter(kind, global);
    return links;
  });

  readonly consumersIn = this.perFile<Consumer>((source) =>
    this.factsOf(source).units.map(this.detection.catalogue.consumer),
  );

  readonly adviceIn = this.perFile<Advice>((source) => {
    const findings = this.findingsIn(source.fileName);
    return this.kept(this.answers.advised, source, (facts) => {
      const { trail } = this.detection.solution.modules;
      for (const each of this.answers.detected.get(source.fileName)?.sources ?? []) trail.note(each);
      return adviceIn(source, facts, findings, this.detection);
    });
  });

  partsIn(file: string): FileParts | undefined {
    this.linksIn(file);
    return this.answers.linked.get(file)?.result.parts;
  }

  findings(): readonly Finding[] {
    return (this.all ??= this.snapshot.sources.flatMap((source) => this.findingsIn(source.fileName)));
  }

  consumer(id: string): Consumer | undefined {
    const { relative } = this.detection.catalogue;
    this.filesById ??= new Map(this.snapshot.sources.map(({ fileName }) => [relative(fileName), fileName]));
    // A file's name and a consumer's may both hold a `#`.
    for (let end = id.length; end > 0; end = id.lastIndexOf('#', end - 1)) {
      const file = this.filesById.get(id.slice(0, end));
      if (file) return this.consumersIn(file).find((consumer) => consumer.id === id);
    }
    return undefined;
  }

  global(id: string): Global | undefined {
    const { catalogue } = this.detection;
    if (!/^[a-z-]+:/.test(id)) return undefined;
    if (!catalogue.global(id)) this.findings();
    if (!catalogue.global(id)) this.enterRecalled(id);
    if (!catalogue.global(id)) for (const { fileName } of this.snapshot.sources) this.linksIn(fileName);
    return catalogue.global(id);
  }

  isCompositionRoot(file: string): boolean {
    const { modules } = this.detection.solution;
    if (!this.snapshot.source(file) || modules.isTest(file) || isComponent(file)) return false;
    return this.snapshot.roleOf(file) === 'root' || !modules.importersOf(file).length;
  }

  notices(): readonly Notice[] {
    const { store } = this.detection.solution.modules;
    const commented = this.snapshot.sources.filter((source) => store.summaryOf(source).mayHaveIgnoreComments);
    return [...this.failures.values(), ...commented.flatMap((source) => this.misspeltKindsIn(source))];
  }

  private misspeltKindsIn(source: Source): Notice[] {
    if (this.snapshot.roleOf(source.fileName) !== 'source') return [];
    return unknownKindsIn(source).map(({ word, offset }) => {
      const message = `"${word}" is not a kind of finding, so this comment does not ignore it. Put a reason after "--".`;
      return { severity: 'warning', file: source.fileName, ...source.placeOf(offset), message };
    });
  }

  /** A finding from the cache on disk only names its global, so one of its files is detected again. */
  private enterRecalled(id: string): void {
    const source = this.recalledGlobals.get(id);
    for (const { finding, global } of source ? detect(source, this.factsOf(source), this.detection) : []) {
      if (global) this.detection.catalogue.enter(finding.kind, global);
    }
  }

  private factsOf(source: Source): FileFacts {
    return this.detection.solution.modules.store.factsOf(source);
  }

  private kept<Result>(
    answers: Map<string, Traced<Result>>,
    source: Source,
    work: (facts: FileFacts) => Result,
  ): Result {
    const { trail } = this.detection.solution.modules;
    const answer = answers.get(source.fileName) ?? trail.trace(() => work(this.factsOf(source)));
    answers.set(source.fileName, answer);
    return answer.result;
  }

  /** One file that makes the analysis throw loses its own results only. */
  private perFile<Item>(compute: (source: Source) => readonly Item[]): (file: string) => readonly Item[] {
    return memoize((file) => {
      const source = this.snapshot.source(file);
      try {
        return source ? compute(source) : [];
      } catch (error) {
        this.fail(file, causeOf(error));
        return [];
      }
    });
  }

  private fail(file: string, cause: string): void {
    const message = `The analysis of this file failed, so it may lack findings: ${cause}`;
    this.failures.set(file, { severity: 'warning', file, message, unanalysed: true });
  }
}
