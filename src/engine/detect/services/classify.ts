import type { Access, Detector } from '../kinds/access';
import type { Solution } from '../solve/solution';
import type { ChainStep } from '../solve/steps';
import { builtClientAt } from './built-client';
import { libraryApiAt } from './library-api';
import { serviceAccessorAt } from './service-accessor';
import { serviceCallAt } from './service-call';
import { settingAt } from './setting';
import { sharedClientAt } from './shared-client';

/** Where several match, the first one here wins. */
const DETECTORS: readonly Detector[] = [
  libraryApiAt,
  sharedClientAt,
  serviceAccessorAt,
  serviceCallAt,
  builtClientAt,
  settingAt,
];

/** The shortest prefix of a chain that reaches a service, a host or the configuration. */
export function serviceAccessIn(steps: readonly ChainStep[], solution: Solution): Access | undefined {
  for (const step of steps) {
    for (const detect of DETECTORS) {
      const access = detect(step, solution);
      if (access) return access;
    }
  }
  return undefined;
}

/** A client's `delete` or `set` looks like a change to a collection, but the variable is a shared client. */
export function asSharedClient(access: Access, solution: Solution): Access | undefined {
  const { kind, home, step } = access;
  const isFixed = kind === 'module-state' && home !== undefined && !solution.mutations.isReassigned(home);
  return isFixed && solution.touches.clientAt(step) ? sharedClientAt(step, solution) : undefined;
}
