import type { Access } from '../access';
import { ambientUseAt } from '../solve/ambient';
import type { Step } from '../solve/steps';

/** `process.env.PORT`, `Date.now()`, `fs.existsSync(path)`, `new WebSocket(url)`. */
export function ambientAt(step: Step): Access | undefined {
  const use = ambientUseAt(step);
  return (
    use && { kind: 'ambient', group: use.group, step: use.step, global: { label: use.label }, subject: use.subject }
  );
}
