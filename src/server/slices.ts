import type { Progress, Steps } from '../engine/model/progress';
import type { Clock } from './clock';

const SLICE_MS = 12;

/** Runs steps while letting messages through. The result is undefined if `stop` held after one of the pauses. */
export async function runInSlices<T>(
  steps: Steps<T>,
  clock: Clock,
  stop: () => boolean | Promise<boolean>,
  report?: (progress: Progress) => void,
): Promise<{ value: T } | undefined> {
  try {
    for (let deadline = clock.now() + SLICE_MS; ;) {
      const step = steps.next();
      if (step.done) return { value: step.value };
      if (clock.now() < deadline) continue;
      report?.(step.value);
      await clock.pause();
      if (await stop()) return undefined;
      deadline = clock.now() + SLICE_MS;
    }
  } finally {
    steps.return(undefined as T);
  }
}
