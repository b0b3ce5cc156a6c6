import ts from 'typescript';
import { Engine } from '../../../src/engine/engine';
import { isRefusal } from '../../../src/engine/model/actions';
import type { Finding } from '../../../src/engine/model/findings';
import { finish } from '../../../src/engine/model/progress';
import { Workspace } from '../../../src/engine/project/workspace';
import { partsOf } from '../corpus/application';
import { diffOf, relativeTo } from '../sweep/changes';
import { placeOf, seededSample } from '../sweep/sites';
import type { Change, Stage } from '../sweep/stage';
import type { Applied } from './record';

export interface Step extends Applied {
  change: Change;
}

/** So many of the files with findings. */
export interface FileSample {
  size: number;
  seed: number;
}

/** A hoisted or factory-made dependency can turn up again in the same consumer, but not for ever. */
const SPARE_ROUNDS = 2;

const pairOf = (finding: Finding) => `${finding.consumerId} ${finding.globalId}`;

/** Applies preferred actions in some parts of the copy, one after another, until a whole pass finds none. */
export function exhaust(
  stage: Stage,
  parts: readonly string[],
  onStep: (step: Step, count: number) => void,
  sample?: FileSample,
) {
  const { folder } = stage;
  const workspace = new Workspace({ roots: [folder] });
  const engine = new Engine(workspace);
  const inParts = [
    ...new Set(
      finish(engine.scan())
        .findings()
        .map(({ file }) => file),
    ),
  ].filter(partsOf(folder, parts));
  const drawn = sample && seededSample(inParts, sample.size, sample.seed, (file) => relativeTo(folder, file));
  const isWanted = drawn ? (file: string) => drawn.includes(file) : partsOf(folder, parts);
  const inSources = (findings: readonly Finding[]) => findings.filter(({ file }) => isWanted(file));
  const initial = inSources(engine.analysis().findings());
  const allowance = new Map<string, number>();
  for (const finding of initial) allowance.set(pairOf(finding), (allowance.get(pairOf(finding)) ?? SPARE_ROUNDS) + 1);

  const steps: Step[] = [];
  const withheld = new Set<string>();
  /** Exceptions, and signs that applying would never end. */
  const faults = new Set<string>();

  function tryAt(finding: Finding) {
    const at = placeOf(folder, finding);
    const subject = `${finding.global} in ${finding.consumer}`;
    const position = { file: finding.file, offset: finding.start };
    try {
      const offer = engine
        .refactorings()
        .list(position, 'quick')
        .find((entry) => !isRefusal(entry) && entry.preferred);
      if (!offer) return false;
      const left = allowance.get(pairOf(finding)) ?? SPARE_ROUNDS + 1;
      if (left === 0) {
        faults.add(`Does not end: ${subject} is still offered ${offer.id} after more actions than it had findings.`);
        return false;
      }
      const action = engine.refactorings().resolve(position, offer.id);
      if (isRefusal(action)) {
        withheld.add(`${subject}, ${offer.id}: ${action.refusal}`);
        return false;
      }
      allowance.set(pairOf(finding), left - 1);
      const change = stage.changeOf(action.edits);
      const { id, technique, title } = action;
      const step = { at, id, technique, title, diff: diffOf(folder, ts.sys.readFile, action.edits), change };
      steps.push(step);
      stage.show(steps.map((each) => each.change));
      workspace.filesChanged([...change.keys()]);
      onStep(step, steps.length);
      return true;
    } catch (error) {
      faults.add(`Threw at ${subject}: ${(error as Error).stack}`);
      return false;
    }
  }

  const limit = 3 * initial.length + 20;
  for (let seen = -1; seen < steps.length && steps.length < limit;) {
    seen = steps.length;
    withheld.clear();
    for (const file of new Set(inSources(engine.analysis().findings()).map((finding) => finding.file))) {
      // An action removes its finding, so the same index is then the next one. What shifts past waits for the next pass.
      for (let index = 0; steps.length < limit;) {
        const finding = engine.analysis().findingsIn(file)[index];
        if (!finding) break;
        if (!tryAt(finding)) index++;
      }
    }
  }
  if (steps.length >= limit) faults.add(`Does not end: ${limit} actions for ${initial.length} findings.`);
  const remaining = inSources(engine.analysis().findings()).length;
  return { steps, initial: initial.length, remaining, withheld: [...withheld], faults: [...faults] };
}
