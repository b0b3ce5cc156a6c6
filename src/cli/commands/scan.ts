import type { Severity } from '../../engine/model/findings';
import type { Notice } from '../../engine/model/progress';
import { encode } from '../../engine/project/files/encoding';
import { parentOf, resolvePath } from '../../engine/project/files/paths';
import { ALL_CURRENT, CURRENT_EDITION, editionFor, type Editions } from '../../engine/baseline/editions';
import { entriesOf } from '../../engine/baseline/entries';
import { formatBaseline } from '../../engine/baseline/format';
import { compareUnderTarget, readBaseline } from '../baseline-file';
import type { Request } from '../command';
import { SEVERITIES } from '../command-table';
import { diskPath } from '../disk-path';
import { reportAsJson } from '../formats/json';
import type { Report } from '../formats/report';
import { reportAsSarif } from '../formats/sarif';
import { count, line, noticeLine, reportAsText } from '../formats/text';
import { EXIT, Failure, type ExitCode, type Host } from '../host';
import { Session } from '../session';
import { writeFiles } from '../write-files';

const FORMATS = { text: reportAsText, json: reportAsJson, sarif: reportAsSarif } as const;

export function scan(request: Request, host: Host): ExitCode {
  return request.has('write-baseline') ? record(request, host) : report(request, host);
}

function scanned(request: Request, host: Host): Session {
  return new Session(request.operand, request, host, request.has('no-cache') ? 'report' : 'cached-report');
}

function report(request: Request, host: Host): ExitCode {
  const path = request.value('baseline');
  const baseline = path === undefined ? undefined : readBaseline(path, host);
  const session = scanned(request, host);
  const { snapshot, relative } = session;
  const comparison = baseline && compareUnderTarget(baseline, session);
  const upgrade = upgradeNotices(resolvePath(host.workingFolder, path ?? ''), comparison?.newlyDetected ?? 0);
  for (const notice of upgrade) host.error(noticeLine(notice, relative));
  const files = snapshot.sources.map(({ fileName }) => fileName).filter((file) => session.covers(file));
  const result: Report = {
    findings: comparison?.added ?? session.findings,
    advice: files.flatMap((file) => session.engine.analysis().adviceIn(file)),
    notices: [...session.notices, ...upgrade],
    scanned: files.length,
    baseline: comparison && {
      known: comparison.known,
      fixed: comparison.fixed,
      newlyDetected: comparison.newlyDetected,
    },
    toolVersion: host.version,
    topFolder: session.topFolder,
    textOf: (file) => snapshot.source(file)?.text ?? '',
    relative,
  };
  host.out(FORMATS[(request.value('format') ?? 'text') as keyof typeof FORMATS](result));
  session.remember();
  return verdictOn(result.findings, request.value('fail-on') ?? (baseline ? 'hint' : 'never'), session);
}

function verdictOn(findings: Report['findings'], failOn: string, session: Session): ExitCode {
  if (failOn !== 'never') requireWholeAnalysis(session);
  const threshold = SEVERITIES.indexOf(failOn as Severity);
  const failed = findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= threshold);
  return session.exitCode || (failed ? EXIT.refused : EXIT.done);
}

function requireWholeAnalysis({ unanalysed, relative }: Session): void {
  if (!unanalysed.length) return;
  throw new Failure(
    `The gate cannot pass, because ${unanalysed.map(relative).join(', ')} could not be analysed. ` +
      'Remove the cause that is named above, or list the path under "ignore" in unglobal.json.',
  );
}

function upgradeNotices(file: string, newlyDetected: number): Notice[] {
  if (newlyDetected === 0) return [];
  const message =
    `Left out: ${count(newlyDetected, 'finding')} that the Unglobal which wrote this baseline did not look for. ` +
    'Such findings fail nothing until you write it again with --write-baseline. A scan without --baseline lists them.';
  return [{ severity: 'information', file, message }];
}

function record(request: Request, host: Host): ExitCode {
  const conflict = ['baseline', 'fail-on', 'format'].find((option) => request.has(option));
  if (conflict) throw new Failure(`--write-baseline reports nothing, so it cannot be combined with --${conflict}.`);
  const path = request.value('write-baseline') ?? '';
  const file = resolvePath(host.workingFolder, path);
  // Reading it first keeps the entries of other folders, and keeps a file that is no baseline from being overwritten.
  const previous = host.fileSystem.kindOf(file) ? readBaseline(path, host) : undefined;
  const session = scanned(request, host);
  if (session.exitCode !== EXIT.done) throw new Failure('The baseline was not written, because of the errors above.');
  const { findings } = session;
  const kept = previous?.entries.filter((entry) => !session.covers(entry.file)) ?? [];
  const entries = [...kept, ...entriesOf(findings, session.snapshot)];
  const folder = diskPath(parentOf(file), host);
  const isWhole = kept.length === 0 && session.snapshot.roots.every((root) => session.covers(root));
  const editions = previous && !isWhole ? withRewritten(previous, session) : ALL_CURRENT;
  const text = formatBaseline({ ...editions, entries }, folder);
  writeFiles([{ file: diskPath(file, host), bytes: encode(text, { name: 'utf-8', byteOrderMark: false }) }], host);
  host.out(line(`Recorded ${count(findings.length, 'finding')} in ${session.relative(file)}.`));
  session.remember();
  return EXIT.done;
}

/** What lies outside the target stays with the edition that recorded it. */
function withRewritten({ edition, rewritten }: Editions, session: Session): Editions {
  const others = { edition, rewritten: new Map([...rewritten].filter(([part]) => !session.covers(part))) };
  if (editionFor(session.target, others) !== CURRENT_EDITION) others.rewritten.set(session.target, CURRENT_EDITION);
  return others;
}
