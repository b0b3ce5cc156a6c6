import type { Engine } from '../engine/engine';
import { mayBeEliminated, mayBeTested } from '../engine/graph/outcomes';
import type { Finding } from '../engine/model/findings';
import { declarationOf } from '../engine/model/graph';
import type { Snapshot } from '../engine/project/snapshot';
import type { DocumentPosition } from '../protocol/actions';
import type { ConsumerSummary, GlobalSummary, ScanSummary } from '../protocol/overview';
import type { Diagnostics } from './diagnostics';
import { findingAt } from './finding-at';
import type { Folders } from './folders';
import { answer, type ServerSession } from './session';
import { standingText } from './standing';

const SOURCE_LENGTH = 120;

/** The requests behind the side bar and the workspace scan. */
export function serveOverview(session: ServerSession, folders: Folders, diagnostics: Diagnostics): void {
  const { scanner, documents } = session;
  answer(session, 'unglobal/globals', (_, token) => scanner.withGraph((engine) => globals(session, engine), token));
  answer(session, 'unglobal/standing', (_, token) => scanner.withGraph(standingText, token));
  answer(session, 'unglobal/consumers', ({ globalId }, token) =>
    scanner.withGraph((engine) => consumers(session, engine, globalId), token),
  );
  answer(session, 'unglobal/globalAt', (target, token) =>
    scanner.withGraph((engine) => globalAt(session, engine, target) ?? null, token),
  );
  answer(session, 'unglobal/locate', (position, token) =>
    scanner.withEngine((engine) => documents.targetOf(engine.workspace.snapshot(), position) ?? null, token),
  );

  answer(session, 'unglobal/scan', async (_, token, report) => {
    const listener = scanner.onStatus((status) => {
      if (status.state === 'analysing')
        report({ phase: 'Reading files', done: status.done ?? 0, total: status.total ?? 0 });
    });
    scanner.change((workspace) => workspace.filesChanged(folders.roots()));
    const found = await scanner.withGraph(summary, token, report).finally(() => listener.dispose());
    diagnostics.wholeWorkspace = true;
    await scanner.withEngine(() => diagnostics.refresh());
    return found;
  });
  answer(session, 'unglobal/openFilesOnly', (_, token) =>
    scanner.withEngine(() => {
      diagnostics.wholeWorkspace = false;
      diagnostics.refresh();
      return null;
    }, token),
  );
}

function summary(engine: Engine): ScanSummary {
  const findings = engine.analysis().findings();
  return {
    files: engine.workspace.snapshot().files.length,
    findings: findings.length,
    globals: engine.graph().ranking().length,
  };
}

function globals({ documents }: ServerSession, engine: Engine): GlobalSummary[] {
  const snapshot = engine.workspace.snapshot();
  const ranking = engine.graph().ranking();
  return ranking.map((ranked) => {
    const { thing, global, consumers, indirect, onlyInScripts } = ranked;
    const declaration = declarationOf(ranked);
    return {
      id: ranked.globals.length === 1 ? global.id : thing.id,
      label: thing.label,
      kind: global.kind,
      harm: global.harm,
      members: ranked.globals.map(({ label }) => label),
      onlyInScripts,
      hasNamesake: ranking.some((other) => other !== ranked && other.thing.label === thing.label),
      consumers: consumers.length,
      indirect,
      declaration: declaration && documents.locationOf(snapshot, declaration),
      mayBeEliminated: !!declaration && mayBeEliminated(snapshot, global),
    };
  });
}

function consumers({ documents }: ServerSession, engine: Engine, globalId: string): ConsumerSummary[] {
  const snapshot = engine.workspace.snapshot();
  return (engine.graph().rowOf(globalId)?.consumers ?? []).map(({ consumer, findings }) => ({
    id: consumer.id,
    label: consumer.label,
    type: consumer.type,
    location: documents.locationOf(snapshot, consumer.name),
    mayBeTested: mayBeTested(snapshot, consumer),
    accesses: findings.map((finding) => ({
      access: finding.access,
      source: sourceOf(snapshot, finding),
      message: finding.message,
      location: documents.locationOf(snapshot, finding),
    })),
  }));
}

function sourceOf(snapshot: Snapshot, { file, start }: Finding): string {
  const rest = snapshot.source(file)?.text.slice(start, start + SOURCE_LENGTH) ?? '';
  return rest.replace(/[\r\n].*/s, '');
}

/** The global that is accessed or declared at the target. */
function globalAt({ documents }: ServerSession, engine: Engine, target: DocumentPosition): string | undefined {
  const position = documents.positionOf(engine.workspace.snapshot(), target);
  if (!position) return undefined;
  const id = findingAt(engine.analysis(), position)?.globalId ?? engine.graph().nodeAt(position);
  return id === undefined ? undefined : engine.analysis().global(id)?.id;
}
