import type { FileFacts } from '../../facts/facts';
import { memoize } from './memo';
import type { Modules } from './modules';
import type { Basis, Traced } from './trail';

/** By question, then by file. */
export type AnswersByQuestion = Map<string, Map<string, Traced<unknown>>>;

/**
 * Keeps answers about single files from one snapshot to the next. A question about all importers of a module rests on
 * all of them, and is asked again after nearly every edit. Made of these, it needs only the facts of the edited file.
 */
export class FileAnswers {
  /** The analyzer fills in those that still hold, once it has indexed the writes. */
  readonly kept: AnswersByQuestion = new Map();

  constructor(private readonly modules: Modules) {}

  /** `answer` must give plain data. */
  about<Result>(question: string, answer: (facts: FileFacts) => Result): (file: string) => Result {
    const { trail } = this.modules;
    const entryOf = memoize((file: string): { result: Result; source: Basis } => {
      const answers = this.kept.get(question) ?? new Map<string, Traced<unknown>>();
      this.kept.set(question, answers);
      const traced = answers.get(file) ?? trail.trace(() => answer(this.modules.factsOf(file) as FileFacts));
      answers.set(file, traced);
      return { result: traced.result as Result, source: { parts: [file, ...traced.sources], visit: 0 } };
    });
    return (file) => {
      const { result, source } = entryOf(file);
      trail.note(source);
      return result;
    };
  }
}
