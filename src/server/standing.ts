import { compare, progressOf } from '../engine/baseline/entries';
import { BaselineError, parseBaseline } from '../engine/baseline/format';
import type { Engine } from '../engine/engine';
import { describeStanding, type Standing } from '../engine/model/graph';
import { isInside } from '../engine/project/files/paths';

/** The baseline that the editor knows, at the top of a workspace folder. */
const BASELINE = 'unglobal-baseline.json';

/** How many consumers are free of hidden dependencies, and how many of the baselines' accesses have gone. */
export function standingText(engine: Engine): string {
  const standing = engine.graph().standing();
  try {
    return describeStanding({ ...standing, baseline: progressSinceBaselines(engine) });
  } catch (error) {
    if (error instanceof BaselineError) return `${describeStanding(standing)} ${error.message}`;
    throw error;
  }
}

function progressSinceBaselines(engine: Engine): Standing['baseline'] {
  const snapshot = engine.workspace.snapshot();
  const parts = snapshot.roots.flatMap((root) => {
    const text = engine.workspace.onDisk(`${root}/${BASELINE}`)?.text;
    if (text === undefined) return [];
    const baseline = parseBaseline(text, root, BASELINE);
    const findings = engine
      .analysis()
      .findings()
      .filter(({ file }) => isInside(file, root));
    return progressOf(compare(findings, baseline.entries, baseline, snapshot));
  });
  if (!parts.length) return undefined;
  return parts.reduce((sum, { accesses, gone }) => ({ accesses: sum.accesses + accesses, gone: sum.gone + gone }));
}
