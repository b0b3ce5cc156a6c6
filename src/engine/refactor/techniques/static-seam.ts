/*
 * class Meaning {                       class Meaning {
 *   static found() {                      static api: Pick<typeof Api, 'answer'> = Api;
 *     return Api.answer();        ->      static found() {
 *   }                                       return Meaning.api.answer();
 * }                                       }
 *                                       }
 */
import { isStatic, memberAround } from '../../syntax/classes';
import type { TechniqueDefinition } from '../plan';
import { injectionTitle, isInjectedThrough, planInjection } from '../seams/injection';
import { openModuleSeam } from '../seams/module-seam';
import { canHoldStaticSeam, openStaticSeam, takesStaticSeam } from '../seams/static-seam';

const route = 'through a static seam';

export const staticSeam: TechniqueDefinition = {
  technique: 'static-seam',
  firstStep: true,
  leads(target) {
    const { dependency } = target;
    const cls = dependency?.consumer;
    const member = cls && canHoldStaticSeam(cls) ? memberAround(dependency.node, cls) : undefined;
    return (!!member && isStatic(member)) || isInjectedThrough(target, 'static-seam');
  },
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
