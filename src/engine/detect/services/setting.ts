import type { Slot } from '../../facts/facts';
import { ambientImpact } from '../harm/impact';
import type { Access } from '../kinds/access';
import { ENVIRONMENT_VARIABLES } from '../../known/questions/ambient';
import type { Solution } from '../solve/solution';
import { spell, type ChainStep } from '../solve/steps';

/** `config.guests` or an imported `API_URL`, which another module has read from the environment. */
export function settingAt(step: ChainStep, { configuration }: Solution): Access | undefined {
  const { slot, home, part } = step.value;
  const declared: Slot | undefined = part ? (home ?? slot) : slot;
  if (!declared || declared.unit.file === step.use.unit.file) return undefined;
  const read = configuration.settingReadAt(step);
  if (!read) return undefined;
  const global = { label: declared.name, declared, impact: ambientImpact('environment', ENVIRONMENT_VARIABLES) };
  return { kind: 'ambient', group: 'environment', step: read, global, spelling: spell(read) };
}
