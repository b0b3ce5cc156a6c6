/*
 * class Db { static getInstance() { … } }                 class Db { … }
 * class Report { save() { Db.getInstance()… } }     ->    class Report { constructor(private readonly db: Db) {} … }
 * app.get('/', () => new Report().save());                export const db = new Db();   // composition-root.ts
 *                                                         app.get('/', () => new Report(db).save());
 */
import { labelOfGlobal, planElimination } from '../migration/elimination/elimination';
import { globalAt } from '../migration/elimination/shared-object';
import type { StagedPlan, Target, TechniqueDefinition } from '../plan';

function title(target: Target): string {
  const global = globalAt(target);
  return `Eliminate the global ${global && labelOfGlobal(global)}`;
}

export const eliminate: TechniqueDefinition<StagedPlan> = {
  technique: 'eliminate',
  firstStep: false,
  entersComponents: true,
  title,
  plan(target) {
    const global = globalAt(target);
    if (!global) return [];
    const caveats = ['It follows every use once you pick it, and then says whether anything needs review.'];
    return [{ title: title(target), caveats, stages: planElimination(target.code, global) }];
  },
};
