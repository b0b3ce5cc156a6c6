import { Engine } from '../../../../src/engine/engine';
import { isRefusal, type Action, type Offer } from '../../../../src/engine/model/actions';
import type { Position } from '../../../../src/engine/model/location';
import { finish } from '../../../../src/engine/model/progress';
import { workspaceOf } from '../../../support/fixture';
import { programOf, type Program } from './program';
import type { Recipe } from './recipes';
import { compileErrors, CRASHED, ROOT, run } from './run';
import { afterChange, Fault } from './verdict';

export class Tally {
  programs = 0;
  /** Programs that do not compile, or crash on loading, before any action. */
  discarded = 0;
  /** Programs that have a finding in the consumer, and those of them with a safe action at it. */
  withFinding = 0;
  withSafeAction = 0;
  offered = 0;
  compared = 0;
  withheld: string[] = [];
  readonly comparedBy: Record<string, number> = Object.create(null);

  toString() {
    return (
      `${this.programs} programs (${this.discarded} more discarded), ${this.withFinding} with a finding, ${this.withSafeAction} with a safe first step; ` +
      `${this.offered} actions offered, ${this.withheld.length} withheld, ${this.compared} run and compared`
    );
  }
}

const engineOf = (program: Program) => new Engine(workspaceOf(program.files, program.options));

const isCrash = (line: string) => line.startsWith(CRASHED);

/** Why the program cannot be used, if it cannot. */
export const flawsOf = (program: Program) => [...run(program).filter(isCrash), ...compileErrors(program)];

function cursorAt(program: Program, { file, offset }: Position) {
  const name = file.slice(ROOT.length + 1);
  const lines = program.files[name].slice(0, offset).split('\n');
  return `${name}:${lines.length}:${lines.at(-1)!.length + 1} (offset ${offset})`;
}

/** The parameters that have a dependency as their default from the start. */
function defaultsIn(program: Program): Position[] {
  const [name, text = ''] = Object.entries(program.files).find(([each]) => each.startsWith('archive.')) ?? [];
  return [...text.matchAll(/\bsource(: Db)? = /g)].map(({ index }) => ({ file: `${ROOT}/${name}`, offset: index }));
}

/** Judges the actions at the recipe's positions, all of them unless `wanted` says otherwise, and returns the faults. */
export function examine(recipe: Recipe, tally: Tally, wanted: (offer: Offer) => boolean = () => true): Fault[] {
  const original = programOf(recipe);
  const output = run(original);
  if (output.some(isCrash)) {
    tally.discarded++;
    return [];
  }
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
      if (isRefusal(offer) || ['test-scaffold', 'under-test'].includes(offer.technique) || !wanted(offer)) continue;
      tally.offered++;
      const known = faults.length;
      guarded(program, offer.id, () => {
        const action = engine.refactorings().resolve(position, offer.id);
        if (isRefusal(action)) {
          tally.withheld.push(`${offer.id} on ${recipe.dependency} in ${recipe.consumer}: ${action.refusal}`);
          return;
        }
        const changed = afterChange(program, output, action);
        if (action.safety !== 'safe') return;
        tally.compared++;
        tally.comparedBy[offer.technique] = (tally.comparedBy[offer.technique] ?? 0) + 1;
        safe.push({ action, program: changed });
      });
      if (faults.length > known)
        Object.assign(faults[known], { technique: offer.technique, cursor: cursorAt(program, position) });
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
    for (const position of defaultsIn(original)) visit(original, engine, position);
    if (!finding) return;
    tally.withFinding++;
    const safe = visit(original, engine, { file: finding.file, offset: finding.start });
    if (safe.length > 0) tally.withSafeAction++;
    const first = safe.find(({ action }) => action.preferred) ?? safe.at(0);
    const visitDeclaration = (program: Program, next: Engine) => {
      // Once it is wired, the global has no finding left and the analysis no longer lists it.
      const earlier = engine.analysis().global(finding.globalId)?.declaration;
      const name = earlier?.file.slice(ROOT.length + 1);
      const isInPlace = recipe.world && program.files[name] === original.files[name];
      const declaration = next.analysis().global(finding.globalId)?.declaration ?? (isInPlace ? earlier : undefined);
      if (declaration) visit(program, next, { file: declaration.file, offset: declaration.start });
    };
    const wired = safe.find(({ action }) => action.technique === 'wire-to-root')?.program;
    if (recipe.world || (recipe.also === 'global' && !wired)) visitDeclaration(original, engine);
    // A singleton can be retired only once its consumers have it passed in.
    if (wired && (recipe.also === 'global' || recipe.usedByMain === false)) visitDeclaration(wired, engineOf(wired));

    if (recipe.also === 'member' && first?.action.rename) {
      visit(first.program, engineOf(first.program), first.action.rename);
    } else if (recipe.also === 'nextFinding' && first) {
      const next = engineOf(first.program);
      const remaining = findingIn(next);
      if (remaining) visit(first.program, next, { file: remaining.file, offset: remaining.start });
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
  // An error of the original would show after every action too, so the original is compiled only then.
  const isFlawed = faults.length > 0 && compileErrors(original).length > 0;
  tally[isFlawed ? 'discarded' : 'programs']++;
  return isFlawed ? [] : faults;
}
