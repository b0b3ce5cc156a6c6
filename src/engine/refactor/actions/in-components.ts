import { componentOf, isPerInstance } from '../../syntax/components';
import type { Target, TechniqueDefinition } from '../plan';
import { attempt, refuse, Refused } from '../refusal';

/** A technique's plans, unless they are for a part of a single-file component where its seam would be of no use. */
export function plansOf<Planned>(definition: TechniqueDefinition<Planned>, target: Target): Planned[] {
  const gap = componentOf(target.node)?.gap;
  const isShutOut = isPerInstance(target.node) && !definition.entersComponents;
  if (!gap && !isShutOut) return definition.plan(target);
  const plans = attempt(() => definition.plan(target));
  if (!(plans instanceof Refused) && !plans.length) return [];
  if (gap)
    refuse(`This component cannot be changed safely, because ${gap}.`, 'Move the code into a module of its own.');
  refuse(
    'This code belongs to the instances of a component, so a test could not reach such a seam.',
    'Inject it through a context, or move the code into a module of its own.',
  );
}
