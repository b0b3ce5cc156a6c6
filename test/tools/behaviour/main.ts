/**
 * The behaviour check: do a real package's own tests still pass after every preferred action has been applied?
 *
 *   npm run behaviour -- zod|fabric [--baseline]
 *
 * It unpacks a copy under the system's temporary folder, installs what the tests need, and records which of them pass
 * (once; `--baseline` stops there). It then applies preferred actions across src/ until none is left, and runs the
 * tests again. Files with a lost test are run once more, so that a timeout on a busy machine does not count. For the
 * first few losses, a binary search over the actions names the one to blame. The copy and the diffs stay for reading.
 *
 * Installing needs the npm registry; the tests run with the network cut off. fabric needs jsdom and `canvas`, which is
 * compiled here: a C++ compiler, Python, and on Debian
 *
 *   apt-get install libcairo2-dev libpango1.0-dev libjpeg-dev libgif-dev
 *
 * fabric's package leaves out its test helpers and images, so fabric/utils.mjs and blank images stand in for them.
 *
 * Exits with 1 if a test is lost, the engine throws or applying does not end, and with 2 if it could not run.
 */
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import type { Step } from './exhaust';
import { regressions, Scratch, type TestResults } from './scratch';
import { SUBJECTS, type SubjectName } from './subjects';

const BLAMED_FILES = 3;

function summary(results: TestResults) {
  const passed = Object.values(results).filter((result) => result.passed);
  const files = new Set(passed.map(({ file }) => file)).size;
  return `${passed.length} tests pass in ${files} files, ${Object.keys(results).length - passed.length} do not`;
}

/** The number of the first step after which the test fails. Leaves all steps applied. */
async function blame(scratch: Scratch, steps: Step[], test: string, file: string) {
  const { writeTexts } = await import('./exhaust');
  const applyFirst = (count: number) => {
    const undone = steps.toReversed().flatMap((step) => [...step.before]);
    writeTexts(new Map([...undone, ...steps.slice(0, count).flatMap((step) => [...step.after])]));
  };
  const passesAfter = (count: number) => {
    applyFirst(count);
    return scratch.runTests([file])[test]?.passed;
  };
  let [good, bad] = [0, passesAfter(0) ? steps.length : 0];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (passesAfter(middle)) good = middle;
    else bad = middle;
  }
  applyFirst(steps.length);
  return bad;
}

async function main() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { baseline: { type: 'boolean' } } });
  if (positionals.length !== 1 || !Object.hasOwn(SUBJECTS, positionals[0])) {
    throw new Error(`Usage: npm run behaviour -- ${Object.keys(SUBJECTS).join('|')} [--baseline]`);
  }
  const scratch = new Scratch(positionals[0] as SubjectName);
  const before = scratch.baseline();
  console.log(`Before: ${summary(before)}.`);
  if (values.baseline) return;

  const diffs = path.join(scratch.home, 'diffs');
  const diffFile = (count: number) => path.join(diffs, `${String(count).padStart(4, '0')}.diff`);
  fs.rmSync(diffs, { recursive: true, force: true });
  fs.mkdirSync(diffs);
  const { exhaust } = await import('./exhaust');
  const { steps, initial, remaining, withheld, faults } = exhaust(
    scratch.folder.replaceAll('\\', '/'),
    (step, count) => {
      console.error(`${count} ${step.title}`);
      fs.writeFileSync(diffFile(count), `# ${step.title}\n${step.diff}`);
    },
  );
  console.log(`Applied ${steps.length} actions; ${initial} findings became ${remaining}. The diffs are in ${diffs}.`);
  for (const line of withheld) console.log(`Withheld: ${line}`);
  for (const line of faults) console.log(line);
  if (steps.length === 0) throw new Error('No action was applied, so the tests would show nothing.');

  const after = scratch.runTests();
  const suspects = regressions(before, after);
  if (suspects.length > 0) {
    const again = scratch.runTests([...new Set(suspects.map((test) => before[test].file))]);
    for (const test of suspects.filter((name) => again[name]?.passed)) {
      console.log(`Passed only on a second run: ${test}`);
      after[test] = again[test];
    }
  }
  const lost = regressions(before, after);
  console.log(`After: ${summary(after)}. Lost: ${lost.length}.`);
  for (const test of lost) {
    console.log(`  ${test}\n    ${(after[test] ?? after[before[test].file])?.message ?? 'It did not run.'}`);
  }
  for (const [file, test] of [...new Map(lost.map((name) => [before[name].file, name]))].slice(0, BLAMED_FILES)) {
    const count = await blame(scratch, steps, test, file);
    const cause = count
      ? `from action ${count} on: ${steps[count - 1].title} (${diffFile(count)})`
      : 'with no action too';
    console.log(`${test}\n  fails ${cause}`);
  }
  if (lost.length + faults.length > 0) process.exitCode = 1;
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 2;
});
