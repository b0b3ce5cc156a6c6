import { isDeepStrictEqual } from 'node:util';
import { noAnswers, type Answers } from '../detect/answers';
import type { Traced } from '../detect/solve/trail';
import type { FactStore } from '../facts/fact-store';
import type { Content } from '../project/files/file-tree';
import { withOutline, type Parsed } from '../project/parsing/parse';
import type { Dialect } from '../project/parsing/syntax-tree';
import type { Snapshot, Source } from '../project/snapshot';
import { contentDigest, Surroundings, type FileRecord, type Recorded, type ScanRecord } from './records';

/** Hands the record of an earlier scan to the stages, so that they see all that has happened since as one edit. */
export class Recollection {
  private readonly files: ReadonlyMap<string, FileRecord>;
  private readonly unchanged = new WeakSet<Source>();

  constructor(
    private readonly record: ScanRecord,
    private readonly store: FactStore,
  ) {
    this.files = new Map(record.files.map((each) => [each.file, each]));
  }

  /** The file without a parse, if its text is the recorded one. */
  read(file: string, content: Content, dialect: Dialect): Parsed | undefined {
    const known = this.files.get(file);
    if (known?.content !== contentDigest(content, dialect)) return undefined;
    const parsed = withOutline(file, content, dialect, known.outline);
    if (parsed.source) {
      this.store.recall(parsed.source, known.summary);
      this.unchanged.add(parsed.source);
    }
    return parsed;
  }

  /** The recorded answers. Only those of a file that is as it was name their `source`, so the others count as changed. */
  answersFor(snapshot: Snapshot): Answers {
    const answers = noAnswers();
    const surroundings = new Surroundings(snapshot);
    if (!isDeepStrictEqual(surroundings.allSettings(), this.record.settings)) return answers;
    for (const known of this.record.files) {
      const { file, summary, indexed, detected, advised, asked } = known;
      const now = snapshot.source(file);
      const isAsItWas = now && this.unchanged.has(now) && surroundings.of(file, summary) === known.surroundings;
      const result = { ...indexed.result, source: isAsItWas ? now : undefined };
      answers.indexed.set(file, this.traced({ ...indexed, result }));
      if (detected) answers.detected.set(file, this.traced(detected));
      if (advised) answers.advised.set(file, this.traced(advised));
      for (const answer of asked) {
        const byFile = answers.asked.get(answer.question) ?? new Map<string, Traced<unknown>>();
        answers.asked.set(answer.question, byFile.set(file, this.traced(answer)));
      }
    }
    return answers;
  }

  private traced<Result>({ result, sources }: Recorded<Result>): Traced<Result> {
    return { result, sources: sources.map((position) => this.record.names[position] as string) };
  }
}
