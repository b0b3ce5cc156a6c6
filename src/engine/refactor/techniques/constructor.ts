/*
 * class Report {                          class Report {
 *   save() {                                constructor(private readonly db: Db = Db.getInstance()) {}
 *     Db.getInstance().add('x');    ->      save() {
 *   }                                         this.db.add('x');
 * }                                         }
 *                                         }
 */
import ts from 'typescript';
import { openConstructor } from '../seams/constructor-seam';
import { injectionTitle, planInjection } from '../seams/injection';
import { passDown } from '../seams/passing-down';
import type { TechniqueDefinition } from '../plan';

export const constructor = define('constructor', 'through the constructor');
export const constructorRequired = define('constructor-required', 'through the constructor, and update its callers');

function define(technique: 'constructor' | 'constructor-required', route: string): TechniqueDefinition {
  const required = technique === 'constructor-required';
  return {
    technique,
    firstStep: !required,
    title: (target) => injectionTitle(target, route),
    plan({ code, dependency }) {
      const cls = dependency?.consumer;
      if (!cls || !ts.isClassLike(cls)) return [];
      const reuses = required ? undefined : 'constructor';
      return planInjection(code, dependency, {
        route,
        required,
        reuses,
        sharedFrom: required ? undefined : cls,
        open: (request) => passDown(request, cls, (own) => openConstructor(own, cls)),
      });
    },
  };
}
