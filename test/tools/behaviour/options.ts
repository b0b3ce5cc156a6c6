import { parseArgs } from 'node:util';
import { techniquesIn, wholeNumber } from '../sweep/arguments';
import { SUBJECTS } from './subjects';

export const USAGE = `npm run behaviour -- FOLDER|${Object.keys(SUBJECTS).join('|')} [options]

  --part PATH        take actions only in this part of the folder (may be repeated)
  --check COMMAND    the project's own compiler (may be repeated)
  --test COMMAND     its own tests, with {report} and {files} (may be repeated)
  --format COMMAND   its own formatter, which rewrites {files}
  --lint COMMAND     its own linter, which writes ESLint's JSON about {files} to {report}
  --skip-tests       leave out the --test commands
  --skip-checks      leave out the --check commands
  --files N          apply the preferred actions only in this many files, drawn by --seed
  --rounds N         apply only this many preferred actions to each file, uncompiled: a quick look at their style
  --review N         only write this many preferred diffs, each made on the untouched code, for a reader
  --sample N|all     judge this many other safe actions, instead of all preferred ones together
  --seed N           seed of the sample (1)
  --techniques a,b   sample only these techniques
  --blame N          after all preferred actions, bisect the faults of this many files (3)
  --baseline         only run the commands on the untouched copy, and renew the kept test results
  --out DIR          where the copy, the diffs and the logs go (under the system's temporary folder)`;

export type Options = NonNullable<ReturnType<typeof parseOptions>>;

/** Undefined if the user asks for help. */
export function parseOptions() {
  const text = { type: 'string' } as const;
  const texts = { type: 'string', multiple: true } as const;
  const flag = { type: 'boolean' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      part: texts,
      check: texts,
      test: texts,
      format: text,
      lint: text,
      'skip-tests': flag,
      'skip-checks': flag,
      files: text,
      rounds: text,
      review: text,
      sample: text,
      seed: text,
      techniques: text,
      blame: text,
      out: text,
      baseline: flag,
      help: flag,
    },
  });
  if (values.help) return undefined;
  if (positionals.length !== 1) throw new Error(`Usage: ${USAGE}`);
  if (values.sample === undefined && values.techniques) throw new Error('--techniques needs --sample.');
  if (values.seed && !(values.sample ?? values.review ?? values.files))
    throw new Error('--seed needs --sample, --review or --files.');
  if (values.sample && (values.format ?? values.lint ?? values.files ?? values.rounds ?? values.review)) {
    throw new Error(
      '--format, --lint, --files, --rounds and --review are about the preferred actions, and do not go with --sample.',
    );
  }
  if (values.rounds && values.files) throw new Error('Give either --rounds or --files.');
  const size = values.sample === 'all' ? Infinity : wholeNumber('sample', values.sample, 0);
  return {
    target: positionals[0],
    parts: values.part ?? [],
    checks: values['skip-checks'] ? [] : (values.check ?? []),
    tests: values['skip-tests'] ? [] : (values.test ?? []),
    format: values.format,
    lint: values.lint,
    rounds: wholeNumber('rounds', values.rounds, 0),
    files: values.files === undefined ? undefined : wholeNumber('files', values.files, 0),
    review: values.review === undefined ? undefined : wholeNumber('review', values.review, 0),
    size: values.sample === undefined ? undefined : size,
    seed: wholeNumber('seed', values.seed, 1),
    techniques: techniquesIn(values.techniques),
    blamedFiles: wholeNumber('blame', values.blame, 3),
    baseline: values.baseline,
    out: values.out,
  };
}
