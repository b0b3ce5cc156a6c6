import type { Offer, Refusal } from '../../model/actions';
import type { Code } from '../code/code';
import { syntaxErrorUpTo } from '../code/syntax-errors';
import type { AnyDefinition, Plan, StagedPlan, Target } from '../plan';
import { attempt, Refused } from '../refusal';
import { withFileNames } from './file-names';
import { plansOf } from './in-components';
import { withWorkingStep } from './next-steps';

export interface Listed {
  readonly action: Offer | Refusal;
  readonly plan?: Plan;
  readonly staged?: StagedPlan;
}

/** What puts an offer further down the list. Each outweighs all those after it together. */
const COST = { needsReview: 4, laterStep: 2, rankedLast: 1 } as const;

interface Planned {
  readonly definition: AnyDefinition;
  readonly plan: Plan | StagedPlan;
  /** Whether the settings prefer its technique. */
  readonly isChosen: boolean;
}

/**
 * Runs the guards of each technique. Safe actions come first, then those to review, then the refusals.
 * `untilPreferred` stops at the technique that yields the preferred action, which is the same either way.
 */
export function listAt(target: Target, definitions: readonly AnyDefinition[], untilPreferred = false): Listed[] {
  const { prefer } = target.code.snapshot.settingsFor(target.node.getSourceFile().fileName);
  const chosen = prefer.flatMap((technique) => definitions.filter((definition) => definition.technique === technique));
  const leading = definitions.filter((definition) => attempt(() => definition.leads?.(target)) === true);
  const offers: Planned[] = [];
  const refusals = new Map<AnyDefinition, Refused>();
  for (const definition of new Set([...chosen, ...leading, ...definitions])) {
    if (untilPreferred && offers.some((offer) => costOf(offer) === 0)) break;
    const plans = attempt(() => plansOf(definition, target));
    if (plans instanceof Refused) {
      refusals.set(definition, syntaxErrorUpTo(target.node) ?? plans);
    } else {
      offers.push(...plans.map((plan) => ({ definition, plan, isChosen: chosen.includes(definition) })));
    }
  }
  offers.sort((a, b) => costOf(a) - costOf(b));
  // Many users want the value although it needs review, so it stands right beside the safe shape.
  const twin = offers.findIndex(({ definition }, index) => index > 0 && definition === offers[0]?.definition);
  if (twin > 0) offers.splice(1, 0, ...offers.splice(twin, 1));
  return [
    ...offers.map((offer, index) => ({
      ...('stages' in offer.plan ? { staged: offer.plan } : { plan: offer.plan }),
      action: offerOf(target.code, offer, index === 0),
    })),
    ...[...refusals].map(([definition, refused]) => {
      const { technique } = definition;
      const named = { id: technique, technique, title: definition.title(target) };
      return { action: refusalOf(target.code, named, withWorkingStep(refused, offers)) };
    }),
  ];
}

export function refusalOf(
  code: Code,
  { id, technique, title }: Pick<Refusal, 'id' | 'technique' | 'title'>,
  { message, reason, nextStep }: Refused,
): Refusal {
  const spelled = (text: string): string => withFileNames(code, text);
  return {
    id,
    technique,
    title,
    refusal: spelled(message),
    reason: spelled(reason),
    ...(nextStep && { nextStep: spelled(nextStep) }),
  };
}

/** Zero for a safe first step, which is what can be preferred. */
function costOf({ definition, plan, isChosen }: Planned): number {
  let cost = 0;
  if (plan.caveats.length) cost += COST.needsReview;
  if (!definition.firstStep || plan.unreachable) cost += COST.laterStep;
  else if (plan.rank === 'last' && !isChosen) cost += COST.rankedLast;
  return cost;
}

function offerOf(code: Code, { definition: { technique, firstStep }, plan }: Planned, best: boolean): Offer {
  const spelled = (text: string): string => withFileNames(code, text);
  const { variant } = plan;
  const title = spelled(plan.title);
  const notes = (plan.notes ?? []).map(spelled);
  const caveats = [...new Set(plan.caveats)].map(spelled);
  const safety = caveats.length ? 'review' : 'safe';
  const id = variant ? `${technique}:${variant}` : technique;
  return {
    id,
    technique,
    title,
    safety,
    preferred: best && firstStep && safety === 'safe' && !plan.unreachable,
    caveats,
    notes,
  };
}
