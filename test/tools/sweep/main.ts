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
 * Exits with 1 if an action is broken or the engine threw, and with 2 if it could not run.
 */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { TECHNIQUES } from '../../../src/engine/model/actions';
import { CORPUS, corpusFolder, type CorpusName } from '../corpus/packages';
import { diffOf } from './changes';
import { judgeSweep } from './judge-phase';
import { report, tally } from './report';
import { trialsOf, type Sweep } from './results';

const USAGE = `npm run sweep -- [package or folder ...] [options]

Packages: ${Object.keys(CORPUS).join(', ')} (all of them by default). A folder needs a tsconfig.json.

  --seed N            seed of the samples (1)
  --sample N          findings to visit in each (300)
  --techniques a,b    only these techniques
  --everywhere N      also inject the Nth most used singleton everywhere (with --sample 0: only that)
  --declarations N    also visit N classes and shared objects, with or without findings
  --diffs DIR         write DIR/<name>.json, and each action's diff under DIR/<name>/
  --native            let TypeScript 7 pass the batches that it finds clean (not for JavaScript, which it reads otherwise)
  --phase engine      stop before judging
  --phase judge       judge the results that an earlier run left in --diffs`;

function parseOptions() {
  const text = { type: 'string' } as const;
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
      native: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  const whole = (name: 'seed' | 'sample' | 'everywhere' | 'declarations', fallback: number) => {
    if (!/^\d+$/.test(values[name] ?? '0')) throw new Error(`--${name} takes a whole number, not "${values[name]}".`);
    return Number(values[name] ?? fallback);
  };
  const techniques = values.techniques?.split(',');
  const unknown = techniques?.find((name) => !(TECHNIQUES as readonly string[]).includes(name));
  if (unknown !== undefined) throw new Error(`Unknown technique "${unknown}". There are: ${TECHNIQUES.join(', ')}.`);
  if (![undefined, 'engine', 'judge'].includes(values.phase)) throw new Error('--phase is "engine" or "judge".');
  if (values.phase === 'judge' && !values.diffs) throw new Error('--phase judge needs --diffs, to find the results.');
  return {
    ...values,
    targets: positionals.length > 0 ? positionals : Object.keys(CORPUS),
    plan: {
      seed: whole('seed', 1),
      sample: whole('sample', 300),
      everywhere: whole('everywhere', 0),
      declarations: whole('declarations', 0),
      techniques,
    },
  };
}

function locate(target: string) {
  if (!Object.hasOwn(CORPUS, target) && !fs.existsSync(path.join(target, 'tsconfig.json'))) {
    throw new Error(`"${target}" is neither a corpus package nor a folder with a tsconfig.json.`);
  }
  const folder = fs.realpathSync(Object.hasOwn(CORPUS, target) ? corpusFolder(target as CorpusName) : target);
  return { name: path.basename(folder), folder: folder.replaceAll('\\', '/') };
}

function progressOf(name: string) {
  const started = Date.now();
  let printed = 0;
  return (message: string) => {
    if (Date.now() - printed < 5000) return;
    printed = Date.now();
    console.error(`${name} ${Math.round((printed - started) / 1000)}s: ${message}`);
  };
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
  const { help, targets, plan, diffs, phase, native } = parseOptions();
  if (help) return console.log(USAGE);
  const sweeps: Sweep[] = [];
  for (const { name, folder } of targets.map(locate)) {
    const progress = progressOf(name);
    const saved = diffs && path.join(diffs, `${name}.json`);
    const save = () => saved && fs.writeFileSync(saved, JSON.stringify(sweep, null, 1));
    const sweep: Sweep =
      phase === 'judge'
        ? JSON.parse(fs.readFileSync(saved!, 'utf8'))
        : (await import('./engine-phase')).collect(name, folder, { ...plan, progress });
    if (diffs) writeDiffs(sweep, path.join(diffs, name));
    save();
    if (phase !== 'engine') judgeSweep(sweep, progress, native);
    save();
    console.log(report(`${name}, seed ${sweep.seed}`, [sweep]));
    sweeps.push(sweep);
  }
  if (sweeps.length > 1) console.log(report('total', sweeps));
  const { broken, exceptions } = tally(sweeps);
  if (broken.length + exceptions.length > 0) process.exitCode = 1;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
