// Draws the samples behind the figures in docs/findings.md, and scores them against labels.json.
// With a seed it prints the code to judge. Without one it draws the labelled sample and prints the figure.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Analyzer } from '../../../src/engine/detect/analyzer';
import { Workspace } from '../../../src/engine/project/workspace';
import { corpusFolder, type CorpusName } from '../corpus/packages';
import { findingsSample, scanApplication, scoreBlockers, type Application } from './applications';
import { shuffled } from './random';

const USAGE = `Usage: npm run sample-findings -- findings NAME=FOLDER[,PART]... [--seed N]
       npm run sample-findings -- blockers NAME=FOLDER[,PART]...
       npm run sample-findings -- recall [--seed N]`;
const RECALL_SAMPLE = 100;
/** An accessor by its usual names, or a method call on one of the package's static stores. */
const RECALL_SEARCH =
  /\b[A-Z]\w*\.(instance\b|(getInstance|sharedInstance|shared)\(\))|\b(SettingsStore|SdkConfig|MatrixClientPeg|PlatformPeg|EventIndexPeg)\.[a-z]\w*[(<]/;

interface Labels {
  readonly seed: number;
  /** `true`, or the reason why the finding is false or minor, or the line is no access. */
  readonly verdicts: Record<string, true | string>;
}

function scan(name: CorpusName) {
  const snapshot = new Workspace({ roots: [corpusFolder(name)] }).snapshot();
  const place = (file: string, line: number) => `${name}/${path.posix.relative(snapshot.roots[0], file)}:${line}`;
  return { snapshot, analysis: new Analyzer().analyze(snapshot), place };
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

/** A finding's verdict is `true` if it is worth fixing, and otherwise starts with `minor:` or `false:`. */
function scoreFindings(applications: readonly Application[], labels: Labels) {
  const made = new Set(applications.flatMap(({ findings }) => findings.map(({ key }) => key)));
  const gone = Object.keys(labels.verdicts).filter((key) => !made.has(key));
  if (gone.length) throw new Error(`${gone[0]} is no finding any more. Judge a sample with a new seed.`);
  // One finding more or less reshuffles its whole application.
  const unjudged = findingsSample(applications, labels.seed).filter(({ key }) => !(key in labels.verdicts));
  if (unjudged.length)
    console.log(`Detection has changed since the draw: ${unjudged.length} others would be drawn now.`);
  const verdicts = Object.values(labels.verdicts);
  const wrong = verdicts.filter((verdict) => verdict !== true && verdict.startsWith('false:')).length;
  console.log(`${verdicts.length - wrong} of ${verdicts.length} findings are true`);
  console.log(`${verdicts.filter((verdict) => verdict === true).length} of ${verdicts.length} are worth fixing`);
}

function scoreRecall(labels: Labels) {
  const sample = [];
  for (const line of recallCandidates(labels.seed)) {
    if (sample.length < RECALL_SAMPLE && verdictOf(line.key, labels) === true) sample.push(line);
  }
  for (const { key } of sample.filter(({ found }) => !found)) console.log(`missed: ${key}`);
  console.log(`${sample.filter(({ found }) => found).length} of ${sample.length} accesses are found`);
}

function measure(name: string, folders: readonly string[], seed: string | undefined) {
  const applications = folders.map(scanApplication);
  if (seed) {
    // Whether a line was found is not shown, so that it cannot sway the verdict.
    const sample =
      name === 'findings'
        ? findingsSample(applications, Number(seed))
        : recallCandidates(Number(seed)).slice(0, RECALL_SAMPLE * 1.3);
    for (const { key, evidence } of sample) console.log([key, ...evidence.map((it) => it.slice(0, 240))].join('\n  '));
    return;
  }
  const labels = JSON.parse(fs.readFileSync(path.join(__dirname, 'labels.json'), 'utf8'));
  if (name === 'recall') scoreRecall(labels.recall);
  else if (name === 'findings') scoreFindings(applications, labels.findings);
  else scoreBlockers(applications, labels.blockers);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { seed: { type: 'string' } } });
const [name, ...folders] = positionals;
const takesFolders = name === 'findings' || (name === 'blockers' && !values.seed);
if ((takesFolders ? folders.length > 0 : name === 'recall') && /^\d*$/.test(values.seed ?? '')) {
  measure(name, folders, values.seed);
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
