import { ambientUseAt } from '../solve/ambient';
import type { ChainStep } from '../solve/steps';
import type { Access } from './access';

/** `process.env.PORT`, `Date.now()`, `fs.existsSync(path)`, `new WebSocket(url)`. */
export function ambientAt(step: ChainStep): Access | undefined {
  const use = ambientUseAt(step);
  return (
    use && { kind: 'ambient', group: use.group, step: use.step, global: { label: use.label }, spelling: use.spelling }
  );
}
