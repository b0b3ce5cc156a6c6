import { createTwoFilesPatch } from 'diff';
import type { Edit } from '../../../../src/engine/model/actions';
import { diffOf, textsAfter } from '../../../tools/sweep/changes';
import type { Program } from './program';
import { compileErrors, ROOT, run } from './run';
import { RUNNER_FILES } from './world/mocks';

export interface Change {
  id: string;
  title: string;
  safety: 'safe' | 'review';
  edits: readonly Edit[];
}

/** A broken promise. Its message holds all it takes to reproduce it. */
export class Fault extends Error {
  /** The technique and the cursor, where an action is to blame. */
  technique = 'engine';
  cursor = '';

  constructor(
    readonly headline: string,
    program: Program,
    ...details: string[]
  ) {
    const listing = Object.entries(program.files).map(([name, text]) => `//// ${name}\n${text}`);
    const hidden = Object.entries(program.hidden ?? {})
      .filter(([name]) => !(name in RUNNER_FILES))
      .map(([name, text]) => `//// ${name} (hidden from the engine)\n${text}`);
    super(
      [headline, `Options: ${JSON.stringify(program.options)}`, [...listing, ...hidden].join(''), ...details].join(
        '\n\n',
      ),
    );
  }
}

/** Returns the program after the change. Throws unless it compiles and, if called safe, prints what it did before. */
export function afterChange(program: Program, output: readonly string[], change: Change): Program {
  const read = (file: string) => program.files[file.slice(ROOT.length + 1)];
  const files = { ...program.files };
  for (const [file, text] of textsAfter(read, change.edits)) files[file.slice(ROOT.length + 1)] = text;
  const changed = { ...program, files };
  const fault = (what: string, detail: string) =>
    new Fault(`${change.id} ${what}`, program, change.title, diffOf(ROOT, read, change.edits), detail);

  if (Object.keys(files).every((name) => files[name] === program.files[name])) throw fault('changes nothing', '');
  const errors = compileErrors(changed);
  if (errors.length > 0) throw fault('does not compile', errors.join('\n'));
  if (change.safety === 'safe') {
    const [before, after] = [output, run(changed)].map((lines) => `${lines.join('\n')}\n`);
    if (before !== after) {
      throw fault(
        'is called safe but changes the output',
        createTwoFilesPatch('output before', 'output after', before, after, '', '', { context: Infinity }),
      );
    }
  }
  return changed;
}
