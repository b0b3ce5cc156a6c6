import fs from 'node:fs';
import path from 'node:path';
import { Engine } from '../../../src/engine/engine';
import { isRefusal } from '../../../src/engine/model/actions';
import { Workspace } from '../../../src/engine/project/workspace';
import { textsAfter } from '../../../src/engine/refactor/text/edits';
import { shuffled } from '../accuracy/random';
import { placesOf, type Place } from './places';

/** One consumer of the sample, and what became of it. */
export interface Trial {
  label: string;
  /** Why it has no safe action. */
  miss?: string;
  seconds: number;
  /** The files after the action, and the consumer's own. */
  texts: Map<string, string>;
  testFile: string;
  places: Place[];
  todos: readonly string[];
  failure?: string;
  cases: number;
  /** The cases that pin a `TypeError`, which is mostly a fake that lacks something. */
  typeErrors: number;
  ranBody?: boolean;
  mutant?: { text: string; isKilled: boolean };
}

export interface Draw {
  part: string;
  seed: number;
  size: number;
  only?: string;
}

/** A seeded sample of the consumers with findings, each with its action resolved on the untouched project. */
export function drawTrials(folder: string, { part, seed, size, only }: Draw) {
  const engine = new Engine(new Workspace({ roots: [folder] }));
  const analysis = engine.analysis();
  const findings = analysis.findings().filter(({ file }) => file.startsWith(`${path.posix.join(folder, part)}/`));
  const ids = [...new Set(findings.map(({ consumerId }) => consumerId))].sort();
  const consumers = shuffled(ids, seed)
    .slice(0, size)
    .flatMap((id) => analysis.consumer(id) ?? []);
  const labelOf = ({ name, label }) => `${path.relative(folder, name.file)} ${label}`;
  const trials = consumers
    .filter((each) => !only || new RegExp(only).test(labelOf(each)))
    .map((consumer): Trial => {
      const { file, start } = consumer.name;
      const started = process.cpuUsage();
      const action = engine.refactorings().resolve({ file, offset: start }, 'under-test');
      const seconds = process.cpuUsage(started).user / 1e6;
      console.error(`Built ${labelOf(consumer)} in ${seconds.toFixed(1)} s of CPU`);
      const blank = {
        label: labelOf(consumer),
        seconds,
        texts: new Map(),
        testFile: '',
        places: [],
        todos: [],
        cases: 0,
        typeErrors: 0,
      };
      if (isRefusal(action))
        return { ...blank, miss: `${action.withheld ? 'withheld' : 'refused'}: ${action.refusal}` };
      if (action.safety !== 'safe') return { ...blank, miss: `review: ${action.caveats.join(' ')}` };
      const edited = textsAfter(engine.workspace.snapshot(), action.edits);
      const texts = new Map([[file, fs.readFileSync(file, 'utf8')], ...edited]);
      const testFile = [...edited].find(([, text]) => /^describe\(/m.test(text))?.[0] ?? '';
      return {
        ...blank,
        texts,
        testFile,
        places: placesOf(texts, file, consumer.label),
        todos: action.notes.filter((note) => note.includes(' is a todo: ')),
      };
    });
  return { trials, population: ids.length };
}

/** Groups in which no two trials touch one file, so that each group needs one call of the runner. */
export function roundsOf(trials: readonly Trial[]) {
  const rounds: Trial[][] = [];
  for (const trial of trials) {
    const isApart = (other: Trial) => [...trial.texts.keys()].every((file) => !other.texts.has(file));
    const round = rounds.find((each) => each.every(isApart));
    if (round) round.push(trial);
    else rounds.push([trial]);
  }
  return rounds;
}
