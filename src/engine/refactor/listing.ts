import type { Offer, Refusal } from '../model/actions';
import { attempt, Refused, type Plan, type Target, type TechniqueDefinition } from './plan';

export interface Listed {
  readonly action: Offer | Refusal;
  readonly plan?: Plan;
}

const RANKS = ['first', 'usual', 'last'];

/** Runs the guards of each technique. Safe actions come first, then those to review, then the refusals. */
export function listAt(target: Target, definitions: readonly TechniqueDefinition[]): Listed[] {
  const offers: { definition: TechniqueDefinition; plan: Plan }[] = [];
  const refusals: Listed[] = [];
  for (const definition of definitions) {
    const { technique } = definition;
    const plans = attempt(() => definition.plan(target));
    if (!(plans instanceof Refused)) offers.push(...plans.map((plan) => ({ definition, plan })));
    else
      refusals.push({ action: { id: technique, technique, title: definition.title(target), refusal: plans.message } });
  }
  const order = ({ definition, plan }: (typeof offers)[number]): number =>
    (plan.caveats.length ? 100 : 0) +
    (definition.firstStep ? RANKS.indexOf(plan.variant === 'reuse' ? 'first' : (plan.rank ?? 'usual')) : 10);
  const listed = offers
    .sort((a, b) => order(a) - order(b))
    .map(({ definition: { technique, firstStep }, plan }, index): Listed => {
      const { variant, title, caveats, notes = [] } = plan;
      const safety = caveats.length ? 'review' : 'safe';
      const preferred = index === 0 && firstStep && safety === 'safe';
      return {
        plan,
        action: {
          id: variant ? `${technique}:${variant}` : technique,
          technique,
          title,
          safety,
          preferred,
          caveats,
          notes,
        },
      };
    });
  return [...listed, ...refusals];
}
