import { Judge } from './judge';
import { nameOf, trialsOf, type Sweep } from './results';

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
