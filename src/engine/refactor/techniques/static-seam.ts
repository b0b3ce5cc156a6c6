/*
 * class Meaning {                       class Meaning {
 *   static found() {                      static api: Pick<typeof Api, 'answer'> = Api;
 *     return Api.answer();        ->      static found() {
 *   }                                       return Meaning.api.answer();
 * }                                       }
 *                                       }
 */
import type { TechniqueDefinition } from '../plan';
import { injectionTitle, isInjectedThrough, planInjection } from '../seams/injection';
import { openModuleSeam } from '../seams/module-seam';
import { openStaticSeam, takesStaticSeam } from '../seams/static-seam';

const route = 'through a static seam';

export const staticSeam: TechniqueDefinition = {
  technique: 'static-seam',
  firstStep: true,
  leads: (target) => isInjectedThrough(target, 'static-seam'),
  title: (target) => injectionTitle(target, route),
  plan({ code, dependency }) {
    const consumer = dependency?.consumer;
    if (!consumer) return [];
    const inClass = takesStaticSeam(code, consumer);
    return planInjection(code, dependency, {
      route,
      reuses: 'static-seam',
      open: (request) => (inClass ? openStaticSeam(request, consumer) : openModuleSeam(request, consumer)),
    });
  },
};
