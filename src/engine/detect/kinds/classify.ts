import type { Kind } from '../../model/kinds';
import { asSharedClient, serviceAccessIn } from '../services/classify';
import { asStoredInstance } from '../services/stored-instance';
import type { Solution } from '../solve/solution';
import { calleeOf, type ChainStep } from '../solve/steps';
import type { Access, Detector } from './access';
import { ambientAt } from './ambient';
import { globalObjectAt } from './global-object';
import { hardwiredNewAt } from './hardwired-new';
import { moduleStateAt } from './module-state';
import { registryAt } from './registry';
import { sharedInstanceAt } from './shared-instance';
import { singletonAt } from './singleton';
import { staticCallAt } from './static-call';
import { staticStateAt } from './static-state';

/** Where several kinds match, the first one here wins. */
const DETECTORS: readonly Detector[] = Object.values({
  ambient: ambientAt,
  'global-object': globalObjectAt,
  singleton: singletonAt,
  registry: registryAt,
  'shared-instance': sharedInstanceAt,
  'static-state': staticStateAt,
  'module-state': moduleStateAt,
  'static-call': staticCallAt,
  'hardwired-new': hardwiredNewAt,
} satisfies Record<Kind, Detector>);

/** What a chain reaches. */
export function accessIn(steps: readonly ChainStep[], solution: Solution): Access | undefined {
  return currentAccess(firstEditionAccessIn(steps, solution), steps, solution);
}

/** Edition 2 looks for services only where edition 1 sees nothing, so every earlier finding keeps its key. */
export function currentAccess(
  former: Access | undefined,
  steps: readonly ChainStep[],
  solution: Solution,
): Access | undefined {
  if (!former) return serviceAccessIn(steps, solution);
  return asSharedClient(former, solution) ?? asStoredInstance(former, solution) ?? former;
}

/** The shortest prefix of a chain that reaches shared state or the platform. */
export function firstEditionAccessIn(steps: readonly ChainStep[], solution: Solution): Access | undefined {
  for (const step of steps) {
    // Every kind starts from a module-level name. Most steps do not, and are spared the detectors.
    if (!calleeOf(step).value.named && !step.previous?.previous?.value.home) continue;
    for (const detect of DETECTORS) {
      const access = detect(step, solution);
      if (!access) continue;
      return refined(access, solution) ?? access;
    }
  }
  return undefined;
}

/** A lookup on a global is more specific than the global, and so is the accessor of an object that holds state. */
function refined({ kind, step }: Access, solution: Solution): Access | undefined {
  const member = step.next;
  if (!member || kind === 'registry') return undefined;
  const lookup = member.next && registryAt(member.next, solution);
  if (lookup || kind !== 'module-state') return lookup;
  return singletonAt(member.next?.term.kind === 'call' ? member.next : member, solution);
}
