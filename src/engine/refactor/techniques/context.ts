/*
 * function Age({ born }) {                 function Age({ born }) {
 *   return <p>{Date.now() - born}</p>;  ->   const clock = useClock();
 * }                                          return <p>{clock.now() - born}</p>;
 *                                          }
 */
import { hostAround, type Host } from '../migration/context/host';
import { planContext } from '../migration/context/plan';
import type { Target, TechniqueDefinition } from '../plan';
import { injectionTitle, isInjectedThrough } from '../seams/injection';

export const context: TechniqueDefinition = {
  technique: 'context',
  firstStep: true,
  leads: (target) => !!hostAt(target) && !isInjectedThrough(target, 'parameter'),
  title: (target) => injectionTitle(target, hostAt(target)?.framework.context.route ?? 'through a context'),
  plan(target) {
    const { code, dependency } = target;
    const host = hostAt(target);
    return host && dependency ? [planContext(code, dependency, host)] : [];
  },
};

function hostAt({ code, dependency }: Target): Host | undefined {
  return dependency && hostAround(code, dependency.node);
}
