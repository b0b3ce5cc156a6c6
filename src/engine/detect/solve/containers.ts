import type { Slot } from '../../facts/facts';
import { isContainerLookup, isContainerRegistration } from '../../known/questions/containers';
import { libraryRole } from '../../known/questions/state';
import { slotLabel } from './slots';
import type { State } from './state';
import { methodOf, type ChainStep } from './steps';

/** The container of a dependency injection library: one that the library exports, or one in a slot of the workspace. */
export interface LibraryContainer {
  readonly label: string;
  readonly exported?: string;
  readonly home?: Slot;
}

/** The container on which this step looks up or registers a service. */
export function containerCalledAt(step: ChainStep, state: State): LibraryContainer | undefined {
  const method = methodOf(step);
  const container = step.previous?.previous?.value;
  if (!method || !container?.named || container.given) return undefined;
  if (!isContainerLookup(method) && !isContainerRegistration(method)) return undefined;
  const { type, home } = container;
  if (type.kind === 'external') {
    const label = type.name.replace(/#$/, '').replace(/^.*#/, '');
    return libraryRole(type.name, []) === 'container' ? { label, exported: type.name } : undefined;
  }
  return home && state.roleOf(type, home.unit.file) === 'container' ? { label: slotLabel(home), home } : undefined;
}
