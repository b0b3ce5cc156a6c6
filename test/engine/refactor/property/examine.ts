import { Engine } from '../../../../src/engine/engine';
import { isRefusal, type Action } from '../../../../src/engine/model/actions';
import type { Position } from '../../../../src/engine/model/location';
import { finish } from '../../../../src/engine/model/progress';
import { workspaceOf } from '../../../support/fixture';
import { programOf, type Program, type Recipe } from './program';
import { compileErrors, CRASHED, run } from './run';
import { afterChange, Fault } from './verdict';

export class Tally {
  programs = 0;
  /** Programs that do not compile, or crash on loading, before any action. */
  discarded = 0;
  withSafeAction = 0;
  offered = 0;
  compared = 0;
  withheld: string[] = [];

  toString() {
    return (
      `${this.programs} programs (${this.discarded} more discarded), ${this.withSafeAction} with a safe action; ` +
      `${this.offered} actions offered, ${this.withheld.length} withheld, ${this.compared} run and compared`
    );
  }
}

const engineOf = (program: Program) => new Engine(workspaceOf(program.files, program.options));

/** Judges every action at the recipe's positions, and returns the faults. */
export function examine(recipe: Recipe, tally: Tally): Fault[] {
  const original = programOf(recipe);
  const output = run(original);
  if (output.some((line) => line.startsWith(CRASHED)) || compileErrors(original).length > 0) {
    tally.discarded++;
    return [];
  }
  tally.programs++;
  const faults: Fault[] = [];
  const guarded = <T>(program: Program, what: string, work: () => T) => {
    try {
      return work();
    } catch (error) {
      faults.push(error instanceof Fault ? error : new Fault(`${what} threw`, program, (error as Error).stack!));
      return undefined;
    }
  };

  function visit(program: Program, engine: Engine, position: Position) {
    const safe: { action: Action; program: Program }[] = [];
    for (const offer of guarded(program, 'listing', () => engine.refactorings().list(position, 'all')) ?? []) {
      // A scaffold imports a test runner, which these programs lack, and changes no code that runs.
      if (isRefusal(offer) || offer.technique === 'test-scaffold') continue;
      tally.offered++;
      guarded(program, offer.id, () => {
        const action = engine.refactorings().resolve(position, offer.id);
        if (isRefusal(action)) {
          tally.withheld.push(`${offer.id} on ${recipe.dependency} in ${recipe.consumer}: ${action.refusal}`);
          return;
        }
        const changed = afterChange(program, output, action);
        if (action.safety !== 'safe') return;
        tally.compared++;
        safe.push({ action, program: changed });
      });
    }
    return safe;
  }

  const findingIn = (engine: Engine) => {
    const findings = engine
      .analysis()
      .findings()
      .filter(({ file }) => /\/report\.[jt]s$/.test(file));
    return findings.at(recipe.finding % findings.length);
  };

  guarded(original, 'the engine', () => {
    const engine = engineOf(original);
    const finding = findingIn(engine);
    if (!finding) return;
    const safe = visit(original, engine, { file: finding.file, offset: finding.start });
    if (safe.length > 0) tally.withSafeAction++;
    const first = safe.find(({ action }) => action.preferred) ?? safe.at(0);

    if (recipe.also === 'member' && first?.action.rename) {
      visit(first.program, engineOf(first.program), first.action.rename);
    } else if (recipe.also === 'nextFinding' && first) {
      const next = engineOf(first.program);
      const remaining = findingIn(next);
      if (remaining) visit(first.program, next, { file: remaining.file, offset: remaining.start });
    } else if (recipe.also === 'global') {
      // A singleton can be retired only once its consumers have it passed in.
      const program = safe.find(({ action }) => action.technique === 'wire-to-root')?.program ?? original;
      const next = program === original ? engine : engineOf(program);
      const declaration = next.analysis().global(finding.globalId)?.declaration;
      if (declaration) visit(program, next, { file: declaration.file, offset: declaration.start });
    } else if (recipe.also === 'everywhere') {
      const { edits } = finish(engine.refactorings().injectEverywhere(finding.globalId));
      if (edits.length === 0) return;
      afterChange(original, output, {
        id: 'everywhere',
        title: `Inject ${finding.global} everywhere`,
        safety: 'safe',
        edits,
      });
      tally.compared++;
    }
  });
  return faults;
}
