import ts from 'typescript';
import { Engine } from '../../../src/engine/engine';
import { isRefusal } from '../../../src/engine/model/actions';
import { finish } from '../../../src/engine/model/progress';
import { Workspace } from '../../../src/engine/project/workspace';
import { partsOf } from '../corpus/application';
import { diffOf } from '../sweep/changes';
import { counted } from '../sweep/share-report';
import { placeOf, positionOf, seededOrder } from '../sweep/sites';
import type { RunRecord } from './record';
import type { SamplePlan } from './sampler';

/** Enough lines around a change to show a file's habits. */
const CONTEXT = 12;

/** Writes the preferred actions of a seeded sample of findings, each made on the untouched code. It changes no file. */
export function writeForReview(folder: string, record: RunRecord, { size, seed, parts }: SamplePlan) {
  const engine = new Engine(new Workspace({ roots: [folder] }));
  const isWanted = partsOf(folder, parts);
  const findings = finish(engine.scan())
    .findings()
    .filter(({ file }) => isWanted(file));
  const techniquesByDiff = new Map<string, string>();
  let withoutAction = 0;
  for (const finding of seededOrder(findings, seed, (each) => placeOf(folder, each))) {
    if (techniquesByDiff.size >= size) break;
    const position = positionOf(finding);
    const offers = engine.refactorings().list(position, 'all');
    const offer = offers.find((entry) => !isRefusal(entry) && entry.preferred);
    const action = offer && engine.refactorings().resolve(position, offer.id);
    if (!action || isRefusal(action)) {
      withoutAction++;
      continue;
    }
    const diff = diffOf(folder, ts.sys.readFile, action.edits, CONTEXT);
    if (techniquesByDiff.has(diff)) continue;
    techniquesByDiff.set(diff, action.technique);
    record.add({ at: placeOf(folder, finding), id: action.id, technique: action.technique, title: action.title, diff });
  }
  record.say(
    `Wrote ${techniquesByDiff.size} preferred diffs with seed ${seed} (${counted([...techniquesByDiff.values()])}) ` +
      `to ${record.folder}. ${withoutAction} of the findings drawn had no preferred action.`,
  );
}
