import { type Hover, MarkupKind } from 'vscode-languageserver';
import type { Engine } from '../engine/engine';
import type { DependencyGraph } from '../engine/graph/dependency-graph';
import type { Finding } from '../engine/model/findings';
import type { Steps } from '../engine/model/progress';
import type { DocumentPosition } from '../protocol/actions';
import { commandUri, describeUse, escapeMarkdown } from '../protocol/wording';
import { findingAt } from './finding-at';
import type { ServerSession } from './session';

/** The editor's own hover waits for this one, so counts that take longer are left out. */
const PATIENCE_MS = 300;

export function serveHover(session: ServerSession): void {
  session.connection.onHover(
    async ({ textDocument: { uri }, position }, token) =>
      await session.scanner.unlessBusy((engine) => hoverAt(session, engine, { uri, position }), token),
  );
}

/** The diagnostic is shown in the same box, so this adds only what its message leaves out. */
async function hoverAt(session: ServerSession, engine: Engine, target: DocumentPosition): Promise<Hover | undefined> {
  const snapshot = engine.workspace.snapshot();
  const position = session.documents.positionOf(snapshot, target);
  const finding = position && findingAt(engine.analysis(), position);
  if (!finding) return undefined;
  const { range } = session.documents.locationOf(snapshot, finding);
  const standing = await session.scanner.within(PATIENCE_MS, standingOf(engine.graph(), finding));
  const value = [standing, session.commands && links(finding)].filter(Boolean).join('\n\n');
  return value ? { contents: { kind: MarkupKind.Markdown, value }, range } : undefined;
}

function* standingOf(graph: DependencyGraph, finding: Finding): Steps<string | undefined> {
  yield* graph.prepare();
  const ranking = graph.ranking();
  const ranked = graph.rowOf(finding.globalId);
  if (!ranked) return undefined;
  const use = describeUse({ consumers: ranked.consumers.length, indirect: ranked.indirect });
  const place = `Number ${ranking.indexOf(ranked) + 1} of ${ranking.length} to fix.`;
  return `**${escapeMarkdown(ranked.thing.label)}**: ${use}. ${place}`;
}

function links({ file, start, globalId }: Finding): string {
  return [
    `[Inject here](${commandUri('unglobal.injectAt', { file, offset: start })})`,
    `[Inject everywhere](${commandUri('unglobal.injectEverywhere', globalId)})`,
    `[Show in graph](${commandUri('unglobal.showGraphForSymbol', globalId)})`,
  ].join(' · ');
}
