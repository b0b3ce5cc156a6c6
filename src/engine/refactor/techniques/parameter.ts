/*
 * function save(row: string) {          function save(row: string, db: Db = Db.getInstance()) {
 *   Db.getInstance().add(row);    ->      db.add(row);
 * }                                     }
 */
import { functionAround } from '../seams/call-structure';
import { openFunction } from '../seams/function-seam';
import { injectionTitle, isInjectedThrough, planInjection } from '../seams/injection';
import { componentDeclaration } from '../hazards/frameworks';
import type { TechniqueDefinition } from '../plan';
import { refuse } from '../refusal';

export const parameter = define('parameter', 'as a parameter');
export const parameterRequired = define('parameter-required', 'as a parameter, and update its callers');

function define(technique: 'parameter' | 'parameter-required', usualRoute: string): TechniqueDefinition {
  const required = technique === 'parameter-required';
  return {
    technique,
    firstStep: !required,
    leads: (target) => !required && isInjectedThrough(target, 'parameter'),
    title: (target) => injectionTitle(target, usualRoute),
    plan({ code, dependency }) {
      if (!dependency || (!dependency.consumer && required)) return [];
      const consumer =
        dependency.consumer ??
        refuse('This is top-level code, which has no parameters.', 'Move it into a function first.');
      const fn = functionAround(dependency.node, consumer);
      if (!fn) return [];
      const route = componentDeclaration(code, fn) && !required ? 'as an optional prop' : usualRoute;
      const reuses = required ? undefined : 'parameter';
      return planInjection(code, dependency, {
        route,
        required,
        reuses,
        sharedFrom: required ? undefined : fn,
        open: (request) => openFunction(request, fn),
      });
    },
  };
}
