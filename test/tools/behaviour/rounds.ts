import ts from 'typescript';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { Engine } from '../../../src/engine/engine';
import { isRefusal } from '../../../src/engine/model/actions';
import type { Finding } from '../../../src/engine/model/findings';
import { finish } from '../../../src/engine/model/progress';
import { Workspace } from '../../../src/engine/project/workspace';
import { listAt } from '../../../src/engine/refactor/actions/listing';
import { Code } from '../../../src/engine/refactor/code/code';
import { SyntaxCache } from '../../../src/engine/refactor/code/syntax-cache';
import { dependencyOfFinding } from '../../../src/engine/refactor/dependency/select';
import { attempt, Refused } from '../../../src/engine/refactor/refusal';
import { DEFINITIONS } from '../../../src/engine/refactor/techniques';
import { Draft } from '../../../src/engine/refactor/text/draft';
import { layOut } from '../../../src/engine/refactor/text/layout/lay-out';
import { partsOf } from '../corpus/application';
import { diffOf, filesOf } from '../sweep/changes';
import { placeOf } from '../sweep/sites';
import type { Stage } from '../sweep/stage';
import type { Step } from './exhaust';

const FIRST_STEPS = DEFINITIONS.filter(({ firstStep }) => firstStep);
/** A file whose first few findings have no action is given up for the round. */
const TRIES_PER_FILE = 4;

/** The preferred action without the engine's compile check, which is most of an action's cost. */
function drafted(code: Code, finding: Finding) {
  const dependency = dependencyOfFinding(code, finding);
  const [best] = dependency ? listAt({ code, node: dependency.node, dependency }, FIRST_STEPS, true) : [];
  if (!best?.plan || best.plan.leadUp || isRefusal(best.action) || !best.action.preferred) return undefined;
  const draft = new Draft(code);
  const result = attempt(() => (best.plan!.edit(draft), layOut(code, draft.finish())));
  return result instanceof Refused || !result.edits.length ? undefined : { ...best.action, edits: result.edits };
}

/**
 * Applies one preferred action to each file in each round, all made from one program. They are not compiled, so this
 * shows how edits look, and not whether they are sound.
 */
export function applyInRounds(
  stage: Stage,
  parts: readonly string[],
  rounds: number,
  onStep: (step: Step, count: number) => void,
) {
  const { folder } = stage;
  const isWanted = partsOf(folder, parts);
  const engine = new Engine(new Workspace({ roots: [folder] }));
  const findings = () =>
    finish(engine.scan())
      .findings()
      .filter(({ file }) => isWanted(file));
  const initial = findings().length;
  const analyzer = new Analyzer();
  const syntax = new SyntaxCache();
  const steps: Step[] = [];
  for (let round = 0; round < rounds; round++) {
    const files = new Set(findings().map(({ file }) => file));
    const code = new Code(engine.workspace.snapshot(), analyzer, syntax);
    // Asking for the checker binds every file, which the guards rely on.
    void code.checker;
    const edited = new Set<string>();
    for (const finding of [...files].flatMap((file) => code.analysis.findingsIn(file).slice(0, TRIES_PER_FILE))) {
      const action = edited.has(finding.file) ? undefined : drafted(code, finding);
      if (!action || filesOf(action.edits).some((file) => edited.has(file))) continue;
      const { id, technique, title, edits } = action;
      for (const file of filesOf(edits)) edited.add(file);
      const diff = diffOf(folder, ts.sys.readFile, edits);
      steps.push({ at: placeOf(folder, finding), id, technique, title, diff, change: stage.changeOf(edits) });
      onStep(steps.at(-1)!, steps.length);
    }
    stage.show(steps.map(({ change }) => change));
    engine.workspace.filesChanged([...edited]);
  }
  return { steps, initial, remaining: findings().length, withheld: [], faults: [] };
}
