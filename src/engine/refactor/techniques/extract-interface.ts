/*
 *                                                   interface ReportDb { add(row: string): number; }
 * class Report {                                    class Report {
 *   constructor(private readonly db: Db) {}   ->      constructor(private readonly db: ReportDb) {}
 *   save() { this.db.add('x'); }                      save() { this.db.add('x'); }
 * }                                                 }
 */
import { writeInterface } from '../migration/roles/interface-text';
import { injectedAt, readRole } from '../migration/roles/role';
import type { Target, TechniqueDefinition } from '../plan';

function title({ code, node }: Target): string {
  return `Extract an interface of what is used of ${injectedAt(code, node)?.name.text}`;
}

export const extractInterface: TechniqueDefinition = {
  technique: 'extract-interface',
  firstStep: false,
  title,
  plan(target) {
    const injected = injectedAt(target.code, target.node);
    if (!injected) return [];
    const role = readRole(target.code, injected);
    return [{ title: title(target), caveats: role.caveats, edit: (draft) => writeInterface(draft, role) }];
  },
};
