import type { Technique } from '../../model/actions';
import type { AnyDefinition, Plan } from '../plan';
import { Refused } from '../refusal';

/** The words by which a refusal's next step names other techniques. Any one of them will do. */
const MENTIONS: readonly { readonly words: RegExp; readonly techniques: readonly Technique[] }[] = [
  { words: /\ba property\b/, techniques: ['property'] },
  { words: /\ba static seam\b/, techniques: ['static-seam'] },
  { words: /\bUse the constructor\b/, techniques: ['constructor'] },
  { words: /\bUse a parameter\b|\ban optional prop\b/, techniques: ['parameter'] },
  { words: /\bInject into the class\b/, techniques: ['constructor', 'property'] },
  { words: /\b[Kk]eep a default\b/, techniques: ['constructor', 'parameter'] },
];

interface Offered {
  readonly definition: AnyDefinition;
  readonly plan: Omit<Plan, 'edit'>;
}

/**
 * A guard knows what usually works in place of its technique, but not whether that passes its own guards here. Where it
 * does not, the best of the offers takes its place.
 */
export function withWorkingStep(refused: Refused, offers: readonly Offered[]): Refused {
  const usable = offers.filter(({ definition, plan }) => definition.firstStep && !plan.unreachable);
  const isOffered = (technique: Technique): boolean =>
    usable.some(({ definition }) => definition.technique === technique);
  const mentioned = MENTIONS.filter(({ words }) => words.test(refused.nextStep ?? ''));
  if (mentioned.every(({ techniques }) => techniques.some(isOffered))) return refused;
  const [best] = usable;
  return new Refused(refused.reason, best && `Use "${best.plan.title}" instead.`);
}
