import type { Batch } from '../../model/actions';
import type { Steps } from '../../model/progress';
import type { Code } from '../code/code';
import { editsBetween } from '../text/edits';
import { linkAll } from './batch-links';
import { BatchRun, type BatchRequest } from './batch-run';

/** After so many sums that do not compile, it is quicker to compile each action. */
const MOST_SUMS = 3;

/**
 * Applies the best safe action to each finding, and returns the sum as one edit. Only the sum is compiled. If that fails,
 * the batch starts again, and compiles the actions that may be to blame one by one.
 */
export function* injectEach(start: Code, request: BatchRequest): Steps<Batch> {
  const doubted = new Set<string>();
  for (let sums = 0; sums < MOST_SUMS; sums++) {
    const run = new BatchRun(start, request, doubted);
    yield* run.inject();
    const suspects = yield* run.compileSum();
    if (!suspects) return yield* outcomeOf(start, run);
    if (!suspects.length) break;
    for (const file of suspects) doubted.add(file);
  }
  const run = new BatchRun(start, request, 'each');
  yield* run.inject();
  return yield* outcomeOf(start, run);
}

function* outcomeOf(start: Code, { code, queues }: BatchRun): Steps<Batch> {
  const changed = new Set(queues.flatMap(({ edited }) => [...edited]));
  const linked = yield* linkAll(start, code, changed);
  return {
    applied: queues.flatMap(({ applied }) => applied),
    skipped: queues.flatMap(({ skipped }) => skipped),
    edits: [...changed].flatMap((file) => editsBetween(file, start.snapshot, linked)),
  };
}
