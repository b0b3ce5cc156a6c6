import type { Severity } from '../../engine/model/findings';
import { encode } from '../../engine/project/files/encoding';
import { parentOf, resolvePath } from '../../engine/project/files/paths';
import { compare, entriesOf, formatBaseline, readBaseline } from '../baseline';
import { ROOT_OPTION, type Command, type Request } from '../command';
import { reportAsJson } from '../formats/json';
import type { Report } from '../formats/report';
import { reportAsSarif } from '../formats/sarif';
import { count, line, reportAsText } from '../formats/text';
import { EXIT, Failure, type ExitCode, type Host } from '../host';
import { Session } from '../session';
import { writeFiles } from '../write-files';

const FORMATS = { text: reportAsText, json: reportAsJson, sarif: reportAsSarif } as const;
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'information', 'hint'];

export const scan: Command = {
  name: 'scan',
  operand: '[path]',
  summary: 'Report each access to global state',
  options: {
    format: { choices: Object.keys(FORMATS), description: 'The output format (default: text)' },
    'fail-on': {
      value: 'severity',
      choices: [...SEVERITIES, 'never'],
      description: 'Exit 1 on a finding at least this severe',
    },
    baseline: { value: 'file', description: 'Report only findings that are not in this file, and exit 1 on any' },
    'write-baseline': { value: 'file', description: "Record today's findings in this file, instead of reporting them" },
    root: ROOT_OPTION,
  },
  examples: [
    '',
    'src/billing --format json',
    '--write-baseline unglobal-baseline.json',
    '--baseline unglobal-baseline.json',
  ],
  run: (request, host) => (request.has('write-baseline') ? record(request, host) : report(request, host)),
};

function report(request: Request, host: Host): ExitCode {
  const baseline = request.value('baseline');
  const entries = baseline === undefined ? undefined : readBaseline(baseline, host);
  const session = new Session(request.operand, request, host);
  const { snapshot, notices, relative } = session;
  const all = session.findings;
  const comparison =
    entries &&
    compare(
      all,
      entries.filter(({ file }) => session.covers(file)),
      snapshot,
    );
  const files = snapshot.files.map(({ fileName }) => fileName).filter((file) => session.covers(file));
  const result: Report = {
    findings: comparison?.added ?? all,
    advice: files.flatMap((file) => session.engine.analysis().adviceIn(file)),
    notices,
    scanned: files.length,
    baseline: comparison && { known: all.length - comparison.added.length, fixed: comparison.fixed },
    toolVersion: host.version,
    workingFolder: host.workingFolder,
    relative,
  };
  host.out(FORMATS[(request.value('format') ?? 'text') as keyof typeof FORMATS](result));
  const threshold = SEVERITIES.indexOf((request.value('fail-on') ?? (entries ? 'hint' : 'never')) as Severity);
  const failed = result.findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= threshold);
  return session.exitCode || (failed ? EXIT.refused : EXIT.done);
}

function record(request: Request, host: Host): ExitCode {
  const conflict = ['baseline', 'fail-on', 'format'].find((option) => request.has(option));
  if (conflict) throw new Failure(`--write-baseline reports nothing, so it cannot be combined with --${conflict}.`);
  const path = request.value('write-baseline') ?? '';
  const file = resolvePath(host.workingFolder, path);
  // Reading it first keeps the entries of other folders, and keeps a file that is no baseline from being overwritten.
  const previous = host.fileSystem.kindOf(file) ? readBaseline(path, host) : [];
  const session = new Session(request.operand, request, host);
  if (session.exitCode !== EXIT.done) throw new Failure('The baseline was not written, because of the errors above.');
  const { findings } = session;
  const entries = [
    ...previous.filter((entry) => !session.covers(entry.file)),
    ...entriesOf(findings, session.snapshot),
  ];
  const text = formatBaseline(entries, host.fileSystem.realPath(parentOf(file)));
  writeFiles([{ file, bytes: encode(text, { name: 'utf-8', byteOrderMark: false }) }], host);
  host.out(line(`Recorded ${count(findings.length, 'finding')} in ${session.relative(file)}.`));
  return EXIT.done;
}
