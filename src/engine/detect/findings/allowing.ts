import type { Settings } from '../../model/settings';
import { isAllowed } from '../solve/allow';
import { formerKey, type Verdict } from './verdicts';

/**
 * Allowing only takes findings away. With one global out of the way another reading of a use may come first, so the
 * verdict `after` is held to the verdict `before`, for which nothing was allowed.
 */
export function leftAfterAllowing(
  before: Verdict | undefined,
  after: Verdict,
  settings: Settings,
): Verdict | undefined {
  if (!before || onlyWrapsAllowedLibrary(before, after, settings)) return undefined;
  const { access } = before;
  const isSame = access.kind === after.access.kind && access.global.label === after.access.global.label;
  if (isSame && access.step.term === after.access.step.term) return after;
  // A baseline of edition 1 was written with the list in force.
  const { since, formerly } = after.edition;
  return { ...before, edition: since || formerly ? after.edition : formerKey(access, after.access) };
}

function onlyWrapsAllowedLibrary({ impact }: Verdict, after: Verdict, settings: Settings): boolean {
  return !after.impact && impact?.library !== undefined && isAllowed([impact.library], settings);
}
