import type ts from 'typescript';
import type { FileFacts } from '../facts/facts';
import { causeOf } from '../model/failures';
import type { Advice, Consumer, Finding, Global, Link } from '../model/findings';
import type { Notice } from '../model/progress';
import { isComponent } from '../project/files/file-types';
import type { Snapshot } from '../project/snapshot';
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
  private readonly failures: Map<string, Notice>;
  private all?: readonly Finding[];
  private filesById?: ReadonlyMap<string, string>;

  constructor(
    solution: Solution,
    private readonly answers: Answers,
    failures: readonly Notice[],
  ) {
    this.snapshot = solution.modules.snapshot;
    const strict = allowingNothing(solution);
    this.detection = {
      solution,
      catalogue: new Catalogue(solution),
      ownCode: new OwnCode(solution),
      unallowed: { solution: strict, ownCode: new OwnCode(strict) },
    };
    this.failures = new Map(failures.map((notice) => [notice.file, notice]));
  }

  readonly findingsIn = this.perFile<Finding>((source, facts) => {
    const { catalogue } = this.detection;
    return this.kept(this.answers.detected, facts, () => detect(source, facts, this.detection)).map(
      ({ finding, global }) => {
        catalogue.enter(finding.kind, global);
        return { ...finding, related: catalogue.relatedTo(finding.globalId) };
      },
    );
  });

  readonly linksIn = this.perFile<Link>((_, facts) => {
    const { links, globals } = this.kept(this.answers.linked, facts, () => linksIn(facts, this.detection));
    for (const { kind, global } of globals) this.detection.catalogue.enter(kind, global);
    return [...links];
  });

  readonly consumersIn = this.perFile<Consumer>((_, facts) => facts.units.map(this.detection.catalogue.consumer));
  readonly adviceIn = this.perFile<Advice>((source, facts) =>
    adviceIn(source, facts, this.findingsIn(facts.file), this.detection),
  );

  partsIn(file: string): FileParts | undefined {
    this.linksIn(file);
    return this.answers.linked.get(file)?.result.parts;
  }

  findings(): readonly Finding[] {
    return (this.all ??= this.snapshot.files.flatMap((source) => this.findingsIn(source.fileName)));
  }

  consumer(id: string): Consumer | undefined {
    const { relative } = this.detection.catalogue;
    this.filesById ??= new Map(this.snapshot.files.map(({ fileName }) => [relative(fileName), fileName]));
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
    if (!catalogue.global(id)) for (const { fileName } of this.snapshot.files) this.linksIn(fileName);
    return catalogue.global(id);
  }

  isCompositionRoot(file: string): boolean {
    const { modules } = this.detection.solution;
    const facts = modules.files.get(file);
    if (!facts || modules.isTest(file) || isComponent(file)) return false;
    return this.snapshot.roleOf(file) === 'root' || !modules.importersOf(facts).length;
  }

  notices(): readonly Notice[] {
    const { modules } = this.detection.solution;
    const commented = this.snapshot.files.filter(({ fileName }) => modules.files.get(fileName)?.hasIgnoreComments);
    return [...this.failures.values(), ...commented.flatMap((source) => this.misspeltKindsIn(source))];
  }

  private misspeltKindsIn(source: ts.SourceFile): Notice[] {
    if (this.snapshot.roleOf(source.fileName) !== 'source') return [];
    return unknownKindsIn(source).map(({ word, offset }) => {
      const { file, line, column } = this.detection.catalogue.span(source.fileName, { start: offset, end: offset });
      const message = `"${word}" is not a kind of finding, so this comment does not ignore it. Put a reason after "--".`;
      return { severity: 'warning', file, line, column, message };
    });
  }

  private kept<Result>(answers: Map<string, Traced<Result>>, { file }: FileFacts, work: () => Result): Result {
    const answer = answers.get(file) ?? this.detection.solution.modules.trail.trace(work);
    answers.set(file, answer);
    return answer.result;
  }

  /** One file that makes the analysis throw loses its own results only. */
  private perFile<Item>(
    compute: (source: ts.SourceFile, facts: FileFacts) => Item[],
  ): (file: string) => readonly Item[] {
    return memoize((file) => {
      const source = this.snapshot.file(file);
      const facts = source && this.detection.solution.modules.files.get(source.fileName);
      try {
        return source && facts ? compute(source, facts) : [];
      } catch (error) {
        this.failures.set(file, failureNotice(file, error));
        return [];
      }
    });
  }
}

export function failureNotice(file: string, error: unknown): Notice {
  const message = `The analysis of this file failed, so it may lack findings: ${causeOf(error)}`;
  return { severity: 'warning', file, message, unanalysed: true };
}
