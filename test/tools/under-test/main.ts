// Measures `under-test` on a project. docs/under-test.md has the method.
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { copyProject } from '../corpus/copy';
import { Shell } from '../corpus/shell';
import { Examiner } from './round';
import { drawTrials, roundsOf, type Trial } from './trials';

const USAGE = `Usage: main.ts FOLDER --test 'COMMAND' [--again 'COMMAND'] [--part src] [--seed 1] [--size 30] [--only PATTERN] [--quick] [--out FOLDER]
The command runs the test files {files} in one process, and writes a Jest or Vitest JSON report to {report}.
--again is a cheaper command for the later runs, such as one that checks no types.
--quick runs each test once, with no probe and no mutant.`;

const isSuccess = ({ miss, failure, cases, ranBody }: Trial) => !miss && !failure && cases > 0 && ranBody !== false;

function lineOf(trial: Trial) {
  const { label, miss, failure, cases, todos, typeErrors, ranBody, mutant, seconds } = trial;
  const parts = [
    miss ?? (failure ? `FAILS ${failure}` : `${cases} pass`),
    typeErrors && `${typeErrors} pin a TypeError`,
    todos.length && `${todos.length} todo (${todos[0]})`,
    ranBody === false && 'body not run',
    mutant && (mutant.isKilled ? 'mutant caught' : `mutant missed (${mutant.text})`),
    `${seconds.toFixed(1)} s`,
  ];
  return `${isSuccess(trial) ? 'ok  ' : 'MISS'} ${label}: ${parts.filter(Boolean).join(', ')}`;
}

function summaryOf(trials: readonly Trial[], population: number, examiner: Examiner, caught: readonly string[]) {
  const count = (holds: (trial: Trial) => unknown) => trials.filter(holds).length;
  const sum = (of: (trial: Trial) => number) => trials.reduce((total, trial) => total + of(trial), 0);
  const seconds = trials.map((trial) => trial.seconds).sort((a, b) => a - b);
  return [
    `Sample: ${trials.length} of ${population} consumers`,
    `Safe, passing and running the body: ${count(isSuccess)}`,
    `Safe and failing: ${count(({ failure }) => failure)}`,
    `Runs that failed outside any test: ${examiner.brokenRuns.length} ${examiner.brokenRuns.join(' ')}`,
    `Cases: ${sum(({ cases }) => cases)} pass, of which ${sum(({ typeErrors }) => typeErrors)} pin a TypeError; ${sum(({ todos }) => todos.length)} todo`,
    `Mutants caught: ${count(({ mutant }) => mutant?.isKilled)} of ${count(({ mutant }) => mutant)}`,
    `Attempts that the guard blocked: ${examiner.attempts.length}`,
    ...examiner.attempts.slice(0, 5).map(({ call, frames }) => `  ${call} ${frames.join('')}`),
    `Attempts of the canary that it blocked: ${caught.join(', ')}`,
    `CPU seconds to build an action: median ${seconds[seconds.length >> 1]?.toFixed(1)}, most ${seconds.at(-1)?.toFixed(1)}`,
  ];
}

/** The canary's only target is a server of this program's own. */
async function tryGuard(examiner: Examiner, trial: Trial | undefined) {
  if (!trial) return [];
  const server = net.createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return examiner.tryGuard(trial, (server.address() as net.AddressInfo).port);
  } finally {
    server.close();
  }
}

async function main() {
  const text = { type: 'string' } as const;
  const options = {
    test: text,
    again: text,
    part: text,
    seed: text,
    size: text,
    only: text,
    out: text,
    quick: { type: 'boolean' },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [original] = positionals.map((folder) => fs.realpathSync(folder));
  const [seed, size] = [Number(values.seed ?? 1), Number(values.size ?? 30)];
  if (!original || !values.test || !Number.isInteger(seed) || !(size > 0)) throw new Error(USAGE);
  const home = path.resolve(values.out ?? path.join(os.tmpdir(), 'unglobal-under-test', path.basename(original)));
  const folder = path.join(home, 'copy').replaceAll('\\', '/');
  copyProject(original, folder);
  fs.rmSync(path.join(home, 'tests'), { recursive: true, force: true });

  const { trials, population } = drawTrials(folder, { part: values.part ?? '.', seed, size, only: values.only });
  const examiner = new Examiner(
    new Shell(folder, home),
    { first: values.test, again: values.again ?? values.test },
    seed,
  );
  for (const round of roundsOf(trials.filter(({ miss }) => !miss))) examiner.examine(round, !!values.quick);
  const caught = values.quick ? [] : await tryGuard(examiner, trials.find(isSuccess));
  const report = [...trials.map(lineOf), '', ...summaryOf(trials, population, examiner, caught)].join('\n');
  fs.writeFileSync(path.join(home, 'report.txt'), `${report}\n`);
  console.log(report);
  const isGuarded = values.quick || new Set(caught).size === 3;
  const hasFault = trials.some(({ failure }) => failure) || examiner.attempts.length || examiner.brokenRuns.length;
  process.exitCode = hasFault || !isGuarded ? 1 : 0;
}

main().catch((error) => {
  console.error(error instanceof Error ? error.stack : error);
  process.exitCode = 2;
});
