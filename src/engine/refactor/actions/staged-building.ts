import type { Action, Offer, Refusal } from '../../model/actions';
import type { Steps } from '../../model/progress';
import type { Code } from '../code/code';
import type { Outcome, StagedPlan } from '../plan';
import { Refused } from '../refusal';
import { layOut } from '../text/layout/lay-out';
import { withFileNames } from './file-names';
import { refusalOf } from './listing';
import { verify } from './verify';

/** Works through a plan's stages and compiles their sum. If the short spelling of its types fails, the exact one is tried. */
export function* resolveStaged(code: Code, offer: Offer, plan: StagedPlan): Steps<Action | Refusal> {
  let failure: string | undefined;
  for (const exact of [false, true]) {
    const outcome = yield* outcomeOf(plan, exact);
    if (outcome instanceof Refused) return refusalOf(code, offer, outcome);
    yield { phase: 'Compiling the change', done: 0, total: 1 };
    const { edits } = layOut(code, { edits: [...outcome.edits] });
    const affected = outcome.affected.flatMap((file) => code.snapshot.file(file) ?? []);
    const { error } = verify(code, edits, affected);
    if (!error) {
      const spelled = (texts: readonly string[]): string[] =>
        [...new Set(texts)].map((text) => withFileNames(code, text));
      const caveats = spelled(outcome.caveats);
      return { ...offer, safety: caveats.length ? 'review' : 'safe', caveats, notes: spelled(outcome.notes), edits };
    }
    failure ??= error;
  }
  const withheld = new Refused(`The edit would not compile, so it is withheld. ${failure}`);
  return { ...refusalOf(code, offer, withheld), withheld: true };
}

function* outcomeOf(plan: StagedPlan, exact: boolean): Steps<Outcome | Refused> {
  try {
    return yield* plan.stages(exact);
  } catch (error) {
    if (error instanceof Refused) return error;
    throw error;
  }
}
