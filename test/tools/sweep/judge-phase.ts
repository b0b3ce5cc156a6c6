import path from 'node:path';
import type { Edit } from '../../../src/engine/model/actions';
import type { Bench } from './blame';
import { relativeTo } from './changes';
import { Judge } from './judge';
import { nameOf, trialsOf, type Sweep } from './results';
import { judgeInRounds } from './rounds';

/** Gives each resolved action of the sweep its verdict. */
export function judgeSweep(sweep: Sweep, progress?: (message: string) => void, native = false) {
  const resolved = trialsOf(sweep.visits).filter(({ trial }) => trial.edits);
  const { verdicts, clashes } = new Judge(sweep.folder, native).judge(
    resolved.map(({ trial }) => trial.edits!),
    progress,
  );
  resolved.forEach(({ trial }, index) => (trial.verdict = verdicts[index]));
  sweep.clashes = clashes.map(({ actions, errors }) => ({
    actions: actions.map((index) => nameOf(resolved[index])),
    errors,
  }));
}

/** The same, by the project's own commands on its copy. Only a safe action has to keep the tests passing. */
export function judgeSweepByCommands(sweep: Sweep, bench: Bench) {
  const inCopy = (edit: Edit) => ({
    ...edit,
    file: path.posix.join(bench.stage.folder, relativeTo(sweep.folder, edit.file)),
  });
  sweep.clashes = [];
  sweep.flaky = [];
  for (const [safety, scope] of [
    ['safe', 'check and tests'],
    ['review', 'check'],
  ] as const) {
    const resolved = trialsOf(sweep.visits).filter(({ trial }) => trial.edits && trial.safety === safety);
    // Findings of one consumer often lead to the same edits.
    const keys = resolved.map(({ trial }) => JSON.stringify(trial.edits));
    const distinct = new Map<string, readonly Edit[]>(
      resolved.map(({ trial }, index) => [keys[index], trial.edits!.map(inCopy)]),
    );
    const actions = keys.map((key) => distinct.get(key)!);
    const { guilty, malformed, clashes, flaky } = judgeInRounds(bench, [...distinct.values()], scope);
    actions.forEach((edits, index) => {
      const errors = malformed.has(edits) ? [malformed.get(edits)!] : (guilty.get(edits) ?? []).map(({ text }) => text);
      resolved[index].trial.verdict = { result: errors.length > 0 ? 'broken' : 'clean', errors };
    });
    for (const clash of clashes) {
      const names = clash.actions.map((edits) => nameOf(resolved[actions.indexOf(edits)]));
      sweep.clashes.push({ actions: names, errors: clash.faults.map(({ text }) => text) });
    }
    sweep.flaky.push(...flaky.map(({ text }) => text));
  }
}
