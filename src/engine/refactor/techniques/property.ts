/*
 * @Component class Page {               @Component class Page {
 *   open() {                              now = (): number => Date.now();
 *     return Date.now();          ->      open() {
 *   }                                       return this.now();
 * }                                       }
 *                                       }
 */
import ts from 'typescript';
import { injectionTitle, isInjectedThrough, planInjection } from '../seams/injection';
import { passDown } from '../seams/passing-down';
import { openProperty } from '../seams/property-seam';
import type { TechniqueDefinition } from '../plan';

const route = 'as a replaceable property';

export const property: TechniqueDefinition = {
  technique: 'property',
  firstStep: true,
  leads: (target) => isInjectedThrough(target, 'property'),
  title: (target) => injectionTitle(target, route),
  plan({ code, dependency }) {
    const cls = dependency?.consumer;
    if (!cls || !ts.isClassLike(cls)) return [];
    return planInjection(code, dependency, {
      route,
      reuses: 'property',
      sharedFrom: cls,
      open: (request) => passDown(request, cls, (own) => openProperty(own, cls)),
    });
  },
};
