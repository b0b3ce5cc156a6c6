import type { Edit } from '../../../src/engine/model/actions';
import { among, without, type Fault } from '../corpus/examiner';
import { blame, confirm, lookAgain, type Bench } from './blame';
import { pack } from './judge';
import type { Change } from './stage';

type Edits = readonly Edit[];

export interface Rulings {
  rounds: number;
  /** What each action causes alone. */
  guilty: Map<Edits, Fault[]>;
  /** Why an action's edits could not be applied. */
  malformed: Map<Edits, string>;
  /** Faults that the last of `actions` shows only together with some of the others. */
  clashes: { actions: Edits[]; faults: Fault[] }[];
  flaky: Fault[];
}

/**
 * Judges actions, each made for the untouched project, by the project's own commands. Actions that edit different
 * files share a round. A round cannot show a fault of one action that another in it happens to repair.
 */
export function judgeInRounds(bench: Bench, actions: readonly Edits[], scope: 'check' | 'check and tests'): Rulings {
  const { stage, examiner, progress } = bench;
  const rulings: Rulings = { rounds: 0, guilty: new Map(), malformed: new Map(), clashes: [], flaky: [] };
  const changes = new Map<Edits, Change>();
  stage.show([]);
  for (const edits of actions) {
    try {
      changes.set(edits, stage.changeOf(edits));
    } catch (error) {
      rulings.malformed.set(edits, (error as Error).message);
    }
  }
  const changesOf = (round: Edits[]) => round.map((edits) => changes.get(edits)!);

  /** Takes out the actions to blame, and looks again: one action's fault can hide another's. */
  function settle(round: Edits[], found: Fault[]) {
    const { steady, flaky } = confirm(bench, changesOf(round), found);
    rulings.flaky.push(...flaky);
    if (steady.length === 0) return;
    const blames = blame(bench, changesOf(round), steady);
    for (const { index, faults } of blames) {
      const alone = among(lookAgain(bench, changesOf([round[index]]), faults), steady);
      if (alone.length > 0) rulings.guilty.set(round[index], alone);
      else rulings.clashes.push({ actions: round.slice(0, index + 1), faults });
    }
    const rest = round.filter((_, position) => !blames.some(({ index }) => index === position));
    if (rest.length > 0) settle(rest, without(lookAgain(bench, changesOf(rest), steady), flaky));
  }

  const rounds = pack([...changes.keys()]);
  for (const round of rounds) {
    rulings.rounds++;
    progress?.(`round ${rulings.rounds} of ${rounds.length}: ${round.length} actions, ${rulings.guilty.size} guilty`);
    stage.show(changesOf(round));
    settle(round, scope === 'check' ? examiner.errors() : examiner.faults());
  }
  stage.show([]);
  return rulings;
}
