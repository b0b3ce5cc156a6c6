/*
 * class Reminders {                     export interface RemindersDependencies { ledger: Ledger; now: () => number }
 *   send() {                            class Reminders {
 *     ledger.owed(Date.now());    ->      constructor(private readonly deps: RemindersDependencies = { ledger, now: … }) {}
 *   }                                     send() { this.deps.ledger.owed(this.deps.now()); }
 * }                                     }
 */
import { labelOf } from '../../syntax/functions';
import type { Code } from '../code/code';
import { entrancesOf } from '../dependency-object/entrances';
import { objectFor } from '../dependency-object/existing-object';
import { planJoin } from '../dependency-object/joining';
import { planNewObject, type ObjectPlan } from '../dependency-object/new-object';
import { suitsObject } from '../dependency-object/preference';
import { isAlsoInHelper, wantedAt, type Wanted } from '../dependency-object/wanted';
import { handlerOf } from '../handlers/handler';
import { tokenEntrancesOf } from '../migration/container/token-seam';
import type { Target, TechniqueDefinition } from '../plan';
import { attempt, refuse, Refused } from '../refusal';
import { handlerFactory } from './handler-factory';

function title(target: Target): string {
  const wanted = wantedAt(target);
  if (wanted?.dependencies.length === 1) return `Inject ${wanted.dependencies[0].label} in an object of dependencies`;
  return `Inject the dependencies of ${labelOf(wanted?.consumer ?? target.node)} in one object`;
}

/** A private helper of a class that a container constructs can get its dependency under a token only in an object. */
function suits(target: Target): boolean {
  if (suitsObject(target)) return true;
  const { code, dependency } = target;
  const consumer = wantedAt(target)?.consumer;
  const isInHelper = !!dependency && !!consumer && (consumer !== dependency.consumer || isAlsoInHelper(target));
  return isInHelper && tokenEntrancesOf(code, consumer, dependency.node).length > 0;
}

export const dependencies: TechniqueDefinition = {
  technique: 'dependencies',
  firstStep: true,
  leads: suits,
  title,
  plan(target) {
    const wanted = wantedAt(target);
    if (!wanted) return [];
    const object = objectFor(target.code, wanted.dependencies[0].node);
    // On its name, this is Inject All, and for a handler that takes a factory.
    const isHandlerName = !target.dependency && !!handlerOf(target.code, wanted.consumer);
    if (!object && isHandlerName) return handlerFactory.plan(target).map((plan) => ({ ...plan, title: title(target) }));
    if (!object) {
      const plan = planAtBestEntrance(target.code, wanted);
      // One object for all that static code needs is better than a field that can be assigned for each.
      return [{ ...plan, title: title(target), rank: plan.isStatic || suits(target) ? plan.rank : 'last' }];
    }
    const plan = planJoin(target.code, wanted.dependencies, object);
    return [{ ...plan, title: `Inject ${plan.names.join(', ')} through ${object.reference}` }];
  },
};

/** The first entrance that is safe, or else the first that is open. */
function planAtBestEntrance(code: Code, wanted: Wanted): ObjectPlan {
  const {
    consumer,
    subjects,
    dependencies: [first],
  } = wanted;
  const outcomes: (ObjectPlan | Refused)[] = [];
  const entrances = [...tokenEntrancesOf(code, consumer, first.node), ...entrancesOf(code, consumer, first.node)];
  for (const entrance of entrances) {
    const outcome = attempt(() => planNewObject(code, wanted, entrance, subjects));
    if (!(outcome instanceof Refused) && !outcome.caveats.length) return outcome;
    outcomes.push(outcome);
  }
  const best = outcomes.find((outcome) => !(outcome instanceof Refused)) ?? outcomes[0];
  if (best instanceof Refused) throw best;
  return best ?? refuse(`${labelOf(consumer)} can gain no static field.`, 'Use a static seam instead.');
}
