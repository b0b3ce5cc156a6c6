import fs from 'node:fs';
import path from 'node:path';
import type { Edit } from '../../../src/engine/model/actions';
import { applyEdits } from '../../../src/engine/refactor/text/edits';
import { shuffled } from '../accuracy/random';
import type { Shell } from '../corpus/shell';
import { resultsOf, type TestResult } from '../corpus/test-command';
import { attemptsIn, canary, guardEnvironment, type Attempt } from './guarded';
import { mutantEdits, probeEdits } from './places';
import type { Trial } from './trials';

/** Runs the generated tests of a project's copy under the guard. */
export class Examiner {
  readonly attempts: Attempt[] = [];
  /** The calls of the runner that failed although every test in them passed. */
  readonly brokenRuns: string[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly commands: { first: string; again: string },
    private readonly seed: number,
  ) {}

  /** The first run fills in the snapshots. The second has probes in the consumers, and the third a mutant of each. */
  examine(round: readonly Trial[], isQuick: boolean) {
    this.withFiles(round, () => {
      this.judge('first', round);
      for (const trial of round) this.keep(trial);
      const passed = round.filter(({ failure, cases }) => !failure && cases);
      if (passed.length && !isQuick) this.mutate(passed, this.probe(passed));
    });
  }

  /** The kinds of attempt that the guard records when a test makes them. */
  tryGuard(trial: Trial, port: number) {
    const text = `// @ts-nocheck\n${trial.texts.get(trial.testFile)}\n${canary(port, this.shell.folder)}\n`;
    const changed = { ...trial, texts: new Map([...trial.texts, [trial.testFile, text]]) };
    const known = this.attempts.length;
    this.withFiles([changed], () => this.run('canary', [changed], true));
    return this.attempts.splice(known).map(({ kind }) => kind);
  }

  private judge(kind: 'first' | 'second', round: readonly Trial[]) {
    const { resultsFor, status, log, output } = this.run(kind, round, kind === 'first');
    for (const trial of round) {
      const results = resultsFor(trial);
      const failed = results.length ? results.find((each) => each.failed) : { message: 'the runner did not find it' };
      if (failed) trial.failure ??= `${kind} run: ${failed.message}`;
      trial.cases = results.filter(({ passed }) => passed).length;
    }
    if (status && !round.some(({ failure }) => failure)) this.brokenRuns.push(log);
    return output;
  }

  /** The ids of the places that each trial's own test reached, and no other test. */
  private probe(round: readonly Trial[]) {
    this.write(
      round,
      round.flatMap(({ places }, index) => places.flatMap((place, at) => probeEdits(place, `${index}.${at}`))),
    );
    const hits = [...this.judge('second', round).matchAll(/^PROBE (\d+)\.(\d+) (.*)$/gm)];
    return round.map((trial, index) => {
      const own = hits.filter(([, of]) => Number(of) === index);
      const isOwnTest = ([, , , test]: RegExpMatchArray) => test === trial.testFile || test === 'undefined';
      trial.ranBody = own.some(isOwnTest);
      const shared = own.filter((hit) => !isOwnTest(hit)).map(([, , at]) => at);
      return new Set(own.filter(([, , at]) => !shared.includes(at)).map(([, , at]) => Number(at)));
    });
  }

  /** One change for each consumer, drawn from the results and calls that its test reached. */
  private mutate(round: readonly Trial[], reached: readonly Set<number>[]) {
    const chosen = round.map(({ places }, index) => {
      const candidates = places.filter(({ kind }, at) => kind !== 'body' && reached[index].has(at));
      return shuffled(candidates, this.seed + index)[0];
    });
    this.write(
      round,
      chosen.flatMap((place) => (place ? mutantEdits(place) : [])),
    );
    const { resultsFor } = this.run('mutant', round, false);
    for (const [index, trial] of round.entries()) {
      const place = chosen[index];
      if (!place || trial.failure) continue;
      const code = trial.texts.get(place.file)?.slice(place.start, place.end).replace(/\s+/g, ' ').slice(0, 60);
      // A file that fails to load or compile has noticed nothing.
      const isKilled = resultsFor(trial).some(({ failed, isCase }) => failed && isCase);
      trial.mutant = { text: `${place.kind} ${code}`, isKilled };
    }
  }

  private run(kind: string, round: readonly Trial[], writesSnapshots: boolean) {
    const { home, folder } = this.shell;
    const [report, guardLog] = ['report.json', 'guard.log'].map((name) => path.join(home, name));
    fs.rmSync(report, { force: true });
    const environment = { ...guardEnvironment(guardLog), CI: writesSnapshots ? '' : '1' };
    const outcome = this.shell.run(
      kind,
      kind === 'first' ? this.commands.first : this.commands.again,
      { report: [report], files: round.map(({ testFile }) => testFile) },
      environment,
    );
    this.attempts.push(...attemptsIn(guardLog));
    const results = fs.existsSync(report) ? resultsOf(JSON.parse(fs.readFileSync(report, 'utf8')), folder) : {};
    const resultsFor = ({ testFile }: Trial): (TestResult & { isCase: boolean })[] =>
      Object.entries(results)
        .filter(([, { file }]) => path.join(folder, file) === testFile)
        .map(([name, result]) => ({ ...result, isCase: name !== result.file }));
    return { ...outcome, resultsFor };
  }

  private write(round: readonly Trial[], edits: readonly Edit[] = []) {
    for (const [file, text] of round.flatMap(({ texts }) => [...texts])) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(
        file,
        applyEdits(
          text,
          edits.filter((edit) => edit.file === file),
        ),
      );
    }
  }

  private withFiles(round: readonly Trial[], work: () => void) {
    const files = round.flatMap(({ texts, testFile }) => [...texts.keys(), snapshotOf(testFile)]);
    const before = new Map(files.map((file) => [file, fs.existsSync(file) ? fs.readFileSync(file) : undefined]));
    this.write(round);
    try {
      work();
    } finally {
      for (const [file, content] of before) {
        if (content) fs.writeFileSync(file, content);
        else fs.rmSync(file, { force: true });
      }
    }
  }

  /** Copies the trial's files and snapshots to where they can be read afterwards. */
  private keep(trial: Trial) {
    const folder = path.join(this.shell.home, 'tests', trial.label.replace(/^.*\//, '').replace(/\W+/g, '-'));
    const snapshot = snapshotOf(trial.testFile);
    const pinned = fs.existsSync(snapshot) ? fs.readFileSync(snapshot, 'utf8') : '';
    trial.typeErrors = pinned.split(/^exports\[/m).filter((each) => /\[(TypeError|ReferenceError)/.test(each)).length;
    fs.mkdirSync(folder, { recursive: true });
    for (const [file, text] of [...trial.texts, [snapshot, pinned]])
      fs.writeFileSync(path.join(folder, path.basename(file)), text);
  }
}

const snapshotOf = (test: string) => path.join(path.dirname(test), '__snapshots__', `${path.basename(test)}.snap`);
