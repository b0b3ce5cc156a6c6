import { progressOf } from '../../engine/baseline/entries';
import type { Consumer } from '../../engine/model/findings';
import { declarationOf, describeStanding, type RankedGlobal } from '../../engine/model/graph';
import { compareUnderTarget, readBaseline } from '../baseline-file';
import type { Request } from '../command';
import { json } from '../formats/json';
import { count, line, placeOf, type Relative } from '../formats/text';
import type { ExitCode, Host } from '../host';
import { Session } from '../session';

export function rank(request: Request, host: Host): ExitCode {
  const path = request.value('baseline');
  const baseline = path === undefined ? undefined : readBaseline(path, host);
  const session = new Session(request.operand, request, host, 'report');
  const isCovered = ({ name }: Consumer): boolean => session.covers(name.file);
  const ranking = session.engine.graph().rankingAmong(isCovered);
  const progress = {
    ...session.engine.graph().standing(isCovered),
    ...(baseline && { baseline: progressOf(compareUnderTarget(baseline, session)) }),
  };
  if (request.value('format') === 'json') {
    host.out(json({ ranking: ranking.map((row) => asJson(row, session.relative)), progress }));
  } else {
    const rows = ranking.map((row) => asCells(row, session.relative));
    host.out(rows.length ? table([HEADINGS, ...rows]) : 'No globals.\n');
    // The table may be piped into a program that reads its rows.
    host.error(line(describeStanding(progress)));
  }
  return session.exitCode;
}

function asJson(row: RankedGlobal, relative: Relative): object {
  const { thing, global, globals, score, consumers, indirect, onlyInScripts } = row;
  const at = declarationOf(row);
  return {
    global: thing.label,
    kind: global.kind,
    harm: global.harm,
    score,
    consumers: consumers.length,
    indirect,
    accesses: consumers.reduce((sum, { findings }) => sum + findings.length, 0),
    members: globals.map(({ label }) => label),
    onlyInScripts,
    ...(at && { file: relative(at.file), line: at.line, column: at.column }),
  };
}

function asCells(row: RankedGlobal, relative: Relative): string[] {
  const { thing, global, globals, score, consumers, indirect, onlyInScripts } = row;
  const at = declarationOf(row);
  const where = at ? placeOf(at, relative) : '';
  const remarks = [
    globals.length > 1 ? `(${count(globals.length, 'global')})` : where,
    onlyInScripts && '(only in scripts)',
  ];
  const numbers = [score, consumers.length, indirect].map(String);
  return [...numbers, global.harm, global.kind, thing.label, remarks.filter(Boolean).join(' ')];
}

const HEADINGS = ['Score', 'Consumers', 'Indirect', 'Harm', 'Kind', 'Global', 'Declared at'];
const NUMBER_COLUMNS = 3;
const WIDEST_COLUMN = 40;

function table(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    cell[column < NUMBER_COLUMNS ? 'padStart' : 'padEnd'](Math.min(widths[column] ?? 0, WIDEST_COLUMN));
  return rows.map((row) => line(row.map(pad).join('  ').trimEnd())).join('');
}
