/*
 * function Age({ born }) {                 function Age({ born }) {
 *   return <p>{Date.now() - born}</p>;  ->   const clock = useClock();
 * }                                          return <p>{clock.now() - born}</p>;
 *                                          }
 */
import { scriptOf } from '../../syntax/components';
import { askerAt, type Asker } from '../migration/components/asker';
import { planComponentContext } from '../migration/components/plan';
import { hostAround } from '../migration/context/host';
import { planContext } from '../migration/context/plan';
import { readerAt, type Reader } from '../migration/context/reader';
import type { Target, TechniqueDefinition } from '../plan';
import { injectionTitle, isInjectedThrough } from '../seams/injection';

export const context: TechniqueDefinition = {
  technique: 'context',
  firstStep: true,
  entersComponents: true,
  leads: (target) => !!askerOf(target) || (!!readerOf(target) && !isInjectedThrough(target, 'parameter')),
  title: (target) =>
    injectionTitle(
      target,
      (askerOf(target)?.format ?? readerOf(target)?.hosts[0].framework)?.context.route ?? 'through a context',
    ),
  plan(target) {
    const { code, dependency } = target;
    const asker = askerOf(target);
    if (asker && dependency) return [planComponentContext(asker, dependency)];
    const reader = readerOf(target);
    return reader && dependency
      ? [planContext(code, dependency, reader, target.extent === 'all' ? 'reader' : 'file')]
      : [];
  },
};

function readerOf({ code, dependency }: Target): Reader | undefined {
  return dependency && readerAt(code, dependency);
}

/** The set-up method among a component's options is a host like any other. */
function askerOf(target: Target): Asker | undefined {
  const node = target.dependency?.node;
  const isInSetUp = !!node && !scriptOf(node)?.isInstance && hostAround(target.code, node)?.kind === 'set-up';
  return node && !isInSetUp ? askerAt(target.code, node) : undefined;
}
