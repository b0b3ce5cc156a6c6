import { isError, type Fault } from '../corpus/examiner';
import { blame, confirm, type Bench } from '../sweep/blame';
import { counted } from '../sweep/share-report';
import { exhaust, type FileSample, type Step } from './exhaust';
import type { RunRecord } from './record';
import { applyInRounds } from './rounds';
import { checkStyle, type StyleCommands } from './style';

/** The faults of the first few files with errors, and of the first few with lost tests. */
function firstFiles(faults: readonly Fault[], count: number) {
  return [faults.filter(isError), faults.filter((fault) => !isError(fault))].flatMap((kind) => {
    const files = [...new Set(kind.map(({ file }) => file))].slice(0, count);
    return kind.filter(({ file }) => files.includes(file));
  });
}

/** Applies all preferred actions, each on the result of the last, and says whether the project is still sound. */
export function checkPreferred(
  bench: Bench,
  record: RunRecord,
  parts: readonly string[],
  blamedFiles: number,
  { style, sample, rounds }: { style?: StyleCommands; sample?: FileSample; rounds?: number } = {},
) {
  const onStep = (step: Step, count: number) => {
    bench.progress?.(`action ${count}: ${step.at} ${step.id}`);
    record.add(step);
  };
  const { steps, initial, remaining, withheld, faults } = rounds
    ? applyInRounds(bench.stage, parts, rounds, onStep)
    : exhaust(bench.stage, parts, onStep, sample);
  const techniques = counted(steps.map(({ technique }) => technique));
  record.say(`Applied ${steps.length} actions (${techniques}); ${initial} findings became ${remaining}.`);
  for (const line of withheld) record.say(`Withheld: ${line}`);
  for (const line of faults) record.say(line);
  if (steps.length === 0) throw new Error('No action was applied, so the check would show nothing.');

  const changes = steps.map(({ change }) => change);
  const isTidy = !style || checkStyle(bench.stage, record, changes, style);
  const { steady, flaky } = confirm(bench, changes, bench.examiner.faults());
  record.sayTotals(steady);
  record.sayFaults('Flaky, not counted', flaky);
  for (const file of new Set(steady.map((fault) => fault.file))) {
    record.sayFaults(
      file || 'A whole command',
      steady.filter((fault) => fault.file === file),
    );
  }
  for (const { index, faults: caused } of blame(bench, changes, firstFiles(steady, blamedFiles))) {
    record.accuse(steps[index], caused);
  }
  bench.stage.show(changes);
  return isTidy && steady.length + faults.length === 0;
}
