/*
 * function Age({ born }) {                 function Age({ born }) {
 *   return <p>{Date.now() - born}</p>;  ->   const clock = useClock();
 * }                                          return <p>{clock.now() - born}</p>;
 *                                          }
 */
import { scriptOf } from '../../syntax/components';
import { askerAt, type Asker } from '../migration/components/asker';
import { planComponentContext } from '../migration/components/plan';
import { hostAround, type Host } from '../migration/context/host';
import { planContext } from '../migration/context/plan';
import type { Target, TechniqueDefinition } from '../plan';
import { injectionTitle, isInjectedThrough } from '../seams/injection';

export const context: TechniqueDefinition = {
  technique: 'context',
  firstStep: true,
  entersComponents: true,
  leads: (target) => !!askerOf(target) || (!!hostAt(target) && !isInjectedThrough(target, 'parameter')),
  title: (target) =>
    injectionTitle(
      target,
      (askerOf(target)?.format ?? hostAt(target)?.framework)?.context.route ?? 'through a context',
    ),
  plan(target) {
    const { code, dependency } = target;
    const asker = askerOf(target);
    if (asker && dependency) return [planComponentContext(asker, dependency)];
    const host = hostAt(target);
    return host && dependency ? [planContext(code, dependency, host, target.extent === 'all' ? 'host' : 'file')] : [];
  },
};

function hostAt({ code, dependency }: Target): Host | undefined {
  return dependency && hostAround(code, dependency.node);
}

/** The set-up method among a component's options is a host like any other. */
function askerOf(target: Target): Asker | undefined {
  const node = target.dependency?.node;
  const isInSetUp = !!node && !scriptOf(node)?.isInstance && hostAt(target)?.kind === 'set-up';
  return node && !isInSetUp ? askerAt(target.code, node) : undefined;
}
