import { among, isError, without, type Examiner, type Fault } from '../corpus/examiner';
import type { Change, Stage } from './stage';

export interface Bench {
  stage: Stage;
  examiner: Examiner;
  progress?: (message: string) => void;
}

/** The faults that first show when the change at `index` joins those before it. */
export interface Blame {
  index: number;
  faults: Fault[];
}

/** All that the commands and test files behind `faults` show with these changes. */
export function lookAgain({ stage, examiner }: Bench, changes: readonly Change[], faults: readonly Fault[]) {
  stage.show(changes);
  return examiner.again(faults);
}

/**
 * Sets apart the flaky tests: those that pass on a second run, or now fail with no change too.
 * Throws if a whole command fails with no change, since it then judges nothing.
 */
export function confirm(bench: Bench, changes: readonly Change[], faults: readonly Fault[]) {
  const isDoubtful = (fault: Fault) => !isError(fault) || fault.file === '';
  const doubtful = faults.filter(isDoubtful);
  const repeated = among(doubtful, lookAgain(bench, changes, doubtful));
  const withNoChange = among(repeated, lookAgain(bench, [], repeated));
  const broken = withNoChange.find(({ file }) => file === '');
  if (broken) throw new Error(`A command now fails on the untouched project too: ${broken.text}`);
  const flaky = [...without(doubtful, repeated), ...withNoChange];
  return { steady: without(faults, flaky), flaky };
}

/** Bisects for all faults at once. They must show with all of `changes`, and not with none. */
export function blame(bench: Bench, changes: readonly Change[], faults: readonly Fault[]): Blame[] {
  const between = (good: number, bad: number, sought: Fault[]): Blame[] => {
    if (sought.length === 0) return [];
    if (bad - good === 1) return [{ index: good, faults: sought }];
    bench.progress?.(`bisecting actions ${good + 1} to ${bad} for ${sought.length} faults`);
    const middle = (good + bad) >> 1;
    const early = among(sought, lookAgain(bench, changes.slice(0, middle), sought));
    return [...between(good, middle, early), ...between(middle, bad, without(sought, early))];
  };
  return between(0, changes.length, [...faults]);
}
