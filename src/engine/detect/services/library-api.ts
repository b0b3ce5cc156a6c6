import type { Access } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { spell, type ChainStep } from '../solve/steps';

/** `vscode.window.showErrorMessage(text)`, `moment()`, `mongoose.model(name)`. */
export function libraryApiAt(step: ChainStep, { libraries }: Solution): Access | undefined {
  const use = libraries.at(step);
  if (!use) return undefined;
  const { impact } = use;
  const access = { step: use.step, global: { label: impact.label, impact }, spelling: spell(use.step) };
  return use.isLookup ? { ...access, kind: 'registry' } : { ...access, kind: 'ambient', group: impact.group };
}
