import type { Edit } from '../../model/actions';
import type { Position } from '../../model/location';
import type { Snapshot } from '../../project/snapshot';
import type { Code } from '../code/code';
import type { Plan } from '../plan';
import { attempt, Refused } from '../refusal';
import { Draft } from '../text/draft';
import { layOut } from '../text/layout/lay-out';
import { verify } from './verify';

export interface Built {
  readonly edits: readonly Edit[];
  readonly rename?: Position;
  readonly after: Snapshot;
  readonly notes: readonly string[];
}

/** Builds a plan's edit, lays it out and compiles it. If the short spelling of its types fails, the exact one is tried. */
export function build(code: Code, plan: Plan, check: typeof verify = verify): Built | Refused {
  let failure: Refused | undefined;
  let rejected: string | undefined;
  for (const exact of [false, true]) {
    const draft = new Draft(code, exact);
    const result = attempt(() => (plan.edit(draft), layOut(code, draft.finish())));
    if (result instanceof Refused) return failure ?? result;
    if (!result.edits.length) return new Refused('There is nothing to change.');
    if (JSON.stringify(result.edits) === rejected) break;
    const { after, error } = check(code, result.edits, draft.affected);
    if (!error) return { ...result, after, notes: draft.notes };
    rejected = JSON.stringify(result.edits);
    failure ??= new Refused(`The edit would not compile, so it is withheld. ${error}`);
  }
  return failure ?? new Refused('The edit would not compile, so it is withheld.');
}
