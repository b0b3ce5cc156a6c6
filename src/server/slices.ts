import type { Progress, Steps } from '../engine/model/progress';
import type { Clock } from './clock';

const SLICE_MS = 12;

/** Runs steps while letting messages through. The result is undefined if `stop` held after one of the pauses. */
export async function runInSlices<T>(
  steps: Steps<T>,
  clock: Clock,
  stop: () => boolean,
  report?: (progress: Progress) => void,
): Promise<{ value: T } | undefined> {
  let deadline = clock.now() + SLICE_MS;
  for (;;) {
    const step = steps.next();
    if (step.done) return { value: step.value };
    if (clock.now() < deadline) continue;
    report?.(step.value);
    // The connection takes one turn of the event loop to read a message, and another to dispatch it.
    await clock.pause();
    await clock.pause();
    if (stop()) {
      steps.return(undefined as T);
      return undefined;
    }
    deadline = clock.now() + SLICE_MS;
  }
}
