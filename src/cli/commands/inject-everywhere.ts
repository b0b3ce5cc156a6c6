import type { Global, Thing } from '../../engine/model/findings';
import type { Position } from '../../engine/model/location';
import { writeEdits } from '../changes';
import type { Request } from '../command';
import { diffOf } from '../diff';
import { json, spanAsJson } from '../formats/json';
import { count, line, placeOf } from '../formats/text';
import { EXIT, Failure, type ExitCode, type Host } from '../host';
import { isPlace, openAtPlace } from '../place';
import { Session } from '../session';

export function injectEverywhere(request: Request, host: Host): ExitCode {
  const { session, global } = openAtGlobal(request, host);
  const { relative } = session;
  const { edits, applied, skipped } = session.finish(session.engine.refactorings().injectEverywhere(global.id));
  const written = request.has('write') && edits.length ? writeEdits(edits, session) : undefined;
  if (request.value('format') === 'json') {
    host.out(
      json({
        global: global.label,
        written: written !== undefined,
        applied: applied.map(({ at, consumer, title }) => ({ ...spanAsJson(at, relative), consumer, title })),
        skipped: skipped.map(({ at, consumer, reason }) => ({ ...spanAsJson(at, relative), consumer, reason })),
        edits: edits.map(({ file, start, end, text }) => ({ file: relative(file), start, end, text })),
      }),
    );
  } else {
    host.out(written ? line(written) : diffOf(edits, session));
    for (const { at, consumer, reason } of skipped)
      host.error(line(`${placeOf(at, relative)}: skipped ${consumer}: ${reason}`));
    host.error(line(`${global.label}: ${count(applied.length, 'injection')}, ${skipped.length} skipped.`));
  }
  return session.exitCode || (edits.length ? EXIT.done : EXIT.refused);
}

function openAtGlobal(request: Request, host: Host): { session: Session; global: Thing } {
  if (isPlace(request.operand)) {
    const { session, position } = openAtPlace(request, host);
    const global = globalAt(position, session);
    if (!global) throw new Failure(`There is no finding and no declaration of a global at ${request.operand}.`);
    return { session, global };
  }
  const session = new Session(request.value('root') ?? '.', request, host, 'edits');
  return { session, global: globalNamed(request.operand, session) };
}

function usedGlobals({ engine }: Session): Global[] {
  const analysis = engine.analysis();
  return [...new Set(analysis.findings().map(({ globalId }) => globalId))].flatMap((id) => analysis.global(id) ?? []);
}

function globalAt({ file, offset }: Position, session: Session): Global | undefined {
  const analysis = session.engine.analysis();
  const finding = analysis.findingsIn(file).findLast(({ start, end }) => start <= offset && offset <= end);
  if (finding) return analysis.global(finding.globalId);
  return usedGlobals(session).find(
    ({ declaration: at }) => at?.file === file && at.start <= offset && offset <= at.end,
  );
}

/** A row of the ranking, which stands for all its globals, or a global by the name that release 0.1.0 gave it. */
function underOtherName(label: string, globals: readonly Global[], { engine }: Session): Thing | undefined {
  const renamed = engine
    .analysis()
    .findings()
    .find(({ formerly }) => formerly?.global === label);
  return (
    globals.find(({ id }) => id === renamed?.globalId) ?? globals.find(({ thing }) => thing.label === label)?.thing
  );
}

function globalNamed(label: string, session: Session): Thing {
  const globals = usedGlobals(session);
  const matches = globals.filter((global) => global.label === label);
  if (matches[0] && matches.length === 1) return matches[0];
  if (!matches.length) {
    const other = underOtherName(label, globals, session);
    if (other) return other;
    const similar = globals
      .map((global) => global.label)
      .filter((known) => known.toLowerCase().includes(label.toLowerCase()));
    const hint = similar.length
      ? `Similar: ${[...new Set(similar)].slice(0, 5).join(', ')}.`
      : '"unglobal rank" lists the globals.';
    throw new Failure(`No finding is about a global named "${label}". ${hint}`);
  }
  const findings = session.engine.analysis().findings();
  const places = matches.flatMap(({ id, kind, declaration }) => {
    const use = findings.find(({ globalId }) => globalId === id);
    return use
      ? line(
          `  ${placeOf(use, session.relative)}  ${kind}${declaration ? ` from ${session.relative(declaration.file)}` : ''}`,
        )
      : [];
  });
  throw new Failure(
    `${matches.length} globals are named "${label}". Name one by a place that uses it:\n${places.join('').trimEnd()}`,
  );
}
