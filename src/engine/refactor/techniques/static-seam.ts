/*
 * class Meaning {                       class Meaning {
 *   static found() {                      static api: Pick<typeof Api, 'answer'> = Api;
 *     return Api.answer();        ->      static found() {
 *   }                                       return Meaning.api.answer();
 * }                                       }
 *                                       }
 */
import { acrossModule, planWholeSeamObject } from '../dependency-object/module-object';
import type { TechniqueDefinition } from '../plan';
import { attempt, Refused } from '../refusal';
import { injectionTitle, isInjectedThrough, planInjection } from '../seams/injection';
import { openModuleSeam } from '../seams/module-seam';
import { openStaticSeam, takesStaticSeam } from '../seams/static-seam';

const route = 'through a static seam';

export const staticSeam: TechniqueDefinition = {
  technique: 'static-seam',
  firstStep: true,
  leads: (target) => isInjectedThrough(target, 'static-seam'),
  title: (target) => injectionTitle(target, route),
  plan(target) {
    const { code, dependency, extent } = target;
    const consumer = dependency?.consumer;
    if (!consumer) return [];
    const injection = { route, reuses: 'static-seam' } as const;
    if (takesStaticSeam(code, consumer))
      return planInjection(code, dependency, { ...injection, open: (request) => openStaticSeam(request, consumer) });
    const single = planInjection(code, extent === 'one' ? dependency : acrossModule(code, dependency), {
      ...injection,
      open: (request) => openModuleSeam(request, consumer),
    });
    const whole = attempt(() => planWholeSeamObject(target, consumer));
    return whole && !(whole instanceof Refused) ? [whole, ...single] : single;
  },
};
