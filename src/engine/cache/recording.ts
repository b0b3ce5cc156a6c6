import type { Analyzer } from '../detect/analyzer';
import type { Traced } from '../detect/solve/trail';
import type { Steps } from '../model/progress';
import type { Parsed } from '../project/parsing/parse';
import type { Snapshot } from '../project/snapshot';
import { contentDigest, Surroundings, type FileRecord, type Recorded, type ScanRecord } from './records';

/** What the analyzer has worked out about a snapshot so far. */
export function* recordOf(snapshot: Snapshot, parsed: readonly Parsed[], analyzer: Analyzer): Steps<ScanRecord> {
  const answers = analyzer.answersAbout(snapshot);
  const surroundings = new Surroundings(snapshot);
  const names = new Map<string, number>();
  const positionOf = (name: string): number => names.get(name) ?? names.set(name, names.size).size - 1;
  const recorded = <Result>({ sources }: Traced<unknown>, result: Result): Recorded<Result> => ({
    result,
    sources: sources.map(positionOf),
  });
  const files: FileRecord[] = [];
  for (const { file, content, dialect, outline, source } of parsed) {
    const indexed = answers.indexed.get(file);
    if (!source || indexed?.result.source !== source) continue;
    const summary = analyzer.store.summaryOf(source);
    const { globals, imports, writes, failure } = indexed.result;
    const [detected, advised] = [answers.detected.get(file), answers.advised.get(file)];
    const plain = detected?.result.map(({ finding, origin }) => ({ finding, origin }));
    files.push({
      file,
      // A failure may not happen again, so the next scan takes the file for changed.
      content: failure ? '' : contentDigest(content, dialect),
      outline,
      summary,
      surroundings: surroundings.of(file, summary),
      indexed: recorded(indexed, { globals, imports, writes }),
      detected: detected && plain && recorded(detected, plain),
      advised: advised && recorded(advised, advised.result),
      asked: [...answers.asked].flatMap(([question, byFile]) => {
        const answer = byFile.get(file);
        return answer ? { question, ...recorded(answer, answer.result) } : [];
      }),
    });
    yield { phase: 'Saving the scan', done: files.length, total: parsed.length };
  }
  return { settings: surroundings.allSettings(), names: [...names.keys()], files };
}
