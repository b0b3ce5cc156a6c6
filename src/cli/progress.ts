import { finish, type Steps } from '../engine/model/progress';
import type { Host } from './host';

const CLEAR_LINE = '\r\x1b[K';

/** Runs the steps. On a terminal, one line on standard error follows them and is gone at the end. */
export function showProgress<Result>(steps: Steps<Result>, host: Host): Result {
  if (!host.terminal) return finish(steps);
  let shown = '';
  try {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      const { phase, done, total } = step.value;
      const line = total ? `${phase}: ${Math.floor((100 * done) / total)}% of ${total}` : phase;
      if (line !== shown) host.error(CLEAR_LINE + (shown = line));
    }
  } finally {
    if (shown) host.error(CLEAR_LINE);
  }
}
