import type { Bench } from '../sweep/blame';
import { judgeInRounds } from '../sweep/rounds';
import { counted } from '../sweep/share-report';
import type { RunRecord } from './record';
import { SAMPLED, Sampler, type SamplePlan } from './sampler';

/** Judges a sample of the safe actions that are not preferred, and says whether each leaves the project sound. */
export function checkOthers(bench: Bench, record: RunRecord, plan: SamplePlan) {
  const sampler = new Sampler(bench.stage.folder, plan, bench.progress);
  const actions = sampler.draw();
  const drawn: string[] = actions.map(({ technique }) => technique);
  const absent = (plan.techniques ?? SAMPLED).filter((technique) => !drawn.includes(technique));
  for (const action of actions) record.add(action);
  record.say(`Drew ${actions.length} actions with seed ${plan.seed} (${counted(drawn)}).`);
  if (absent.length > 0) record.say(`None drawn of: ${absent.join(', ')}.`);
  for (const line of sampler.withheld) record.say(`Withheld: ${line}`);
  for (const line of sampler.exceptions) record.say(line);
  if (actions.length === 0) throw new Error('No action was drawn, so the check would show nothing.');

  const actionOf = new Map(actions.map((action) => [action.edits, action]));
  const { rounds, guilty, malformed, clashes, flaky } = judgeInRounds(bench, [...actionOf.keys()], 'check and tests');
  record.say(`Guilty: ${guilty.size + malformed.size} of ${actions.length} actions, in ${rounds} rounds.`);
  record.sayTotals([...guilty.values()].flat());
  record.sayFaults('Flaky, not counted', flaky);
  for (const [edits, faults] of guilty) record.accuse(actionOf.get(edits)!, faults);
  for (const [edits, reason] of malformed) record.say(`Malformed: ${record.nameOf(actionOf.get(edits)!)}: ${reason}`);
  for (const clash of clashes) {
    const names = clash.actions.map((edits) => record.nameOf(actionOf.get(edits)!));
    record.sayFaults(`Only in combination, not counted: ${names.pop()} with some of ${names.join(', ')}`, clash.faults);
  }
  return guilty.size + malformed.size + sampler.exceptions.length === 0;
}
