/**
 * The behaviour check: after safe actions, does a project still pass its own compiler and its own tests?
 *
 *   npm run behaviour -- FOLDER --part src --check 'tsc --noEmit' \
 *     --test 'jest --json --outputFile={report} --runTestsByPath {files}' [--sample 100]
 *   npm run behaviour -- zod|fabric [--sample 100]
 *
 * FOLDER is a project with its packages installed; of a monorepo, give the root. It is never changed. The work is done
 * in a copy whose packages are linked, and the commands run in a shell at the copy's root, with its node_modules/.bin
 * on the path. Each of --part, --check and --test may be repeated. `{cache}` is a folder that outlives the run.
 *
 * A check prints errors as tsc, vue-tsc or `svelte-check --output machine` do, or just fails. An error is new unless
 * the untouched file had that message as often, so one that is mended can excuse its twin in the same file.
 *
 * A test command writes Jest's or Vitest's JSON to `{report}`. `{files}` is empty, or the absolute paths of the files
 * to run again. A test is lost if it passed untouched and now fails, is skipped or is missing, as when its file does
 * not load. It is flaky, and only listed, if it passes on a second run or then fails untouched too. The tests' Node
 * processes can connect only to servers that they started themselves. Keep the project's own transform: ts-jest, for
 * one, rejects some types that tsc accepts.
 *
 * Without --sample, it applies preferred actions, each on the result of the last, until none is left, and then runs the
 * commands. For the first few files with faults, a binary search names the actions to blame.
 *
 * --format and --lint then run on the changed files alone, as in `prettier --write {files}` and `eslint -f json -o
 * {report} {files}`. A lint message is new unless the untouched file broke that rule as often. The run fails if a
 * formatted file is no longer formatted, or over 2% of the files have a new lint error. format.txt and lint.txt list all.
 *
 * --files limits the preferred actions to a seeded sample of the files with findings, which bounds the time of a run.
 * --rounds is much quicker, and only for --format and --lint: each round applies one uncompiled action to each file.
 *
 * With --review, it runs no command, and writes that many preferred diffs to review-SEED/, each made on the untouched code.
 *
 * With --sample, it draws that many other safe actions, from each technique in turn: at findings, globals, consumers,
 * classes, constructor parameters, and the members that preferred actions inject. Actions that edit different files
 * share a run of the commands, and every fault is bisected to its action, which must then show it alone.
 *
 * In --out, preferred/ or sample-SEED/ gets report.txt, faults.txt, diffs/ and guilty/. The copy and logs/ stay too.
 *
 * zod and fabric are unpacked from npm with what their tests need. fabric needs jsdom and `canvas`, which is compiled
 * here: a C++ compiler, Python, and on Debian
 *
 *   apt-get install libcairo2-dev libpango1.0-dev libjpeg-dev libgif-dev
 *
 * fabric's package leaves out its test helpers and images, so fabric/utils.mjs and blank images stand in for them.
 *
 * Exits with 1 on a new error, a lost test or a failing new test, or if the engine throws or applying does not end.
 * Exits with 2 if it could not run.
 */
import path from 'node:path';
import { defaultHome, partsOf, realFolder, scratchCopy } from '../corpus/application';
import { isInside } from '../corpus/copy';
import { Examiner } from '../corpus/examiner';
import { progressOf } from '../sweep/progress';
import { Stage } from '../sweep/stage';
import { parseOptions, USAGE, type Options } from './options';
import { checkOthers } from './others';
import { checkPreferred } from './preferred';
import { RunRecord } from './record';
import { writeForReview } from './review';
import { Scratch, TEST_COMMAND } from './scratch';
import { SUBJECTS, type SubjectName } from './subjects';

function prepare({ target, out, parts, checks, tests, format, lint }: Options) {
  if (Object.hasOwn(SUBJECTS, target)) {
    if (out || tests.length > 0)
      throw new Error(`${target} has its own folder and tests, so it takes no --out or --test.`);
    const copy = new Scratch(target as SubjectName);
    return { copy, parts: parts.length > 0 ? parts : ['src'], commands: { checks, tests: [TEST_COMMAND] } };
  }
  const original = realFolder(target);
  if (checks.length + tests.length === 0 && !format && !lint)
    throw new Error('A folder needs --check or --test, or --format or --lint, to be judged by.');
  partsOf(original, parts);
  return { copy: scratchCopy(original, out ?? defaultHome('behaviour', original)), parts, commands: { checks, tests } };
}

function review({ target, out, parts, seed }: Options, size: number) {
  const folder = realFolder(target);
  const home = path.resolve(out ?? defaultHome('behaviour', folder));
  if (isInside(home, folder)) throw new Error(`${home} lies inside ${folder}, which must not change.`);
  writeForReview(folder, new RunRecord(path.join(home, `review-${seed}`)), { size, seed, parts });
}

function main() {
  const options = parseOptions();
  if (!options) return console.log(USAGE);
  if (options.review !== undefined) return review(options, options.review);
  const { size, seed, techniques, baseline, blamedFiles, format, lint, files, rounds } = options;
  const { copy, parts, commands } = prepare(options);
  const progress = progressOf(path.basename(options.target));
  const examiner = new Examiner(copy, commands, baseline);
  const untouched = `Untouched: ${examiner.describeUntouched()}.`;
  if (baseline) return console.log(untouched);

  const record = new RunRecord(path.join(copy.home, size === undefined ? 'preferred' : `sample-${seed}`));
  record.say(untouched);
  const bench = { stage: new Stage(copy.folder), examiner, progress };
  const isSound =
    size === undefined
      ? checkPreferred(bench, record, parts, blamedFiles, {
          style: { shell: examiner.shell, format, lint },
          sample: files ? { size: files, seed } : undefined,
          rounds,
        })
      : checkOthers(bench, record, { size, seed, parts, techniques });
  record.say(`${isSound ? 'Passed' : 'Failed'}. The report and the diffs are in ${record.folder}.`);
  if (!isSound) process.exitCode = 1;
}

try {
  main();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
}
