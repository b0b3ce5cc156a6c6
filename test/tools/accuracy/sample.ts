// Draws the samples behind the figures in docs/findings.md, and scores them against labels.json.
//   npm run sample-findings -- precision|recall [--seed N]
// With a seed it prints the code to judge. Without one it draws the labelled sample and prints the figure.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { KINDS } from '../../../src/engine/model/findings';
import { Workspace } from '../../../src/engine/project/workspace';
import { CORPUS, corpusFolder, type CorpusName } from '../corpus/packages';
import { interleaved, shuffled } from './random';

const PRECISION_SAMPLE = 200;
const RECALL_SAMPLE = 100;
/** An accessor by its usual names, or a method call on one of the package's static stores. */
const RECALL_SEARCH =
  /\b[A-Z]\w*\.(instance\b|(getInstance|sharedInstance|shared)\(\))|\b(SettingsStore|SdkConfig|MatrixClientPeg|PlatformPeg|EventIndexPeg)\.[a-z]\w*[(<]/;

interface Labels {
  readonly seed: number;
  /** `true`, or the reason why the finding is false or the line is no access. */
  readonly verdicts: Record<string, true | string>;
}

function scan(name: CorpusName) {
  const snapshot = new Workspace({ roots: [corpusFolder(name)] }).snapshot();
  const place = (file: string, line: number) => `${name}/${path.posix.relative(snapshot.roots[0], file)}:${line}`;
  const text = (file: string, line: number) => snapshot.file(file)!.text.split('\n')[line - 1].trim();
  return { snapshot, analysis: new Analyzer().analyze(snapshot), place, text };
}

/** The kinds take turns, and within a kind the packages do. */
function precisionSample(seed: number) {
  const packages = (Object.keys(CORPUS) as CorpusName[]).map((name) => {
    const { analysis, place, text } = scan(name);
    return analysis.findings().map(({ file, line, column, kind, message, related }) => ({
      kind,
      key: `${place(file, line)}:${column} ${kind}`,
      evidence: [message.split('. ')[0], text(file, line), ...related.slice(0, 2).map((it) => text(it.file, it.line))],
    }));
  });
  const kinds = KINDS.map((kind) =>
    interleaved(
      packages.map((all) =>
        shuffled(
          all.filter((it) => it.kind === kind),
          seed,
        ),
      ),
    ),
  );
  return interleaved(kinds).slice(0, PRECISION_SAMPLE);
}

/** All matching lines in a random order. The sample is the first hundred that are accesses outside the quiet rules. */
function recallCandidates(seed: number) {
  const { snapshot, analysis, place } = scan('matrix');
  const lines = snapshot.files.flatMap(({ fileName, text }) =>
    text.split('\n').flatMap((code, index) => {
      const match = RECALL_SEARCH.exec(code);
      if (!match) return [];
      const covers = ({ line, column, endLine, endColumn }) =>
        line === index + 1 && column <= match.index + 1 && (endLine > line || endColumn > match.index + 1);
      return {
        key: place(fileName, index + 1),
        evidence: [code.trim()],
        found: analysis.findingsIn(fileName).some(covers),
      };
    }),
  );
  return shuffled(lines, seed);
}

function verdictOf(key: string, { verdicts }: Labels) {
  if (!(key in verdicts))
    throw new Error(`${key} has no label. Detection has changed: judge a sample with a new seed.`);
  return verdicts[key];
}

function scorePrecision(labels: Labels) {
  const sample = precisionSample(labels.seed);
  const wrong = sample.filter(({ key }) => verdictOf(key, labels) !== true);
  for (const { key } of wrong) console.log(`false: ${key}: ${labels.verdicts[key]}`);
  console.log(`${sample.length - wrong.length} of ${sample.length} findings are true`);
}

function scoreRecall(labels: Labels) {
  const sample = [];
  for (const line of recallCandidates(labels.seed)) {
    if (sample.length < RECALL_SAMPLE && verdictOf(line.key, labels) === true) sample.push(line);
  }
  for (const { key } of sample.filter(({ found }) => !found)) console.log(`missed: ${key}`);
  console.log(`${sample.filter(({ found }) => found).length} of ${sample.length} accesses are found`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { seed: { type: 'string' } } });
const [measure] = positionals;
if ((measure !== 'precision' && measure !== 'recall') || !/^\d*$/.test(values.seed ?? '')) {
  console.error('Usage: npm run sample-findings -- precision|recall [--seed N]');
  process.exitCode = 2;
} else if (values.seed) {
  const seed = Number(values.seed);
  // Whether a line was found is not shown, so that it cannot sway the verdict.
  const sample = measure === 'precision' ? precisionSample(seed) : recallCandidates(seed).slice(0, RECALL_SAMPLE * 1.3);
  for (const { key, evidence } of sample)
    console.log([key, ...evidence.map((line) => line.slice(0, 160))].join('\n  '));
} else {
  const labels = JSON.parse(fs.readFileSync(path.join(__dirname, 'labels.json'), 'utf8'));
  (measure === 'precision' ? scorePrecision : scoreRecall)(labels[measure]);
}
