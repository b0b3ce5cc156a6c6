/*
 * constructor(private db: Db = Db.getInstance()) {}    ->    constructor(private db: Db) {}
 * new Report();                                              new Report(Db.getInstance());
 */
import { formOfDefault, injectedDefaultAt } from '../dependency/injected-default';
import { openHoisting } from '../seams/hoisting';
import { argumentAt, passableSeam, requireReach } from '../seams/injection';
import { importRisk } from '../hazards/load-order';
import type { Target, TechniqueDefinition } from '../plan';

function title({ code, node }: Target): string {
  return `Move the default of ${injectedDefaultAt(code, node)?.name.text} to the callers`;
}

export const hoist: TechniqueDefinition = {
  technique: 'hoist',
  firstStep: false,
  title,
  plan(target) {
    const { code } = target;
    const parameter = injectedDefaultAt(code, target.node);
    if (!parameter) return [];
    const form = formOfDefault(code, parameter);
    const hoisting = openHoisting(code, parameter, form);
    const passable = new Map(hoisting.callers.map(({ node }) => [node, passableSeam(code, node, form)]));
    const fetching = [...passable].flatMap(([node, seam]) => (seam ? [] : node));
    requireReach(code, form, fetching, 'Keep the default instead.');
    const moved = importRisk(code, form.source, fetching);
    return [
      {
        title: title(target),
        caveats: [...hoisting.caveats, ...(moved ? [moved] : [])],
        edit(draft) {
          for (const caller of hoisting.callers) {
            hoisting.pass(draft, caller, argumentAt(draft, form, caller.node, passable.get(caller.node)));
          }
          hoisting.removeDefault(draft);
        },
      },
    ];
  },
};
