/**
 * The sweep: does any action that the engine offers on real code add a compile error?
 *
 * The engine's phase lists and resolves every action at each finding (a seeded sample where there are more), and
 * at smaller samples of the globals' declarations, the consumers' names, and the members that preferred actions inject.
 *
 * The judge's phase uses no engine code. It packs actions that edit different files into a batch, applies the batch in
 * memory, and takes the diagnostics of the whole program from `ts.createProgram`. Errors that were there before are
 * followed through the edits and do not count (problems.ts). A new one is narrowed down to the action that shows it
 * alone, which is broken; one that needs several actions is reported apart. So is an action whose only new errors
 * name a package that the project has not installed. What batching cannot see is an error of one action that
 * another in its batch happens to repair.
 *
 * With --check or --test, the project's own commands judge instead, on a scratch copy (rounds.ts). Safe actions face
 * both, and the others the check alone. behaviour/main.ts says what the commands must do.
 *
 *   npm run sweep -- FOLDER --part src --check 'tsc --noEmit'
 *
 * With --share, nothing is judged or written. It visits every finding in a class or function, builds and verifies
 * actions there until a safe one injects the dependency, and prints the share of findings that have one, the reasons
 * of the others, the withheld actions and the preferred techniques. One verified action serves every finding that it
 * rewrites and at which it is listed as safe.
 *
 *   npm run sweep -- FOLDER --part src --share
 *
 * Exits with 1 if an action is broken or the engine threw, and with 2 if it could not run.
 */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { defaultHome, realFolder, scratchCopy } from '../corpus/application';
import { Examiner, type Commands } from '../corpus/examiner';
import { CORPUS, corpusFolder, type CorpusName } from '../corpus/packages';
import { techniquesIn, wholeNumber } from './arguments';
import { diffOf } from './changes';
import { judgeSweep, judgeSweepByCommands } from './judge-phase';
import { progressOf } from './progress';
import { report, tally } from './report';
import { trialsOf, type Sweep } from './results';
import { shareReport } from './share-report';
import { Stage } from './stage';

const USAGE = `npm run sweep -- [package or folder ...] [options]

Packages: ${Object.keys(CORPUS).join(', ')} (all of them by default). A folder needs a tsconfig.json, or --check or --share.

  --part PATH         visit only this part of the folder (may be repeated)
  --check COMMAND     judge by the project's own compiler (may be repeated)
  --test COMMAND      judge safe actions by the project's own tests too (may be repeated)
  --out DIR           where the copy and the logs of those commands go
  --share             judge nothing, and print the share of findings with a safe action
  --seed N            seed of the samples (1)
  --sample N          findings to visit in each (300; with --share, all)
  --techniques a,b    only these techniques
  --everywhere N      also inject the Nth most used singleton everywhere (with --sample 0: only that)
  --declarations N    also visit N classes, shared objects and constructor parameters, with or without findings
  --diffs DIR         write DIR/<name>.json, and each action's diff under DIR/<name>/
  --native            let TypeScript 7 pass the batches that it finds clean (not for JavaScript, which it reads otherwise)
  --phase engine      stop before judging
  --phase judge       judge the results that an earlier run left in --diffs`;

function parseOptions() {
  const text = { type: 'string' } as const;
  const texts = { type: 'string', multiple: true } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: text,
      sample: text,
      techniques: text,
      everywhere: text,
      declarations: text,
      diffs: text,
      phase: text,
      out: text,
      part: texts,
      check: texts,
      test: texts,
      share: { type: 'boolean' },
      native: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const whole = (name: 'seed' | 'sample' | 'everywhere' | 'declarations', fallback: number) =>
    wholeNumber(name, values[name], fallback);
  const techniques = techniquesIn(values.techniques);
  if (![undefined, 'engine', 'judge'].includes(values.phase)) throw new Error('--phase is "engine" or "judge".');
  if (values.phase === 'judge' && !values.diffs) throw new Error('--phase judge needs --diffs, to find the results.');
  const commands = (values.check || values.test) && { checks: values.check ?? [], tests: values.test ?? [] };
  if (commands && positionals.length !== 1) throw new Error('--check and --test belong to one folder. Name just that.');
  if (commands && !values.check) throw new Error('--test needs --check, which judges the actions that are not safe.');
  if (values.share && (commands || values.phase))
    throw new Error('--share judges nothing, so it takes no commands and no --phase.');
  return {
    ...values,
    commands,
    targets: positionals.length > 0 ? positionals : Object.keys(CORPUS),
    plan: {
      seed: whole('seed', 1),
      sample: whole('sample', values.share ? Infinity : 300),
      parts: values.part,
      everywhere: whole('everywhere', 0),
      declarations: whole('declarations', 0),
      techniques,
    },
  };
}

function locate(target: string, needsTsconfig: boolean) {
  const folder = realFolder(Object.hasOwn(CORPUS, target) ? corpusFolder(target as CorpusName) : target);
  if (needsTsconfig && !fs.existsSync(path.join(folder, 'tsconfig.json'))) {
    throw new Error(`"${target}" has no tsconfig.json. Name its own check with --check.`);
  }
  return { name: path.basename(folder), folder };
}

function benchFor(folder: string, commands: Commands, out = defaultHome('sweep', folder)) {
  const copy = scratchCopy(folder, out);
  const examiner = new Examiner(copy, commands);
  console.log(`Untouched: ${examiner.describeUntouched()}.`);
  return { stage: new Stage(copy.folder), examiner };
}

function writeDiffs(sweep: Sweep, directory: string) {
  fs.mkdirSync(directory, { recursive: true });
  for (const stale of fs.readdirSync(directory)) {
    if (/^\d{4,}-[\w-]+\.diff$/.test(stale)) fs.rmSync(path.join(directory, stale));
  }
  const resolved = trialsOf(sweep.visits).filter(({ trial }) => trial.edits);
  resolved.forEach(({ visit, trial }, index) => {
    const number = String(index + 1).padStart(4, '0');
    trial.diff = `${number}-${trial.id.replace(/\W+/g, '-')}${trial.preferred ? '-preferred' : ''}.diff`;
    const header = [`${visit.at}: ${visit.label}`, `${trial.title} (${trial.safety})`, ...(trial.caveats ?? [])];
    let diff: string;
    try {
      diff = diffOf(sweep.folder, ts.sys.readFile, trial.edits!);
    } catch (error) {
      diff = `# ${(error as Error).message}\n`;
    }
    fs.writeFileSync(path.join(directory, trial.diff), header.map((line) => `# ${line}\n`).join('') + diff);
  });
}

async function main() {
  const { help, targets, plan, diffs, phase, native, share, commands, out } = parseOptions();
  if (help) return console.log(USAGE);
  const sweeps: Sweep[] = [];
  const describe = share ? shareReport : report;
  for (const { name, folder } of targets.map((target) => locate(target, !commands && !share))) {
    const bench = commands && phase !== 'engine' && benchFor(folder, commands, out);
    const progress = progressOf(name);
    const saved = diffs && path.join(diffs, `${name}.json`);
    const save = () => saved && fs.writeFileSync(saved, JSON.stringify(sweep, null, 1));
    const sweep: Sweep =
      phase === 'judge'
        ? JSON.parse(fs.readFileSync(saved!, 'utf8'))
        : (await import('./engine-phase'))[share ? 'collectShare' : 'collect'](name, folder, { ...plan, progress });
    if (diffs) writeDiffs(sweep, path.join(diffs, name));
    save();
    if (bench) judgeSweepByCommands(sweep, { ...bench, progress });
    else if (phase !== 'engine' && !share) judgeSweep(sweep, progress, native);
    save();
    console.log(describe(`${name}, seed ${sweep.seed}`, [sweep]));
    sweeps.push(sweep);
  }
  if (sweeps.length > 1) console.log(describe('total', sweeps));
  const { broken, exceptions } = tally(sweeps);
  if (broken.length + exceptions.length > 0) process.exitCode = 1;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
